package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.Optional;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.GroundState;

/**
 * What the later stages ask of the states.
 *
 * @param bands empty for auto
 * @param screeningCutoff in Hartree; empty for auto
 * @param rising whether bands will be raised step by step, so that more are welcome where they fit
 * @param complete whether the sums are to run over every band of the basis; {@code bands} is then the fewest that must be
 *     eigenstates
 */
public record BandDemand(Optional<Integer> bands, Optional<Double> screeningCutoff, boolean rising, boolean complete) {
    /** Eigenstates above the filled ones in a complete set, for each spinor component. */
    private static final int EXACT_EMPTY = 12;

    /** A state this many widths of the smearing above the Fermi level counts as empty. */
    private static final double SMEARING_REACH = 6;

    /** A run with this many bands for each filled one was made for GW, and is used as it is. */
    private static final int FAIR_PER_FILLED = 8;

    /**
     * Soft atoms such as silicon need the lower count for a gap within 0.1 eV, and those of the first row the higher. A
     * share of the basis tells them apart, since hard atoms come with a high cutoff.
     */
    private static final int SOFT_PER_FILLED = 40;

    private static final int HARD_PER_FILLED = 64;
    private static final double SHARE_OF_BASIS = 2.0 / 3;
    private static final int HEADROOM = 4;

    /** In Hartree. A cell with few electrons for its volume gets the bands up to this kinetic energy. */
    private static final double AUTO_ENERGY = 2;

    /** A count of eigenstates, or auto. */
    public BandDemand(Optional<Integer> bands, Optional<Double> screeningCutoff, boolean rising) {
        this(bands, screeningCutoff, rising, false);
    }

    /** Every band of the basis, with eigenstates at least up to band {@code highestReported}, counted from 1. */
    public static BandDemand complete(Optional<Double> screeningCutoff, int highestReported) {
        return new BandDemand(Optional.of(highestReported), screeningCutoff, false, true);
    }

    /** Whether a run has no more empty states than DFT codes add by themselves: a fifth more bands, or a few. */
    public static boolean isPlainScf(GroundState run) {
        return run.bands().count()
                <= 1.25 * SelfCheck.filledBands(run) + 4 * run.bands().spin().components();
    }

    /** Without a cutoff, it takes the one whose sphere has as many waves as the automatic count has bands. */
    CompleteBands completeSet(GroundState run) {
        double highestFilled = SelfCheck.highestFilled(run);
        double top = highestFilled + SMEARING_REACH * run.bands().filling().width();
        int filled = SelfCheck.filledBands(run);
        for (int spin = 0; spin < run.bands().spin().channels(); spin++) {
            for (int point = 0; point < run.kPoints().stored().size(); point++) {
                filled = Math.max(filled, (int) Arrays.stream(run.bands().energies(spin, point))
                        .filter(energy -> energy <= top)
                        .count());
            }
        }
        int components = run.bands().spin().components();
        double matching = Math.min(
                run.cutoff(),
                CompleteBands.energyOf(
                        (double) automatic(run) / components, run.crystal().lattice()));
        return new CompleteBands(
                Math.max(filled + components * EXACT_EMPTY, bands.orElse(0)),
                screeningCutoff.orElse(Math.ceil(100 * matching) / 100),
                highestFilled);
    }

    /** The bands that are computed for a run with no or few empty states, if its basis allows. */
    private int automatic(GroundState run) {
        int filled = SelfCheck.filledBands(run);
        double byAtoms = Math.max(
                SOFT_PER_FILLED * filled,
                Math.min(HARD_PER_FILLED * filled, SHARE_OF_BASIS * bandsUpTo(run.cutoff(), run)));
        return (int) Math.round(Math.max(byAtoms, bandsUpTo(Math.max(AUTO_ENERGY, screeningCutoff.orElse(0.0)), run)));
    }

    private static double bandsUpTo(double energy, GroundState run) {
        return GSphere.estimateSize(run.crystal().lattice(), Math.min(energy, run.cutoff()))
                * run.bands().spin().components();
    }

    /** The fewest bands that meet the demand, if states are computed. */
    int least(GroundState run) {
        return bands.filter(count -> !complete)
                .orElse(Math.max(automatic(run), run.bands().usable()));
    }

    /** The most bands that are of use. */
    int most(GroundState run) {
        return rising
                ? (int) Math.min(Integer.MAX_VALUE / 8, (long) HEADROOM * Math.max(least(run), automatic(run)))
                : least(run);
    }

    /** Whether the run's own bands are what was asked for, or a fair number. */
    public boolean isMetBy(GroundState run) {
        return (bands.isPresent() || complete)
                ? canMakeDoWith(run)
                : run.bands().usable() >= FAIR_PER_FILLED * SelfCheck.filledBands(run);
    }

    /** Whether the run's own bands allow a calculation at all. */
    boolean canMakeDoWith(GroundState run) {
        return !complete && run.bands().count() >= bands.orElse(SelfCheck.filledBands(run) + 1);
    }
}
