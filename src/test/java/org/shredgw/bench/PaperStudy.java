package org.shredgw.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.shredgw.core.Units;
import org.shredgw.engine.Resources;
import org.shredgw.plan.Plan;
import org.shredgw.report.plot.Axis;
import org.shredgw.report.plot.Plot;
import org.shredgw.report.plot.Style;
import org.shredgw.screening.Screening;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

/** Redraws the study of Kim, Martyna and Ismail-Beigi, and prints the table of docs/paper-study.md. Run it with scripts/benchmark paper. */
public final class PaperStudy {
    private static final double[] TOLERANCES = {0.8, 0.5, 0.3, 0.1, 0.03, 0.01, 0.001};
    private static final int[] CELLS = {8, 16, 24, 36, 54};
    private static final List<Rule> RULES = List.of(
            new Rule("interpolation", "interpolation", "auto"),
            new Rule("plain Laplace", "gauss-laguerre", "none"),
            new Rule("windowed Gauss-Laguerre", "gauss-laguerre", "flat-density"),
            new Rule("minimax", "minimax", "auto"));

    private PaperStudy() {}

    private record Rule(String name, String quadrature, String windows) {
        Case on(Case job, double tolerance) {
            return job.with("quadrature", quadrature)
                    .with("windows", windows)
                    .with("tolerance", Double.toString(tolerance));
        }
    }

    /** Gaps are in eV. */
    private record Point(double operations, double constant, double cohsex, double g0w0) {
        static Point of(Case job) {
            Resources resources = Case.resources(Runtime.getRuntime().availableProcessors());
            Plan plan = job.plan(resources.threads().count());
            Settings settings = job.settings();
            Screening screening =
                    Stages.dielectric(Stages.polarizability(plan, resources.engine()), plan, resources.engine());
            ToDoubleFunction<String> gap = method -> Units.toEv(Stages.selfEnergy(
                            screening,
                            Plan.of(plan.states(), settings.with("method", method), resources),
                            resources.engine())
                    .gap()
                    .orElseThrow()
                    .qp());
            return new Point(
                    plan.polarizability().operations(),
                    screening.epsilonInfinity().orElseThrow(),
                    gap.applyAsDouble("cohsex"),
                    gap.applyAsDouble("g0w0"));
        }

        /** The share of the work, the constant's error in percent, and the gaps' errors. */
        Point against(Point exact) {
            return new Point(
                    operations / exact.operations,
                    100 * Math.abs(constant / exact.constant - 1),
                    Math.abs(cohsex - exact.cohsex),
                    Math.abs(g0w0 - exact.g0w0));
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.println(
                "| Crystal | Rule | COHSEX gap to 0.1 eV | to 0.01 eV | G0W0 gap to 0.1 eV | to 0.01 eV | ε∞ to 1% |\n|---|---|---|---|---|---|---|");
        accuracy("Si", Case.silicon(16).with("states.bands", "32-33"));
        accuracy("MgO", Case.magnesia());
        timePerOperation();
    }

    private static void accuracy(String crystal, Case given) throws IOException {
        // The tolerance would coarsen the grid too, and the study is of the rules alone.
        Case job = given.with("grid", given.plan(1).states().grid().shape().toString());
        Point exact = Point.of(job.with("quadrature", "direct"));
        System.err.printf(
                Locale.ROOT,
                "%s: ε∞ %.3f, COHSEX gap %.3f eV, G0W0 gap %.3f eV%n",
                crystal,
                exact.constant(),
                exact.cohsex(),
                exact.g0w0());
        List<List<Point>> curves = new ArrayList<>();
        for (Rule rule : RULES) {
            List<Point> curve = new ArrayList<>();
            for (double tolerance : TOLERANCES) {
                curve.add(Point.of(rule.on(job, tolerance)).against(exact));
            }
            curve.sort(Comparator.comparingDouble(Point::operations));
            curves.add(curve);
            System.out.println(String.join(
                            " | ",
                            "| " + crystal,
                            rule.name(),
                            work(curve, Point::cohsex, 0.1),
                            work(curve, Point::cohsex, 0.01),
                            work(curve, Point::g0w0, 0.1),
                            work(curve, Point::g0w0, 0.01),
                            work(curve, Point::constant, 1))
                    + " |");
        }
        draw(crystal, "dielectric-constant", "ε∞", "%", curves, Point::constant);
        draw(crystal, "cohsex-gap", "the COHSEX gap", "eV", curves, Point::cohsex);
        draw(crystal, "g0w0-gap", "the G0W0 gap", "eV", curves, Point::g0w0);
    }

    /** The least work from which on every point is within the error. */
    private static String work(List<Point> curve, ToDoubleFunction<Point> error, double allowed) {
        String least = "not reached";
        for (int i = curve.size() - 1; i >= 0 && error.applyAsDouble(curve.get(i)) <= allowed; i--) {
            least = String.format(Locale.ROOT, "%.3f", curve.get(i).operations());
        }
        return least;
    }

    private static void draw(
            String crystal,
            String file,
            String quantity,
            String unit,
            List<List<Point>> curves,
            ToDoubleFunction<Point> error)
            throws IOException {
        String name = crystal + ": error in " + quantity;
        Plot plot = new Plot(name, Axis.log("Operations over those of the quartic sum", ""), Axis.log(name, unit));
        for (int i = 0; i < curves.size(); i++) {
            plot.add(
                    RULES.get(i).name(),
                    Style.of(Style.Mark.LINE_AND_DOTS, i),
                    curves.get(i).stream().mapToDouble(Point::operations).toArray(),
                    curves.get(i).stream().mapToDouble(error).toArray());
        }
        Figures.save(crystal.toLowerCase(Locale.ROOT) + "-" + file, plot);
    }

    private static void timePerOperation() throws IOException, InterruptedException {
        Plot plot = new Plot(
                "Time for each operation of P",
                Axis.log("Silicon atoms", ""),
                Axis.log("Time for each operation", "ps"));
        List<Rule> rules = List.of(new Rule("direct", "direct", "auto"), RULES.get(2), RULES.get(2), RULES.get(3));
        double[] tolerances = {0.01, 0.01, 0.1, 0.01};
        System.out.println("\n| ps for each operation | 8 atoms | 16 | 24 | 36 | 54 |\n|---|---|---|---|---|---|");
        for (int r = 0; r < rules.size(); r++) {
            String label = r == 0
                    ? "direct"
                    : String.format(Locale.ROOT, "%s, %.0f%%", rules.get(r).name(), 100 * tolerances[r]);
            StringBuilder row = new StringBuilder("| " + label + " |");
            double[] times = new double[CELLS.length];
            for (int i = 0; i < CELLS.length; i++) {
                Case cell = Case.silicon(CELLS[i]);
                Case job = rules.get(r)
                        .on(
                                cell.with(
                                        "grid",
                                        cell.plan(1).states().grid().shape().toString()),
                                tolerances[r]);
                Plan plan = job.plan(1);
                double operations = plan.polarizability().operations()
                        * Math.pow(plan.states().grid().shape().size(), 2);
                times[i] = 1e12 * job.polarizabilitySeconds() / operations;
                row.append(String.format(Locale.ROOT, " %.1f |", times[i]));
            }
            System.out.println(row);
            plot.add(
                    label,
                    Style.of(Style.Mark.LINE_AND_DOTS, r),
                    Arrays.stream(CELLS).asDoubleStream().toArray(),
                    times);
        }
        Figures.save("time-per-operation", plot);
    }
}
