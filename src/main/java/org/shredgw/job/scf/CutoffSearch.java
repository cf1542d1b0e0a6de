package org.shredgw.job.scf;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Finds the wavefunction cutoff. It depends on the pseudopotentials alone, so one atom in a small box can tell it. */
final class CutoffSearch {
    /** In Rydberg. */
    private static final List<Integer> RUNGS = List.of(30, 40, 50, 60, 75, 90, 110, 135, 165, 200, 250);

    /** When the next rung lowers an SG15 atom's energy by less than this, its valence levels are within about 10 meV. */
    private static final double SETTLED = Units.fromEv(0.02);

    private static final Lattice BOX = new Lattice(Matrix3.diagonal(6, 6, 6));
    private static final double SMEARING = 0.025;

    private CutoffSearch() {}

    /** In Hartree. Each element is tested only from the cutoff that those before it need. */
    static double of(Collection<UpfHeader> pseudopotentials, ScfRuns runs, Consumer<String> notes) throws IOException {
        Optional<UpfHeader> hardest = pseudopotentials.stream()
                .filter(upf -> upf.cutoff().isPresent())
                .max(Comparator.comparingDouble(upf -> upf.cutoff().getAsDouble()));
        double cutoff = hardest.map(upf -> upf.cutoff().getAsDouble()).orElse(0.0);
        String reason = hardest.map(upf -> "the hint in " + upf.element() + "'s UPF file")
                .orElse("");
        for (UpfHeader upf : pseudopotentials) {
            double needed = upf.cutoff().isPresent() ? 0 : test(upf, cutoff, runs);
            if (needed > cutoff) {
                cutoff = needed;
                reason = "a test of one atom of " + upf.element();
            }
        }
        notes.accept("The cutoff comes from " + reason + ".");
        return cutoff;
    }

    private static double test(UpfHeader upf, double from, ScfRuns runs) throws IOException {
        double cutoff = Math.max(from, RUNGS.get(0) * Units.HARTREE_PER_RYDBERG);
        double energy = energy(upf, cutoff, runs);
        for (int rung : RUNGS) {
            double next = rung * Units.HARTREE_PER_RYDBERG;
            if (next > 1.15 * cutoff) {
                double lower = energy(upf, next, runs);
                if (Math.abs(energy - lower) < SETTLED) {
                    return cutoff;
                }
                cutoff = next;
                energy = lower;
            }
        }
        throw new InputException(
                upf.file(),
                "an atom's energy has not converged at " + RUNGS.get(RUNGS.size() - 1) + " Ry",
                "Use a softer pseudopotential, or set dft.cutoff.");
    }

    private static double energy(UpfHeader upf, double cutoff, ScfRuns runs) throws IOException {
        Crystal atom = new Crystal(BOX, List.of(new Crystal.Atom(upf.element(), Vector3.ZERO)));
        KMesh gamma = KMesh.regular(new Shape(1, 1, 1), Vector3.ZERO);
        String name = upf.element() + "-" + Math.round(cutoff / Units.HARTREE_PER_RYDBERG) + "Ry";
        return runs.test(name, new ScfDeck(atom, 0, Spins.NONE, cutoff, gamma, SMEARING, 1e-6))
                .totalEnergy();
    }
}
