package org.shredgw.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.GroundState;
import org.shredgw.math.Shape;

/** Chooses the states, their occupations, the screening cutoff and the grid. */
public final class GridStage {
    /** Below this many bands for each plane wave of the screening, its short waves lack the states that respond. */
    private static final double FEW_BANDS_PER_WAVE = 0.4;
    /** Below this many bands for each occupied one, gaps are typically off by tenths of an eV. A user who has not chosen the count is told from twice as many. */
    private static final int FEW_BANDS_PER_OCCUPIED = 6;

    private GridStage() {}

    public static GridStates run(GroundState run, GridSettings settings, long memoryBytes) {
        List<String> warnings = new ArrayList<>();
        warnings.addAll(VacuumCheck.warnings(run, settings.truncation()));
        Occupations occupations = new OccupationSolver(run).fill(settings.occupations(), warnings);
        boolean complete = isComplete(run, settings.bands());
        boolean thinned = complete && settings.tolerance().orElse(GridSettings.DEFAULT_TOLERANCE) >= Thinning.TOLERANCE;
        Optional<Thinning> thinning = thinned ? Thinning.of(run, occupations.fermiLevel(0)) : Optional.empty();
        Levels levels = Levels.of(run, occupations, bands(run, settings, warnings), complete, thinning);
        requireEmptyStates(run, levels);
        double cutoff = complete ? cutoffOfCompleteSum(run, settings) : cutoffOfCount(run, levels, settings, warnings);
        Aliasing aliasing = new Aliasing(run, levels, settings, memoryBytes);
        Grid grid = complete ? aliasing.completeGrid(cutoff) : aliasing.screeningGrid(cutoff, 1);
        if (settings.shape().isPresent()) {
            grid = chosenByUser(settings.shape().get(), aliasing, grid, warnings);
        }
        return new GridStates(run, settings, levels, cutoff, grid, aliasing, warnings);
    }

    /** Refuses states that were made for another choice of bands, as when a route gives the setting after ingest. */
    private static boolean isComplete(GroundState run, BandChoice choice) {
        boolean made = run.bands().completeUpTo().isPresent();
        if (choice.complete()
                ? !made
                : made && choice.count().orElse(0) > run.bands().exact()) {
            throw new InputException(
                    "bands=" + choice.count().map(Object::toString).orElse(BandChoice.COMPLETE),
                    "the states were made for " + (made ? "bands=complete" : "a count of bands"),
                    "Give bands on the ingest stage or earlier.");
        }
        return made && choice.count().isEmpty();
    }

    private static double cutoffOfCompleteSum(GroundState run, GridSettings settings) {
        double served = run.bands().completeUpTo().orElseThrow();
        double cutoff = settings.cutoff().orElse(served);
        requireSupported(run, GridSettings.CUTOFF.name(), cutoff);
        if (cutoff > served * (1 + 1e-6)) {
            throw new InputException(
                    GridSettings.CUTOFF.name(),
                    String.format(Locale.ROOT, "the complete set of bands was made for at most %.4g Ha", served),
                    "Give screening.cutoff on the ingest stage or earlier.");
        }
        return cutoff;
    }

    private static double cutoffOfCount(GroundState run, Levels levels, GridSettings settings, List<String> warnings) {
        double orbitals = levels.bands() / (double) levels.spin().components();
        // The sphere of ½|G|² ≤ cutoff holds Ω (2 cutoff)^{3/2} / 6π² waves.
        double matched = Math.pow(
                        6
                                * Math.PI
                                * Math.PI
                                * orbitals
                                / run.crystal().lattice().volume(),
                        2.0 / 3)
                / 2;
        double cutoff = settings.cutoff().orElse(Math.ceil(100 * matched) / 100);
        requireSupported(run, GridSettings.CUTOFF.name(), cutoff);
        double waves = GSphere.estimateSize(run.crystal().lattice(), cutoff);
        double occupied = run.bands().filling().electrons() / 2;
        if (orbitals < FEW_BANDS_PER_WAVE * waves) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Too few bands for the screening cutoff: %d bands against %.0f plane waves at %.2f Ha. The energies are not converged; use about %.0f bands.",
                    levels.bands(),
                    waves,
                    cutoff,
                    waves * levels.spin().components()));
        } else if (orbitals < FEW_BANDS_PER_OCCUPIED * (settings.bands().count().isEmpty() ? 2 : 1) * occupied) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Too few bands: with %d the energies are not converged. Use %.0f or more.",
                    levels.bands(),
                    25 * occupied * levels.spin().components()));
        }
        return cutoff;
    }

    /** Refuses a cutoff beyond the pair densities, which end at four times that of the wavefunctions. */
    public static void requireSupported(GroundState run, String key, double cutoff) {
        if (cutoff > 4 * run.cutoff() * (1 + 1e-6)) {
            throw new InputException(
                    key,
                    String.format(
                            Locale.ROOT,
                            "%.4g Ha is more than the wavefunctions of %s support",
                            cutoff,
                            run.source().path()),
                    String.format(Locale.ROOT, "Give at most %.4g Ha, four times their cutoff.", 4 * run.cutoff()));
        }
    }

    private static Grid chosenByUser(Shape shape, Aliasing aliasing, Grid automatic, List<String> warnings) {
        if (shape.size() > 64L * automatic.shape().size()) {
            throw new InputException(
                    "grid=" + shape,
                    "it is far finer than the states need",
                    "Give one near " + automatic.shape() + ", or auto.");
        }
        if (shape.size() < automatic.shape().size()) {
            warnings.add("The grid " + shape + " is coarser than the " + automatic.shape()
                    + " that the tolerance asks for, so the energies may be less accurate than it says.");
        }
        return aliasing.given(shape);
    }

    private static int bands(GroundState run, GridSettings settings, List<String> warnings) {
        int bands = settings.bands().count().orElse(run.bands().usable());
        if (bands > run.bands().count()) {
            throw new InputException(
                    "bands=" + bands,
                    run.source().path() + " holds only " + run.bands().count() + " bands",
                    "Ask for fewer, or run the DFT with more.");
        }
        if (bands > run.bands().usable()) {
            warnings.add(
                    "Bands above " + run.bands().usable() + " were the DFT run's buffer and may not be converged.");
        }
        return bands;
    }

    private static void requireEmptyStates(GroundState run, Levels levels) {
        double[] weights = run.kPoints().weights();
        for (int channel = 0; channel < levels.spin().channels(); channel++) {
            for (int point = 0; point < weights.length; point++) {
                double[] energies = levels.atStored(channel, point);
                if (weights[point] > 0 && levels.holes(channel, energies, 1e-3) == energies.length) {
                    throw new InputException(
                            "bands=" + levels.bands(),
                            "that leaves no empty state at k = "
                                    + run.kPoints().stored().get(point) + " of "
                                    + run.source().path(),
                            "Use many more bands: ten times the occupied ones is a start.");
                }
            }
        }
    }
}
