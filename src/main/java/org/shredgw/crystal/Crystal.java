package org.shredgw.crystal;

import java.io.Serializable;
import java.util.List;
import org.shredgw.math.Vector3;

/** A lattice and the atoms of one cell. */
public record Crystal(Lattice lattice, List<Atom> atoms) implements Serializable {
    public Crystal {
        atoms = List.copyOf(atoms);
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
