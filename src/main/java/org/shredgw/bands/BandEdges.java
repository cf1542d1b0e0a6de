package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shredgw.bands.KPath.Place;
import org.shredgw.core.Units;
import org.shredgw.math.Vector3;

/** Finds the band edges: the best of many points all over the zone, and then a walk downhill from it. */
final class BandEdges {
    /** A point off the mesh that gains less than this on a computed one is within the interpolation's error of it. */
    private static final double SIGNIFICANT = Units.fromEv(0.003);

    /** Up to this many other valleys are searched too, if a sampled point of theirs comes within RIVAL of the edge. */
    private static final int MOST_RIVALS = 3;

    private static final double RIVAL = Units.fromEv(0.1);

    /** In units of the mesh's steps. */
    private static final double LAST_STEP = 1.0 / 100;

    /** A share of an edge's distance from the nearest point of the mesh. */
    private static final double LINE_STEP = 0.3;

    private final InterpolatedBands model;
    private final ExactPoints exact;
    private final KPath path;

    /** Filled or empty bands, in DFT or corrected. The edge minimises the height: E if empty, and −E if filled. */
    private record Side(boolean filled, boolean corrected) {}

    private record Level(PointEnergies sample, int channel, int n, double height) {}

    BandEdges(InterpolatedBands model, ExactPoints exact, KPath path) {
        this.model = model;
        this.exact = exact;
        this.path = path;
    }

    /** Whether this is an insulator, and the range holds the bands next to the gap in every channel. */
    static boolean exist(InterpolatedBands model) {
        for (int channel = 0; channel < model.channels(); channel++) {
            int filled = BandRange.filled(model.levels(), channel);
            if (filled >= model.bands().end()
                    || (filled > 0 && filled <= model.bands().first())) {
                return false;
            }
        }
        return !model.levels().occupations().isMetal();
    }

    /** Call it before the path's energies, so that the first diagonalisations go to the edges. */
    FundamentalGap among(List<PointEnergies> candidates) {
        Level conduction = edge(new Side(false, true), candidates);
        Level valence = edge(new Side(true, true), candidates);
        Vector3 top = valence.sample.k();
        boolean direct = model.group().stream()
                .anyMatch(symmetry ->
                        symmetry.moveWave(top).minus(conduction.sample.k()).isIntegral(2e-3));
        return new FundamentalGap(
                ResultUnits.energy(conduction.height + valence.height),
                ResultUnits.energy(dftEdge(false, conduction, candidates) + dftEdge(true, valence, candidates)),
                !valence.sample.qpComputed() || !conduction.sample.qpComputed(),
                direct,
                published(valence),
                published(conduction));
    }

    /** A gap of zero, with both edges at the point where the bands touch. */
    FundamentalGap closedAt(DirectGap touching) {
        Vector3 k = touching.k();
        PointEnergies point = exact.known(k).orElseGet(() -> model.at(k));
        return new FundamentalGap(
                0,
                0,
                !point.qpComputed(),
                true,
                published(new Level(point, touching.channel(), touching.filled() - 1, 0)),
                published(new Level(point, touching.channel(), touching.filled(), 0)));
    }

    /** The quasiparticle gap over the points that were computed. */
    double computedGap() {
        return best(new Side(false, true), model.computed()).height
                + best(new Side(true, true), model.computed()).height;
    }

    private Level edge(Side side, List<PointEnergies> candidates) {
        Level computed = best(side, model.computed());
        Level found = best(side, candidates);
        if (model.levels().mesh().size() > 1) {
            found = lowestValley(side, found, candidates);
        }
        Vector3 valley = found.sample.k();
        if (found.height > computed.height - SIGNIFICANT
                || model.computed().stream()
                        .anyMatch(known -> !model.isOnMesh(known.k()) && model.areNeighbours(known.k(), valley))) {
            return computed;
        }
        if (exact.isThorough() && !exact.isUnlimited()) {
            found = alongLine(side, found.sample.k());
        } else if (exact.isUnlimited()) {
            Function<Vector3, PointEnergies> exactly = k -> exact.at(k).orElseGet(() -> model.at(k));
            found = descend(side, level(side, exactly.apply(found.sample.k())), exactly);
        }
        Vector3 k = place(found.sample.k()).map(Place::k).orElse(found.sample.k());
        found = level(side, exact.atEdge(k).orElseGet(() -> model.at(k)));
        return found.height > computed.height - SIGNIFICANT ? computed : found;
    }

