package org.shredgw.hamiltonian;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.Spin;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Rows;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * A run's Kohn-Sham Hamiltonian, at any k. The potential is built at the first use. Safe from many threads. A copy in
 * another process has the potential, but not the run.
 */
final class Hamiltonian implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Crystal crystal;
    private final double cutoff;
    private final Shape grid;
    private final boolean spinors;
    private final List<Symmetry> group;
    private final ProjectorVelocity velocity;
    private final transient GroundState run;
    private final transient Ingredients ingredients;
    private @Nullable LocalPotential local;

    private transient @Nullable Map<List<Object>, LocalPotential.Channel> channels;

    private Hamiltonian(GroundState run, Ingredients ingredients) {
        this.run = run;
        this.ingredients = ingredients;
        this.crystal = run.crystal();
        this.cutoff = run.cutoff();
        this.grid = LocalPotential.exactGrid(crystal.lattice(), cutoff);
        this.spinors = run.bands().spin() == Spin.SPINOR;
        this.group = List.copyOf(ingredients.group());
        this.velocity = new ProjectorVelocity(crystal, ingredients.species());
    }

    /** Empty where {@link #obstacle} applies. */
    static Optional<Hamiltonian> of(GroundState run) {
        return run.ingredients().get().map(found -> new Hamiltonian(run, found));
    }

    /** Why a run has no Hamiltonian, to follow "because". */
    static String obstacle(GroundState run) {
        if (isAbinit(run)) {
            return "ABINIT's pseudopotentials are not beside the WFK file as psp8 or UPF files, or its functional is not known here";
        }
        if (!run.source().program().contains("ESPRESSO")) {
            return "the input holds no pseudopotentials";
        }
        return run.nonlocalVelocity().isEmpty()
                ? "the save folder lacks a UPF file of the run"
                : "ShredGW does not compute the run's exchange-correlation potential";
    }

    static boolean isAbinit(GroundState run) {
        return run.source().program().contains("ABINIT");
    }

    GroundState run() {
        return run;
    }

    Crystal crystal() {
        return crystal;
    }

    /** Every symmetry, whether or not it keeps the run's k mesh. */
    List<Symmetry> group() {
        return group;
    }

    /** The point about which inversion with time reversal is a symmetry, if there is one. That operation keeps every k. */
    Optional<Vector3> inversionCentre() {
        return group.stream()
                .filter(operation ->
                        operation.timeReversal() && operation.rotation().trace() == -3)
                .map(operation -> operation.translation().times(0.5))
                .findFirst();
    }

    NonlocalVelocity velocity() {
        return velocity;
    }

    /** The grid on which the local potential is applied. */
    Shape grid() {
        return grid;
    }

    /** Among a species' projectors; 0 if it has none. */
    int highestL(String species) {
        return velocity.pseudopotential(species).projectors().stream()
                .mapToInt(Pseudopotential.Beta::l)
                .max()
                .orElse(0);
    }

    /** For one spinor component. */
    int projectors() {
        return NonlocalPart.count(crystal, velocity.formFactors());
    }

    /** @param gammaAlone whether k = 0 is the only point, so that states without spinors are wanted as real functions */
    Basis basis(Vector3 k, boolean gammaAlone) {
        GSphere waves = GSphere.around(crystal.lattice(), k, cutoff);
        if (gammaAlone && !spinors) {
            return new Basis(Basis.Form.STANDING, crystal.lattice(), k, waves.positiveHalf(), Vector3.ZERO);
        }
        Optional<Vector3> centre = inversionCentre().filter(point -> !spinors);
        Basis.Form form = spinors ? Basis.Form.SPINOR : centre.isPresent() ? Basis.Form.CENTRED : Basis.Form.COMPLEX;
        return new Basis(form, crystal.lattice(), k, waves, centre.orElse(Vector3.ZERO));
    }

    /** The caller closes it. */
    BlochHamiltonian at(int spin, Basis basis) {
        return new BlochHamiltonian(
                basis, channel(spin, basis), NonlocalPart.of(crystal, velocity.formFactors(), basis));
    }

    /** ⟨ψ|H|ψ⟩ of states on any list of waves. */
    double[] expectation(int spin, BlochStates states) {
        Basis basis = basisOf(states);
        try (BlochHamiltonian operator = at(spin, basis);
                ComplexMatrix coordinates = Coordinates.of(basis, states);
                ComplexMatrix applied = basis.newRows(states.bands())) {
            ComplexMatrix rows = basis.isReal() ? ComplexMatrix.real(coordinates.re()) : coordinates;
            operator.apply(rows, applied);
            return Rows.dots(rows, applied);
        }
    }

    private Basis basisOf(BlochStates states) {
        int[] miller = states.waves().millerIndices();
        for (int i = 0; states.real() && i < miller.length; i++) {
            miller[i] *= GSphere.isNegative(states.waves().vector(i / 3)) ? -1 : 1;
        }
        GSphere waves = new GSphere(miller);
        return new Basis(
                states.real() ? Basis.Form.STANDING : spinors ? Basis.Form.SPINOR : Basis.Form.COMPLEX,
                crystal.lattice(),
                states.k(),
                waves.select(waves.lexicographicOrder()),
                Vector3.ZERO);
    }

    private synchronized LocalPotential.Channel channel(int spin, Basis basis) {
        if (channels == null) {
            channels = new HashMap<>();
        }
        return channels.computeIfAbsent(List.of(spin, basis.form()), unused -> local().channel(spin, basis, grid));
    }

    private synchronized LocalPotential local() {
        if (local == null) {
            local = LocalPotential.of(crystal, ingredients, cutoff, isAbinit(run));
        }
        return local;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        local();
        out.defaultWriteObject();
    }
}
