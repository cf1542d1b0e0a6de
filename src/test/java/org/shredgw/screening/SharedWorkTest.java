package org.shredgw.screening;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.engine.Board;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.JobInRounds;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridStates;
import org.shredgw.math.Matrix;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Response;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

/** Work that is shared among processes comes to what one process finds. */
class SharedWorkTest {
    private static final Resources LOCAL = Resources.local(1, 4L << 30);
    private static final double TOLERANCE = 1e-5;

    /** With fewer modes than processes in the last row, some shares are empty. */
    @ParameterizedTest
    @CsvSource({
        "espresso-gamma, modes, 0, 2",
        "espresso-gamma, full-frequency, 0, 3",
        "silicon-small, modes, 0, 1",
        "silicon-small, full-frequency, 1, 2",
        "silicon-small, godby-needs, 1, 2",
        "abinit-aluminium, modes, 0, 100"
    })
    void roundsGiveTheWholeInversion(String fixture, String poles, int q, int width) {
        Plan plan = plan(fixture, poles);
        InversionJob job = new InversionJob(Stages.polarizability(plan, LOCAL.engine()), plan.poleFit(), Threads.ONE);
        JobInRounds.Rounds rounds = job.rounds(q, width);
        Board board = new Copies();
        job.post(q, board, Threads.ONE);
        for (int round = 0; round < rounds.tasks().size(); round++) {
            for (int task = rounds.tasks().get(round) - 1; task >= 0; task--) {
                rounds.run(round, task, board, Threads.ONE);
            }
        }
        assertSame(job.newWorker().compute(q), rounds.result(board));
    }

    /** With more processes than holes, some shares are empty. */
    @ParameterizedTest
    @CsvSource({"espresso-gamma, 3", "silicon-small, 20", "abinit-aluminium, 40"})
    void sharesOfTheHolesGiveTheWholeHeadAndWings(String fixture, int processes) {
        Plan plan = plan(fixture, "modes");
        List<Integer> pieces = new ArrayList<>();
        Engine many = new Engine() {
            @Override
            public int processes() {
                return pieces.size() < 2 ? processes : 1;
            }

            @Override
            public void run(Job job, Threads threads, BiConsumer<Integer, List<Matrix>> sink) {
                pieces.add(job.pieces());
                LOCAL.engine().run(job, threads, sink);
            }
        };
        Response shared = Stages.polarizability(plan, many).samples().get(0);
        Response whole = Stages.polarizability(plan, many).samples().get(0);
        assertSame(whole.stored(), shared.stored());
        assertEquals(processes / pieces.get(3), pieces.get(1) / pieces.get(3));
    }

    private static Plan plan(String fixture, String poles) {
        Settings settings = Settings.of(Map.of("screening.cutoff", "1.5 Ha", "screening.poles", poles));
        return Plan.of(
                GridStates.of(Stages.ingest(Path.of("fixtures", fixture), settings, LOCAL), settings, LOCAL),
                settings,
                LOCAL);
    }

    private static void assertSame(List<Matrix> expected, List<Matrix> found) {
        assertEquals(expected.size(), found.size());
        for (int m = 0; m < expected.size(); m++) {
            assertEquals(expected.get(m).rows(), found.get(m).rows());
            for (int row = 0; row < expected.get(m).rows(); row++) {
                assertArrayEquals(expected.get(m).row(row), found.get(m).row(row), TOLERANCE);
            }
        }
    }

    private static final class Copies implements Board {
        private final Map<String, List<Matrix>> written = new HashMap<>();

        @Override
        public void write(String name, List<Matrix> matrices) {
            written.put(name, copy(matrices));
        }

        @Override
        public List<Matrix> read(String name) {
            return copy(written.get(name));
        }

        private static List<Matrix> copy(List<Matrix> matrices) {
            return matrices.stream().map(m -> m.copy(m.precision())).toList();
        }
    }
}
