package org.shredgw.quadrature;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** A function of energy that is zero outside [low, high]. */
public record Weight(double low, double high, DoubleUnaryOperator inside) implements Serializable {
    public static Weight everywhere(DoubleUnaryOperator function) {
        return new Weight(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, function);
    }

    public boolean covers(double energy) {
        return energy >= low && energy <= high;
    }

    public double at(double energy) {
        return covers(energy) ? inside.applyAsDouble(energy) : 0;
    }

    /** w(−E). */
    public Weight mirrored() {
        return new Weight(-high, -low, energy -> inside.applyAsDouble(-energy));
    }

    public Weight times(DoubleUnaryOperator factor) {
        return new Weight(low, high, energy -> inside.applyAsDouble(energy) * factor.applyAsDouble(energy));
    }
}
