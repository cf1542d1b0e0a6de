package org.shredgw.job.scf;

import java.util.Arrays;
import org.shredgw.core.Units;
import org.shredgw.dft.Bands;
import org.shredgw.dft.espresso.PwSummary;

/**
 * What a loosely converged, smeared run shows.
 *
 * @param moment the cell's, ∫ m
 * @param gapped whether whole bands hold the electrons, with a gap above them on the mesh
 */
record Trial(boolean magnetic, double moment, boolean gapped) {
    /** In Hartree. */
    static final double SMEARING = 0.005;

    /** In Rydberg for each atom. */
    static final double THRESHOLD = 5e-7;

    private static final double LEAST_GAP = Units.fromEv(0.05);
    private static final double LEAST_MOMENT = 0.05;

    static Trial of(PwSummary run, boolean fixedMoment) {
        Bands bands = run.bands();
        double electrons = bands.filling().electrons();
        boolean magnetic = run.absoluteMoment() > LEAST_MOMENT;
        // The nearest moment for which each spin has a whole number of electrons.
        double up = magnetic ? Math.rint((electrons + run.totalMoment()) / 2) : electrons / 2;
        double[] filled = {up, electrons - up};
        double[] top = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[] bottom = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        boolean whole = Arrays.stream(filled)
                .allMatch(count -> Math.abs(count - Math.rint(count)) < 1e-6 && count >= 0 && count < bands.count());
        for (int spin = 0; whole && spin < 2; spin++) {
            int count = (int) Math.round(filled[spin]);
            for (int point = 0; point < run.points(); point++) {
                double[] levels = bands.energies(Math.min(spin, bands.spin().channels() - 1), point);
                top[spin] = Math.max(top[spin], count == 0 ? top[spin] : levels[count - 1]);
                bottom[spin] = Math.min(bottom[spin], levels[count]);
            }
        }
        // With a fixed moment each spin has its own Fermi level.
        double gap = fixedMoment
                ? Math.min(bottom[0] - top[0], bottom[1] - top[1])
                : Math.min(bottom[0], bottom[1]) - Math.max(top[0], top[1]);
        boolean gapped = whole && gap > LEAST_GAP;
        return new Trial(magnetic, gapped ? filled[0] - filled[1] : run.totalMoment(), gapped);
    }
}
