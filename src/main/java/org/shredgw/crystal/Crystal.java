package org.shredgw.crystal;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.shredgw.math.Vector3;

/** A lattice and the atoms of one cell. */
public record Crystal(Lattice lattice, List<Atom> atoms) implements Serializable {
    public Crystal {
        atoms = List.copyOf(atoms);
    }

    /** With each reduced position replaced. */
    public Crystal moved(UnaryOperator<Vector3> move) {
        return new Crystal(
                lattice,
                atoms.stream()
                        .map(atom -> new Atom(atom.species, move.apply(atom.position), atom.label))
                        .toList());
    }

    /** The same Cartesian positions in another lattice. */
    public Crystal in(Lattice other) {
        return new Crystal(other, moved(position -> other.reducedPosition(lattice.position(position))).atoms);
    }

    /**
     * An atom at a reduced position.
     *
     * @param species the DFT code's name for its species, which may be a number
     * @param label the name to show, such as "Si"
     */
    public record Atom(String species, Vector3 position, String label) implements Serializable {
        public Atom(String species, Vector3 position) {
            this(species, position, species);
        }
    }
}
