package org.shredgw.dft.boundary;

/** A local potential that a run adds to the periodic electrostatics, to undo its images or to apply a field. */
public interface Boundary {
    /** The energy of an electron, on the density's waves, with real and imaginary parts in turn. */
    double[] potential(Charge charge);

    /** Whether it removes the field of the images' dipoles. */
    default boolean isolates() {
        return true;
    }

    /** Whether it applies a field, so that the potential has no limit far from the atoms. */
    default boolean appliesField() {
        return false;
    }
}
