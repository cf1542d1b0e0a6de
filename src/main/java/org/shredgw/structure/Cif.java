package org.shredgw.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.run.Limits;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Builds a crystal's cell from the sites and symmetry operations of a CIF. */
final class Cif {
    /** In bohr. Images of a site that are this close are one atom on a special position, given with few digits. */
    private static final double SAME_SITE = 0.1;

    private static final String SITE = "atom_site_";

    private final CifBlock block;
    private final Path file;

    private Cif(CifBlock block) {
        this.block = block;
        this.file = block.file();
    }

    /** @param wanted the name of a data block; by default the first one that has atoms is read */
    static Structure read(Path file, Optional<String> wanted) {
        List<CifBlock> blocks = CifBlock.read(file).stream()
                .filter(block ->
                        !block.column(SITE + "fract_x", SITE + "cartn_x").isEmpty())
                .toList();
        if (blocks.isEmpty()) {
            throw new IncompleteInputException(
                    file, "it has no _atom_site_fract_x", "Let the copy finish, or give a CIF with atoms.");
        }
        String names = blocks.stream()
                .limit(10)
                .map(block -> Damage.quote(block.name()))
                .collect(Collectors.joining(", "));
        CifBlock chosen = blocks.stream()
                .filter(block -> wanted.map(
                                name -> name.replaceFirst("(?i)^data_", "").equalsIgnoreCase(block.name()))
                        .orElse(true))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        file, "it has no structure in the block that dft.block names", "Give one of " + names + "."));
        List<String> warnings = new ArrayList<>();
        if (blocks.size() > 1 && wanted.isEmpty()) {
            warnings.add("The CIF holds " + blocks.size() + " structures (" + names
                    + "), and the first is used. Choose another with dft.block.");
        }
        return new Cif(chosen).structure(warnings);
    }

    private Structure structure(List<String> warnings) {
        Matrix3 cell = cell();
        Lattice lattice = Structure.lattice(file, cell);
        List<Symmetry> operations = CifOperations.of(block);
        requireFit(lattice, operations);
        CifFormula formula = CifFormula.of(block);
        String axes = SITE + (block.column(SITE + "fract_x").isEmpty() ? "cartn_" : "fract_");
        List<Crystal.Atom> atoms = new ArrayList<>();
        int sites = Structure.requireCount(file, block.rows(SITE, axes + "x"));
        for (int row = 0; row < sites; row++) {
            String label = block.value(SITE + "label", row);
            String type = block.value(SITE + "type_symbol", row);
            String occupancy = block.value(SITE + "occupancy", row);
            if (block.value(SITE + "calc_flag", row).equalsIgnoreCase("dum")) {
                continue;
            }
            if (!occupancy.isEmpty() && !CifBlock.isFull(block.number(SITE + "occupancy", row))) {
                throw Structure.partialOccupancy(file, label.isEmpty() ? type : label, occupancy);
            }
            String element = type.isEmpty() ? formula.element(label) : Structure.element(file, type);
            Vector3 given = new Vector3(
                    block.number(axes + "x", row), block.number(axes + "y", row), block.number(axes + "z", row));
            Vector3 site = axes.endsWith("fract_") ? given : cell.inverse().combineRows(given);
            addOrbit(lattice, new Crystal.Atom(element, Limits.reduced(file, "an atom", site)), operations, atoms);
        }
        formula.mismatch(atoms).ifPresent(warnings::add);
        return new Structure(file, "a CIF", new Crystal(lattice, atoms), 0, Magnetism.UNKNOWN, warnings);
    }

    /** Moves the site onto its special position, and adds those of its images that are new. */
    private void addOrbit(Lattice lattice, Crystal.Atom site, List<Symmetry> operations, List<Crystal.Atom> atoms) {
        List<Vector3> offsets = operations.stream()
                .map(operation -> operation.movePosition(site.position()).minus(site.position()))
                .map(offset -> offset.minus(offset.rounded()))
                .filter(offset -> lattice.position(offset).norm() < SAME_SITE)
                .toList();
        Vector3 exact = site.position().plus(Vector3.mean(offsets));
        for (Symmetry operation : operations) {
            Vector3 image = operation.movePosition(exact);
            if (atoms.stream()
                    .noneMatch(atom -> atom.label().equals(site.label())
                            && lattice.separation(atom.position(), image) < SAME_SITE)) {
                atoms.add(new Crystal.Atom(site.label(), image));
                Structure.requireCount(file, atoms.size());
            }
        }
    }

    /** In Å, with a along x and b in the xy plane. */
    private Matrix3 cell() {
        double[] length = Stream.of("a", "b", "c")
                .mapToDouble(axis -> block.number("cell_length_" + axis, 0))
                .toArray();
        double[] cosine = Stream.of("alpha", "beta", "gamma")
                .map(angle -> "cell_angle_" + angle)
                // The dictionary's default is a right angle.
                .mapToDouble(tag -> block.column(tag).isEmpty() ? 0 : Math.cos(Math.toRadians(block.number(tag, 0))))
                .toArray();
        double sine = Math.sqrt(1 - cosine[2] * cosine[2]);
        double y = (cosine[0] - cosine[1] * cosine[2]) / sine;
        return Matrix3.diagonal(length[0], length[1], length[2])
                .times(Matrix3.of(
                        1, 0, 0, cosine[2], sine, 0, cosine[1], y, Math.sqrt(1 - cosine[1] * cosine[1] - y * y)));
    }

    /** Catches operations of another setting, such as hexagonal ones with a rhombohedral cell. */
    private void requireFit(Lattice lattice, List<Symmetry> operations) {
        for (Symmetry operation : operations) {
            Matrix3 rotation = operation.cartesianRotation(lattice);
            Matrix3 strain = rotation.times(rotation.transpose()).plus(Matrix3.IDENTITY.times(-1));
            if (strain.times(strain).trace() > 1e-3) {
                throw new InputException(
                        file, "its symmetry operations do not fit its cell", "Check the setting of its space group.");
            }
        }
    }
}
