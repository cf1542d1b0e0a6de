package org.shredgw.structure;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Elements;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.run.Limits;
import org.shredgw.math.Matrix3;

/**
 * What a ground state can be computed from. Each atom's label is its element.
 *
 * @param origin the kind of file or the program, such as "a CIF"
 * @param charge of the cell, positive where electrons are missing
 */
public record Structure(
        Path file, String origin, Crystal crystal, double charge, Magnetism magnetism, List<String> warnings) {
    public static final int MAX_ATOMS = 1000;

    /** In bohr. The shortest bond, that of H2, is 1.4. */
    private static final double CLOSEST = 0.9;

    /** Refuses atoms that overlap. */
    public Structure {
        warnings = List.copyOf(warnings);
        List<Crystal.Atom> atoms = crystal.atoms();
        requireCount(file, atoms.size());
        for (int i = 0; i < atoms.size(); i++) {
            Crystal.Atom atom = atoms.get(i);
            Limits.reduced(file, "an atom", atom.position());
            for (int j = 0; j < i; j++) {
                Crystal.Atom other = atoms.get(j);
                if (crystal.lattice().separation(atom.position(), other.position()) < CLOSEST) {
                    throw new InputException(
                            file,
                            "its atoms " + (j + 1) + " (" + other.label() + ") and " + (i + 1) + " (" + atom.label()
                                    + ") overlap, at " + atom.position(),
                            "Give an ordered structure, with one atom on each site.");
                }
            }
        }
    }

    public List<String> elements() {
        return crystal.atoms().stream().map(Crystal.Atom::label).toList();
    }

    static int requireCount(Path file, double atoms) {
        if (atoms < 1 || atoms > MAX_ATOMS) {
            throw new InputException(
                    file,
                    atoms < 1 ? "it has no atoms" : "it has more than " + MAX_ATOMS + " atoms",
                    "Give a cell of 1 to " + MAX_ATOMS + " atoms.");
        }
        return (int) atoms;
    }

    /** From the rows a_1, a_2 and a_3, in Å. */
    static Lattice lattice(Path file, Matrix3 angstrom) {
        Matrix3 bohr = angstrom.times(1 / Units.ANGSTROM_PER_BOHR);
        return Limits.lattice(
                file,
                IntStream.range(0, 9).mapToDouble(i -> bohr.get(i / 3, i % 3)).toArray());
    }

    /** The element that a name such as Mg, MG1, Mg2+ or Mg_pv starts with. */
    static String element(Path file, String name) {
        // VASP names its hydrogens of fractional charge H.75 or H1.25.
        return Elements.named(name.strip().replaceFirst("(?s)[^A-Za-z].*", ""))
                .filter(symbol -> !name.strip().matches("H\\d?\\.\\d+.*"))
                .orElseThrow(() -> new InputException(
                        file, Damage.quote(name) + " is not a chemical element", "Give each atom its symbol."));
    }

    static InputException partialOccupancy(Path file, String site, String occupancy) {
        return new InputException(
                file,
                "the site " + Damage.quote(site) + " has the partial occupancy " + Damage.quote(occupancy),
                "Give an ordered structure, such as a supercell with one atom on each site.");
    }
}
