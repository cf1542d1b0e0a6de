package org.shredgw.bands;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.grid.GridStates;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.Quasiparticles;

/** Finds the band edges that lie between the points of a mesh, so that their self-energy can be computed. */
public final class MissedEdges {
    /** In eV. Bands that come closer than this may touch, and a mesh through that point would be a metal's. */
    private static final double LEAST_GAP = 0.05;

    private MissedEdges() {}

    /** In reduced coordinates. There are none in a metal. */
    public static List<Vector3> of(GridStates grid, Quasiparticles quasiparticles, long memoryBytes) {
        return InterpolatedBands.of(grid, quasiparticles.states())
                .filter(model -> model.levels().mesh().size() > 1 && BandEdges.exist(model))
                .map(model -> of(model, new ExactPoints(model, Optional.empty(), true, memoryBytes)))
                .orElse(List.of());
    }

    private static List<Vector3> of(InterpolatedBands model, ExactPoints exact) {
        KPath path = PathChoice.STANDARD.on(model.lattice(), model.open());
        List<KPath.Place> places = path.sample(BandAnalysis.STANDARD_POINTS, model.tetrahedra());
        FundamentalGap gap =
                new BandEdges(model, exact, path).among(FineMesh.of(model).candidates(model, places));
        return Stream.of(gap.valence(), gap.conduction())
                .filter(edge -> !edge.qpComputed() && gap.dft() > LEAST_GAP)
                .map(edge ->
                        new Vector3(edge.k().get(0), edge.k().get(1), edge.k().get(2)))
                .map(model.open()::periodicPart)
                .distinct()
                .toList();
    }
}
