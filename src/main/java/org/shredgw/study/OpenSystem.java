package org.shredgw.study;

import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Layer;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.BandChoice;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.VacuumCheck;
import org.shredgw.hamiltonian.BandDemand;
import org.shredgw.hamiltonian.Eigenstates;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.IsolatedRun;
import org.shredgw.hamiltonian.SelfCheck;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.hamiltonian.scf.LooseScf;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** Decides whether a slab, a wire or a molecule is computed in a working cell, and moves it there. */
final class OpenSystem {
    /** Filled levels that move by more than this show that the run's cell, or the working one, is too tight. */
    private static final double MOVED_LEVELS = Units.fromEv(0.03);

    private OpenSystem() {}

    /** The run in the working cell that the settings ask for, or as it is. */
    static GroundState prepared(GroundState run, StageContext context) {
        return isolated(run, context)
                .map(found -> moved(found, height(found, context), context.resources()))
                .orElse(run);
    }

    /** Empty for a crystal, and wherever the run's own cell is kept. */
    static Optional<IsolatedRun> isolated(GroundState run, StageContext context) {
        Settings settings = context.settings();
        OpenAxes open = VacuumSettings.openAxes(run, settings);
        VacuumCheck.requireOpen(run, open);
        Optional<KMesh> mesh = settings.get(EmptyStateSettings.MESH);
        if (mesh.isPresent()
                && !open.flatten(mesh.get().shape()).equals(mesh.get().shape())) {
            throw new InputException(
                    "mesh=" + mesh.get(),
                    "it has several points across the vacuum of a " + Parsers.spell(open.kind()),
                    "Give " + open.flatten(mesh.get().shape()) + ".");
        }
        boolean asked = settings.get(VacuumSettings.VACUUM).isPresent();
        boolean possible =
                open.count() > 0 && EmptyStateSettings.from(settings).isBuiltIn() && Eigenstates.areAvailable(run);

        if (asked && open.count() > 0 && !possible) {
            throw new InputException(
                    VacuumSettings.VACUUM.name(),
                    "the states of " + run.source().path() + " cannot be computed in another cell",
                    "That needs its pseudopotentials, a known functional and the built-in empty.solver. Leave vacuum out.");
        }
        return possible && (asked || computesStates(run, settings))
                ? Optional.of(new IsolatedRun(checked(run, context.resources()), open))
                : Optional.empty();
    }

    /** Across each layer, in bohr. */
    static ToDoubleFunction<Layer> height(IsolatedRun system, StageContext context) {
        return context.settings()
                .get(VacuumSettings.VACUUM)
                .map(OpenSystem::leaving)
                .orElseGet(() -> system.usualHeight(context.resources()));
    }

    /** The heights that leave so much vacuum. */
    static ToDoubleFunction<Layer> leaving(double vacuum) {
        return layer -> layer.thickness() + vacuum;
    }

    /** With a warning for whatever the change of cell shows. */
    static GroundState moved(IsolatedRun system, ToDoubleFunction<Layer> height, Resources resources) {
        GroundState moved = system.in(height, resources);
        double change = Math.abs(SelfCheck.highestFilled(moved) - SelfCheck.highestFilled(system.run()));
        Optional<String> warning = Optional.of(change)
                .filter(unused -> change > MOVED_LEVELS)
                .map(unused -> String.format(
                        Locale.ROOT,
                        "The highest filled level differs by %.0f meV between the run's cell and the working cell. Either the wavefunction cutoff is low, or one of them has too little vacuum: it takes an empty layer of %.0f bohr.",
                        1000 * Units.toEv(change),
                        system.leastVacuum()));
        return moved.withWarning(warning);
    }

    /** A count of bands refers to the run's own cell, and so do the run's own empty states. */
    private static boolean computesStates(GroundState run, Settings settings) {
        BandChoice bands = settings.get(GridSettings.BANDS);
        Unfolding own = run.kPoints();
        return bands.count().isEmpty()
                && settings.get(ConvergeSettings.TARGET).isEmpty()
                && (bands.complete()
                        || settings.get(AccuracySettings.TARGET).isPresent()
                        || !new BandDemand(Optional.empty(), Optional.empty(), false).isMetBy(run)
                        || settings.get(EmptyStateSettings.MESH)
                                .filter(mesh -> Unfolding.onto(mesh, own.stored(), own.group())
                                        .isEmpty())
                                .isPresent());
    }

    /** The working cell has no stored eigenvalues to be checked against, so the run's own cell is checked. */
    private static GroundState checked(GroundState run, Resources resources) {
        double miss = SelfCheck.onStoredStates(run, resources.threads());
        return miss <= SelfCheck.TOLERANCE
                ? run
                : LooseScf.finish(run, resources)
                        .orElseThrow(
                                () -> new InputException(
                                        run.source().path(),
                                        String.format(
                                                Locale.ROOT,
                                                "the Hamiltonian rebuilt from its density and pseudopotentials misses its own eigenvalues by %.1f meV, so no states are computed",
                                                1000 * Units.toEv(miss)),
                                        "A loose conv_thr (use 1e-8 or less) or a pseudopotential that is not the run's does that."));
    }
}
