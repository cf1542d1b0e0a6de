package org.shredgw.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.screening.PoleModel;
import org.shredgw.selfenergy.FermiSea;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;

/**
 * The outcome of a search for an accuracy. Energies are in Hartree, and an error that is not known is infinite.
 *
 * @param uncertainties of each state of {@code quasiparticles}
 * @param budget of the gap, or of a metal's occupied bandwidth
 * @param worst the largest error of the gap and the direct gap
 * @param held the settings that the user gave, and that were therefore not converged
 * @param gapEndsInBox whether the ionisation energy was held to the target in place of the gap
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
        boolean gapEndsInBox,
        Optional<String> obstacle) {
    /** The sources of an error. They are independent, so they add in squares. */
    public record Budget(
            double basis, double mesh, double poles, double density, double numerical, Optional<Double> box) {
        public double total() {
            return Math.sqrt(DoubleStream.of(basis, mesh, poles, density, numerical, box.orElse(0.0))
                    .map(part -> part * part)
                    .sum());
        }
    }

    /**
     * One calculation of the search.
     *
     * @param offMesh the points that it added to an earlier run, whose W it took; empty for a whole run
     * @param vacuum the thinnest empty layer of its working cell, in bohr; empty if it has none
     * @param gap over the states of that run so far, or a metal's occupied bandwidth
     */
    public record Run(
            String mesh,
            double cutoff,
            PoleModel poles,
            List<Vector3> offMesh,
            Optional<Double> vacuum,
            double gap,
            double directGap,
            double seconds) {
        static Run of(Plan plan, List<QuasiparticleState> states, List<Vector3> offMesh, double seconds) {
            GroundState run = plan.states().groundState();
            Quasiparticles found = Quasiparticles.of(plan.states(), states);
            double bandwidth = found.fermiSea().map(FermiSea::bandwidthQp).orElse(0.0);
            return new Run(
                    plan.states().levels().mesh().shape().toString(),
                    plan.states().cutoff(),
                    plan.poleFit().model(),
                    offMesh,
                    run.workingCell()
                            .map(cell -> cell.open().vacuum(run.crystal()).getMin()),
                    found.gap().map(Gap::qp).orElse(bandwidth),
                    found.gap().map(Gap::directQp).orElse(bandwidth),
                    seconds);
        }
    }

    /** Whether the k mesh was converged, and not held. */
    public boolean coversMesh() {
        return Double.isFinite(budget.mesh()) && !held.contains(EmptyStateSettings.MESH.name());
    }

    public boolean converged() {
        return worst <= target;
    }

    /** Whole sentences, for the result. */
    public List<String> warnings() {
        Optional<String> box = Optional.of(
                        "The gap may end at a state of the box, and has a large error bar. The ionisation energy was held to the accuracy in its place.")
                .filter(text -> gapEndsInBox);
        return Stream.concat(missedTarget().stream(), box.stream()).toList();
    }

    private Optional<String> missedTarget() {
        String size = Double.isFinite(worst)
                ? String.format(Locale.ROOT, "they are uncertain by %.3f eV", Units.toEv(worst))
                : "too few runs were made to give an error bar";
        return converged()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The energies did NOT reach the accuracy of %.3f eV: %s. %s",
                        Units.toEv(target),
                        size,
                        obstacle.orElse("No further run would reduce that: errorBudget shows where it comes from.")));
    }
}
