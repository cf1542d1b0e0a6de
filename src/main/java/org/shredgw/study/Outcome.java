package org.shredgw.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.bands.Findings;
import org.shredgw.dft.GroundState;
import org.shredgw.plan.Plan;
import org.shredgw.plan.UsedSettings;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;

/**
 * All that the stages found, from the last step of converge, or from the run of accuracy that corrects every k point.
 *
 * @param screening belongs to the driver, which frees it
 * @param optics empty unless it was asked for
 */
public record Outcome(
        Plan plan,
        Screening screening,
        Quasiparticles quasiparticles,
        List<OpticalPoint> optics,
        Optional<Convergence> convergence,
        Optional<BestEstimate> estimate) {
    public List<QuasiparticleState> states() {
        return quasiparticles.states();
    }

    /** Extrapolated, if the gap was converged. Empty for a metal, and if the states are not on both sides of it. */
    public Optional<Gap> gap() {
        return convergence.map(Convergence::gap).or(quasiparticles::gap);
    }

    /** For the band analysis. */
    public Findings findings() {
        return new Findings(
                plan.states(),
                quasiparticles,
                gap(),
                screening.epsilonInfinity().orElse(0),
                estimate.map(best -> best.budget().total()),
                estimate.filter(BestEstimate::coversMesh).isPresent());
    }

    /** Of every stage, in order. */
    public List<String> warnings() {
        GroundState run = plan.states().groundState();
        return Stream.of(
                        run.warnings(),
                        plan.states().warnings(),
                        plan.warnings(),
                        quasiparticles.warnings(),
                        convergence.map(search -> search.warnings(run)).orElse(List.of()),
                        estimate.map(BestEstimate::warnings).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    /** The settings that replay these numbers: the given ones, with each auto resolved except those that accuracy moves. */
    public Settings used(Settings given) {
        Settings used = (convergence.isPresent() ? ConvergeSettings.withStartNoted(given) : given)
                .overriddenBy(UsedSettings.of(plan));
        for (Key<?> key : estimate.isPresent() ? AccuracySettings.KEPT_AS_GIVEN : List.<Key<?>>of()) {
            used = used.with(key.name(), given.text(key));
        }
        if (estimate.isPresent()) {
            used = used.with(
                    SelfEnergySettings.BROADENING.name(),
                    AccuracySettings.spell(
                            plan.selfEnergy().settings().broadened().width()));
        }
        return used.with(
                AccuracySettings.TARGET.name(),
                estimate.map(best -> AccuracySettings.spell(best.target())).orElse("off"));
    }
}
