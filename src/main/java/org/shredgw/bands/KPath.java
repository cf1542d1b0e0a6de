package org.shredgw.bands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Vector3;

/**
 * Straight lines through the zone. Points are in reduced coordinates and distances in 1/bohr.
 *
 * @param variant of the lattice, such as FCC or BCT2
 */
record KPath(String variant, List<Segment> segments) {
    /** How far from a segment a point on it may be, as a share of its length. */
    private static final double NEAR = 0.01;

    record Vertex(String name, Vector3 k) {}

    /** @param start its distance along the path */
    record Segment(Vertex from, Vertex to, double start, double length) {}

    /** A point of the path, at a fraction {@code share} of the way along its segment. */
    record Place(Segment segment, double share) {
        Vector3 k() {
            return segment.from.k.times(1 - share).plus(segment.to.k.times(share));
        }

        double distance() {
            return segment.start + share * segment.length;
        }

        /** Empty between the ends. */
        String name() {
            return share == 0 ? segment.from.name : share == 1 ? segment.to.name : "";
        }

        String inWords() {
            return name().isEmpty()
                    ? Math.round(100 * share) + "% of the way from " + segment.from.name + " to " + segment.to.name
                    : name();
        }
    }

    /** About {@code count} places, with every vertex and every mesh point that the path meets. */
    List<Place> sample(int count, Tetrahedra tetrahedra) {
        Segment last = segments.get(segments.size() - 1);
        double step = (last.start + last.length) / count;
        List<Place> places = new ArrayList<>();
        for (Segment segment : segments) {
            if (places.isEmpty() || !places.get(places.size() - 1).segment.to.equals(segment.from)) {
                places.add(new Place(segment, 0));
            }
            double from = 0;
            List<Double> stops = new ArrayList<>(tetrahedra.meshPointsBetween(segment.from.k, segment.to.k));
            stops.add(1.0);
            for (double to : stops) {
                int steps = (int) Math.max(1, Math.round((to - from) * segment.length / step));
                for (int i = 1; i <= steps; i++) {
                    places.add(new Place(segment, i == steps ? to : from + (to - from) * i / steps));
                }
                from = to;
            }
        }
        return places;
    }

    /** A point in words, or by its coordinates if it is off the path. */
    String describe(Vector3 k, Lattice lattice, List<Symmetry> group) {
        return find(k, lattice, group)
                .map(Place::inWords)
                .orElse(String.format(Locale.ROOT, "k = (%.3f, %.3f, %.3f)", k.x(), k.y(), k.z()));
    }

    /** Where the path first meets a point or one of its images. */
    Optional<Place> find(Vector3 k, Lattice lattice, List<Symmetry> group) {
        Vector3 inZone = lattice.shortestEquivalent(k);
        for (Segment segment : segments) {
            Vector3 middle = new Place(segment, 0.5).k();
            Vector3 along = lattice.waveVector(segment.to.k.minus(segment.from.k));
            for (Symmetry symmetry : group) {
                Vector3 image = symmetry.moveWave(inZone);
                for (Vector3 trial :
                        List.of(image, image.plus(middle.minus(image).rounded()))) {
                    Vector3 offset = lattice.waveVector(trial.minus(segment.from.k));
                    double share = Math.max(0, Math.min(1, offset.dot(along) / along.dot(along)));
                    if (offset.minus(along.times(share)).norm() < NEAR * segment.length) {
                        return Optional.of(
                                new Place(segment, Math.abs(share - 0.5) > 0.5 - NEAR ? Math.rint(share) : share));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
