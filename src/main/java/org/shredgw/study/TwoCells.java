package org.shredgw.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Layer;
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
    /** What a pair of images leaves falls as the states decay, but is taken as at least this share of the tight cell's. */
    private static final double LEAST_SHARE = 0.01;

    private final IsolatedRun system;

    /** The working cell's thinnest empty layer, and the tight cell's, in bohr. */
    private final double wide;

    private final double tight;
    private @Nullable GroundState inTightCell;

    private TwoCells(IsolatedRun system) {
        this.system = system;
        this.wide = system.open().axes().stream()
                .mapToDouble(axis -> Layer.across(system.run().crystal(), axis).vacuum())
                .min()
                .orElseThrow();
        this.tight = Math.min(system.tightVacuum(), Math.rint(wide) - 2);
    }

    /** Empty unless the run is in a working cell with room for a tighter one. */
    static Optional<TwoCells> of(GroundState run) {
        return run.workingCell()
                .map(cell -> new TwoCells(new IsolatedRun(run, cell.open())))
                .filter(box -> box.tight >= VacuumSettings.LEAST_VACUUM);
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

    /** Whether a state lies above the vacuum, so that no cell is wide enough for it. */
    boolean isUnbound(QuasiparticleState state) {
        return binding(state, Math.max(state.eDft(), state.eQp())) < 0;
    }

    /** What the working cell leaves in each state. It is infinite until the tight cell has been run. */
    double[] errors(List<QuasiparticleState> states, Samples samples) {
        return states.stream()
                .mapToDouble(state -> {
                    double decay = Math.sqrt(2 * Math.max(0, binding(state, state.eDft())));
                    // Each further step of vacuum adds this share of the last.
                    double share = Math.max(LEAST_SHARE, Math.min(0.5, Math.exp(-decay * (wide - tight))));
                    return change(state, samples) * share / (1 - share);
                })
                .toArray();
    }

    /** How far a state moves between the cells; for a point that those runs lack, the most that its band does. */
    private static double change(QuasiparticleState state, Samples samples) {
        double own = Double.NaN;
        DoubleStream.Builder band = DoubleStream.builder();
        for (QuasiparticleState first : samples.of(Resolution.COARSEST)) {
            for (QuasiparticleState second : samples.of(Resolution.COARSEST.with(Resolution.Variant.TIGHT_CELL))) {
                if (Stream.of(first, second)
                                .allMatch(other -> other.band() == state.band() && other.spin() == state.spin())
                        && samples.areEquivalent(first.k(), second.k())) {
                    double change = Math.abs(first.eQp() - second.eQp());
                    band.add(change);
                    own = samples.areEquivalent(first.k(), state.k()) ? change : own;
                }
            }
        }
        return Double.isNaN(own) ? band.build().max().orElse(Double.POSITIVE_INFINITY) : own;
    }

    /** Without a vacuum level, nothing counts as unbound. */
    private double binding(QuasiparticleState state, double energy) {
        return system.level()
                .map(level -> level.continuum(system.run().crystal().lattice(), system.open(), state.k()) - energy)
                .orElse(0.0);
    }
}
