package org.shredgw.study;

/**
 * One run of a search for an accuracy, as rungs on two ladders.
 *
 * @param mesh the rung of the k mesh, from 0
 * @param cutoff the rung of the screening cutoff, from 0
 */
record Resolution(int mesh, int cutoff, Variant variant) {
    static final Resolution COARSEST = of(0, 0);

    /** What else differs from the cheap way. */
    enum Variant {
        PLAIN,
        FULL_FREQUENCY,
        /** A metal's lowest cutoff with modes, which its higher ones always have. */
        MODES,
        /** A metal's poles with twice the width. */
        BROADER,
        /** The lowest cutoff in the tight cell of a {@link TwoCells}. The higher ones are always in that cell. */
        TIGHT_CELL
    }

    static Resolution of(int mesh, int cutoff) {
        return new Resolution(mesh, cutoff, Variant.PLAIN);
    }

    Resolution with(Variant other) {
        return new Resolution(mesh, cutoff, other);
    }

    /** Whether it costs at least as much as another in every way. */
    boolean includes(Resolution other) {
        return mesh >= other.mesh
                && cutoff >= other.cutoff
                && (variant == other.variant || other.variant == Variant.PLAIN);
    }
}
