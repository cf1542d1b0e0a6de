package org.shredgw.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Demand;
import org.shredgw.engine.ReferenceMachine;
import org.shredgw.grid.Grid;
import org.shredgw.grid.Levels;
import org.shredgw.quadrature.Coefficients;
import org.shredgw.quadrature.Separation;
import org.shredgw.quadrature.WindowPair;
import org.shredgw.screening.PoleFit;
import org.shredgw.screening.PoleModel;
import org.shredgw.settings.Parsers;

/** A plan as the {@code plan} command prints it. */
final class PlanText {
    private final StringBuilder text = new StringBuilder();

    PlanText(Plan plan) {
        sizes(plan);
        plan.polarizability().separations().ifPresent(this::windows);
        line("");
        for (Demand job : plan.demands()) {
            line(
                    "%-30s %8.1f s  %s",
                    job.name(),
                    ReferenceMachine.secondsHere(job.seconds(), plan.blocking().threads()),
                    job.how());
        }
        line("");
        line(
                "Expected time      %.1f s on %d thread(s)%s",
                plan.expectedSeconds(),
                plan.blocking().threads().count(),
                plan.selfEnergy().settings().method().isIterated() ? ", with the usual number of iterations" : "");
        line("Peak memory        %s", Units.formatBytes(plan.peakBytes()));
    }

    private void sizes(Plan plan) {
        GroundState run = plan.states().groundState();
        Levels levels = plan.states().levels();
        Grid grid = plan.states().grid();
        PoleFit fit = plan.poleFit();
        line(
                "Input              %s (%s, %s)",
                run.source().path(), run.source().program(), run.source().functional());
        line(
                "Crystal            %d atoms, %.4g electrons, spin %s, %s",
                run.crystal().atoms().size(),
                run.bands().filling().electrons(),
                Parsers.spell(levels.spin()),
                levels.occupations().isMetal() ? "metal" : "insulator");
        line(
                "k mesh             %s, %d irreducible q points",
                levels.mesh(), plan.waves().size());
        line(
                "Bands              %s in the sums, %d states corrected",
                levels.isComplete() ? "all, as " + levels.bands() + " vectors" : levels.bands(),
                plan.selfEnergy().targets().count());
        line(
                "Screening          %.4g Ha, %d plane waves, poles by %s",
                plan.states().cutoff(), plan.waves().largest().size(), Parsers.spell(fit.model()));
        line(
                "Frequencies        %s eV, imaginary%s",
                Arrays.stream(fit.omegas())
                        .mapToObj(omega -> String.format(Locale.ROOT, "%.1f", Units.toEv(omega)))
                        .collect(Collectors.joining(", ")),
                fit.model() == PoleModel.FULL_FREQUENCY ? ", with slopes" : "");
        line(
                "Grid               %s, %d points, %d irreducible rows, %s precision",
                grid.shape(),
                grid.shape().size(),
                grid.rowCount(),
                Parsers.spell(plan.polarizability().space().precision()));
        line("Tolerance          %.1e", fit.model().toleranceOfP(plan.tolerance()));
    }

    private void windows(List<Separation<Coefficients>> channels) {
        line("");
        line("Windows of P       spin  holes (eV)         electrons (eV)     nodes  error    rule");
        for (int channel = 0; channel < channels.size(); channel++) {
            for (WindowPair pair : channels.get(channel).pairs()) {
                line(
                        "%23d  %s  %s  %5d  %.1e  %s",
                        channel + 1,
                        range(pair.first()),
                        range(pair.second()),
                        pair.nodes(),
                        pair.error(),
                        pair.rule());
            }
        }
    }

    private static String range(WindowPair.Range window) {
        return String.format(Locale.ROOT, "%7.2f to%7.2f", Units.toEv(window.low()), Units.toEv(window.high()));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void line(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
