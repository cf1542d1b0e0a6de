package org.shredgw.dft.pseudo;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
 * real states everything inside the bracket is real. The operator is applied to the bras, which are the few filled states.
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
        int count = bras.bands();
        List<ComplexMatrix> images = bras.components().stream()
                .map(unused -> ComplexMatrix.zeros(
                        Precision.DOUBLE, 3 * count, bras.waves().size(), false))
                .toList();
        try (ComplexMatrix bracket = ComplexMatrix.zeros(Precision.DOUBLE, 3 * count, kets.bands(), bras.real())) {
            crystal.atoms().stream()
                    .map(Crystal.Atom::species)
                    .distinct()
                    .forEach(species -> addSpecies(species, point, bras, images));
            for (int s = 0; s < images.size(); s++) {
                bracket.gemm(1, images.get(s), Op.CONJUGATE, kets.components().get(s), Op.TRANSPOSE, 1);
            }
            return IntStream.range(0, 3)
                    .mapToObj(axis -> timesI(bracket.rowRange(axis * count, count)))
                    .toList();
        } finally {
            images.forEach(ComplexMatrix::close);
        }
    }

    /** i (a + ib) = −b + ia, in new memory. */
    private static ComplexMatrix timesI(ComplexMatrix matrix) {
        ComplexMatrix turned = ComplexMatrix.zeros(Precision.DOUBLE, matrix.rows(), matrix.columns(), false);
        new ComplexMatrix(turned.im(), turned.re()).copyFrom(matrix);
        Blas.scale(-1, turned.re());
        return turned;
    }

    /** @param images of the bras under the bracket's adjoint, for each spinor component, with a row for each axis and bra */
    private void addSpecies(String species, int point, BlochStates bras, List<ComplexMatrix> images) {
        Projectors projectors = new Projectors(formFactors, species, crystal.lattice(), point, bras.k(), bras.waves());
        int perAtom = projectors.coupling().projectors();
        if (perAtom == 0 || bras.bands() == 0) {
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
                addAtoms(projectors, atoms, coupling, bras, images);
            }
        }
    }

    private static void addAtoms(
            Projectors projectors,
            List<double[][]> atoms,
            ComplexMatrix coupling,
            BlochStates bras,
            List<ComplexMatrix> images) {
        try (ComplexMatrix values = projectors.matrix(atoms, Projectors.VALUE);
                ComplexMatrix onValues = coupled(project(bras, values, atoms.size()), coupling)) {
            for (int axis = 0; axis < 3; axis++) {
                int first = axis * bras.bands();
                List<ComplexMatrix> into = images.stream()
                        .map(image -> image.rowRange(first, bras.bands()))
                        .toList();
                try (ComplexMatrix slopes = projectors.matrix(atoms, axis);
                        ComplexMatrix onSlopes = coupled(project(bras, slopes, atoms.size()), coupling)) {
                    expand(1, onSlopes, values, atoms.size(), into);
                    expand(-1, onValues, slopes, atoms.size(), into);
                }
            }
        }
    }

    /** Adds a multiple of Σ_p c_p B_p to each spinor component, for coefficients in the layout of {@link #project}. */
    private static void expand(
            double factor, ComplexMatrix coefficients, ComplexMatrix projectors, int atoms, List<ComplexMatrix> into) {
        int perAtom = projectors.rows() / atoms;
        try (ComplexMatrix part =
                ComplexMatrix.zeros(Precision.DOUBLE, coefficients.rows(), projectors.rows(), coefficients.isReal())) {
            for (int component = 0; component < into.size(); component++) {
                int offset = component;
                part.map(whole -> byAtom(whole, perAtom))
                        .copyFrom(
                                coefficients.map(whole -> byAtom(whole, perAtom).everyNthRow(offset, into.size())));
                into.get(component).gemm(factor, part, Op.PLAIN, projectors, Op.PLAIN, 1);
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
