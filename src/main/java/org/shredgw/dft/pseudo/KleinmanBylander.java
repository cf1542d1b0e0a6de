package org.shredgw.dft.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * The velocity of a separable potential V_nl = B D B†. With B̃ = −i∇_k B, it is ∇_k V_nl = i (B̃ D B† − B D B̃†), and for
 * real states everything inside the bracket is real.
 */
public final class KleinmanBylander implements NonlocalVelocity {
    /** Atoms are taken a few at a time, so that the projectors need little memory. */
    private static final int PROJECTORS_AT_ONCE = 128;

    private final Crystal crystal;
    private final FormFactors formFactors;

    public KleinmanBylander(Crystal crystal, FormFactors formFactors) {
        this.crystal = crystal;
        this.formFactors = formFactors;
    }

    public KleinmanBylander(Crystal crystal, Map<String, Pseudopotential> species) {
        this(crystal, new RadialTransforms(species, crystal.lattice().volume()));
    }

    @Override
    public List<ComplexMatrix> elements(int spin, int point, BlochStates bras, BlochStates kets) {
        List<ComplexMatrix> velocity = new ArrayList<>();
        List<ComplexMatrix> brackets = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            ComplexMatrix v = ComplexMatrix.zeros(Precision.DOUBLE, bras.bands(), kets.bands(), false);
            velocity.add(v);
            brackets.add(new ComplexMatrix(v.im(), bras.real() ? null : v.re()));
        }
        try {
            crystal.atoms().stream()
                    .map(Crystal.Atom::species)
                    .distinct()
                    .forEach(species -> addSpecies(species, point, bras, kets, brackets));
        } catch (RuntimeException problem) {
            velocity.forEach(ComplexMatrix::close);
            throw problem;
        }
        // i (a + ib) = −b + ia.
        velocity.forEach(v -> Blas.scale(-1, v.re()));
        return velocity;
    }

    private void addSpecies(
            String species, int point, BlochStates bras, BlochStates kets, List<ComplexMatrix> brackets) {
        Projectors projectors = new Projectors(formFactors, species, crystal.lattice(), point, bras.k(), bras.waves());
        int perAtom = projectors.coupling().projectors();
        if (perAtom == 0 || bras.bands() == 0 || kets.bands() == 0) {
            return;
        }
        List<Vector3> positions = crystal.atoms().stream()
                .filter(atom -> atom.species().equals(species))
                .map(Crystal.Atom::position)
                .toList();
        int step = Math.max(1, PROJECTORS_AT_ONCE / perAtom);
        try (ComplexMatrix coupling =
                projectors.coupling().matrix(bras.components().size())) {
            for (int first = 0; first < positions.size(); first += step) {
                Threads.stopIfInterrupted();
                List<double[][]> atoms = positions.subList(first, Math.min(positions.size(), first + step)).stream()
                        .map(projectors::structureFactor)
                        .toList();
                if (bras.real()) {
                    atoms.forEach(factor -> countPartners(factor, bras));
                }
                addAtoms(projectors, atoms, coupling, bras, kets, brackets);
            }
        }
    }

    private static void addAtoms(
            Projectors projectors,
            List<double[][]> atoms,
            ComplexMatrix coupling,
            BlochStates bras,
            BlochStates kets,
            List<ComplexMatrix> brackets) {
        try (ComplexMatrix values = projectors.matrix(atoms, Projectors.VALUE);
                ComplexMatrix left = coupled(project(bras, values, atoms.size()), coupling);
                ComplexMatrix right = coupled(project(kets, values, atoms.size()), coupling)) {
            for (int axis = 0; axis < 3; axis++) {
                try (ComplexMatrix slopes = projectors.matrix(atoms, axis);
                        ComplexMatrix leftSlope = project(bras, slopes, atoms.size());
                        ComplexMatrix rightSlope = project(kets, slopes, atoms.size())) {
                    brackets.get(axis).gemm(1, leftSlope, Op.CONJUGATE, right, Op.TRANSPOSE, 1);
                    brackets.get(axis).gemm(-1, left, Op.CONJUGATE, rightSlope, Op.TRANSPOSE, 1);
                }
            }
        }
    }

    /** Real states store one wave of each pair ±G, so every wave but G = 0 counts twice. */
    private static void countPartners(double[][] factor, BlochStates states) {
        for (int i = 0; i < states.waves().size(); i++) {
            if (states.waves().miller(i, 0) != 0
                    || states.waves().miller(i, 1) != 0
                    || states.waves().miller(i, 2) != 0) {
                factor[0][i] *= 2;
                factor[1][i] *= 2;
            }
        }
    }

    /** ⟨B|ψ⟩, with a row for each band, and columns by atom, spinor component and projector. */
    private static ComplexMatrix project(BlochStates states, ComplexMatrix projectors, int atoms) {
        int components = states.components().size();
        int perAtom = projectors.rows() / atoms;
        ComplexMatrix all =
                ComplexMatrix.zeros(Precision.DOUBLE, states.bands(), components * projectors.rows(), states.real());
        try (ComplexMatrix part =
                ComplexMatrix.zeros(Precision.DOUBLE, states.bands(), projectors.rows(), states.real())) {
            for (int component = 0; component < components; component++) {
                int offset = component;
                part.gemm(1, states.components().get(component), Op.PLAIN, projectors, Op.ADJOINT, 0);
                all.map(whole -> byAtom(whole, perAtom).everyNthRow(offset, components))
                        .copyFrom(part.map(whole -> byAtom(whole, perAtom)));
            }
        }
        return all;
    }

    /** Applies D to each atom's projections, and closes the argument. */
    private static ComplexMatrix coupled(ComplexMatrix projections, ComplexMatrix coupling) {
        try (projections) {
            ComplexMatrix result = ComplexMatrix.zeros(
                    Precision.DOUBLE, projections.rows(), projections.columns(), projections.isReal());
            result.map(whole -> byAtom(whole, coupling.rows()))
                    .gemm(
                            1,
                            projections.map(whole -> byAtom(whole, coupling.rows())),
                            Op.PLAIN,
                            coupling,
                            Op.TRANSPOSE,
                            0);
            return result;
        }
    }

    private static Matrix byAtom(Matrix projections, int width) {
        return projections.reshape(projections.rows() * (projections.columns() / width), width);
    }
}
