package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;

/** The k points that a search for an accuracy reports, and those that each of its runs corrects to that end. */
final class ReportedPoints {
    private final Rungs rungs;
    private final Samples samples;
    private final Optional<List<Vector3>> asked;

    /** Every mesh holds these, so every correction is known there. */
    private final List<Vector3> anchors;

    private final List<Vector3> edges = new ArrayList<>();

    /** @param asked the user's points; empty for those of the mesh, and the band edges */
    ReportedPoints(Rungs rungs, Samples samples, List<Symmetry> group, Optional<List<Vector3>> asked) {
        KMesh coarsest = rungs.mesh(0);
        this.rungs = rungs;
        this.samples = samples;
        this.asked = asked;
        this.anchors = asked.filter(points -> points.stream().allMatch(k -> coarsest.indexOf(k) >= 0))
                .orElseGet(() -> Unfolding.reduce(coarsest, group).stored());
    }

    /** Whether the band edges are to be found, wherever they lie. */
    boolean seeksEdges() {
        return asked.isEmpty();
    }

    void addEdges(List<Vector3> offMesh) {
        edges.addAll(offMesh);
    }

    /**
     * What a whole run corrects; empty for every irreducible point.
     *
     * @param watched the points whose error decides the search
     */
    Optional<List<Vector3>> of(Resolution run, List<Vector3> watched) {
        boolean reported = run.equals(rungs.reported());
        if (asked.isEmpty() && (reported || run.mesh() == 0)) {
            return Optional.empty();
        }
        List<Vector3> points = new ArrayList<>(anchors);
        for (Vector3 k : reported ? asked.orElseThrow() : watched) {
            if (rungs.mesh(run.mesh()).indexOf(k) >= 0
                    && points.stream().noneMatch(known -> samples.areEquivalent(known, k))) {
                points.add(k);
            }
        }
        return Optional.of(points);
    }

    /** The next step for those of the points that a finished run lacks. Points that share a shifted mesh go together. */
    Optional<Step> missing(Resolution run, List<Vector3> points) {
        List<Vector3> lacking = points.stream()
                .filter(k -> samples.of(run).stream().noneMatch(state -> samples.areEquivalent(state.k(), k)))
                .distinct()
                .toList();
        return lacking.stream().findFirst().map(first -> {
            KMesh shifted = KMesh.holding(rungs.mesh(run.mesh()).shape(), first);
            return new Step(
                    run, lacking.stream().filter(k -> shifted.indexOf(k) >= 0).toList());
        });
    }

    /** The next step for the reported points themselves. */
    Optional<Step> missing() {
        return missing(rungs.reported(), asked.orElse(edges));
    }

    /** The reported states of a run, with the user's points in the user's order and coordinates. */
    List<QuasiparticleState> states(Resolution run) {
        List<QuasiparticleState> all = samples.of(run);
        List<QuasiparticleState> chosen = new ArrayList<>();
        for (Vector3 k : asked.orElse(List.of())) {
            all.stream()
                    .map(QuasiparticleState::k)
                    .filter(known -> samples.areEquivalent(known, k))
                    .findFirst()
                    .ifPresent(known -> all.stream()
                            .filter(state -> state.k().equals(known))
                            .forEach(state -> chosen.add(state.at(k))));
        }
        // A search that ends early may not have reached any of the user's points.
        return chosen.isEmpty() ? List.copyOf(all) : chosen;
    }
}
