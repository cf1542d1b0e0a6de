package org.shredgw.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Layer;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Truncation;
import org.shredgw.dft.GroundState;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.hamiltonian.WorkingCell;
import org.shredgw.math.Vector3;
import org.shredgw.settings.Parsers;

/** Whether the cell of the states suits the truncation. A cut at half the cell is exact if the density fills no more than half. */
public final class VacuumCheck {
    /** In bohr, between the nuclei on either side. Layered crystals such as graphite and PbI2 stay below this. */
    public static final double THINNEST_LAYER = 7.5;

    /** The cosine of a right angle in a cell that was typed with a few decimals. */
    private static final double RIGHT_ANGLE = 1e-4;

    private VacuumCheck() {}

    /** Refuses a cell or a mesh on which the truncation would be wrong. */
    static List<String> warnings(GroundState run, Truncation truncation) {
        Crystal crystal = run.crystal();
        OpenAxes open = VacuumSettings.openAxes(run, truncation);
        List<String> warnings = new ArrayList<>();
        untruncated(crystal, open).ifPresent(warnings::add);
        // A working cell has been judged where its height was chosen.
        if (open.count() > 0 && run.workingCell().isEmpty()) {
            requireOpen(run, open);
            require(run, open, layer -> layer.vacuum() >= layer.thickness() + WorkingCell.LEAST_MARGIN);
            tight(crystal, open, layer -> layer.height() >= WorkingCell.leastHeight(layer, open))
                    .ifPresent(sizes -> warnings.add(
                            "There is too little vacuum for the truncated Coulomb interaction: " + sizes + "."));
        }
        if (open.count() == 1) {
            requireUprightSlab(run, open);
        }
        return warnings;
    }

    /** Refuses a named truncation across a layer that is too thin to call open. */
    public static void requireOpen(GroundState run, OpenAxes open) {
        require(run, open, OpenAxes::isWide);
    }

    /** For the empty layers that the Coulomb interaction still crosses. */
    static Optional<String> untruncated(Crystal crystal, OpenAxes open) {
        Stream<Layer> layers = open.periodic().stream().map(axis -> Layer.across(crystal, axis));
        // A slab or a wire may also lie askew to the cell's vectors.
        Lattice lattice = crystal.lattice();
        GSphere normals = GSphere.around(
                        lattice, Vector3.ZERO, open.count() > 0 ? 0 : Math.pow(2 * Math.PI / THINNEST_LAYER, 2) / 2)
                .positiveHalf();
        Stream<Layer> askew =
                IntStream.range(1, normals.size()).mapToObj(i -> Layer.across(crystal, normals.vector(i)));
        return Stream.concat(layers, askew)
                .map(Layer::vacuum)
                .filter(vacuum -> vacuum > THINNEST_LAYER)
                .max(Comparator.naturalOrder())
                .map(vacuum -> String.format(
                        Locale.ROOT,
                        "The cell looks like a system in vacuum: it has an empty layer %.1f bohr thick. The Coulomb interaction is not truncated"
                                + " across it, so the periodic images screen it, and the gap is too small and converges slowly."
                                + " coulomb.truncation=auto needs a layer of %.0f bohr or more, parallel to two of the cell's vectors.",
                        vacuum,
                        OpenAxes.LEAST_VACUUM));
    }

    private static void requireUprightSlab(GroundState run, OpenAxes open) {
        int axis = open.axes().get(0);
        Lattice lattice = run.crystal().lattice();
        Vector3 vector = lattice.vectors().row(axis);
        Vector3 normal = lattice.reciprocal().row(axis);
        if (vector.cross(normal).norm() > RIGHT_ANGLE * vector.norm() * normal.norm()) {
            throw new InputException(
                    run.source().path(),
                    "its cell vector " + (axis + 1)
                            + " is not at right angles to the slab, as the truncated Coulomb interaction needs",
                    "Repeat the run in such a cell, or set bands=complete.");
        }
        KMesh mesh = run.kPoints().mesh();
        if (mesh.unshifted().points().stream().anyMatch(q -> Math.abs(Math.sin(Math.PI * q.get(axis))) > 1e-6)) {
            throw new InputException(
                    run.source().path(),
                    "the k mesh " + mesh + " has several points across the slab's vacuum",
                    "Set mesh, with one point along cell vector " + (axis + 1) + ".");
        }
    }

    private static void require(GroundState run, OpenAxes open, Predicate<Layer> enough) {
        tight(run.crystal(), open, enough).ifPresent(sizes -> {
            throw new InputException(
                    run.source().path(),
                    "it has too little vacuum for a " + Parsers.spell(open.kind()) + ": " + sizes,
                    "Repeat the run in such a cell, or set coulomb.truncation=none.");
        });
    }

    /** What the first open axis that is too short has and needs. */
    private static Optional<String> tight(Crystal crystal, OpenAxes open, Predicate<Layer> enough) {
        return open.axes().stream()
                .filter(axis -> !enough.test(Layer.across(crystal, axis)))
                .findFirst()
                .map(axis -> {
                    Layer layer = Layer.across(crystal, axis);
                    double needed =
                            Math.max(WorkingCell.leastHeight(layer, open), layer.thickness() + OpenAxes.LEAST_VACUUM);
                    return String.format(
                            Locale.ROOT,
                            "along vector %d the atoms span %.1f bohr and the cell %.1f, where it needs %.0f bohr or more",
                            axis + 1,
                            layer.thickness(),
                            layer.height(),
                            Math.ceil(needed));
                });
    }
}
