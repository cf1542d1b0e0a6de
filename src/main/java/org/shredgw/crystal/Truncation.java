package org.shredgw.crystal;

/** Along how many lattice vectors the Coulomb interaction is cut off. */
public enum Truncation {
    /** Wherever the atoms leave an empty layer. */
    AUTO,
    NONE,
    SLAB,
    WIRE,
    MOLECULE;

    /** The choice for a number of open axes. */
    public static Truncation of(int openAxes) {
        return values()[NONE.ordinal() + openAxes];
    }
}
