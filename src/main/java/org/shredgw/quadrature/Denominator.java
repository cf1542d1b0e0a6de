package org.shredgw.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.shredgw.core.PublicApi;

/** A function of a transition energy Δ that a rule has to reproduce. */
@PublicApi
@FunctionalInterface
public interface Denominator {
    double at(double delta);

    /** The size relative to which a rule's error is measured. */
    default double scale(double delta) {
        return 1 / delta;
    }

    /** 1/Δ. */
    static Denominator inverse() {
        return new Imaginary(0);
    }

    static Denominator of(DoubleUnaryOperator function) {
        return function::applyAsDouble;
    }

    /** Δ/(Δ² + z) at the imaginary frequency √z. */
    record Imaginary(double z) implements Denominator {
        @Override
        public double at(double delta) {
            return delta / (delta * delta + z);
        }
    }

    /** The derivative of {@link Imaginary} with respect to z. */
    record Slope(double z) implements Denominator {
        @Override
        public double at(double delta) {
            double sum = delta * delta + z;
            return -delta / (sum * sum);
        }

        @Override
        public double scale(double delta) {
            return 1 / (delta * (delta * delta + z));
        }
    }
}
