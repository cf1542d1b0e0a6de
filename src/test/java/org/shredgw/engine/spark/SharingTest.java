package org.shredgw.engine.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;

/** However a sum is shared out, and whichever tasks run again, each piece counts once. */
class SharingTest {
    private final Subtotal subtotal = new Subtotal(new MatrixTotal(number(0)));

    @Property(seed = "9", tries = 200)
    void batchesHoldEveryPieceOnceAndEndShort(
            @ForAll @IntRange(max = 3000) int count,
            @ForAll @IntRange(min = 2, max = 40) int slots,
            @ForAll @IntRange(min = 1, max = 8) int least) {
        List<Integer> pieces = IntStream.range(0, count).boxed().toList();
        List<List<Integer>> batches = Batches.of(pieces, slots, least);
        assertEquals(pieces, batches.stream().flatMap(List::stream).sorted().toList());
        assertTrue(batches.stream().noneMatch(List::isEmpty));
        assertTrue(batches.size() <= 14 * slots);
        assertTrue(count == 0 || batches.get(batches.size() - 1).size() <= least);
    }

    @Test
    void aPieceThatComesTwiceCountsOnce() {
        subtotal.add(0, number(1));
        subtotal.add(1, number(2));
        subtotal.add(0, number(1));
        assertEquals(
                3,
                subtotal.take(List.of(1, 0))
                        .orElseThrow()
                        .finish(Threads.ONE)
                        .get(0)
                        .get(0, 0));
        assertTrue(subtotal.take(List.of(1, 0)).isEmpty(), "finishing uses a total up");
    }

    @Test
    void aSubtotalOfOtherPiecesIsNotUsed() {
        subtotal.add(0, number(1));
        subtotal.add(1, number(2));
        assertTrue(subtotal.take(List.of(0)).isEmpty());
        assertTrue(subtotal.take(List.of(0, 1, 2)).isEmpty());
        assertTrue(subtotal.take(List.of(0, 1)).isPresent());
    }

    @Test
    void aSubtotalThatFailedToAddIsNotUsed() {
        assertThrows(IllegalArgumentException.class, () -> subtotal.add(0, List.of(Matrix.of(new double[2]))));
        subtotal.add(0, number(1));
        assertTrue(subtotal.take(List.of(0)).isEmpty());
    }

    private static List<Matrix> number(double value) {
        return List.of(Matrix.of(new double[] {value}));
    }
}