    /** The interpolation finds a valley's direction from the mesh better than its distance. A parabola of exact energies gives that. */
    private Level alongLine(Side side, Vector3 rough) {
        Vector3 k = place(rough).map(Place::k).orElse(rough);
        Vector3 corner = Collections.max(
                        model.tetrahedra().around(k), Comparator.comparingDouble(Tetrahedra.Corner::weight))
                .k();
        Vector3 step = k.minus(corner).times(LINE_STEP);
        double[] heights = IntStream.rangeClosed(-1, 1)
                .mapToObj(i -> k.plus(step.times(i)))
                .mapToDouble(point -> level(side, exact.atEdge(point).orElseGet(() -> model.at(point))).height)
                .toArray();
        double bend = heights[0] - 2 * heights[1] + heights[2];
        double least = bend > 0 ? (heights[0] - heights[2]) / (2 * bend) : Math.signum(heights[0] - heights[2]);
        return level(side, model.at(k.plus(step.times(Math.max(-2, Math.min(2, least))))));
    }

    /** The DFT edge. It is sought separately only if it does not lie at the quasiparticle edge. */
    private double dftEdge(boolean filled, Level qpEdge, List<PointEnergies> candidates) {
        Side side = new Side(filled, false);
        PointEnergies there = model.levels().mesh().size() > 1 ? model.at(qpEdge.sample.k()) : qpEdge.sample;
        double height = Math.min(level(side, qpEdge.sample).height, best(side, model.computed()).height);
        Level lowest = best(side, candidates);
        if (model.levels().mesh().size() > 1) {
            lowest = descend(side, lowest, model::at);
        }
        boolean elsewhere = lowest.height < level(side, there).height - SIGNIFICANT / 3;
        return elsewhere ? Math.min(height, edge(side, candidates).height) : height;
    }

    /** The best sampled point need not lie in the deepest valley, and which points are sampled depends on the input's cell. */
    private Level lowestValley(Side side, Level start, List<PointEnergies> candidates) {
        Level best = descend(side, start, model::at);
        double limit = best.height + RIVAL;
        List<Vector3> searched = new ArrayList<>(List.of(best.sample.k()));
        for (Level rival : candidates.stream()
                .map(point -> level(side, point))
                .filter(level -> level.height < limit)
                .sorted(Comparator.comparingDouble(Level::height))
                .toList()) {
            if (searched.size() <= MOST_RIVALS
                    && searched.stream().noneMatch(k -> model.areNeighbours(k, rival.sample.k()))) {
                Level found = descend(side, rival, model::at);
                searched.add(rival.sample.k());
                best = found.height < best.height - SIGNIFICANT / 10 ? found : best;
            }
        }
        return best;
    }

    private Level descend(Side side, Level start, Function<Vector3, PointEnergies> energies) {
        Vector3 k = CompassSearch.minimum(
                point -> level(side, energies.apply(model.open().periodicPart(point))).height,
                start.sample.k(),
                model.tetrahedra().steps(),
                LAST_STEP);
        return level(side, energies.apply(model.open().periodicPart(k)));
    }

    private Level best(Side side, List<PointEnergies> samples) {
        Level best = level(side, samples.get(0));
        for (PointEnergies sample : samples) {
            Level level = level(side, sample);
            best = level.height < best.height - 1e-9 ? level : best;
        }
        return best;
    }

    /** Of degenerate states, the one whose number is nearest to the gap. */
    private Level level(Side side, PointEnergies sample) {
        Level best = new Level(sample, 0, 0, Double.POSITIVE_INFINITY);
        for (int channel = 0; channel < model.channels(); channel++) {
            double[] energies = (side.corrected ? sample.qp() : sample.dft())[channel];
            int outward = side.filled ? -1 : 1;
            for (int n = model.filledBands(channel) + Math.min(0, outward);
                    n >= 0 && n < energies.length;
                    n += outward) {
                double height = outward * energies[n];
                best = height < best.height - 1e-6 ? new Level(sample, channel, n, height) : best;
            }
        }
        return best;
    }

    private Optional<Place> place(Vector3 k) {
        return path.find(k, model.lattice(), model.group());
    }

    private FundamentalGap.Edge published(Level edge) {
        PointEnergies sample = edge.sample;
        Optional<Place> place = place(sample.k());
        Vector3 k = model.isOnMesh(sample.k())
                ? sample.k()
                : place.map(Place::k).orElseGet(() -> model.lattice().shortestEquivalent(sample.k()));
        return new FundamentalGap.Edge(
                ResultUnits.point(k),
                place.map(Place::inWords).orElse("off the path"),
                place.map(ResultUnits::distance).orElse(null),
                edge.channel + 1,
                model.bands().first() + edge.n + 1,
                ResultUnits.energy(sample.dft()[edge.channel][edge.n]),
                ResultUnits.energy(sample.qp()[edge.channel][edge.n]),
                model.isOnMesh(sample.k()) || exact.isUnlimited() || exact.isThorough()
                        ? 0
                        : ResultUnits.energy(model.interpolationError(sample.k(), edge.channel, edge.n)),
                sample.dftComputed(),
                sample.qpComputed());
    }
}
