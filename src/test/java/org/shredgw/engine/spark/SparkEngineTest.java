package org.shredgw.engine.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.shredgw.dft.GroundState;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridStates;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.polarizability.PolarizabilityStage;
import org.shredgw.quadrature.ExponentialSum;
import org.shredgw.quadrature.Minimax;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.quadrature.Target;
import org.shredgw.screening.OpticalPoint;
import org.shredgw.selfenergy.Quasiparticles;
import org.shredgw.settings.Settings;
import org.shredgw.study.Convergence;
import org.shredgw.study.Stage;
import org.shredgw.study.Stages;

/** On embedded Spark, whose executors rebuild every job just as a cluster's do. */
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
        connection = SparkConnection.acquire(SMALL);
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
        "silicon-small, method=cohsex optics.range=4eV optics.step=2eV optics.broadening=1eV",
        "espresso-gamma, quadrature=minimax screening.cutoff=1Ha bands=auto"
    })
    void givesTheLocalEnginesResult(String fixture, String choices) throws IOException {
        Settings settings = SMALL;
        for (String choice : choices.split(" ")) {
            settings = settings.with(choice.split("=")[0], choice.split("=")[1]);
        }
        Path input = Path.of("fixtures", fixture);
        Quasiparticles local = Stages.solve(Stages.ingest(input, settings, LOCAL), settings, LOCAL);
        int jobsBefore = sparkJobs();
        try (SparkEngine engine = new SparkEngine(settings, Progress.SILENT)) {
            Quasiparticles spark = Stages.solve(Stages.ingest(input, settings, on(engine)), settings, on(engine));
            assertSameEnergies(local, spark);
            List<OpticalPoint> optics = local.screening().optics();
            for (int i = 0; i < optics.size(); i++) {
                assertEquals(
                        optics.get(i).loss(), spark.screening().optics().get(i).loss(), 1e-6);
            }
        }
        assertTrue(sparkJobs() >= jobsBefore + 5, "long waves, P, inversion, correlation and exchange run on Spark");
    }

    @Test
    void convergeOnComputedStatesTakesTheLocalEnginesSteps() throws IOException {
        Path input = Path.of("fixtures/scf-silicon");
        Settings settings = Settings.of(Map.of("converge", "0.3 eV", "mesh", "2x2x2", "states.bands", "4-5"));
        Function<Resources, Convergence> converge =
                resources -> Stages.converge(Stages.ingest(input, settings, resources), settings, resources);
        try (SparkEngine engine = new SparkEngine(SMALL, Progress.SILENT)) {
            assertSameEnergies(
                    converge.apply(LOCAL).last(), converge.apply(on(engine)).last());
        }
    }

    @Test
    void theInversionCanStayOnTheDriver() throws IOException {
        try (SparkEngine engine = new SparkEngine(SMALL.with("spark.inversion", "driver"), Progress.SILENT)) {
            Polarizability p = Stages.polarizability(plan(Runs.SILICON, on(engine)), SMALL, on(engine));
            int jobsBefore = sparkJobs();
            assertEquals(
                    Stages.dielectric(p, SMALL, LOCAL).epsilonInfinity().orElseThrow(),
                    Stages.dielectric(p, SMALL, on(engine)).epsilonInfinity().orElseThrow(),
                    1e-9);
            assertEquals(jobsBefore, sparkJobs());
        }
    }

    @Test
    void aPolarizabilityThatSomeoneChangedReachesTheExecutors() throws IOException {
        Function<Resources, Quasiparticles> halved = resources -> {
            Polarizability p = Stages.polarizability(plan(Runs.SILICON, resources), SMALL, resources);
            p.samples().forEach(sample -> sample.bodies().get(1).scale(0.5));
            return Stages.selfEnergy(Stages.dielectric(p, SMALL, resources), SMALL, resources);
        };
        try (SparkEngine engine = new SparkEngine(SMALL, Progress.SILENT)) {
            assertSameEnergies(halved.apply(LOCAL), halved.apply(on(engine)));
        }
    }

    @Test
    void whatExecutorsCannotRebuildIsRefusedByName() throws IOException {
        try (SparkEngine engine = new SparkEngine(SMALL, Progress.SILENT)) {
            assertRefused(
                    "empty.solver=mine",
                    () -> Stages.ingest(Runs.SILICON, SMALL.with("empty.solver", "mine"), on(engine)));
            GroundState foreign = Stages.ingest(Runs.SILICON, SMALL, LOCAL);
            assertRefused(
                    "stage.ingest=mine", () -> Stages.grid(foreign, SMALL.with("stage.ingest", "mine"), on(engine)));
            GridStates grid = Stages.grid(Stages.ingest(Runs.SILICON, SMALL, on(engine)), SMALL, on(engine));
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
            Settings named = SMALL.with("quadrature", "mine");
            assertRefused("quadrature=mine", () -> Stages.plan(grid, named, on(engine), name -> Optional.of(bean)));
            Resources tight = new Resources(new Threads(2), 400 << 20, engine);
            assertRefused("embedded Spark needs", () -> Stages.plan(grid, SMALL, tight));
        }
    }

    @Test
    void anExecutorThatFindsAnotherInputSaysSo() throws IOException {
        Path save = Runs.copyTo(folder.resolve("si.save"));
        try (SparkEngine engine = new SparkEngine(SMALL, Progress.SILENT)) {
            Plan plan = plan(save, on(engine));
            Files.writeString(save.resolve("data-file-schema.xml"), "\n", StandardOpenOption.APPEND);
            assertRefused("the files that the driver read", () -> Stages.polarizability(plan, SMALL, on(engine)));
        }
    }

    @Test
    void aJobThatIsCutDifferentlyOnAnExecutorFails() throws IOException {
        try (SparkEngine engine = new SparkEngine(SMALL, Progress.SILENT)) {
            Settings direct = SMALL.with("quadrature", "direct");
            Plan plan = Stages.plan(plan(Runs.SILICON, on(engine)).states(), direct, on(engine));
            Plan other = Stages.plan(plan.states(), SMALL.with("quadrature", "minimax"), LOCAL);
            Function<Resources, Polarizability> work = given -> PolarizabilityStage.run(other, given.engine());
            assertRefused(
                    "differs from the driver's",
                    () -> engine.runStage(Stage.POLARIZABILITY, plan, direct, on(engine), work));
        }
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

    private static Resources on(SparkEngine engine) {
        return new Resources(new Threads(2), LOCAL.memoryBytes(), engine);
    }

    private static Plan plan(Path input, Resources resources) {
        return Stages.plan(Stages.grid(Stages.ingest(input, SMALL, resources), SMALL, resources), SMALL, resources);
    }

    private static void assertSameEnergies(Quasiparticles local, Quasiparticles spark) {
        assertEquals(local.states().size(), spark.states().size());
        for (int i = 0; i < local.states().size(); i++) {
            assertEquals(local.states().get(i).eQp(), spark.states().get(i).eQp(), TOLERANCE);
        }
    }

    private static void assertRefused(String words, Runnable work) {
        String message = assertThrows(InputException.class, work::run).getMessage();
        assertTrue(message.contains(words), message);
    }
}
