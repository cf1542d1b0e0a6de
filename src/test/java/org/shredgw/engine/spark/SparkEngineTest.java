package org.shredgw.engine.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.Runs;
import org.shredgw.core.InputException;
import org.shredgw.core.Progress;
import org.shredgw.core.Units;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.EngineProvider;
import org.shredgw.engine.Job;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.RemainingPieces;
import org.shredgw.grid.GridStates;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.plan.Plan;
import org.shredgw.plan.Planner;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.quadrature.ExponentialSum;
import org.shredgw.quadrature.Minimax;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.quadrature.Target;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;
import org.shredgw.study.Driver;
import org.shredgw.study.Outcome;
import org.shredgw.study.Stages;

/** On embedded Spark, whose executors are sent every job just as a cluster's are. */
class SparkEngineTest {
    private static final double TOLERANCE = Units.fromEv(1e-4);
    private static final Settings SMALL =
            Settings.of(Map.of("threads", "2", "screening.cutoff", "2 Ha", "bands", "12"));
    private static final Resources LOCAL = Resources.local(1, 4L << 30);
    private static SparkConnection connection;

    @TempDir
    Path folder;

    @BeforeAll
    static void keepOneContext() {
        connection = SparkConnection.acquire(SMALL, 2);
    }

    @AfterAll
    static void stopIt() {
        connection.release();
    }

    @ParameterizedTest
    @CsvSource({
        "silicon-small, quadrature=minimax block.rows=8 states.bands=4-5",
        "silicon-small, quadrature=minimax block.rows=16 states.bands=4-5 screening.cutoff=5Ha",
        "silicon-small, quadrature=direct screening.poles=godby-needs",
        "silicon-small, quadrature=minimax states.bands=4-5 method=evgw iterations=2",
        "silicon-small, method=cohsex optics.range=4eV optics.step=2eV optics.broadening=1eV",
        "espresso-gamma, quadrature=minimax screening.cutoff=1Ha bands=auto"
    })
    void givesTheLocalEnginesResult(String fixture, String choices) throws IOException {
        Settings settings = SMALL;
        for (String choice : choices.split(" ")) {
            settings = settings.with(choice.split("=")[0], choice.split("=")[1]);
        }
        Path input = Path.of("fixtures", fixture);
        Outcome local = Driver.solve(Stages.ingest(input, settings, LOCAL), settings, LOCAL);
        int jobsBefore = sparkJobs();
        try (SparkEngine engine = engine(settings)) {
            Outcome spark = Driver.solve(Stages.ingest(input, settings, on(engine)), settings, on(engine));
            assertSameEnergies(local.states(), spark.states());
            List<OpticalPoint> optics = local.optics();
            for (int i = 0; i < optics.size(); i++) {
                assertEquals(optics.get(i).loss(), spark.optics().get(i).loss(), 1e-6);
            }
        }
        assertTrue(sparkJobs() >= jobsBefore + 5, "long waves, P, inversion, correlation and exchange run on Spark");
    }

    @Test
    void convergeOnComputedStatesTakesTheLocalEnginesSteps() throws IOException {
        Path input = Path.of("fixtures/scf-silicon");
        Settings settings = Settings.of(Map.of("converge", "0.3 eV", "mesh", "2x2x2", "states.bands", "4-5"));
        Function<Resources, Outcome> converge =
                resources -> Driver.solve(Stages.ingest(input, settings, resources), settings, resources);
        try (SparkEngine engine = engine(SMALL)) {
            assertSameEnergies(
                    converge.apply(LOCAL).states(), converge.apply(on(engine)).states());
        }
    }

    @Test
    void theInversionCanStayOnTheDriver() throws IOException {
        try (SparkEngine engine = engine(SMALL.with("spark.inversion", "driver"))) {
            Plan plan = plan(Runs.SILICON, on(engine));
            Polarizability p = Stages.polarizability(plan, engine);
            int jobsBefore = sparkJobs();
            assertEquals(
                    Stages.dielectric(p, plan, LOCAL.engine()).epsilonInfinity().orElseThrow(),
                    Stages.dielectric(p, plan, engine).epsilonInfinity().orElseThrow(),
                    1e-9);
            assertEquals(jobsBefore, sparkJobs());
        }
    }

