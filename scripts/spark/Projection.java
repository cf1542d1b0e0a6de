import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.shredgw.engine.Board;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.JobInRounds;
import org.shredgw.engine.Resources;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.engine.spark.ClusterMemory;
import org.shredgw.grid.GridStates;
import org.shredgw.math.Matrix;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

/**
 * Projects the cost of large cells. It runs a cell at Γ on one core, takes the CPU time of each step, and scales that
 * by the step's leading power in propagator.CostModel. Grid points, plane waves and bands all grow as the atoms do.
 *
 * <p>Elapsed times leave out traffic, and count each task of the inversion at one core. The figure in docs/spark.md comes
 * from an input that scripts/benchmark makes:
 *
 * <pre>
 * GLIBC_TUNABLES=glibc.malloc.hugetlb=1 OPENBLAS_NUM_THREADS=1 \
 *   java -cp "target/launcher/shredgw.jar:$(cat target/launcher/classpath)" scripts/spark/Projection.java \
 *   target/benchmarks/si54-espresso/out/run.save bands=864 screening.cutoff=3Ha exchange.cutoff=6Ha \
 *   screening.probe=16eV screening.nonlocal=false states.bands=105-112
 * </pre>
 */
public final class Projection implements Engine {
    private static final int NODE_CORES = 32;
    private static final List<Cell> CELLS = List.of(new Cell(500, 4), new Cell(2000, 16), new Cell(10_000, 64));
    /** A transform of each of N functions on N points, by three thin products of length N^⅓. */
    private static final double TRANSFORMS = 7.0 / 3;
    /** As in plan.Planner and propagator.CostModel. */
    private static final double WORKER_BYTES = 256 << 20;

    private static final double HALF_RATE_ROWS = 30;
    private static final double MOST_ROWS = 384;
    /** As in selfenergy.DirectSelfEnergy. */
    private static final double BANDS_IN_A_PIECE = 512;

    private final Map<String, Double> seconds = new HashMap<>();
    private final Plan plan;
    private final int targets;

    private record Cell(int atoms, int nodes) {}

    /** @param ways how many cores can share the step */
    private record Step(String name, String power, ToDoubleFunction<Cell> seconds, ToDoubleFunction<Cell> ways) {}

    private Projection(Path input, Settings settings) {
        Resources resources = new Resources(Threads.ONE, Long.MAX_VALUE, this);
        long start = cpu();
        plan = Plan.of(
                GridStates.of(Stages.ingest(input, settings, resources), settings, resources), settings, resources);
        charge("reading", start);
        if (plan.polarizability().space().cells() > 1
                || plan.polarizability().separations().isEmpty()) {
            throw new IllegalArgumentException("Give a large cell with one k point, whose P is not the direct sum");
        }
        targets = Stages.selfEnergy(Stages.dielectric(Stages.polarizability(plan, this), plan, this), plan, this)
                .states()
                .size();
    }

    public static void main(String[] arguments) {
        Settings settings = Settings.DEFAULTS;
        for (String word : List.of(arguments).subList(1, arguments.length)) {
            settings = settings.with(word.split("=", 2)[0], word.split("=", 2)[1]);
        }
        new Projection(Path.of(arguments[0]), settings).print();
    }

