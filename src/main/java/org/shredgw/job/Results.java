package org.shredgw.job;

import static org.shredgw.core.Units.toEv;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shredgw.bands.BandAnalysis;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Threads;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.report.ConvergenceResult;
import org.shredgw.report.Result;
import org.shredgw.report.data.PlanSummary;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.QuasiparticleState.SpectralPoint;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;
import org.shredgw.study.Convergence;

/** Turns the last stage's record, in Hartree, into the public result, in eV. */
public final class Results {
    private Results() {}

    /** Refuses if the input has changed since the calculation began. */
    public static Result of(Quasiparticles found, Optional<Convergence> convergence, Calculation calculation) {
        Screening screening = found.screening();
        GroundState.Source source = screening.plan().states().groundState().source();
        found.warnings().forEach(calculation::warn);
        convergence.ifPresent(search -> search.warnings().forEach(calculation::warn));
        Settings settings = calculation.settings();
        BandAnalysis bands = BandAnalysis.of(
                found, settings, new Threads(OperatorKeys.threads(settings)), OperatorKeys.memoryBytes(settings));
        bands = convergence.map(bands::extrapolated).orElse(bands);
        bands.warnings().forEach(calculation::warn);
        String hash = calculation.verifiedInputHash();
        return new Result(
                Result.FORMAT_VERSION,
                Version.NUMBER,
                new Result.Source(
                        calculation.source().toAbsolutePath().toString(), source.program(), source.functional(), hash),
                everyKey(calculation
                        .settingsUsed()
                        .overriddenBy(Settings.of(found.resolved()))
                        .with(
                                EmptyStateSettings.MESH.name(),
                                EmptyStateSettings.spell(
                                        screening.plan().states().levels().mesh()))),
                orNull(screening.epsilonInfinity()),
                orNull(screening.epsilonInfinityNoLocalFields()),
                toEv(found.coulombHead()),
                convergence
                        .map(Convergence::gap)
                        .or(found::gap)
                        .map(gap -> new Result.Gap(
                                toEv(gap.dft()), toEv(gap.qp()), toEv(gap.directDft()), toEv(gap.directQp())))
                        .orElse(null),
                convergence.map(ConvergenceResult::of).orElse(null),
                found.fermiSea()
                        .map(sea -> new Result.Metal(
                                toEv(sea.dft()), toEv(sea.qp()), toEv(sea.bandwidthDft()), toEv(sea.bandwidthQp())))
                        .orElse(null),
                each(found.states(), Results::state),
                screening.optics().isEmpty() ? null : optics(screening.optics()),
                PlanSummary.material(screening.plan()),
                bands.gap(),
                bands.structure(),
                bands.density(),
                PlanSummary.windows(screening.plan()),
                calculation.times(),
                calculation.warnings());
    }

    private static Map<String, String> everyKey(Settings settings) {
        Map<String, String> texts = new LinkedHashMap<>();
        AllKeys.CATALOG.keys().forEach(key -> texts.put(key.name(), settings.text(key)));
        return texts;
    }

    private static Result.State state(QuasiparticleState state) {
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
                state.flags().stream().sorted().map(Parsers::spell).toList(),
                state.spectrum().isEmpty() ? null : spectrum(state));
    }

    private static Result.Spectrum spectrum(QuasiparticleState state) {
        List<SpectralPoint> points = state.spectrum();
        return new Result.Spectrum(
                each(points, point -> toEv(point.energy())),
                each(points, point -> toEv(point.realSigmaC())),
                each(points, point -> toEv(point.imaginarySigmaC())),
                each(points, point -> point.spectralFunction() / Units.EV_PER_HARTREE),
                toEv(state.eQpLinearised()),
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
