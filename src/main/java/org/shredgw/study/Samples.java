package org.shredgw.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;

/** The states that each run of a search for an accuracy has corrected. */
final class Samples {
    private final Map<Resolution, List<QuasiparticleState>> states = new LinkedHashMap<>();
    private final List<Symmetry> group;
    private final boolean metal;

    /** @param metal whether filled and empty states are of one kind */
    Samples(List<Symmetry> group, boolean metal) {
        this.group = group;
        this.metal = metal;
    }

    void add(Resolution run, List<QuasiparticleState> more) {
        states.computeIfAbsent(run, key -> new ArrayList<>()).addAll(more);
    }

    Set<Resolution> runs() {
        return states.keySet();
    }

    List<QuasiparticleState> of(Resolution run) {
        return states.getOrDefault(run, List.of());
    }

    /** The same state in a run, perhaps at a point that is equivalent by symmetry. */
    Optional<QuasiparticleState> find(Resolution run, QuasiparticleState state) {
        return of(run).stream().filter(other -> isSame(state, other)).findFirst();
    }

    boolean isSame(QuasiparticleState a, QuasiparticleState b) {
        return a.band() == b.band()
                && a.spin() == b.spin()
                && Math.abs(a.eDft() - b.eDft()) < Units.fromEv(0.01)
                && areEquivalent(a.k(), b.k());
    }

    /**
     * The same state among those of another cell, where its energy differs and its band may. Empty if they do not cover its
     * band and point.
     */
    Optional<QuasiparticleState> counterpart(QuasiparticleState state, List<QuasiparticleState> others) {
        List<QuasiparticleState> alike = others.stream()
                .filter(other -> kind(other) == kind(state) && areEquivalent(other.k(), state.k()))
                .toList();
        return alike.stream()
                .min(Comparator.comparingDouble(other -> SimilarStates.distance(state, other)))
                .filter(unused -> alike.stream().anyMatch(other -> other.band() == state.band()));
    }

    boolean areEquivalent(Vector3 k, Vector3 other) {
        return group.stream().anyMatch(s -> s.moveWave(k).minus(other).isIntegral(KMesh.TOLERANCE));
    }

    /** States of one kind have similar corrections: those of one spin, on one side of the gap. */
    int kind(QuasiparticleState state) {
        return 2 * state.spin() + (metal || state.isFilled() ? 1 : 0);
    }

    /** The finest rung that has been run. */
    int topMesh() {
        return runs().stream().mapToInt(Resolution::mesh).max().orElse(0);
    }

    /** The highest rung that has been run on a mesh. */
    int topCutoff(int mesh) {
        return runs().stream()
                .filter(run -> run.equals(Resolution.of(mesh, run.cutoff())))
                .mapToInt(Resolution::cutoff)
                .max()
                .orElse(0);
    }
}