    @Override
    public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
        if (job instanceof JobInRounds inversion) {
            sink.accept(0, invertInRounds(inversion));
            return;
        }
        long start = cpu();
        try (Job.Worker worker = job.newWorker()) {
            start = charge("sampling", start);
            for (int piece = 0; piece < job.pieces(); piece++) {
                sink.accept(piece, worker.compute(piece));
            }
        }
        charge(
                job.name().contains("head and wings")
                        ? "head and wings"
                        : job.name().split("[ ,]")[0],
                start);
    }

    @Override
    public List<Matrix> sum(SummedJob job, Threads threads) {
        SummedJob.Total total = job.newTotal();
        run(job, threads, total::add);
        long start = cpu();
        List<Matrix> sum = total.finish(threads);
        charge("finishing", start);
        return sum;
    }

    private List<Matrix> invertInRounds(JobInRounds job) {
        Map<String, List<Matrix>> kept = new HashMap<>();
        Board board = new Board() {
            @Override
            public void write(String name, List<Matrix> matrices) {
                kept.put(name, copy(matrices));
            }

            @Override
            public List<Matrix> read(String name) {
                return copy(kept.get(name));
            }
        };
        JobInRounds.Rounds rounds = job.rounds(0, 2);
        job.post(0, board, Threads.ONE);
        for (int round = 0; round < rounds.tasks().size(); round++) {
            long start = cpu();
            for (int task = 0; task < rounds.tasks().get(round); task++) {
                rounds.run(round, task, board, Threads.ONE);
            }
            charge(List.of("INVERT", "FIT", "EXPAND").get(round), start);
        }
        return rounds.result(board);
    }

    private static List<Matrix> copy(List<Matrix> matrices) {
        return matrices.stream().map(matrix -> matrix.copy(matrix.precision())).toList();
    }

    private double correlationWays(Cell cell) {
        double slices =
                Math.ceil(growth(cell) * plan.polarizability().space().states().bands() / BANDS_IN_A_PIECE);
        return Math.min(cell.nodes * NODE_CORES, targets * slices);
    }

    private void print() {
        Cell measured = new Cell(plan.states().groundState().crystal().atoms().size(), 1);
        List<Step> steps = List.of(
                step("Row blocks of P", "3", "polarizability", 3, cell -> cell.nodes * NODE_CORES),
                step("Inversions of ε", "3", "INVERT", 3, cell -> 2),
                step("Eigenproblem of the poles", "3", "FIT", 3, cell -> 1),
                step("Vectors of the poles", "3", "EXPAND", 3, cell -> cell.nodes),
                step("Head and wings of P", "3", "head and wings", 3, cell -> cell.nodes),
                step("Σc", "3", "correlation", 3, this::correlationWays),
                step("Exchange", "7/3", "exchange", TRANSFORMS, cell -> targets),
                step("Reading and planning", "2", "reading", 2, cell -> 1),
                step("Sampling states, in each executor", "7/3", "sampling", TRANSFORMS, cell -> NODE_CORES),
                step("Finishing P, in each executor", "7/3", "finishing", TRANSFORMS, cell -> NODE_CORES));
        row(
                "",
                "Power of N",
                measured.atoms + " atoms, measured",
                cell -> String.format(Locale.ROOT, "%,d atoms", cell.atoms));
        row("---", "---", "---", cell -> "---");
        Function<Cell, String> waves =
                cell -> count(cell, plan.waves().largest().size());
        Function<Cell, String> bands =
                cell -> count(cell, plan.polarizability().space().states().bands());
        row("Plane waves of ε", "1", waves.apply(measured), waves);
        row("Bands", "1", bands.apply(measured), bands);
        row("Nodes", "", "", cell -> Integer.toString(cell.nodes));
        for (Step step : steps) {
            Function<Cell, String> cost = cell -> time(step.seconds.applyAsDouble(cell));
            row("CPU: " + step.name, step.power, cost.apply(measured), cost);
        }
        row("Elapsed: row blocks of P", "", "", cell -> time(elapsed(steps.subList(0, 1), cell)));
        row("Elapsed: whole job", "", "", cell -> time(elapsed(steps, cell)));
        row("Memory: driver", "2", "", cell -> bytes(ClusterMemory.driver(demands(cell))));
        row(
                "Memory: each executor",
                "2",
                "",
                cell -> bytes(ClusterMemory.executor(demands(cell), NODE_CORES, 1, cell.nodes * NODE_CORES)));
        row(
                "Memory: the states in that",
                "2",
                "",
                cell -> bytes(demand(cell, "polarizability").input()));
        row(
                "Traffic: tree of P",
                "2",
                "",
                cell -> bytes(demand(cell, "polarizability").output() * shuffled(cell.nodes)));
        row("Traffic: shared storage", "2", "", cell -> bytes(storage(cell)));
    }

    /** Each node of the tree sends one total up. Eight meet at a node, until two are left for the driver. */
    private static int shuffled(int totals) {
        return totals <= 2 ? 0 : totals + shuffled((totals + 7) / 8);
    }

    /**
     * Every process reads the input. The tree's last two totals, P and the inverses are written and read once, as are the
     * coordinates and the vectors of the poles. Their basis and the finished poles go to every executor.
     */
    private double storage(Cell cell) {
        double input = plan.states().groundState().source().files().stream()
                .mapToDouble(file -> file.toFile().length())
                .sum();
        return (cell.nodes + 1) * input * Math.pow(growth(cell), 2)
                + 8 * demand(cell, "polarizability").output()
                + (6 + 2 * cell.nodes) * demand(cell, "dielectric").output();
    }

    private Step step(String name, String power, String key, double exponent, ToDoubleFunction<Cell> ways) {
        double measured = seconds.getOrDefault(key, 0.0);
        boolean blocks = key.equals("polarizability");
        return new Step(
                name,
                power,
                cell -> measured
                        * Math.pow(growth(cell), exponent)
                        * (blocks ? thinness(growth(cell)) / thinness(1) : 1),
                ways);
    }

    /** A larger grid leaves room for fewer rows in a block, and thin products are slower. */
    private double thinness(double growth) {
        double planes = plan.frequencies().size() + 1.5;
        double row = planes
                * growth
                * plan.polarizability().space().grid().shape().size()
                * plan.polarizability().space().states().precision().bytes();
        return 1 + HALF_RATE_ROWS / Math.max(8, Math.min(MOST_ROWS, WORKER_BYTES / row));
    }

    /** Every array grows as N², except that the row blocks of a sum are cut to fit a fixed work space. */
    private List<Demand> demands(Cell cell) {
        double square = Math.pow(growth(cell), 2);
        return plan.demands().stream()
                .map(job -> new Demand(
                        job.name(),
                        job.how(),
                        0,
                        job.pieces() == 1 ? 1 : Integer.MAX_VALUE,
                        square * job.input(),
                        square * job.partial(),
                        square * job.output(),
                        job.pieces() == 1 ? square * job.worker() : WORKER_BYTES,
                        job.inRounds()))
                .toList();
    }

    private Demand demand(Cell cell, String name) {
        return demands(cell).stream()
                .filter(job -> job.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private double growth(Cell cell) {
        return cell.atoms
                / (double) plan.states().groundState().crystal().atoms().size();
    }

    private String count(Cell cell, int measured) {
        return String.format(Locale.ROOT, "%,.0f", growth(cell) * measured);
    }

    private long charge(String step, long start) {
        long now = cpu();
        seconds.merge(step, (now - start) / 1e9, Double::sum);
        return now;
    }

    private static long cpu() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    private static double elapsed(List<Step> steps, Cell cell) {
        return steps.stream()
                .mapToDouble(step -> step.seconds.applyAsDouble(cell) / step.ways.applyAsDouble(cell))
                .sum();
    }

    private static void row(String name, String power, String measured, Function<Cell, String> projected) {
        List<String> cells = new ArrayList<>(List.of(name, power, measured));
        CELLS.stream().map(projected).forEach(cells::add);
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    private static String bytes(double bytes) {
        return bytes < 1e12
                ? String.format(Locale.ROOT, bytes < 1e10 ? "%.1f GB" : "%.0f GB", bytes / 1e9)
                : String.format(Locale.ROOT, bytes < 1e13 ? "%.1f TB" : "%.0f TB", bytes / 1e12);
    }

    private static String time(double seconds) {
        double[] units = {1, 60, 3600, 86_400};
        int unit = seconds < 120 ? 0 : seconds < 7200 ? 1 : seconds < 172_800 ? 2 : 3;
        double value = seconds / units[unit];
        return String.format(
                Locale.ROOT,
                value < 10 ? "%.1f %s" : "%,.0f %s",
                value,
                List.of("s", "min", "h", "d").get(unit));
    }
}
