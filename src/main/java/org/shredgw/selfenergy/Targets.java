package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.Levels;
import org.shredgw.grid.Multiplets;
import org.shredgw.math.Vector3;

/**
 * The states whose self-energy is computed: those asked for, widened to whole degenerate sets.
 *
 * @param size how many states the ranges' offsets count through
 */
public record Targets(List<Range> ranges, int size, StateChoice.BandRange asked) implements Serializable {
    private static final int DEFAULT_EACH_SIDE = 4;

    /**
     * Consecutive bands of one k point and spin channel.
     *
     * @param k as the user gave it
     * @param offset the place of the first one in a list of all targets
     */
    public record Range(
            Vector3 k, int meshIndex, int channel, int firstBand, double[] energies, int offset, Multiplets sets)
            implements Serializable {
        public int count() {
            return energies.length;
        }

        Range part(int from, int to) {
            return new Range(
                    k,
                    meshIndex,
                    channel,
                    firstBand + from,
                    Arrays.copyOfRange(energies, from, to),
                    offset + from,
                    sets);
        }

        /** The first state of the degenerate set that holds the n-th, counted within this range. */
        public int setStart(int n) {
            return sets.start(firstBand + n) - firstBand;
        }

        public int setEnd(int n) {
            return Math.min(count(), sets.end(firstBand + n) - firstBand);
        }
    }

    /** Refuses points that are off the mesh and bands that the sums do not hold. */
    public static Targets of(GroundState run, Levels levels, StateChoice choice) {
        StateChoice.BandRange asked = choice.bands().orElseGet(() -> aroundGap(levels));
        if (levels.isComplete() && asked.last() > run.bands().exact()) {
            throw new InputException(
                    "states.bands=" + asked,
                    "only the lowest " + run.bands().exact() + " bands of the complete sum are eigenstates",
                    "Ask for lower bands, or give states.bands on the ingest stage or earlier.");
        }
        List<Range> ranges = new ArrayList<>();
        int size = 0;
        for (Vector3 k : choice.points().orElseGet(() -> irreducible(run.kPoints()))) {
            int index = levels.mesh().indexOf(k);
            if (index < 0) {
                throw offMesh(k, run);
            }
            for (int channel = 0; channel < levels.spin().channels(); channel++) {
                double[] energies = levels.at(channel, index);
                if (choice.bands().isPresent() && asked.last() > energies.length) {
                    throw new InputException(
                            "states.bands=" + asked,
                            "only " + energies.length + " bands are in the sums at k = " + k,
                            "Ask for lower bands, or raise the setting bands.");
                }
                int source = run.kPoints().source(index);
                int last = Math.min(asked.last(), energies.length);
                Multiplets sets = new Multiplets(run, channel, source, asked.first() - 1, last);
                int first = sets.start(asked.first() - 1);
                int end = Math.min(energies.length, sets.end(last - 1));
                Range range = new Range(k, index, channel, first, Arrays.copyOfRange(energies, first, end), size, sets);
                run.xc().requireBands(channel, source, first, range.count());
                ranges.add(range);
                size += range.count();
            }
        }
        return new Targets(ranges, size, asked);
    }

    /** The same states at other energies. */
    Targets at(Levels levels) {
        List<Range> moved = ranges.stream()
                .map(r -> new Range(
                        r.k,
                        r.meshIndex,
                        r.channel,
                        r.firstBand,
                        Arrays.copyOfRange(levels.at(r.channel, r.meshIndex), r.firstBand, r.firstBand + r.count()),
                        r.offset,
                        r.sets))
                .toList();
        return new Targets(moved, size, asked);
    }

    /** Whether every k point has all the bands that were asked for. */
    public boolean isWhole() {
        return ranges.stream().allMatch(range -> range.firstBand + range.count() >= asked.last());
    }

    /** Lists the states in the order of their results, for the key of a cached total. */
    String layout() {
        return size + " places for "
                + ranges.stream()
                        .map(r -> List.of(r.meshIndex, r.channel, r.firstBand, r.count(), r.offset))
                        .toList();
    }

    /** The states whose energy passes a test, at their old offsets. A degenerate set stays together. */
    public Targets where(DoublePredicate test) {
        List<Range> kept = new ArrayList<>();
        for (Range range : ranges) {
            double[] energies = range.energies();
            int from = 0;
            for (int n = 0; n <= energies.length; n++) {
                if (n == energies.length || !test.test(energies[range.setStart(n)])) {
                    if (n > from) {
                        kept.add(range.part(from, n));
                    }
                    from = n + 1;
                }
            }
        }
        return new Targets(kept, size, asked);
    }

    /** How many states the ranges hold. */
    public int count() {
        return ranges.stream().mapToInt(Range::count).sum();
    }

    /** One past the highest band. */
    public int endBand() {
        return ranges.stream()
                .mapToInt(range -> range.firstBand() + range.count())
                .max()
                .orElse(0);
    }

    /** Every energy of one channel's states plus every offset. */
    public double[] energies(int channel, double[] offsets) {
        return ranges.stream()
                .filter(range -> range.channel() == channel)
                .flatMapToDouble(range -> Arrays.stream(range.energies()))
                .flatMap(energy -> Arrays.stream(offsets).map(offset -> energy + offset))
                .toArray();
    }

    private static StateChoice.BandRange aroundGap(Levels levels) {
        IntSummaryStatistics filled = new IntSummaryStatistics();
        for (int channel = 0; channel < levels.spin().channels(); channel++) {
            for (int k = 0; k < levels.mesh().size(); k++) {
                filled.accept(levels.holes(channel, levels.at(channel, k), 1));
            }
        }
        return new StateChoice.BandRange(
                Math.max(0, filled.getMin() - DEFAULT_EACH_SIDE) + 1,
                Math.min(levels.bands(), filled.getMax() + DEFAULT_EACH_SIDE));
    }

    /** One point of each star: the run's own, where it has one. */
    private static List<Vector3> irreducible(Unfolding unfolding) {
        KMesh mesh = unfolding.mesh();
        Unfolding stars = Unfolding.reduce(mesh, unfolding.group());
        boolean[] seen = new boolean[stars.stored().size()];
        List<Vector3> points = new ArrayList<>();
        List<Vector3> candidates = new ArrayList<>(unfolding.stored());
        candidates.addAll(stars.stored());
        for (Vector3 k : candidates) {
            int index = mesh.indexOf(k);
            if (index >= 0 && !seen[stars.source(index)]) {
                seen[stars.source(index)] = true;
                Vector3 exact = mesh.point(index);
                points.add(exact.plus(k.minus(exact).rounded()));
            }
        }
        return points;
    }

    private static InputException offMesh(Vector3 k, GroundState run) {
        KMesh mesh = run.kPoints().mesh();
        Vector3 nearest = IntStream.range(0, mesh.size())
                .mapToObj(index ->
                        mesh.point(index).plus(k.minus(mesh.point(index)).rounded()))
                .min(Comparator.comparingDouble(point -> point.minus(k).norm()))
                .orElseThrow();
        return new InputException(
                "states.kpoints",
                k + " is not on the k mesh (" + mesh + ") of " + run.source().path(),
                "Give reduced coordinates of a mesh point; the nearest is " + nearest + ".");
    }
}
