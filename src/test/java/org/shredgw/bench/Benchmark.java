package org.shredgw.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.grid.Levels;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.report.plot.Axis;
import org.shredgw.report.plot.Plot;
import org.shredgw.report.plot.Style;
import org.shredgw.settings.Settings;

/** Prints the tables of docs/performance.md, and redraws its plot. Run it with scripts/benchmark. */
public final class Benchmark {
    private static final int[] SMALL_CELLS = {8, 16, 24, 36, 54};
    private static final int REPEATS = 3;

    private final boolean runAbinit;
    private final List<ProductRun> runs = new ArrayList<>();
    private final List<String> targets = new ArrayList<>();

    private Benchmark(boolean runAbinit) {
        this.runAbinit = runAbinit;
    }

    /** With --abinit it times ABINIT too, once; with --small it leaves out the 128-atom cell. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> flags = List.of(arguments);
        if (!List.of("--abinit", "--small").containsAll(flags)) {
            throw new IllegalArgumentException("The options are --abinit and --small");
        }
        Files.createDirectories(Inputs.WORK);
        new Benchmark(flags.contains("--abinit")).run(!flags.contains("--small"));
    }

    private void run(boolean large) throws IOException, InterruptedException {
        Case example = new Case(Path.of("fixtures/silicon/silicon.save").toAbsolutePath(), Settings.DEFAULTS);
        ProductRun readme = time("fixtures/silicon", example, 2, REPEATS);
        ProductRun readmeOnOne = time("fixtures/silicon", example, 1, REPEATS);
        ProductRun coarse = time("si-k4", Case.mesh(4), 1, REPEATS);
        ProductRun dense = time("si-k8", Case.mesh(8), 1, REPEATS);
        ProductRun medium = time("si54", Case.silicon(54), 1, REPEATS);
        ProductRun many = time(
                "si54, all near the gap",
                Case.silicon(54)
                        .with("states.bands", nearGap(medium.plan().states().levels())),
                1,
                REPEATS);
        double gemm = gemmRate();
        target("si-k8 against ABINIT", "100 times", against("si-k8", dense));
        target(
                "si54 against ABINIT",
                "75 times, in 2 GB",
                against("si54", medium) + format(", in %.2f GB", medium.timing().peakBytes() / 1e9));
        target(
                "si54: every state within 5 eV of the gap",
                "at most 2 times 8 states",
                format(
                        "%.2f times, for %d states",
                        many.seconds() / medium.seconds(),
                        many.result().states().size()));
        target(
                "mesh from 4x4x4 to 8x8x8",
                "at most 12 times (N_k log N_k)",
                format(
                        "%.1f times; the stages alone %.1f",
                        dense.seconds() / coarse.seconds(), stages(dense) / stages(coarse)));
        target(
                "P in si54",
                "60% of the GEMM rate",
                format(
                        "%.0f%% of %.0f GFLOP/s; %.0f%% in a warm JVM",
                        100 * medium.usefulRate() / gemm,
                        gemm / 1e9,
                        100 * medium.usefulOperations() / Case.silicon(54).polarizabilitySeconds() / gemm));
        if (large) {
            largeCell(medium, gemm);
        }
        target("shredded P against direct P", "ahead from 16 atoms", crossover());
        target(
                "fixtures/silicon",
                "3 s",
                format("%.1f s; %.1f s on one core", readme.seconds(), readmeOnOne.seconds()));
        System.out.println("| Case | Target | Measured |\n|---|---|---|\n" + String.join("\n", targets));
        printRuns();
    }

    private void largeCell(ProductRun medium, double gemm) throws IOException, InterruptedException {
        ProductRun mediumOnTwo = time("si54", Case.silicon(54), 2, REPEATS);
        ProductRun one = time("si128", Case.silicon(128), 1, 1);
        ProductRun two = time("si128", Case.silicon(128), 2, 1);
        double size = Math.log(128.0 / 54);
        target("P in si128", "60% of the GEMM rate", format("%.0f%%", 100 * one.usefulRate() / gemm));
        target(
                "si128 on two cores",
                "under 4 GB",
                format("%.2f GB", two.timing().peakBytes() / 1e9));
        target(
                "from 54 to 128 atoms",
                "N^3.1 or less",
                format(
                        "N^%.2f on two cores, N^%.2f on one",
                        Math.log(two.seconds() / mediumOnTwo.seconds()) / size,
                        Math.log(one.seconds() / medium.seconds()) / size));
        target("si128: two cores against one", "1.8 times", format("%.2f times", one.seconds() / two.seconds()));
    }

    private String crossover() throws IOException, InterruptedException {
        double[] atoms = Arrays.stream(SMALL_CELLS).asDoubleStream().toArray();
        double[] direct = new double[atoms.length];
        double[] shredded = new double[atoms.length];
        List<String> ratios = new ArrayList<>();
        for (int i = 0; i < atoms.length; i++) {
            direct[i] =
                    Case.silicon(SMALL_CELLS[i]).with("quadrature", "direct").polarizabilitySeconds();
            shredded[i] =
                    Case.silicon(SMALL_CELLS[i]).with("quadrature", "minimax").polarizabilitySeconds();
            ratios.add(format("%.2f at %d", direct[i] / shredded[i], SMALL_CELLS[i]));
        }
        List<ProductRun> whole = runs.stream()
                .filter(run -> run.cores() == 1 && run.name().matches("si\\d+"))
                .toList();
        Plot plot = new Plot(
                        "Time against the number of atoms",
                        Axis.log("Silicon atoms", ""),
                        Axis.log("Time on one core", "s"))
                .add("P, direct", Style.of(Style.Mark.LINE_AND_DOTS, 1), atoms, direct)
                .add("P, shredded", Style.of(Style.Mark.LINE_AND_DOTS, 0), atoms, shredded)
                .add(
                        "whole process",
                        Style.of(Style.Mark.LINE_AND_DOTS, 2),
                        whole.stream()
                                .mapToDouble(run -> run.plan()
                                        .states()
                                        .groundState()
                                        .crystal()
                                        .atoms()
                                        .size())
                                .toArray(),
                        whole.stream().mapToDouble(ProductRun::seconds).toArray());
        Figures.save("scaling", plot);
        return "direct over shredded: " + String.join(", ", ratios) + " atoms";
    }

    private void printRuns() {
        System.out.println(
                "\n| Run | Cores | Wall (s) | Planned (s) | Peak (MiB) | Planned (MiB) | P (s) | Dielectric (s) | Self-energy (s) |\n|---|---|---|---|---|---|---|---|---|");
        for (ProductRun run : runs) {
            System.out.println(format(
                    "| %s | %d | %.1f | %.1f | %d | %d | %.1f | %.1f | %.1f |",
                    run.name(),
                    run.cores(),
                    run.seconds(),
                    run.plan().expectedSeconds(),
                    run.timing().peakBytes() >> 20,
                    run.plan().peakBytes() >> 20,
                    run.stageSeconds("polarizability"),
                    run.stageSeconds("dielectric"),
                    run.stageSeconds("self-energy")));
        }
    }

    private ProductRun time(String name, Case job, int cores, int repeats) throws IOException, InterruptedException {
        ProductRun run = ProductRun.median(name, job, cores, repeats);
        runs.add(run);
        return run;
    }

    private void target(String name, String wanted, String measured) {
        targets.add("| " + name + " | " + wanted + " | " + measured + " |");
    }

    private String against(String name, ProductRun run) throws IOException, InterruptedException {
        return abinit(name)
                .map(peer -> format(
                        "%.0f times (%.1f s against %.0f s in %.2f GB)",
                        peer.user() / run.seconds(), run.seconds(), peer.user(), peer.peakBytes() / 1e9))
                .orElse(format("%.1f s; ABINIT was not timed", run.seconds()));
    }

    /** ABINIT's time is kept, since it takes most of half an hour. */
    private Optional<Timing> abinit(String name) throws IOException, InterruptedException {
        Path kept = Inputs.WORK.resolve(name + "-abinit-time.txt");
        if (runAbinit && !Files.exists(kept)) {
            Path folder = Inputs.abinit(name);
            System.err.println(name + ": abinit gw.abi");
            Timing.of(List.of("abinit", "gw.abi"), folder, 1);
            Files.copy(folder.resolve("time.txt"), kept);
        }
        return Files.exists(kept) ? Optional.of(Timing.read(kept)) : Optional.empty();
    }

