package org.shredgw.quadrature;

import java.io.Serializable;

/** A term's coefficient in each of several denominators. */
public final class Coefficients implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] values;

    public Coefficients(double... values) {
        this.values = values.clone();
    }

    /** 1 in one denominator, and 0 in the others. */
    static Coefficients only(int denominator, int count) {
        double[] values = new double[count];
        values[denominator] = 1;
        return new Coefficients(values);
    }

    public double get(int denominator) {
        return values[denominator];
    }
}
