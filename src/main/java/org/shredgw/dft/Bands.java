package org.shredgw.dft;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.shredgw.core.InputException;

/** The Kohn-Sham eigenvalues at the stored k points, in Hartree and ascending. */
public final class Bands {
    /** In Hartree. No finished run has an eigenvalue beyond it. */
    private static final double LARGEST_ENERGY = 1e4;
    /** Iterative solvers leave a degenerate set in any order. */
    private static final double ORDER_TOLERANCE = 1e-4;

    private final Spin spin;
    private final double[][][] energies;
    private final Filling filling;
    private final int usable;
    private final int exact;
    private final OptionalDouble completeUpTo;

    /**
     * @param energies by spin channel, stored k point and band; every point has the same number of bands
     * @param usable how many of the lowest bands are converged; ABINIT leaves its top nbdbuf bands unconverged
     */
    public Bands(Spin spin, double[][][] energies, Filling filling, int usable) {
        this(spin, energies, filling, usable, energies[0][0].length, OptionalDouble.empty());
    }

    private Bands(
            Spin spin, double[][][] energies, Filling filling, int usable, int exact, OptionalDouble completeUpTo) {
        this.exact = exact;
        this.completeUpTo = completeUpTo;
        this.spin = spin;
        this.energies = energies.clone();
        this.filling = filling;
        this.usable = usable;
    }

    /**
     * Levels that stand for every band of the basis, so that a sum over states must take them all. Above the exact ones
     * their vectors are not eigenstates, need not be normalised or orthogonal, and may be zero.
     *
     * @param screeningCutoff in Hartree, up to which they serve
     */
    public static Bands complete(Spin spin, double[][][] energies, Filling filling, int exact, double screeningCutoff) {
        return new Bands(spin, energies, filling, energies[0][0].length, exact, OptionalDouble.of(screeningCutoff));
    }

    /** How many of the lowest bands are eigenstates, with the rest of the last one's degenerate set: all, unless complete. */
    public int exact() {
        return exact;
    }

    /** The screening cutoff that a {@link #complete} set was made for; empty for a count of eigenstates. */
    public OptionalDouble completeUpTo() {
        return completeUpTo;
    }

    public Spin spin() {
        return spin;
    }

    public Filling filling() {
        return filling;
    }

    public int count() {
        return energies[0][0].length;
    }

    public int usable() {
        return usable;
    }

    public double energy(int channel, int point, int band) {
        return energies[channel][point][band];
    }

    public double[] energies(int channel, int point) {
        return energies[channel][point].clone();
    }

    /** A checked copy of other eigenvalues, in the same shape. Refusals name {@code file}. */
    public Bands withEnergies(Path file, double[][][] others) {
        int points = energies[0].length;
        if (others.length != energies.length
                || Arrays.stream(others).anyMatch(channel -> channel.length != points)
                || Arrays.stream(others).flatMap(Arrays::stream).anyMatch(point -> point.length != count())) {
            throw new InputException(
                    file,
                    "the new energies do not have the shape of the run's",
                    "Give " + energies.length + " x " + points + " x " + count() + " (channels, k points, bands).");
        }
        double[][][] copy = Arrays.stream(others)
                .map(channel -> Arrays.stream(channel).map(double[]::clone).toArray(double[][]::new))
                .toArray(double[][][]::new);
        Bands changed = new Bands(spin, copy, filling, usable, exact, completeUpTo);
        changed.fault().ifPresent(fault -> {
            throw new InputException(file, "with the new energies, " + fault, "Give them in Hartree, ascending.");
        });
        return changed;
    }

    /** Describes an eigenvalue or an electron count that no finished run has, if there is one. */
    public Optional<String> fault() {
        double room = (double) count() * spin.channels() * spin.electronsPerState();
        if (!(filling.electrons() > 0 && filling.electrons() <= room + 1e-6)) {
            return Optional.of(count() + " bands cannot hold its " + filling.electrons() + " electrons");
        }
        if (!(filling.width() >= 0
                && filling.width() < 10
                && Math.abs(filling.moment().orElse(0)) <= filling.electrons() + 1e-6)) {
            return Optional.of("its smearing or its magnetic moment is out of range");
        }
        for (double[][] channel : energies) {
            for (int point = 0; point < channel.length; point++) {
                double[] levels = channel[point];
                for (int band = 0; band < levels.length; band++) {
                    boolean inOrder = band == 0 || band >= usable || levels[band] > levels[band - 1] - ORDER_TOLERANCE;
                    if (!(Math.abs(levels[band]) < LARGEST_ENERGY) || !inOrder) {
                        return Optional.of("the energy of band " + (band + 1) + " at k point " + (point + 1)
                                + " is NaN, out of range or out of order");
                    }
                }
            }
        }
        return Optional.empty();
    }
}
