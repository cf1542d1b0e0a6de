package org.shredgw.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.dft.Bands;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Filling.Smearing;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;

/** Works out the occupations from the eigenvalues, the electron count and the smearing; stored ones may be placeholders. */
final class OccupationSolver {
    private static final double SMALLEST_GAP = 1e-4;
    private static final double FALLBACK_WIDTH = 0.01;

    private final GroundState run;
    private final Filling filling;
    private final int channels;
    private final double[] weights;
    /** By channel, then by the stored points that the mesh uses. */
    private final double[][][] energies;

    OccupationSolver(GroundState run) {
        this(run, run.energies());
    }

    /** @param levels by channel, stored k point and band, in place of the run's own */
    OccupationSolver(GroundState run, double[][][] levels) {
        Bands bands = run.bands();
        double[] all = run.kPoints().weights();
        int[] used =
                IntStream.range(0, all.length).filter(point -> all[point] > 0).toArray();
        this.run = run;
        this.filling = bands.filling();
        this.channels = bands.spin().channels();
        this.weights = Arrays.stream(used).mapToDouble(point -> all[point]).toArray();
        this.energies = new double[channels][][];
        Arrays.setAll(
                energies,
                c -> Arrays.stream(used)
                        .mapToObj(point ->
                                Arrays.stream(levels[c][point]).sorted().toArray())
                        .toArray(double[][]::new));
    }

    boolean hasEmptyStates() {
        double most = statesInAll() / channels
                + (hasMoment() ? Math.abs(filling.moment().orElse(0)) / 2 : 0);
        return run.bands().count() > most + 1e-6;
    }

    Occupations fill(GridSettings.OccupationKind kind, List<String> warnings) {
        if (!hasEmptyStates()) {
            throw new InputException(
                    run.source().path(),
                    "the run has no empty states, and GW sums over them",
                    "Run a non-self-consistent step with many more bands: ten times the occupied ones is a start.");
        }
        Optional<int[]> counts = bandCounts();
        double gap = counts.map(this::gap).orElse(0.0);
        boolean smeared = filling.smearing() != Smearing.NONE && filling.width() > 0;
        boolean insulator = switch (kind) {
            case AUTO -> gap > Math.max(SMALLEST_GAP, smeared ? filling.width() : 0);
            case FIXED -> true;
            case SMEARED -> false;
        };
        if (insulator && gap <= SMALLEST_GAP) {
            throw new InputException("occupations=fixed", "the run has no gap", "Leave the setting out.");
        }
        if (insulator) {
            Occupations sharp = new Occupations(Smearing.NONE, 0, midGaps(counts.orElseThrow()));
            double excited = smeared ? new Occupations(filling.smearing(), filling.width(), 0).of(0, gap / 2) : 0;
            if (excited > 0.02) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The run has a gap of %.2f eV but is smeared by %.2f eV. It is treated as an insulator at zero temperature; set occupations=smeared to keep the smearing.",
                        Units.toEv(gap),
                        Units.toEv(filling.width())));
            }
            return sharp;
        }
        if (!smeared) {
            warnings.add(
                    "The run has no gap and no smearing, so its states are filled with a Gaussian of 0.27 eV. Run the DFT with smearing to choose the width.");
        }
        return metal(smeared ? filling.smearing() : Smearing.GAUSSIAN, smeared ? filling.width() : FALLBACK_WIDTH);
    }

    private Occupations metal(Smearing smearing, double width) {
        Occupations shape = new Occupations(smearing, width, 0);
        double[] levels = new double[channels];
        if (hasMoment()) {
            Arrays.setAll(levels, c -> shape.levelHolding(statesIn(c), new double[][][] {energies[c]}, weights));
        } else {
            Arrays.fill(levels, shape.levelHolding(statesInAll(), energies, weights));
        }
        return new Occupations(smearing, width, levels);
    }

    private boolean hasMoment() {
        return run.bands().spin() == Spin.COLLINEAR && filling.moment().isPresent();
    }

    private double statesInAll() {
        return filling.electrons() / run.bands().spin().electronsPerState();
    }

    private double statesIn(int channel) {
        return (filling.electrons() + (channel == 0 ? 1 : -1) * filling.moment().orElse(0)) / 2;
    }

    /** The filled bands of each channel, if the electrons make whole bands. */
    private Optional<int[]> bandCounts() {
        double first = hasMoment() ? statesIn(0) : statesInAll();
        int total = (int) Math.round(statesInAll());
        if (Math.abs(first - Math.rint(first)) > 1e-4 || Math.abs(statesInAll() - total) > 1e-4) {
            return Optional.empty();
        }
        if (channels == 1) {
            return Optional.of(new int[] {total});
        }
        int[] best = {(int) Math.round(hasMoment() ? first : total / 2.0), 0};
        best[1] = total - best[0];
        for (int up = 0; up <= total && !hasMoment(); up++) {
            int[] other = {up, total - up};
            best = gap(other) > gap(best) ? other : best;
        }
        return Optional.of(best);
    }

    /** With a fixed moment each channel has its own Fermi level, and so its own gap. */
    private double gap(int[] counts) {
        double gap = Double.POSITIVE_INFINITY;
        for (int filled = 0; filled < channels; filled++) {
            for (int empty = 0; empty < channels; empty++) {
                if (filled == empty || !hasMoment()) {
                    gap = Math.min(gap, bottom(empty, counts[empty]) - top(filled, counts[filled] - 1));
                }
            }
        }
        return gap;
    }

    private double[] midGaps(int[] counts) {
        return IntStream.range(0, channels)
                .mapToDouble(c ->
                        counts[c] == 0 ? bottom(c, 0) - 1 : (top(c, counts[c] - 1) + bottom(c, counts[c])) / 2)
                .toArray();
    }

    private double top(int channel, int band) {
        if (band < 0 || band >= run.bands().count()) {
            return band < 0 ? Double.NEGATIVE_INFINITY : Double.MAX_VALUE;
        }
        return Arrays.stream(energies[channel])
                .mapToDouble(point -> point[band])
                .max()
                .orElseThrow();
    }

    private double bottom(int channel, int band) {
        return band >= run.bands().count()
                ? -Double.MAX_VALUE
                : Arrays.stream(energies[channel])
                        .mapToDouble(point -> point[band])
                        .min()
                        .orElseThrow();
    }
}
