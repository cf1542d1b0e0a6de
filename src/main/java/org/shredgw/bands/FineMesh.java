package org.shredgw.bands;

import java.util.List;
import java.util.stream.Stream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Unfolding;
import org.shredgw.math.Vector3;

/** The interpolated bands on a finer mesh, for the density of states and the search for edges. */
record FineMesh(Unfolding unfolding, List<PointEnergies> samples) {
    /** The mesh is refined up to CHEAP irreducible points, or doubled if that gives at most AFFORDABLE. */
    private static final int CHEAP = 40;

    private static final int AFFORDABLE = 300;

    static FineMesh of(InterpolatedBands model) {
        KMesh mesh = model.levels().mesh();
        double points = mesh.size() / (double) model.group().size();
        boolean doubled = model.hasSigmaEverywhere() && 8 * points <= AFFORDABLE;
        int times = Math.max((int) Math.cbrt(CHEAP / points), doubled ? 2 : 1);
        KMesh fine = times == 1 ? mesh : model.tetrahedra().refined(times).orElse(mesh);
        Unfolding unfolding = Unfolding.reduce(fine, model.group());
        return new FineMesh(
                unfolding, unfolding.stored().stream().map(model::at).toList());
    }

    /** Where the search for the band edges starts: the computed mesh, some places of a path, and these samples. */
    List<PointEnergies> candidates(InterpolatedBands model, List<KPath.Place> places) {
        Stream<Vector3> points =
                Stream.concat(model.meshPoints().stream(), places.stream().map(KPath.Place::k));
        return Stream.concat(points.map(model::at), samples.stream()).toList();
    }
}
