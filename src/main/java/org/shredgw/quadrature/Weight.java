package org.shredgw.quadrature;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of energy that is zero outside [low, high]. It is serializable if {@code inside} is, which is why the
 * functions that jobs carry are records and not lambdas.
 */
public record Weight(double low, double high, DoubleUnaryOperator inside) implements Serializable {
    /** The function 1. */
    public static final DoubleUnaryOperator UNITY = new Unity();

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
        return new Weight(-high, -low, new Mirrored(inside));
    }

    public Weight times(DoubleUnaryOperator factor) {
        return new Weight(low, high, new Product(inside, factor));
    }

    private record Unity() implements DoubleUnaryOperator, Serializable {
        @Override
        public double applyAsDouble(double energy) {
            return 1;
        }
    }

    private record Mirrored(DoubleUnaryOperator function) implements DoubleUnaryOperator, Serializable {
        @Override
        public double applyAsDouble(double energy) {
            return function.applyAsDouble(-energy);
        }
    }

    private record Product(DoubleUnaryOperator first, DoubleUnaryOperator second)
            implements DoubleUnaryOperator, Serializable {
        @Override
        public double applyAsDouble(double energy) {
            return first.applyAsDouble(energy) * second.applyAsDouble(energy);
        }
    }
}
