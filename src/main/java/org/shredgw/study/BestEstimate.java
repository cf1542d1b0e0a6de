package org.shredgw.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.screening.PoleModel;
import org.shredgw.selfenergy.Quasiparticles;

/**
 * The outcome of a search for an accuracy. Energies are in Hartree, and an error that is not known is infinite.
 *
 * @param uncertainties of each state of {@code quasiparticles}
 * @param budget of the gap, or of a metal's occupied bandwidth
 * @param worst the largest error of the gap and the direct gap
 * @param held the settings that the user gave, and that were therefore not converged
 * @param obstacle what kept the search from its target, if anything did
 */
public record BestEstimate(
        Quasiparticles quasiparticles,
        List<Double> uncertainties,
        Budget budget,
        double worst,
        double target,
        List<Run> runs,
        List<String> held,
        Optional<String> obstacle) {
    /** The sources of an error. They are independent, so they add in squares. */
    public record Budget(double basis, double mesh, double poles, double density, double numerical) {
        public double total() {
            return Math.sqrt(basis * basis + mesh * mesh + poles * poles + density * density + numerical * numerical);
        }
    }

    /**
     * One calculation of the search.
     *
     * @param gap over its own mesh, or a metal's occupied bandwidth
     */
    public record Run(String mesh, double cutoff, PoleModel poles, double gap, double directGap, double seconds) {}

    public boolean converged() {
        return worst <= target;
    }

    /** Whole sentences, for the result. */
    public List<String> warnings() {
        String size = Double.isFinite(worst)
                ? String.format(Locale.ROOT, "they are uncertain by %.3f eV", Units.toEv(worst))
                : "too few runs were made to give an error bar";
        return converged()
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "The energies did NOT reach the accuracy of %.3f eV: %s. %s",
                        Units.toEv(target),
                        size,
                        obstacle.orElse("What is left is numerical error, which no further run reduces.")));
    }
}
