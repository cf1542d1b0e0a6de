package org.shredgw.hamiltonian;

import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Tells the user how the DFT code can make the states that ShredGW cannot. */
final class NscfAdvice {
    private static final int POINTS_COUNTED = 512;
    /** pw.x's Davidson solver works in a space of up to this many times nbnd, and fails if the basis is smaller. */
    private static final int DAVIDSON_FACTOR = 4;

    /** Asked for nearly as many bands as it has plane waves, pw.x fails, or silently writes states of zero norm. */
    private static final double USABLE_SHARE = 0.9;

    private NscfAdvice() {}

    /** A sentence. A few bands are added if the basis has room, so that a degenerate set at the top is seen whole. */
    static String of(GroundState run, KMesh mesh, int bands) {
        int basis = (int) (USABLE_SHARE * smallestBasis(run, mesh));
        int buffer = Math.max(8, bands / 50);
        int count = Math.min(basis, bands + buffer);
        String limit = count < bands ? " More bands than that need a higher wavefunction cutoff." : "";
        Shape shape = mesh.shape();
        String counts = shape.n1() + " " + shape.n2() + " " + shape.n3();
        Vector3 halfSteps = mesh.shift().times(2);
        KMesh box = KMesh.regular(shape, mesh.shift());
        boolean regular = IntStream.of(0, shape.index(1, 0, 0), shape.index(0, 1, 0), shape.index(0, 0, 1))
                .allMatch(index -> box.point(index).equals(mesh.point(index)));
        if (run.source().program().contains("ABINIT")) {
            String points = regular ? "ngkpt " + counts + ", nshiftk 1, shiftk " + mesh.shift() : "the same k points";
            return "Run ABINIT on the same density with iscf -2, nband " + count + ", nbdbuf "
                    + Math.min(buffer, count / 4) + (2 * count > basis ? ", istwfk *1" : "") + ", tolwfr 1e-18 and "
                    + points + ", and give its WFK file." + limit;
        }
        // With K_POINTS gamma, pw.x counts only half the plane waves when it checks nbnd.
        boolean gamma =
                mesh.size() == 1 && halfSteps.norm() == 0 && run.bands().spin() != Spin.SPINOR && 2 * count <= basis;
        String points = !regular || !halfSteps.isIntegral(0)
                ? "the same K_POINTS"
                : gamma ? "K_POINTS gamma" : "K_POINTS automatic " + counts + " " + halfSteps;
        boolean crowded = DAVIDSON_FACTOR * count > (gamma ? basis / 2 : basis);
        return "Run pw.x on the same outdir with calculation='nscf', nbnd=" + count
                + (crowded ? ", diagonalization='cg'" : "") + ", diago_full_acc=.true. and " + points
                + ", and give its save folder." + limit;
    }

    /** The fewest plane waves at a point of the mesh, for all spinor components. A large mesh is sampled, with a margin. */
    private static int smallestBasis(GroundState run, KMesh mesh) {
        double estimate = GSphere.estimateSize(run.crystal().lattice(), run.cutoff());
        int points = (int) Math.max(1, Math.min(POINTS_COUNTED, 1e6 / estimate));
        int fewest = IntStream.range(0, Math.min(points, mesh.size()))
                .map(i -> mesh.size() <= points ? i : (int) (i * 7919L % mesh.size()))
                .map(index -> GSphere.around(run.crystal().lattice(), mesh.point(index), run.cutoff())
                        .size())
                .min()
                .orElseThrow();
        return run.spinorComponents() * (mesh.size() <= points ? fewest : fewest * 9 / 10);
    }
}