    private static String nearGap(Levels levels) {
        double[] energies = levels.at(0, 0);
        int holes = levels.holes(0, energies, 1);
        var near = IntStream.range(0, energies.length)
                .filter(n -> energies[n] > energies[holes - 1] - Units.fromEv(5)
                        && energies[n] < energies[holes] + Units.fromEv(5))
                .summaryStatistics();
        return (near.getMin() + 1) + "-" + (near.getMax() + 1);
    }

    private static double stages(ProductRun run) {
        return run.result().stages().stream()
                .mapToDouble(stage -> stage.seconds())
                .sum();
    }

    /** The best single-precision rate of a large square product, on one core. */
    private static double gemmRate() {
        int n = 2048;
        try (Matrix a = Matrix.zeros(Precision.SINGLE, n, n);
                Matrix c = Matrix.zeros(Precision.SINGLE, n, n)) {
            double[] row = new Random(1).doubles(n).toArray();
            IntStream.range(0, n).forEach(i -> a.writeRow(i, row));
            long fastest = Long.MAX_VALUE;
            for (int trial = 0; trial < 8; trial++) {
                long start = System.nanoTime();
                Blas.gemm(1, a, Op.PLAIN, a, Op.TRANSPOSE, 0, c);
                fastest = Math.min(fastest, System.nanoTime() - start);
            }
            return 2e9 * n * n * n / fastest;
        }
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
