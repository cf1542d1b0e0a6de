package org.shredgw.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.hamiltonian.IsolatedRun;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;

/**
 * The two cells of a search for an accuracy in vacuum. The reported states lie in the working cell. What a higher cutoff adds
 * comes from short distances, so it is measured in a tight cell, which has several times fewer plane waves. The same run in
 * both cells then shows what the working cell's images leave.
 */
final class TwoCells {
    /**
     * With ψ ∝ e^{−κr}, what the images leave falls as e^{−this × κ × the vacuum}: in the filled levels of water and N₂, and in
     * the loosely bound empty ones of hBN and LiF.
     */
    private static final double FILLED_FALL = 0.7;

    private static final double EMPTY_FALL = 0.55;

    /**
     * The share of the cutoff's correction by which the tight cell may change it. It is 4% in the highest levels of water and N₂.
     * A k mesh evens out the few waves of the lowest cutoff, so it is less in a layer.
     */
    private static final double MOLECULE_SHARE = 0.04;

    private static final double PERIODIC_SHARE = 0.02;

    private final IsolatedRun system;

    /** The working cell's thinnest empty layer, and the tight cell's, in bohr. */
    private final double wide;

    private final double tight;
    private @Nullable GroundState inTightCell;

    private TwoCells(IsolatedRun system) {
        this.system = system;
        this.wide = system.open().vacuum(system.run().crystal()).getMin();
        this.tight = Math.min(system.tightVacuum(), Math.rint(wide) - 2);
    }

    /** Empty unless the run is in a working cell with room for a tighter one. */
    static Optional<TwoCells> of(GroundState run) {
        return run.workingCell()
                .map(cell -> new TwoCells(new IsolatedRun(run, cell.open())))
                .filter(box -> box.tight >= VacuumSettings.LEAST_VACUUM);
    }

    /**
     * The vacuum, in whole bohr, at which a state's error falls to what is allowed. Empty if no working cell of up to twice this
     * one's would do, as for a state that DFT does not bind.
     */
    Optional<Double> vacuumFor(QuasiparticleState state, double error, double allowed) {
        double widest = system.open().vacuum(system.run().crystal()).getMax();
        return Optional.of(Math.ceil(Math.max(widest, wide + Math.log(error / allowed) / fall(state)) - 1e-6))
                .filter(vacuum -> vacuum <= 2 * widest);
    }

    /** What a run in the tight cell has in place of the user's settings. */
    Settings tightened(Settings step) {
        return step.with(VacuumSettings.VACUUM.name(), tight + " bohr");
    }

    /** With its lowest states on a mesh, which are computed at the first call. */
    GroundState inTightCell(KMesh mesh, Resources resources) {
        if (inTightCell == null) {
            inTightCell = system.in(OpenSystem.leaving(tight), mesh, resources);
        }
        return inTightCell;
    }

    /** Frees the states of the tight cell. */
    void close() {
        if (inTightCell != null) {
            inTightCell.wavefunctions().close();
        }
    }

    /** The error of a correction that was measured in the tight cell. */
    double doubt(double correction) {
        return Math.abs(correction) * (isMolecule() ? MOLECULE_SHARE : PERIODIC_SHARE);
    }

    boolean isMolecule() {
        return system.open().periodic().isEmpty();
    }

    /** Whether a state may lie above the vacuum, for all that its error tells. No cell is then wide enough for it. */
    boolean mayBeUnbound(QuasiparticleState state, double error) {
        return binding(state, Math.max(state.eDft(), state.eQp() + error)) < 0;
    }

    /** What the working cell leaves in each state. It is infinite until the tight cell has been run. */
    double[] errors(List<QuasiparticleState> states, Samples samples) {
        return states.stream()
                .mapToDouble(state -> {
                    // Each further step of vacuum adds this share of the last.
                    double share = Math.min(0.5, Math.exp(-fall(state) * (wide - tight)));
                    return change(state, samples) * share / (1 - share);
                })
                .toArray();
    }

    /** How far a state moves between the cells; for a point that those runs lack, the most that its band does. */
    private static double change(QuasiparticleState state, Samples samples) {
        List<QuasiparticleState> inTightCell = samples.of(Resolution.COARSEST.with(Resolution.Variant.TIGHT_CELL));
        Function<QuasiparticleState, Optional<Double>> moved =
                own -> samples.counterpart(own, inTightCell).map(other -> apart(own, other));
        return samples.find(Resolution.COARSEST, state)
                .flatMap(moved)
                .or(() -> samples.of(Resolution.COARSEST).stream()
                        .filter(other -> other.band() == state.band() && other.spin() == state.spin())
                        .flatMap(other -> moved.apply(other).stream())
                        .max(Comparator.naturalOrder()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The DFT level and its correction often move in opposite ways, but do not fall alike, so they may not cancel. */
    private static double apart(QuasiparticleState first, QuasiparticleState second) {
        double level = first.eDft() - second.eDft();
        return Math.hypot(level, first.eQp() - second.eQp() - level);
    }

    /** For each bohr of vacuum. */
    private double fall(QuasiparticleState state) {
        return (state.isFilled() ? FILLED_FALL : EMPTY_FALL) * Math.sqrt(2 * Math.max(0, binding(state, state.eDft())));
    }

    /** Without a vacuum level, nothing counts as unbound. */
    private double binding(QuasiparticleState state, double energy) {
        return system.level()
                .map(level -> level.continuum(system.run().crystal().lattice(), system.open(), state.k()) - energy)
                .orElse(0.0);
    }
}
