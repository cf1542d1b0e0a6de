package org.shredgw.screening;

/** How the screening's dependence on frequency is turned into poles. */
public enum PoleModel {
    /** One pole for each eigenmode, fitted to the whole matrix at two frequencies. */
    MODES,
    /** Matrix interpolation of values and slopes at several imaginary frequencies. */
    FULL_FREQUENCY,
    /** One pole for each matrix element, as in ABINIT and Yambo. */
    GODBY_NEEDS;

    /** How much finer than for the modes the grid's tolerance is. Aliasing moves Godby and Needs' poles as an error of P does. */
    public double gridRefinement() {
        return this == GODBY_NEEDS ? 30 : 1;
    }

    /**
     * The tolerance that P needs, for energies that hold {@code tolerance}. Each of Godby and Needs' poles comes from a ratio
     * of differences, and interpolation through eight samples amplifies the error of P still more.
     */
    public double toleranceOfP(double tolerance) {
        return switch (this) {
            case MODES -> tolerance;
            case GODBY_NEEDS -> Math.max(1e-8, tolerance / 20);
            case FULL_FREQUENCY -> Math.min(tolerance, 1e-7);
        };
    }
}