    @Test
    void aPolarizabilityThatSomeoneChangedReachesTheExecutors() throws IOException {
        Function<Resources, List<QuasiparticleState>> halved = resources -> {
            Plan plan = plan(Runs.SILICON, resources);
            Polarizability p = Stages.polarizability(plan, resources.engine());
            p.samples().forEach(sample -> sample.bodies().get(1).scale(0.5));
            return Stages.selfEnergy(Stages.dielectric(p, plan, resources.engine()), plan, resources.engine())
                    .states();
        };
        try (SparkEngine engine = engine(SMALL)) {
            assertSameEnergies(halved.apply(LOCAL), halved.apply(on(engine)));
        }
    }

    @Test
    void aQuadratureBeanAndAChangedGroundStateReachTheExecutors() throws IOException {
        Quadrature bean = new Quadrature() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public ExponentialSum rule(Target target) {
                return new Minimax().rule(target);
            }
        };
        GroundState read = Stages.ingest(Runs.SILICON, SMALL, LOCAL);
        double[][][] opened = read.energies();
        Arrays.stream(opened[0]).forEach(point -> Arrays.setAll(point, n -> point[n] + (n < 4 ? 0 : 0.02)));
        Settings named = SMALL.with("quadrature", "mine").with("states.bands", "4-5");
        Function<Resources, List<QuasiparticleState>> solve = resources -> {
            GridStates grid = GridStates.of(read.withEnergies(opened), named, resources);
            Plan plan = new Planner(grid, named).plan(resources, name -> Optional.of(bean));
            Polarizability p = Stages.polarizability(plan, resources.engine());
            return Stages.selfEnergy(Stages.dielectric(p, plan, resources.engine()), plan, resources.engine())
                    .states();
        };
        try (SparkEngine engine = engine(SMALL)) {
            assertSameEnergies(solve.apply(LOCAL), solve.apply(on(engine)));
        }
    }

    @Test
    void whatCannotBeSentOrDoesNotFitIsRefusedByName() throws IOException {
        GroundState run = Stages.ingest(Runs.SILICON, SMALL, LOCAL);
        GroundState foreign = new GroundState(
                run.source(),
                run.crystal(),
                run.kPoints(),
                run.bands(),
                run.cutoff(),
                new Unsendable(run.wavefunctions()),
                run.xc(),
                Optional.empty(),
                List.of());
        try (SparkEngine engine = engine(SMALL)) {
            assertRefused("Unsendable: it is not serializable", () -> Driver.solve(foreign, SMALL, on(engine)));
            assertRefused(
                    "embedded Spark needs",
                    () -> Driver.solve(run, SMALL, new Resources(new Threads(2), 400 << 20, engine)));
        }
    }

    private record Unsendable(Wavefunctions inner) implements Wavefunctions {
        @Override
        public BlochStates load(int spin, int point, int bands) {
            return inner.load(spin, point, bands);
        }

        @Override
        public boolean real() {
            return inner.real();
        }
    }

    @Test
    void anExecutorThatFindsAnotherInputSaysSo() throws IOException {
        Path save = Runs.copyTo(folder.resolve("si.save"));
        try (SparkEngine engine = engine(SMALL)) {
            Plan plan = plan(save, on(engine));
            Stages.polarizability(plan, engine).close();
            Files.writeString(save.resolve("data-file-schema.xml"), "\n", StandardOpenOption.APPEND);
            assertRefused("the files that the driver read", () -> Stages.polarizability(plan, engine));
        }
    }

    @Test
    void aSerializableJobThatIsNoSumRunsOnTheExecutors() throws IOException {
        Map<Integer, Double> squares = new TreeMap<>();
        int jobsBefore = sparkJobs();
        try (SparkEngine engine = engine(SMALL)) {
            Job rest = new RemainingPieces(new Squares(Matrix.of(new double[] {2, 3, 4})), List.of(2, 0));
            engine.run(
                    rest,
                    Threads.ONE,
                    (piece, result) -> squares.put(piece, result.get(0).get(0, 0)));
        }
        assertEquals(Map.of(0, 16.0, 1, 4.0), squares);
        assertEquals(jobsBefore + 1, sparkJobs());
    }

    private record Squares(Matrix numbers) implements Job, Serializable {
        @Override
        public String name() {
            return "squares";
        }

        @Override
        public String layout() {
            return "one each";
        }

        @Override
        public int pieces() {
            return numbers.columns();
        }

        @Override
        public Worker newWorker() {
            return piece -> List.of(Matrix.of(new double[] {Math.pow(numbers.get(0, piece), 2)}));
        }
    }

    @Test
    void aParcelThatTheDriverDidNotWriteIsNotOpened() throws IOException {
        Parcel ours = Parcel.pack("ours", new SharedFolder(folder.toString()), resident -> null);
        assertEquals("ours", ours.open(parcel -> null).content());

        Parcel.pack("theirs", ours.folder(), resident -> null);
        assertThrows(UncheckedIOException.class, () -> ours.open(parcel -> null));
    }

    /** Chunks end inside rows and span matrices. Two tasks meet at the root, and nine need three levels below it. */
    @ParameterizedTest
    @CsvSource({"2, SINGLE", "9, SINGLE", "9, DOUBLE"})
    void theTreeAddsUpEveryTask(int tasks, Precision precision) {
        SparkCluster cluster = new SparkCluster(connection.context(), Duration.ofSeconds(60));
        List<Matrix> sum = leaf(0, precision);
        JavaRDD<List<Matrix>> leaves = cluster.tasks(
                        IntStream.range(0, tasks).boxed().toList())
                .map(task -> leaf(task == 3 ? 0 : 1 << task, precision));
        new SparkTree(cluster, new SharedFolder(folder.toString()), 7, 2)
                .reduce("tree", leaves, sum, new Threads(2), () -> {});
        List<Matrix> expected = leaf((1 << tasks) - 1 & ~(1 << 3), precision);
        for (int m = 0; m < sum.size(); m++) {
            for (int row = 0; row < sum.get(m).rows(); row++) {
                assertArrayEquals(expected.get(m).row(row), sum.get(m).row(row));
            }
        }
    }

    @Test
    void twoAttemptsAtATaskDoNotMixTheirFiles() {
        SharedFolder shared = new SharedFolder(folder.toString());
        Postings accepted = new Postings(shared.fresh(), Map.of());
        accepted.write("basis", List.of(Matrix.of(new double[] {1})));
        new Postings(shared.fresh(), Map.of()).write("basis", List.of(Matrix.of(new double[] {2})));
        assertEquals(
                1,
                new Postings(shared.fresh(), accepted.places())
                        .read("basis")
                        .get(0)
                        .get(0, 0));
    }

    @Test
    void embeddedSparkKeepsToItself() {
        assertTrue(connection.context().uiWebUrl().isEmpty());
        assertEquals("127.0.0.1", connection.context().env().rpcEnv().address().host());
    }

    private static List<Matrix> leaf(double factor, Precision precision) {
        return Stream.of(
                        Matrix.of(new double[] {factor, 2 * factor, 3 * factor}, new double[] {4 * factor, 5 * factor, 0
                        }),
                        MatrixTotal.nothing(),
                        Matrix.of(IntStream.range(0, 17)
                                .mapToDouble(i -> i < 8 ? i * factor : 0)
                                .toArray()),
                        Matrix.of(new double[] {7 * factor}, new double[] {9 * factor}))
                .map(matrix -> matrix.copy(precision))
                .toList();
    }

    private static int sparkJobs() {
        return connection.context().dagScheduler().numTotalJobs();
    }

    private static SparkEngine engine(Settings settings) {
        return new SparkEngine(
                new EngineProvider.Host(settings, 2, LOCAL.memoryBytes(), Optional.empty(), Progress.SILENT, false));
    }

    private static Resources on(SparkEngine engine) {
        return new Resources(new Threads(2), LOCAL.memoryBytes(), engine);
    }

    private static Plan plan(Path input, Resources resources) {
        return Plan.of(GridStates.of(Stages.ingest(input, SMALL, resources), SMALL, resources), SMALL, resources);
    }

    private static void assertSameEnergies(List<QuasiparticleState> local, List<QuasiparticleState> spark) {
        assertEquals(local.size(), spark.size());
        for (int i = 0; i < local.size(); i++) {
            assertEquals(local.get(i).eQp(), spark.get(i).eQp(), TOLERANCE);
        }
    }

    private static void assertRefused(String words, Runnable work) {
        String message = assertThrows(InputException.class, work::run).getMessage();
        assertTrue(message.contains(words), message);
    }
}
