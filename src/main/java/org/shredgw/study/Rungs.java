package org.shredgw.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.BandChoice;
import org.shredgw.grid.GridSettings;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.plan.PlanSettings;
import org.shredgw.screening.PoleModel;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The k meshes and screening cutoffs that a search for an accuracy climbs through. Every mesh holds the coarsest one. */
final class Rungs {
    /** In Hartree. From here on, what a finer mesh changes hardly depends on the cutoff. */
    private static final double LOWEST_CUTOFF = 4;

    private static final double CUTOFF_RATIO = 1.6;

    /** The bands end at the wavefunction cutoff, so screening beyond this many times that cutoff adds nothing. */
    private static final double SATURATION = 1.4;

    /** In 1/bohr. A zone smaller than this is sampled well enough at Γ to start from there. */
    private static final double SMALL_ZONE = 0.5;

    private static final int MOST_DIVISIONS = 32;

    private final List<Settings> meshes = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>();
    private final List<Double> cutoffs = new ArrayList<>();
    private final Settings given;
    private final double saturated;

    Rungs(GroundState run, Settings given) {
        this.given = given;
        this.saturated = SATURATION * run.cutoff();
        Lattice lattice = run.crystal().lattice();
        double widest = IntStream.range(0, 3)
                .mapToDouble(axis -> lattice.reciprocal().row(axis).norm())
                .max()
                .orElseThrow();
        // A smeared run may be a metal, whose Fermi surface two points a side cannot see.
        int first = (widest < SMALL_ZONE ? 1 : 2) * (run.bands().filling().smearing() == Filling.Smearing.NONE ? 1 : 2);
        Shape coarsest = even(lattice, widest, first, new Shape(1, 1, 1));
        Optional<KMesh> held = given.get(EmptyStateSettings.MESH);
        if (held.isPresent()) {
            Shape part = partOf(held.get().shape(), coarsest);
            if (held.get().shift().norm() == 0 && part.size() < held.get().size()) {
                addMesh(part);
            }
            meshes.add(Settings.DEFAULTS);
            sizes.add(held.get().size());
        }
        for (int n = first; held.isEmpty() && n <= MOST_DIVISIONS; n += first) {
            addMesh(even(lattice, widest, n, coarsest));
        }
        Optional<Double> heldCutoff = given.get(GridSettings.CUTOFF);
        cutoffs.add(heldCutoff.orElse(Math.min(LOWEST_CUTOFF, run.cutoff() / 2)));
        while (heldCutoff.isEmpty() && cutoffs.get(cutoffs.size() - 1) * CUTOFF_RATIO < saturated) {
            cutoffs.add(Math.round(100 * cutoffs.get(cutoffs.size() - 1) * CUTOFF_RATIO) / 100.0);
        }
    }

    int meshes() {
        return meshes.size();
    }

    int cutoffs() {
        return cutoffs.size();
    }

    /** The error of a mesh falls as 1/N_k, once the Madelung constant stands for q = 0. */
    double meshError(int rung) {
        return 1.0 / sizes.get(rung);
    }

    /** The error of a cutoff falls as its power −3/2, until the wavefunctions' own cutoff ends the sum. */
    double cutoffError(int rung) {
        return Math.pow(cutoffs.get(rung), -1.5) - Math.pow(saturated, -1.5);
    }

    /** What replaces the user's settings in a run. */
    Settings settings(Resolution resolution) {
        Settings step = meshes.get(resolution.mesh());
        if (!AccuracySettings.isHeld(given, GridSettings.CUTOFF)) {
            step = step.with(GridSettings.CUTOFF.name(), cutoffs.get(resolution.cutoff()) + " Ha");
        }
        if (!AccuracySettings.isHeld(given, GridSettings.BANDS)) {
            step = step.with(GridSettings.BANDS.name(), BandChoice.COMPLETE);
        }
        return resolution.fullFrequency()
                ? step.with(PlanSettings.POLES.name(), Parsers.spell(PoleModel.FULL_FREQUENCY))
                : step;
    }

    /** A mesh that is about equally fine along each axis, and whose supercell is at least so wide, in bohr. */
    static KMesh spanning(Lattice lattice, double width) {
        int[] n = new int[3];
        Arrays.setAll(n, axis ->
                (int) Math.ceil(width * lattice.reciprocal().row(axis).norm() / (2 * Math.PI * Math.sqrt(1.5))));
        KMesh mesh = KMesh.regular(new Shape(n[0], n[1], n[2]), Vector3.ZERO);
        return mesh.supercell(lattice).shortestVector() >= width ? mesh : spanning(lattice, 1.1 * width);
    }

    private void addMesh(Shape shape) {
        meshes.add(Settings.of(Map.of(EmptyStateSettings.MESH.name(), shape.toString())));
        sizes.add(shape.size());
    }

    /** About equally fine along each axis, with {@code n} points along the widest, in multiples of {@code unit}. */
    private static Shape even(Lattice lattice, double widest, int n, Shape unit) {
        int[] counts = new int[3];
        Arrays.setAll(
                counts,
                axis -> unit.extent(axis)
                        * (int) Math.max(
                                1, Math.round(n * lattice.reciprocal().row(axis).norm() / widest / unit.extent(axis))));
        return new Shape(counts[0], counts[1], counts[2]);
    }

    /** The coarsest part of a mesh that has at least {@code least} points along each axis. */
    private static Shape partOf(Shape mesh, Shape least) {
        int[] counts = new int[3];
        Arrays.setAll(
                counts,
                axis -> IntStream.rangeClosed(least.extent(axis), mesh.extent(axis))
                        .filter(n -> mesh.extent(axis) % n == 0)
                        .findFirst()
                        .orElse(mesh.extent(axis)));
        return new Shape(counts[0], counts[1], counts[2]);
    }
}
