package org.shredgw.dft.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.DensitySymmetry;
import org.shredgw.dft.xc.StateDensity;
import org.shredgw.engine.Threads;
import org.shredgw.math.Vector3;

/** Warns of a density that was converged on a coarser k mesh than the one that GW uses. */
public final class DensityMesh {
    /** The relative difference between two densities that moves silicon's gap by 0.1 eV. */
    private static final double LARGE_DIFFERENCE = 0.03;
    /** In Hartree. The error of a coarse mesh lies in the density's longest waves, so only these are compared. */
    private static final double LONG_WAVES = 4;

    private static final String REMEDY =
            " A coarse density can move a gap by several tenths of an eV: run scf on a mesh at least as fine.";

    private DensityMesh() {}

    /** For states that were computed here on another mesh than the run's own. */
    public static Optional<String> warning(GroundState run, KMesh mesh) {
        Optional<KMesh> known = run.source().scfMesh();
        String unknown = "The run's density is kept on the mesh " + mesh + ", which is finer than the run's own, "
                + run.kPoints().mesh() + ". The files do not say which mesh its scf had." + REMEDY;
        return (known.isPresent() ? warning(known.get(), mesh) : Optional.of(unknown))
                .filter(text -> mesh.size() > run.kPoints().mesh().size());
    }

    /** For a run that is not self-consistent. Where its files do not tell the scf mesh, its own states' density decides. */
    static Optional<String> warning(
            DftRun run, Unfolding kPoints, List<Symmetry> group, Density density, Threads threads) {
        Lattice lattice = run.crystal().lattice();
        if (run.source().scfMesh().isPresent()) {
            return warning(run.source().scfMesh().get(), kPoints.mesh());
        }
        if (kPoints.mesh().size() == 1) {
            return Optional.empty();
        }
        // The states' own density is off too, if their mesh is coarse. In silicon that error is 0.35 exp(−L / 8 bohr),
        // for the width L of the mesh's supercell. Only twice as much can be blamed on the stored density.
        double ownError = 0.35 * Math.exp(-kPoints.mesh().supercell(lattice).shortestVector() / 8);
        Density sum = new StateDensity(lattice, kPoints, run.bands())
                .sum(new StoredWavefunctions(run), run.cutoff(), false, threads)
                .on(density.grid(), GSphere.around(lattice, Vector3.ZERO, LONG_WAVES));
        double difference = new DensitySymmetry(sum).averagedOver(group).distanceTo(density);

        return Optional.of(String.format(
                        Locale.ROOT,
                        "The run's density differs by %.1f%% from that of its own states, so its scf probably had a coarser mesh than %s.%s",
                        100 * difference,
                        kPoints.mesh(),
                        REMEDY))
                .filter(text -> difference > Math.max(LARGE_DIFFERENCE, 2 * ownError));
    }

    private static Optional<String> warning(KMesh scf, KMesh mesh) {
        return Optional.of("The density was converged on the k mesh " + scf + ", and is kept on the finer mesh " + mesh
                        + "." + REMEDY)
                .filter(text -> mesh.size() > scf.size());
    }
}
