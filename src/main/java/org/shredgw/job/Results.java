package org.shredgw.job;

import static org.shredgw.core.Units.toEv;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.bands.BandAnalysis;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.boundary.VacuumLevel;
import org.shredgw.plan.Plan;
import org.shredgw.report.AccuracyResult;
import org.shredgw.report.ConvergenceResult;
import org.shredgw.report.Doubts;
import org.shredgw.report.ErrorBudget;
import org.shredgw.report.Iteration;
import org.shredgw.report.Result;
import org.shredgw.report.data.PlanSummary;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.QuasiparticleState.SpectralPoint;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;
import org.shredgw.study.AbsoluteEnergies;
import org.shredgw.study.Outcome;

/** Turns what the stages and the band analysis found, in Hartree, into the public result, in eV. */
public final class Results {
    private Results() {}

    /** Refuses if the input has changed since the calculation began. */
    public static Result of(Outcome found, BandAnalysis bands, Calculation calculation) {
        Plan plan = found.plan();
        Screening screening = found.screening();
        GroundState.Source source = plan.states().groundState().source();
        String hash = calculation.verifiedInputHash();
        Optional<AbsoluteEnergies> absolute = AbsoluteEnergies.of(found);
        List<String> warnings = Stream.concat(
                        calculation.warnings().stream(),
                        absolute.stream()
                                .flatMap(known -> known.warnings(plan.states().groundState()).stream()))
                .toList();
        List<Result.State> states = IntStream.range(0, found.states().size())
                .mapToObj(i -> state(
                        found.states().get(i),
                        absolute.filter(known ->
                                        known.unbound().contains(found.states().get(i)))
                                .isPresent(),
                        found.estimate()
                                .map(best -> best.uncertainties().get(i))
                                .orElse(Double.NaN),
                        plan.selfEnergy().settings().method().isIterated()))
                .toList();
        ConvergenceResult convergence =
                found.convergence().map(ConvergenceResult::of).orElse(null);
        return new Result(
                Result.FORMAT_VERSION,
                Version.NUMBER,
                new Result.Source(
                        calculation.source().toAbsolutePath().toString(),
                        source.program(),
                        source.functional(),
                        hash,
                        calculation.dft().account().orElse(null)),
                everyKey(found.used(calculation.settingsUsed())),
                orNull(screening.epsilonInfinity()),
                orNull(screening.epsilonInfinityNoLocalFields()),
                toEv(plan.selfEnergy().coulomb().cellAverage()),
                found.gap()
                        .map(gap -> new Result.Gap(
                                toEv(gap.dft()), toEv(gap.qp()), toEv(gap.directDft()), toEv(gap.directQp())))
                        .orElse(null),
                convergence,
                found.quasiparticles()
                        .fermiSea()
                        .map(sea -> new Result.Metal(
                                toEv(sea.dft()), toEv(sea.qp()), toEv(sea.bandwidthDft()), toEv(sea.bandwidthQp())))
                        .orElse(null),
                states,
                found.optics().isEmpty() ? null : optics(found.optics()),
                PlanSummary.material(plan),
                bands.gap(),
                bands.structure(),
                bands.density(),
                PlanSummary.windows(plan),
                calculation.times(),
                warnings,
                bands.semimetal(),
                Doubts.of(states, found.quasiparticles().fermiSea().isPresent(), convergence, calculation.warnings()),
                found.estimate().map(best -> ErrorBudget.of(best.budget())).orElse(null),
                found.estimate().map(AccuracyResult::of).orElse(null),
                Iteration.of(found.quasiparticles().iterations()),
                inEv(absolute.map(known -> known.level().lower())),
                inEv(absolute.map(AbsoluteEnergies::level)
                        .filter(VacuumLevel::isPolar)
                        .map(VacuumLevel::upper)),
                inEv(absolute.flatMap(AbsoluteEnergies::ionisationEnergy)),
                inEv(absolute.flatMap(AbsoluteEnergies::electronAffinity)),
                polarizability(screening));
    }

    private static @Nullable Double inEv(Optional<Double> energy) {
        return energy.map(Units::toEv).orElse(null);
    }

    /** Each open axis adds a power of length to the unit. */
    private static @Nullable Double polarizability(Screening screening) {
        Double value = orNull(screening.polarizability());
        return value == null
                ? null
                : value
                        * Math.pow(
                                Units.ANGSTROM_PER_BOHR,
                                screening.waves().open().count());
    }

    private static Map<String, String> everyKey(Settings settings) {
        Map<String, String> texts = new LinkedHashMap<>();
        AllKeys.CATALOG.keys().forEach(key -> texts.put(key.name(), settings.text(key)));
        return texts;
    }

    private static Result.State state(QuasiparticleState state, boolean unbound, double uncertainty, boolean iterated) {
        return new Result.State(
                // Adding zero turns −0 into 0.
                List.of(state.k().x() + 0.0, state.k().y() + 0.0, state.k().z() + 0.0),
                state.spin(),
                state.band(),
                toEv(state.eDft()),
                toEv(state.vxc()),
                toEv(state.sigmaX()),
                toEv(state.sigmaC()),
                state.z(),
                toEv(state.eQp()),
                state.occupation(),
                Stream.concat(
                                state.flags().stream().sorted().map(Parsers::spell),
                                Stream.of("unbound").filter(flag -> unbound))
                        .toList(),
                state.spectrum().isEmpty() ? null : spectrum(state, iterated),
                ErrorBudget.inEv(uncertainty));
    }

    private static Result.Spectrum spectrum(QuasiparticleState state, boolean iterated) {
        List<SpectralPoint> points = state.spectrum();
        return new Result.Spectrum(
                each(points, point -> toEv(point.energy())),
                each(points, point -> toEv(point.realSigmaC())),
                each(points, point -> toEv(point.imaginarySigmaC())),
                each(points, point -> point.spectralFunction() / Units.EV_PER_HARTREE),
                toEv(iterated ? state.eQp() : state.eQpLinearised()),
                each(state.solutions(), root -> new Result.Solution(toEv(root.energy()), root.z())));
    }

    private static Result.Optics optics(List<OpticalPoint> points) {
        return new Result.Optics(
                each(points, point -> toEv(point.frequency())),
                each(points, OpticalPoint::real),
                each(points, OpticalPoint::imaginary),
                each(points, OpticalPoint::realNoLocalFields),
                each(points, OpticalPoint::imaginaryNoLocalFields),
                each(points, OpticalPoint::loss));
    }

    private static <T, R> List<R> each(List<T> values, Function<T, R> convert) {
        return values.stream().map(convert).toList();
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
