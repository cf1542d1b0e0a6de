package org.shredgw.study;

import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.dft.GroundState;
import org.shredgw.hamiltonian.Eigenstates;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * What the k mesh of a run's scf leaves in a gap, and the mesh on which the density has to be converged first if that is too much.
 *
 * @param error in Hartree, after that step
 */
record DensityError(Optional<KMesh> finer, double error) {
    /** A supercell of width L leaves about this × exp(−L/range). It bounds what Si, SiC and GaAs show. */
    private static final double SCALE = Units.fromEv(4);

    /** The range, in edges of the cube that one atom fills, and at most in bohr. */
    private static final double RANGE_PER_ATOM = 1.36;

    private static final double LONGEST_RANGE = 7;

    /** The share of the accuracy that the density may take. */
    private static final double SHARE = 0.35;

    static DensityError of(GroundState run, OpenAxes open, double target) {
        Zone zone = new Zone(run.crystal().lattice(), open);
        double range = Math.min(
                LONGEST_RANGE,
                RANGE_PER_ATOM
                        * Math.cbrt(zone.lattice().volume()
                                * open.filledShare(run.crystal())
                                / run.crystal().atoms().size()));
        double wanted = range * Math.log(SCALE / (SHARE * target));
        // Where the files do not tell the scf mesh, it is converged again.
        double width = open.periodic().isEmpty()
                ? Double.POSITIVE_INFINITY
                : run.source().scfMesh().map(zone::width).orElse(0.0);
        Optional<KMesh> finer = width < wanted && Eigenstates.areAvailable(run)
                ? Optional.of(KMesh.regular(zone.even(zone.divisionsFor(wanted), new Shape(1, 1, 1)), Vector3.ZERO))
                : Optional.empty();
        return new DensityError(finer, SCALE * Math.exp(-finer.map(zone::width).orElse(width) / range));
    }

    /** Why the accuracy cannot be reached, if it is because of the density. */
    Optional<String> obstacle(double target) {
        return Optional.of(
                        "The k mesh of the scf run is too coarse or not known, and its Hamiltonian cannot be rebuilt here. Run scf on a finer mesh.")
                .filter(text -> error > SHARE * target * (1 + 1e-9));
    }
}
