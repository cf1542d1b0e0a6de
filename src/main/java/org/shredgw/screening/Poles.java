package org.shredgw.screening;

import java.io.Serializable;
import java.util.List;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.quadrature.Weight;

/** The screening at one q as ε⁻¹(ω) − 1 = Σ_p 2ω_p B^p / (ω² − ω_p²). Safe from many threads. */
public sealed interface Poles extends Serializable, AutoCloseable permits Modes, ElementPoles {
    /** ω_p, in Hartree. */
    double[] energies();

    /** How many vectors a pair density is projected on: the cost of using these poles. */
    int vectors();

    /** Σ_p weight(ω_p) B^p, in new memory. */
    ComplexMatrix weighted(Weight weight, Precision precision);

    /** Hands {@code sink} the numbers M†B^p M, in the order of the energies, for each column M. */
    void strengths(ComplexMatrix elements, Scratch scratch, Sink sink);

    /** A new row with the energies, and then the matrices of the residues, which stay these poles' own. */
    List<Matrix> stored();

    @Override
    void close();

    /** Takes over what {@link #stored} gave. */
    static Poles restore(boolean modes, QPoint point, List<Matrix> stored) {
        try (Matrix energies = stored.get(0)) {
            ComplexMatrix residues = ComplexMatrix.ofParts(stored.subList(1, stored.size()));
            return modes
                    ? new Modes(energies.row(0), residues)
                    : new ElementPoles(point.size(), energies.row(0), residues);
        }
    }

    /** Receives the strengths of one column, in an array that is used again. */
    @FunctionalInterface
    interface Sink {
        void accept(int column, double[] strengths);
    }
}
