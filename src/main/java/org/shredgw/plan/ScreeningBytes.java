package org.shredgw.plan;

import org.shredgw.grid.waves.QPoint;

/** The memory of the matrices between P and the poles. */
public record ScreeningBytes(Workload work, Plan.Method method, PolarizabilityPlan polarizability) {
    /** Matrices of the pencil's size that its solution holds at once, besides the two given. */
    private static final double PENCIL_MATRICES = 3.5;

    /** P at every q and frequency. The direct sum keeps it in double precision. */
    public double total() {
        return samples() * everyMatrix() * (polarizability.separations().isPresent() ? working() : 1);
    }

    /** The work space of the largest q. With threads to spare, two frequencies are inverted at once. */
    public double inversion(int threads) {
        double inverses = samples() * (method.poles() == PoleModel.MODES ? working() : 1);
        double inverting = Math.min(2, threads) * (isReal() ? 1 : 2);
        return largestMatrix() * (inverses + Math.max(inverting, PENCIL_MATRICES * modes() * modes() * working()));
    }

    /** At every q. */
    public double poles() {
        return everyMatrix() * (method.poles() == PoleModel.GODBY_NEEDS ? 2.5 : modes() * working());
    }

    /** What a thread of the direct sum holds of P. */
    public double directPiece() {
        return samples() * largestMatrix() * (1 + working());
    }

    /** One matrix of the largest q, in double precision. */
    double largestMatrix() {
        return bytes(work.transfers().largestSize());
    }

    private double everyMatrix() {
        return work.transfers().irreducible().stream()
                .mapToInt(QPoint::size)
                .mapToDouble(this::bytes)
                .sum();
    }

    private double bytes(int size) {
        return (isReal() ? 1.0 : 2.0) * size * size * Double.BYTES;
    }

    private boolean isReal() {
        return work.transfers().irreducible().get(0).real();
    }

    private int samples() {
        return polarizability.denominators().size();
    }

    private int modes() {
        return method.frequencies().modesPerWave();
    }

    private double working() {
        return work.states().precision().bytes() / (double) Double.BYTES;
    }
}
