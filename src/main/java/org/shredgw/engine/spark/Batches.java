package org.shredgw.engine.spark;

import java.util.ArrayList;
import java.util.List;

/** Groups the pieces of a sum into tasks. */
final class Batches {
    private Batches() {}

    /**
     * Each wave of tasks takes half of what is left. Tasks are then few, and the last are so short that executors end
     * together even if one started late or is slow.
     *
     * @param slots how many tasks can run at once
     * @param least pieces that keep a task's cores busy
     */
    static List<List<Integer>> of(List<Integer> pieces, int slots, int least) {
        List<List<Integer>> batches = new ArrayList<>();
        for (int first = 0; first < pieces.size(); ) {
            int left = pieces.size() - first;
            int each = slots == 1 ? left : least * Math.max(1, left / (2 * slots * least));
            int count = Math.min(left, slots * each);
            batches.addAll(deal(pieces.subList(first, first + count), Math.min(slots, count)));
            first += count;
        }
        return batches;
    }

    /** Deals back and forth, which evens out pieces whose cost falls steadily, as along a triangle of row blocks. */
    private static List<List<Integer>> deal(List<Integer> pieces, int tasks) {
        List<List<Integer>> hands = new ArrayList<>();
        while (hands.size() < tasks) {
            hands.add(new ArrayList<>());
        }
        for (int i = 0; i < pieces.size(); i++) {
            hands.get(i / tasks % 2 == 0 ? i % tasks : tasks - 1 - i % tasks).add(pieces.get(i));
        }
        return hands;
    }
}
