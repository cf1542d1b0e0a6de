package org.shredgw.crystal;

import java.util.List;

/** Along how many lattice vectors the Coulomb interaction is cut off. */
public enum Truncation {
    /** Wherever the atoms leave an empty layer. */
    AUTO,
    NONE,
    SLAB,
    WIRE,
    MOLECULE;

    private static final List<Truncation> BY_OPEN_AXES = List.of(NONE, SLAB, WIRE, MOLECULE);

    /** The choice for a number of open axes. */
    public static Truncation of(int openAxes) {
        return BY_OPEN_AXES.get(openAxes);
    }

    /** Of any choice but {@link #AUTO}. */
    int openAxes() {
        return BY_OPEN_AXES.indexOf(this);
    }
}
