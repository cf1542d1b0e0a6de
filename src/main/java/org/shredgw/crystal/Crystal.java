package org.shredgw.crystal;

import java.io.Serializable;
import java.util.List;
import org.shredgw.math.Vector3;

/** A lattice and the atoms of one cell. */
public record Crystal(Lattice lattice, List<Atom> atoms) implements Serializable {
    public Crystal {
        atoms = List.copyOf(atoms);
    }

    /** An atom, with the name of its species and its reduced position. The label is that name for people. */
    public record Atom(String species, Vector3 position, String label) implements Serializable {
        public Atom(String species, Vector3 position) {
            this(species, position, species);
        }
    }
}
