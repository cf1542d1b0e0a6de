package org.shredgw.engine.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.Progress;
import org.shredgw.core.files.Folders;
import org.shredgw.engine.Job;
import org.shredgw.engine.LocalEngine;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;

class CachingEngineTest {
    private static final int PIECES = 6;
    private static final double SUM = 63;

    @TempDir
    Path folder;

    private long limit = 1 << 20;
    private boolean inputUnchanged = true;
    private Duration checkpointAfter = Duration.ZERO;

    @Test
    void aTotalWhoseNumbersStandForSomethingElseIsNotReused() {
        sum("a", new Powers("rows", -1));
        Powers other = new Powers("rows", -1);
        other.totalLayout = "two sums";

        assertFalse(sum("a", other).reused());
        assertEquals(PIECES, other.computed.size());
    }

    @Test
    void aTotalIsReusedUnderItsKeyHoweverTheWorkIsCut() {
        assertFalse(sum("a", new Powers("rows", -1)).reused());
        Powers again = new Powers("columns", -1);
        assertTrue(sum("a", again).reused());
        assertEquals(List.of(), again.computed);
        assertFalse(sum("b", new Powers("rows", -1)).reused());
    }

    @Test
    void aStoppedSumGoesOnFromItsCheckpointsAndThenDropsThem() {
        assertThrows(CancellationException.class, () -> sum("a", new Powers("rows", 4)));
        Powers resumed = new Powers("rows", -1);
        assertFalse(sum("a", resumed).reused());
        assertFalse(resumed.computed.contains(0));
        assertEquals(1, Folders.filesBelow(folder).size());
    }

    @Test
    void checkpointsOfAnotherLayoutAreNotUsed() {
        assertThrows(CancellationException.class, () -> sum("a", new Powers("rows", 4)));
        Powers other = new Powers("columns", -1);
        sum("a", other);
        assertEquals(PIECES, other.computed.size());
    }

    @Test
    void aShortSumWritesNoCheckpoint() {
        checkpointAfter = Duration.ofHours(1);
        assertThrows(CancellationException.class, () -> sum("a", new Powers("rows", 4)));
        assertEquals(List.of(), Folders.filesBelow(folder));
    }

    @Test
    void piecesComeBackUnderTheirOwnNumbersAndPrecision() {
        assertThrows(
                CancellationException.class,
                () -> engine("a").run(new Powers("rows", 2), Threads.ONE, (piece, result) -> {}));
        Powers resumed = new Powers("rows", -1);
        Map<Integer, Matrix> results = new TreeMap<>();
        engine("a").run(resumed, Threads.ONE, (piece, result) -> results.put(piece, result.get(0)));
        assertEquals(List.of(2, 3, 4, 5), resumed.computed);
        for (int piece = 0; piece < PIECES; piece++) {
            assertEquals(1 << piece, results.get(piece).get(0, 1));
            assertEquals(Precision.SINGLE, results.get(piece).precision());
        }
    }

    @Test
    void everyFlippedByteAndEveryCutIsNoticed() throws IOException {
        checkpointAfter = Duration.ofHours(1);
        sum("a", new Powers("rows", -1));
        Path file = Folders.filesBelow(folder).get(0);
        byte[] sound = Files.readAllBytes(file);
        for (int at = 0; at < sound.length; at++) {
            byte[] flipped = sound.clone();
            flipped[at] ^= 0x40;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
                Files.write(file, damaged);
                assertFalse(sum("a", new Powers("rows", -1)).reused());
            }
        }
        assertTrue(sum("a", new Powers("rows", -1)).reused());
    }

    @Test
    void theLimitEvictsTheOldestAndSparesOtherFiles() throws IOException {
        checkpointAfter = Duration.ofHours(1);
        limit = 9000;
        Path notes =
                Files.writeString(Files.createDirectory(folder.resolve("mine")).resolve("notes"), "keep");
        for (String key : List.of("a", "b", "c")) {
            for (Path entry : Folders.list(folder)) {
                assertTrue(entry.toFile().setLastModified(entry.toFile().lastModified() - 10_000));
            }
            sum(key, new Powers("rows", -1));
        }
        assertTrue(sum("b", new Powers("rows", -1)).reused());
        assertFalse(sum("a", new Powers("rows", -1)).reused());
        assertTrue(Files.exists(notes));
    }

    @Test
    void nothingIsKeptOnceTheInputHasChanged() {
        inputUnchanged = false;
        sum("a", new Powers("rows", -1));
        assertEquals(List.of(), Folders.filesBelow(folder));
    }

    @Test
    void aCacheThatCannotBeWrittenCostsOnlyTheReuse() throws IOException {
        folder = Files.createFile(folder.resolve("not a folder"));
        sum("a", new Powers("rows", -1));
        assertFalse(sum("a", new Powers("rows", -1)).reused());
    }

    @Test
    void aResumedJobForwardsEveryMethodOfAJob() throws NoSuchMethodException {
        for (Method method : Job.class.getMethods()) {
            Method resumed = RemainingPieces.class.getMethod(method.getName(), method.getParameterTypes());
            assertEquals(RemainingPieces.class, resumed.getDeclaringClass(), method.getName());
        }
    }

    private CachingEngine sum(String key, Powers job) {
        CachingEngine engine = engine(key);
        assertEquals(SUM, engine.sum(job, Threads.ONE).get(0).get(0, 0));
        return engine;
    }

    private CachingEngine engine(String key) {
        return new CachingEngine(
                new LocalEngine(Progress.SILENT),
                new Cache(folder, limit),
                () -> key,
                () -> inputUnchanged,
                checkpointAfter);
    }

    /** Piece i is 2^i, so the sum shows a piece that was lost or counted twice. */
    private static final class Powers implements SummedJob {
        final List<Integer> computed = new ArrayList<>();
        String totalLayout = "one sum";
        private final String layout;
        private final int stopAt;

        Powers(String layout, int stopAt) {
            this.layout = layout;
            this.stopAt = stopAt;
        }

        @Override
        public String name() {
            return "powers";
        }

        @Override
        public String layout() {
            return layout;
        }

        @Override
        public String totalLayout() {
            return totalLayout;
        }

        @Override
        public int pieces() {
            return PIECES;
        }

        @Override
        public Worker newWorker() {
            return piece -> {
                if (piece == stopAt) {
                    throw new CancellationException();
                }
                computed.add(piece);
                return List.of(Matrix.of(new double[] {0, 1 << piece}).copy(Precision.SINGLE));
            };
        }

        @Override
        public Total newTotal() {
            Matrix sum = Matrix.of(new double[] {0});
            return new Total() {
                @Override
                public void add(int piece, List<Matrix> result) {
                    sum.add(0, 0, result.get(0).get(0, 1));
                    result.forEach(Matrix::close);
                }

                @Override
                public List<Matrix> finish(Threads threads) {
                    return List.of(sum);
                }
            };
        }
    }
}
