package org.shredgw.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Builds the ground state of a model crystal. */
final class Model {
    static final Matrix3 FCC = Matrix3.of(0, 5.13, 5.13, 5.13, 0, 5.13, 5.13, 5.13, 0);

    private final Crystal crystal;
    private KMesh mesh = KMesh.regular(new Shape(2, 2, 2), Vector3.ZERO);
    private double cutoff = 2.6;
    private int bands = 20;
    private Filling filling = Filling.fixed(8);
    private Spin spin = Spin.NONE;
    private double spinOrbit;
    private double field;
    private boolean symmetric = true;
    private boolean real;

    Model(Matrix3 vectors, Crystal.Atom... atoms) {
        this.crystal = new Crystal(new Lattice(vectors), List.of(atoms));
    }

    /** Diamond's structure, or zincblende's if the second atom is not of strength 1. */
    static Model tetrahedral(double second, Vector3 origin) {
        return new Model(FCC, atom(1, origin), atom(second, origin.plus(new Vector3(0.25, 0.25, 0.25))));
    }

    static Model diamond() {
        return tetrahedral(1, Vector3.ZERO);
    }

    static Model zincblende() {
        return tetrahedral(1.3, Vector3.ZERO);
    }

    /** With no symmetry but time reversal. */
    static Model distorted() {
        return new Model(FCC, atom(1, Vector3.ZERO), atom(1.3, new Vector3(0.26, 0.243, 0.255)));
    }

    static Crystal.Atom atom(double strength, Vector3 position) {
        return new Crystal.Atom(Double.toString(strength), position);
    }

    Model mesh(KMesh chosen) {
        mesh = chosen;
        return this;
    }

    Model mesh(int n1, int n2, int n3) {
        return mesh(KMesh.regular(new Shape(n1, n2, n3), Vector3.ZERO));
    }

    Model basis(double energy, int count) {
        cutoff = energy;
        bands = count;
        return this;
    }

    Model filling(Filling chosen) {
        filling = chosen;
        return this;
    }

    /** The field splits collinear channels, and acts along z on spinors. */
    Model spin(Spin kind, double coupling, double zeeman) {
        spin = kind;
        spinOrbit = coupling;
        field = zeeman;
        return this;
    }

    /** Solves every point of the mesh, and lists no symmetry, not even time reversal. */
    Model withoutSymmetry() {
        symmetric = false;
        return this;
    }

    Model realAtGamma() {
        real = true;
        return mesh(1, 1, 1);
    }

    GroundState build() {
        Unfolding unfolding = Unfolding.reduce(mesh, symmetric ? group() : List.of(Symmetry.IDENTITY));
        List<List<ModelHamiltonian.Solution>> solutions = new ArrayList<>();
        for (int channel = 0; channel < spin.channels(); channel++) {
            double scale = spin == Spin.COLLINEAR ? 1 + (channel == 0 ? field : -field) : 1;
            List<Crystal.Atom> atoms = crystal.atoms().stream()
                    .map(a -> atom(scale * Double.parseDouble(a.species()), a.position()))
                    .toList();
            ModelHamiltonian h = new ModelHamiltonian(new Crystal(crystal.lattice(), atoms), cutoff, spinOrbit, field);
            solutions.add(unfolding.stored().stream()
                    .map(k -> real ? h.solveReal(bands) : h.solve(k, spin.components(), bands * spin.components()))
                    .toList());
        }
        return groundState(crystal, unfolding, spin, filling, cutoff, solutions);
    }

    /** With no exchange-correlation potential. */
    static GroundState groundState(
            Crystal crystal,
            Unfolding unfolding,
            Spin spin,
            Filling filling,
            double cutoff,
            List<List<ModelHamiltonian.Solution>> solutions) {
        double[][][] energies = solutions.stream()
                .map(channel -> channel.stream()
                        .map(ModelHamiltonian.Solution::energies)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        Wavefunctions wavefunctions = new Wavefunctions() {
            @Override
            public BlochStates load(int channel, int point, int count) {
                BlochStates all = solutions.get(channel).get(point).states().bandRange(0, count);
                return new BlochStates(
                        all.k(),
                        all.waves(),
                        all.components().stream()
                                .map(c -> c.copy(Precision.DOUBLE))
                                .toList(),
                        all.real());
            }

            @Override
            public boolean real() {
                return solutions.get(0).get(0).states().real();
            }
        };
        return new GroundState(
                new GroundState.Source(Path.of("model"), "model", "none", List.of()),
                crystal,
                unfolding,
                new Bands(spin, energies, filling, energies[0][0].length),
                cutoff,
                wavefunctions,
                (channel, point, first, states) -> new double[states.bands()],
                Optional.empty(),
                List.of());
    }

    /** By trying every matrix of 0 and ±1. An operation has to keep the field, which is an axial vector, with time reversal or without. */
    private List<Symmetry> group() {
        Matrix3 metric =
                crystal.lattice().vectors().times(crystal.lattice().vectors().transpose());
        List<Symmetry> group = new ArrayList<>(List.of(Symmetry.IDENTITY));
        for (int code = 0; code < 19683; code++) {
            double[] entries = new double[9];
            int rest = code;
            for (int i = 0; i < 9; i++) {
                entries[i] = rest % 3 - 1;
                rest /= 3;
            }
            Matrix3 w = Matrix3.of(entries);
            Matrix3 change = w.transpose().times(metric).times(w).plus(metric.times(-1));
            if (change.row1().norm() + change.row2().norm() + change.row3().norm() < 1e-9) {
                crystal.atoms().stream()
                        .map(target -> new Symmetry(
                                w,
                                target.position()
                                        .minus(w.times(crystal.atoms().get(0).position())),
                                false))
                        .filter(this::keepsAtoms)
                        .findFirst()
                        .ifPresent(symmetry -> addAllowed(symmetry, group));
            }
        }
        return group;
    }

    private void addAllowed(Symmetry symmetry, List<Symmetry> group) {
        Matrix3 rotation = symmetry.cartesianRotation(crystal.lattice());
        double alongField = rotation.get(2, 2) * rotation.determinant();
        boolean magnetic = spin == Spin.SPINOR && field != 0;
        if ((!magnetic || alongField > 0.99) && !symmetry.isIdentity()) {
            group.add(symmetry);
        }
        if (!magnetic || alongField < -0.99) {
            group.add(symmetry.reversed());
        }
    }

    private boolean keepsAtoms(Symmetry symmetry) {
        return crystal.atoms().stream()
                .allMatch(atom -> crystal.atoms().stream()
                        .anyMatch(other -> other.species().equals(atom.species())
                                && symmetry.movePosition(atom.position())
                                        .minus(other.position())
                                        .isIntegral(1e-9)));
    }
}
