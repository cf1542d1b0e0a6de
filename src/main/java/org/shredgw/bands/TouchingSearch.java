package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * Finds a point where the filled and the empty DFT bands touch, such as graphene's K.
 *
 * <p>The interpolated bands round off the tip of a cone, so they cannot decide this. The Kohn-Sham Hamiltonian does, if it
 * is at hand. If not, the k·p Hamiltonian of each nearby mesh point is asked: it has the crystal's inversion and time
 * reversal, so it keeps a protected crossing, only slightly displaced.
 */
final class TouchingSearch {
    /** No search is made if the direct gap is larger than this at every point sampled. */
    private static final double SUSPECT = Units.fromEv(1.5);

    /** The interpolation places a touching point so well that the exact gap there is smaller than this. */
    private static final double NEAR_MISS = Units.fromEv(0.4);

    private static final double AS_GOOD = Units.fromEv(0.05);

    /** Bands that overlap by more than this, between the points of the mesh, are those of a metal. */
    private static final double METALLIC = Units.fromEv(0.3);

    /** In units of the mesh's steps. */
    private static final double LAST_STEP = 1e-3;

    private final InterpolatedBands model;
    private final ExactPoints exact;
    private final KPath path;

    /** The mesh's points along each reciprocal vector. */
    private final int[] divisions = new int[3];

    TouchingSearch(InterpolatedBands model, ExactPoints exact, KPath path) {
        this.model = model;
        this.exact = exact;
        this.path = path;
        Matrix3 steps = model.tetrahedra().steps();
        Arrays.setAll(
                divisions,
                axis -> divisionsHolding(1, 1e-6, steps.transpose().row(axis).toArray()));
    }

    /** Bands count from the first of the model's range. */
    Optional<DirectGap> among(List<PointEnergies> candidates) {
        Optional<DirectGap> onMesh = DirectGap.onMesh(model.levels());
        boolean metal = model.levels().occupations().isMetal();
        List<DirectGap> gaps = new ArrayList<>();
        for (int channel = 0; channel < model.channels() && onMesh.isPresent(); channel++) {
            int filled = metal ? onMesh.get().filled() - model.bands().first() : model.filledBands(channel);
            for (PointEnergies point : candidates) {
                if (filled > 0 && filled < model.bands().count()) {
                    gaps.add(new DirectGap(point.k(), channel, point.dft()[channel], filled));
                }
            }
        }
        Optional<DirectGap> best = DirectGap.smallest(gaps).filter(gap -> gap.size() < SUSPECT);
        if (metal) {
            return best.filter(gap -> DirectGap.overlap(gaps) < METALLIC)
                    .map(gap -> at(gap, onMesh.orElseThrow().k(), model::at))
                    .filter(gap -> gap.size() < DirectGap.CLOSED);
        }
        // An insulator's gap at a point of the mesh is computed, however small it is.
        return best.flatMap(this::refine).filter(gap -> !model.isOnMesh(gap.k()));
    }

    Semimetal describe(DirectGap touching) {
        Vector3 k = touching.k();
        boolean onMesh = model.isOnMesh(k);
        StringJoiner mesh = new StringJoiner("x");
        for (int own : divisions) {
            // Axes with equal divisions keep them equal, so that the mesh keeps the crystal's symmetry.
            double[] coordinates = IntStream.range(0, 3)
                    .filter(axis -> divisions[axis] == own)
                    .mapToDouble(k::get)
                    .toArray();
            mesh.add(Integer.toString(divisionsHolding(own, 4e-3, coordinates)));
        }
        return new Semimetal(
                ResultUnits.point(k),
                path.describe(k, model.lattice(), model.group()),
                onMesh,
                onMesh ? model.levels().mesh().toString() : mesh.toString());
    }

    private Optional<DirectGap> refine(DirectGap start) {
        DirectGap rough = descend(start, model::at);
        Optional<KPath.Place> place = path.find(rough.k(), model.lattice(), model.group());
        // A special point is preferred if it is as good, as far as the interpolation can tell.
        Vector3 k = place.map(on -> new KPath.Place(on.segment(), Math.rint(on.share())))
                .filter(end -> at(start, end.k(), model::at).size() < rough.size() + AS_GOOD)
                .or(() -> place)
                .map(KPath.Place::k)
                .orElse(rough.k());
        if (exact.isAvailable()) {
            Function<Vector3, PointEnergies> exactly =
                    point -> exact.atEdge(point).orElseGet(() -> model.at(point));
            DirectGap found = at(start, k, exactly);
            found = found.size() > DirectGap.CLOSED && found.size() < NEAR_MISS ? descend(found, exactly) : found;
            return Optional.of(found).filter(gap -> gap.size() < DirectGap.CLOSED);
        }
        DirectGap found = at(start, k, model::at);
        boolean touches = found.size() < DirectGap.CLOSED
                || (!model.isOnMesh(k)
                        && found.size() < NEAR_MISS
                        && model.tetrahedra().around(k).stream().allMatch(corner -> crosses(found, corner.k())));
        return touches ? Optional.of(found) : Optional.empty();
    }

    /** Whether the k·p Hamiltonian of one mesh point has a crossing near a point. */
    private boolean crosses(DirectGap near, Vector3 meshPoint) {
        ToDoubleFunction<Vector3> gap = k ->
                new DirectGap(k, near.channel(), model.kDotP(near.channel(), meshPoint, flat(k)), near.filled()).size();
        return gap.applyAsDouble(
                        CompassSearch.minimum(gap, near.k(), model.tetrahedra().steps(), LAST_STEP))
                < DirectGap.CLOSED;
    }

    private DirectGap descend(DirectGap start, Function<Vector3, PointEnergies> energies) {
        Vector3 k = CompassSearch.minimum(
                point -> at(start, flat(point), energies).size(),
                start.k(),
                model.tetrahedra().steps(),
                LAST_STEP);
        return at(start, flat(k), energies);
    }

    /** Along an axis with one mesh point, such as a slab's normal, the search stays in the mesh's plane. */
    private Vector3 flat(Vector3 k) {
        double[] coordinates = k.toArray();
        Arrays.setAll(
                coordinates,
                axis -> divisions[axis] == 1 ? model.levels().mesh().point(0).get(axis) : k.get(axis));
        return Vector3.of(coordinates);
    }

    private static DirectGap at(DirectGap like, Vector3 k, Function<Vector3, PointEnergies> energies) {
        return new DirectGap(k, like.channel(), energies.apply(k).dft()[like.channel()], like.filled());
    }

    /** The fewest divisions, from {@code least} on, of which all the reduced coordinates are multiples. */
    private static int divisionsHolding(int least, double tolerance, double[] coordinates) {
        return IntStream.iterate(least, n -> n + 1)
                .filter(n -> Arrays.stream(coordinates).allMatch(x -> Math.abs(x - Math.rint(n * x) / n) <= tolerance))
                .findFirst()
                .orElseThrow();
    }
}
