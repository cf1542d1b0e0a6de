package org.shredgw.report;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.shredgw.bands.FundamentalGap;
import org.shredgw.bands.Semimetal;
import org.shredgw.report.plot.Text;

/** A result as text. */
public final class ResultTable {
    private ResultTable() {}

    /** The table of states, the stages' times and the headline. */
    public static String format(Result result) {
        boolean twoSpins = result.states().stream().anyMatch(state -> state.spin() > 1);
        StringBuilder text = new StringBuilder("Energies in eV; k in reduced coordinates.\n");
        text.append(print("%15s%9s%s%5s", "k", "", twoSpins ? " spin" : "", "band"))
                .append(print("%9s%9s%9s%9s%7s%9s%9s\n", "E_DFT", "Vxc", "Sigma_x", "Sigma_c", "Z", "E_QP", "shift"));
        for (Result.State state : result.states()) {
            state.k().forEach(coordinate -> text.append(print("%8.4f", coordinate + 0.0)));
            text.append(twoSpins ? print("%5d", state.spin()) : "")
                    .append(print("%5d %8.3f %8.3f", state.band(), state.eDft(), state.vxc()))
                    .append(print(" %8.3f %8.3f %6.3f", state.sigmaX(), state.sigmaC(), state.z()))
                    .append(print(" %8.3f %8.3f", state.eQp(), state.eQp() - state.eDft()))
                    .append(state.flags().isEmpty() ? "" : "  " + String.join(", ", state.flags()))
                    .append('\n');
        }
        text.append(result.iterations() == null ? "" : Iteration.table(result.iterations()));
        text.append(result.convergence() == null ? "" : result.convergence().table());
        text.append(result.accuracy() == null ? "" : result.accuracy().table());
        text.append(
                result.errorBudget() == null
                        ? ""
                        : "Errors: " + result.errorBudget().parts() + "\n");
        Recomputed recomputed = result.input().recomputed();
        text.append(recomputed == null ? "" : "\n" + recomputed.describe());
        text.append(result.stages().stream()
                .map(stage -> stage.name() + (stage.reused() ? " reused" : print(" %.1f s", stage.seconds())))
                .collect(Collectors.joining(", ", "\nStages: ", "\n")));
        if (result.epsilonInfinity() != null && result.epsilonInfinityNoLocalFields() != null) {
            text.append(print(
                    "Dielectric constant %.2f (%.2f without local fields)%s\n",
                    result.epsilonInfinity(),
                    result.epsilonInfinityNoLocalFields(),
                    result.accuracy() == null ? "" : " on the finest mesh; it is not converged"));
        }
        VacuumFigures.of(result).forEach((name, value) -> text.append(name + " " + value + "\n"));
        FundamentalGap zone = result.fundamentalGap();
        if (zone != null && zone.interpolated() && result.semimetal() == null) {
            text.append(print(
                    "Interpolated over the whole zone, the gap is about %.2f eV (valence edge: %s; conduction edge: %s)\n",
                    zone.qp(), zone.valence().place(), zone.conduction().place()));
        }
        return text.append(summary(result)).append('\n').toString();
    }

    /** The headline: the gap or a metal's figures, with whatever makes them doubtful. */
    public static String summary(Result result) {
        ConvergenceResult search = result.convergence();
        List<String> doubts = Objects.requireNonNullElse(result.doubts(), List.of());
        return VacuumFigures.headline(result)
                + figures(result)
                + (search != null && search.converged()
                        ? print(
                                "; converged to %.3f eV on this k mesh",
                                Objects.requireNonNullElse(search.uncertainty(), search.target()))
                        : "")
                + errorBar(result)
                + (doubts.isEmpty() ? "" : "; DOUBTFUL: " + String.join(", ", doubts))
                + (result.warnings().isEmpty()
                        ? ""
                        : "; " + Text.counted(result.warnings().size(), "warning"));
    }

    /** Such as "; error bar 0.040 eV with mesh held". */
    private static String errorBar(Result result) {
        Double total =
                result.errorBudget() == null ? null : result.errorBudget().total();
        List<String> held =
                result.accuracy() == null ? List.of() : result.accuracy().held();
        return total == null
                ? ""
                : print("; error bar %.3f eV", total)
                        + (held.isEmpty() ? "" : " with " + String.join(", ", held) + " held");
    }

    private static String figures(Result result) {
        String method = method(result);
        Result.Gap gap = result.gap();
        Result.Metal metal = result.metal();
        Semimetal semimetal = result.semimetal();
        if (semimetal != null) {
            return "Semimetal: the gap is 0, since the DFT bands touch at " + semimetal.place() + ", which the mesh "
                    + semimetal.mesh() + (semimetal.onMesh() ? " holds" : " would hold");
        }
        if (gap != null && Math.min(gap.qp(), gap.dft()) < 0) {
            return print(
                    "No gap: lowest empty minus highest filled state is %.3f eV in %s (DFT %.3f)",
                    gap.qp(), method, gap.dft());
        }
        if (gap != null) {
            return print(
                    "%s gap %.3f eV (%sDFT %.3f); direct gap %.3f eV (DFT %.3f)",
                    method,
                    gap.qp(),
                    Iteration.g0w0Gap(result)
                            .map(first -> print("G0W0 %.3f, ", first))
                            .orElse(""),
                    gap.dft(),
                    gap.directQp(),
                    gap.directDft());
        }
        if (metal != null) {
            return print(
                    "Metal: %s Fermi level %.3f eV (DFT %.3f); occupied bandwidth %.3f eV (DFT %.3f)",
                    method, metal.fermiQp(), metal.fermiDft(), metal.bandwidthQp(), metal.bandwidthDft());
        }
        return "No gap: the states computed do not lie on both sides of it";
    }

    /** Such as G0W0 or evGW0. */
    public static String method(Result result) {
        return result.settings()
                .getOrDefault("method", "GW")
                .toUpperCase(Locale.ROOT)
                .replace("EV", "ev");
    }

    private static String print(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
