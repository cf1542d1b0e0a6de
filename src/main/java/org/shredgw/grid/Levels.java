package org.shredgw.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;
import org.shredgw.dft.Wavefunctions;

/** The energies of the states that every sum runs over, at each point of the mesh, and how those states are filled. */
public final class Levels implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Lattice lattice;
    private final Unfolding kPoints;
    private final Spin spin;
    private final double electrons;
    private final Occupations occupations;
    private final int bands;
    private final boolean complete;
    private final @Nullable Thinning thinning;

    /** By spin channel, stored k point and band. */
    private final double[][][] kept;

    private final double[][] sorted;

    private Levels(
            Lattice lattice,
            Unfolding kPoints,
            Spin spin,
            double electrons,
            Occupations occupations,
            int bands,
            boolean complete,
            @Nullable Thinning thinning,
            double[][][] kept) {
        this.complete = complete;
        this.thinning = thinning;
        this.lattice = lattice;
        this.kPoints = kPoints;
        this.spin = spin;
        this.electrons = electrons;
        this.occupations = occupations;
        this.bands = bands;
        this.kept = kept;
        this.sorted = new double[kept.length][];
        Arrays.setAll(sorted, channel -> overMesh(kept[channel], kPoints));
    }

    /** The energies of all points of the mesh, in order. Only the stored points' are sorted, and then each is repeated. */
    private static double[] overMesh(double[][] stored, Unfolding kPoints) {
        double[] values =
                Arrays.stream(stored).flatMapToDouble(Arrays::stream).sorted().toArray();
        double[] weights = kPoints.weights();
        int[] repeats = new int[values.length];
        for (int point = 0; point < stored.length; point++) {
            for (double energy : stored[point]) {
                repeats[Arrays.binarySearch(values, energy)] +=
                        (int) Math.round(weights[point] * kPoints.mesh().size());
            }
        }
        double[] all = new double[Arrays.stream(repeats).sum()];
        for (int i = 0, next = 0; i < values.length; next += repeats[i++]) {
            Arrays.fill(all, next, next + repeats[i], values[i]);
        }
        return all;
    }

    /** A degenerate set that the band count cuts is left out at that k point, to keep the symmetry. */
    static Levels of(
            GroundState run, Occupations occupations, int bands, boolean complete, Optional<Thinning> thinning) {
        Spin spin = run.bands().spin();
        double[][][] kept = new double[spin.channels()][run.kPoints().stored().size()][];
        for (int channel = 0; channel < kept.length; channel++) {
            for (int point = 0; point < kept[channel].length; point++) {
                double[] energies = run.bands().energies(channel, point);
                int whole = complete ? bands : new Multiplets(run, channel, point, bands - 1, bands).start(bands);
                kept[channel][point] = Arrays.copyOf(
                        energies, thinning.isPresent() ? thinning.get().kept(point, energies) : whole);
            }
        }
        return new Levels(
                run.crystal().lattice(),
                run.kPoints(),
                spin,
                run.bands().filling().electrons(),
                occupations,
                bands,
                complete,
                thinning.orElse(null),
                kept);
    }

    /**
     * The same states of an insulator at other energies, with the same ones filled; empty if that closes the gap. A band
     * keeps its number, so the energies of a k point need not ascend.
     *
     * @param energies by spin channel, stored k point and band
     */
    public Optional<Levels> withEnergies(double[][][] energies) {
        double[] fermiLevels = new double[kept.length];
        for (int channel = 0; channel < kept.length; channel++) {
            double top = Double.NEGATIVE_INFINITY;
            double bottom = Double.POSITIVE_INFINITY;
            for (int k = 0; k < mesh().size(); k++) {
                double[] before = kept[channel][kPoints.source(k)];
                for (int n = 0; n < before.length; n++) {
                    double energy = energies[channel][kPoints.source(k)][n];
                    if (before[n] < occupations.fermiLevel(channel)) {
                        top = Math.max(top, energy);
                    } else {
                        bottom = Math.min(bottom, energy);
                    }
                }
            }
            if (top >= bottom) {
                return Optional.empty();
            }
            fermiLevels[channel] = Double.isInfinite(top) ? bottom - 1 : (top + bottom) / 2;
        }
        return Optional.of(refilled(energies, occupations.at(fermiLevels)));
    }

    /** The same states at other energies and with other occupations. */
    Levels refilled(double[][][] energies, Occupations filling) {
        double[][][] moved = new double[kept.length][kept[0].length][];
        for (int channel = 0; channel < kept.length; channel++) {
            for (int point = 0; point < kept[channel].length; point++) {
                moved[channel][point] = Arrays.copyOf(energies[channel][point], kept[channel][point].length);
            }
        }
        return new Levels(lattice, kPoints, spin, electrons, filling, bands, complete, thinning, moved);
    }

    /** The same levels, with at most so many bands at each k point. */
    public Levels lowest(int count) {
        double[][][] few = Arrays.stream(kept)
                .map(channel -> Arrays.stream(channel)
                        .map(point -> Arrays.copyOf(point, Math.min(count, point.length)))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return new Levels(lattice, kPoints, spin, electrons, occupations, count, complete, thinning, few);
    }

    /** How far the bands from {@code first} on lie above those of earlier levels. */
    public DoubleSummaryStatistics changeSince(Levels earlier, int first) {
        DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
        for (int channel = 0; channel < kept.length; channel++) {
            for (int point = 0; point < kept[channel].length; point++) {
                for (int n = first; n < kept[channel][point].length; n++) {
                    changes.accept(kept[channel][point][n] - earlier.kept[channel][point][n]);
                }
            }
        }
        return changes;
    }

    public Lattice lattice() {
        return lattice;
    }

    public Unfolding kPoints() {
        return kPoints;
    }

    public KMesh mesh() {
        return kPoints.mesh();
    }

    public Spin spin() {
        return spin;
    }

    /** Valence electrons in one cell. */
    public double electrons() {
        return electrons;
    }

    public Occupations occupations() {
        return occupations;
    }

    /** √(4πn) of the valence electrons. */
    public double plasmaFrequency() {
        return Math.sqrt(4 * Math.PI * electrons / lattice.volume());
    }

    /** The plane-wave coefficients of the states with these levels. */
    Wavefunctions weigh(Wavefunctions states) {
        return thinning == null ? states : thinning.weigh(states, this);
    }

    /** How many states a point of the mesh has in the sums on average, counting no more than {@code most}. */
    public double meanBands(int most) {
        double[] weights = kPoints.weights();
        return IntStream.range(0, weights.length)
                .mapToDouble(point -> weights[point] * Math.min(most, kept[0][point].length))
                .sum();
    }

    /** The band count asked for; some k points keep fewer. */
    public int bands() {
        return bands;
    }

    /** Whether the states stand for every band of the basis. The higher ones are then not eigenstates. */
    public boolean isComplete() {
        return complete;
    }

    public double[] atStored(int channel, int point) {
        return kept[channel][point].clone();
    }

    public double[] at(int channel, int meshIndex) {
        return atStored(channel, kPoints.source(meshIndex));
    }

    /** Every level of the whole mesh, ascending. */
    public double[] all(int channel) {
        return sorted[channel].clone();
    }

    /** One past the last level with f above {@code negligible}. */
    public int holes(int channel, double[] energies, double negligible) {
        return endBelow(energies, occupations.fermiLevel(channel) + occupations.tail(negligible));
    }

    /** The first level with 1 − f above {@code negligible}. */
    public int firstElectron(int channel, double[] energies, double negligible) {
        return countBelow(energies, occupations.fermiLevel(channel) - occupations.tail(negligible));
    }

    /** The most levels with f above {@code negligible} at any k point. */
    public int mostHoles(double negligible) {
        return mostBelow(occupations.tail(negligible));
    }

    /** The most levels at any k point that lie at most {@code height} above the Fermi level. */
    public int mostBelow(double height) {
        return IntStream.range(0, kept.length)
                .flatMap(c -> Arrays.stream(kept[c])
                        .mapToInt(energies -> endBelow(energies, occupations.fermiLevel(c) + height)))
                .max()
                .orElse(0);
    }

    private static int endBelow(double[] energies, double limit) {
        int end = energies.length;
        while (end > 0 && energies[end - 1] > limit) {
            end--;
        }
        return end;
    }

    private static int countBelow(double[] energies, double limit) {
        int count = 0;
        while (count < energies.length && energies[count] <= limit) {
            count++;
        }
        return count;
    }
}
