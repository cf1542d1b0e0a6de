package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.BandChoice;
import org.shredgw.grid.GridSettings;
import org.shredgw.grid.Occupations;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.plan.PlanSettings;
import org.shredgw.screening.PoleModel;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;
import org.shredgw.study.Resolution.Variant;

/** What each run of a search for an accuracy is: its mesh, its screening cutoff, its cell and its poles. */
final class Rungs {
    /** In Hartree. From here on, what a finer mesh changes hardly depends on the cutoff. */
    private static final double LOWEST_CUTOFF = 4;

    private static final double CUTOFF_RATIO = 1.6;

    /** In vacuum, the runs that need a wide cell or a fine mesh are so much dearer that they take this cutoff instead. */
    private static final double LOWEST_IN_VACUUM = 2.5;

    /** The bands end at the wavefunction cutoff, so screening beyond this many times that cutoff adds nothing. */
    private static final double SATURATION = 1.4;

    /** A mesh turns a metal's continuum of poles into spikes, which this width smooths. Twice as much moves aluminium's band by 65 meV. */
    private static final double METAL_BROADENING = Units.fromEv(1);

    private final MeshLadder meshes;
    private final List<Double> cutoffs = new ArrayList<>();
    private final Settings given;
    private final Optional<TwoCells> box;
    private final double saturated;
    private final boolean metal;

    /** Whether the runs on each mesh take full frequency. The modes miss the bottom of a metal's band by 1 eV, and erratically. */
    private final boolean metallicPoles;

    Rungs(GroundState run, Optional<TwoCells> box, Settings given) {
        this.box = box;
        this.given = given;
        this.saturated = SATURATION * run.cutoff();
        Zone zone = new Zone(run.crystal().lattice(), VacuumSettings.openAxes(run, given));
        this.metal = Occupations.isMetal(run);
        this.meshes = MeshLadder.of(zone, metal, given.get(EmptyStateSettings.MESH));
        this.metallicPoles = metal
                && !AccuracySettings.isHeld(given, PlanSettings.POLES)
                && given.get(SelfEnergySettings.METHOD) != SelfEnergySettings.Method.COHSEX;
        Optional<Double> heldCutoff = given.get(GridSettings.CUTOFF);
        cutoffs.add(heldCutoff.orElse(Math.min(LOWEST_CUTOFF, run.cutoff() / 2)));
        while (heldCutoff.isEmpty() && cutoffs.get(cutoffs.size() - 1) * CUTOFF_RATIO < saturated) {
            cutoffs.add(Math.round(100 * cutoffs.get(cutoffs.size() - 1) * CUTOFF_RATIO) / 100.0);
        }
        if (heldCutoff.isEmpty() && box.isPresent()) {
            cutoffs.set(0, Math.min(LOWEST_IN_VACUUM, cutoffs.get(0)));
        }
    }

    int meshes() {
        return meshes.meshes().size();
    }

    KMesh mesh(int rung) {
        return meshes.meshes().get(rung);
    }

    /** The run whose states are reported. Finer meshes only correct them. */
    Resolution reported() {
        return Resolution.of(Math.min(1, meshes() - 1), 0);
    }

    /** A rung of the cutoff on a mesh. In vacuum, the whole ladder lies in the tight cell. */
    Resolution ladder(int mesh, int cutoff) {
        Variant foot = box.isPresent()
                ? Variant.TIGHT_CELL
                : metallicPoles && cutoffs.size() > 1 ? Variant.MODES : Variant.PLAIN;
        return new Resolution(mesh, cutoff, cutoff == 0 ? foot : Variant.PLAIN);
    }

    /** The run that tells the error of the poles. */
    Resolution poleCheck() {
        return metallicPoles ? reported().with(Variant.BROADER) : Resolution.COARSEST.with(Variant.FULL_FREQUENCY);
    }

    /** The lowest cutoff in vacuum shows only a quarter of what full frequency adds to water's highest level. */
    Resolution secondPoleCheck() {
        return box.isPresent() && !metallicPoles ? Resolution.of(0, 1).with(Variant.FULL_FREQUENCY) : poleCheck();
    }

    boolean isMetal() {
        return metal;
    }

    boolean hasMetallicPoles() {
        return metallicPoles;
    }

    /** Present for a run in the tight cell. */
    Optional<TwoCells> tightBox(Resolution run) {
        return box.filter(unused -> run.cutoff() > 0 || run.variant() == Variant.TIGHT_CELL);
    }

    int cutoffs() {
        return cutoffs.size();
    }

    double meshError(int rung) {
        return meshes.error(rung);
    }

    /** The error of a cutoff falls as its power −3/2, until the wavefunctions' own cutoff ends the sum. */
    double cutoffError(int rung) {
        return Math.pow(cutoffs.get(rung), -1.5) - Math.pow(saturated, -1.5);
    }

    /** What replaces the user's settings in a run. */
    Settings settings(Resolution resolution) {
        Settings step = Settings.DEFAULTS.with(
                EmptyStateSettings.MESH.name(), EmptyStateSettings.spell(mesh(resolution.mesh())));
        if (!AccuracySettings.isHeld(given, GridSettings.CUTOFF)) {
            step = step.with(GridSettings.CUTOFF.name(), cutoffs.get(resolution.cutoff()) + " Ha");
        }
        if (!AccuracySettings.isHeld(given, GridSettings.BANDS)) {
            step = step.with(GridSettings.BANDS.name(), BandChoice.COMPLETE);
        }
        if (tightBox(resolution).isPresent()) {
            step = box.orElseThrow().tightened(step);
        }
        // A coarse or a shifted mesh can show a false gap.
        if (metal && !AccuracySettings.isHeld(given, GridSettings.OCCUPATIONS)) {
            step = step.with(GridSettings.OCCUPATIONS.name(), Parsers.spell(GridSettings.OccupationKind.SMEARED));
        }
        if (metallicPoles) {
            double width = given.given().containsKey(SelfEnergySettings.BROADENING.name())
                    ? given.get(SelfEnergySettings.BROADENING)
                    : METAL_BROADENING;
            step = step.with(
                    SelfEnergySettings.BROADENING.name(),
                    AccuracySettings.spell(resolution.variant() == Variant.BROADER ? 2 * width : width));
        }
        boolean modesWillDo = box.isEmpty() && (resolution.cutoff() > 0 || resolution.variant() == Variant.MODES);
        return resolution.variant() == Variant.FULL_FREQUENCY || (metallicPoles && !modesWillDo)
                ? step.with(PlanSettings.POLES.name(), Parsers.spell(PoleModel.FULL_FREQUENCY))
                : step;
    }
}
