package org.shredgw.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.grid.waves.PlaneWaves;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GramSum;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.quadrature.Weight;

/** Poles whose residues are B^p = b b†. */
final class Modes implements Poles {
    private static final long serialVersionUID = 1L;

    private final double[] energies;
    /** A column b for each pole. */
    private final ComplexMatrix columns;

    /** @param energies in order, either way */
    Modes(double[] energies, ComplexMatrix columns) {
        this.energies = energies;
        this.columns = columns;
    }

    /** From plane-wave coefficients, in any order. In the real basis B = Re b b†, so each pole becomes two real ones. */
    static Modes of(QPoint point, double[] energies, ComplexArray vectors) {
        if (!Arrays.stream(energies).allMatch(energy -> energy > 0 && Double.isFinite(energy))) {
            throw new IllegalArgumentException("A pole at q = " + point.q() + " does not lie above zero");
        }
        int[] order = IntStream.range(0, energies.length)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> energies[p]))
                .mapToInt(p -> p)
                .toArray();
        int each = point.real() ? 2 : 1;
        double[] sorted = new double[each * order.length];
        ComplexMatrix columns = ComplexMatrix.zeros(Precision.DOUBLE, point.size(), sorted.length, point.real());
        try (ComplexMatrix given = new PlaneWaves(point).toFunctions(vectors, energies.length)) {
            for (int p = 0; p < sorted.length; p++) {
                sorted[p] = energies[order[p / each]];
                ComplexMatrix b = given.columnRange(order[p / each], 1);
                columns.columnRange(p, 1).copyFrom(p % each == 0 ? b : ComplexMatrix.real(b.im()));
            }
        }
        return new Modes(sorted, columns);
    }

    @Override
    public double[] energies() {
        return energies.clone();
    }

    @Override
    public int vectors() {
        return energies.length;
    }

    @Override
    public ComplexMatrix weighted(Weight weight, Precision precision) {
        int first = 0;
        while (first < energies.length && !weight.covers(energies[first])) {
            first++;
        }
        double[] weights =
                Arrays.stream(energies).filter(weight::covers).map(weight::at).toArray();
        GramSum sum = new GramSum(columns.precision(), columns.rows(), columns.isReal());
        try (Scratch scratch = new Scratch(columns.precision())) {
            sum.addColumns(columns.columnRange(first, weights.length), weights, scratch);
        }
        return sum.result().into(precision);
    }

    @Override
    public void strengths(ComplexMatrix elements, Scratch scratch, Sink sink) {
        if (elements.precision() != columns.precision()) {
            try (ComplexMatrix converted = elements.copy(columns.precision());
                    Scratch other = new Scratch(columns.precision())) {
                strengths(converted, other, sink);
            }
            return;
        }
        ComplexMatrix overlaps =
                scratch.takeComplex(elements.columns(), energies.length, elements.isReal() && columns.isReal());
        overlaps.gemm(1, elements, Op.ADJOINT, columns, Op.PLAIN, 0);
        double[] strengths = new double[energies.length];
        double[] im = new double[energies.length];
        for (int m = 0; m < overlaps.rows(); m++) {
            overlaps.re().readRow(m, strengths);
            if (!overlaps.isReal()) {
                overlaps.im().readRow(m, im);
            }
            for (int p = 0; p < strengths.length; p++) {
                strengths[p] = strengths[p] * strengths[p] + im[p] * im[p];
            }
            sink.accept(m, strengths);
        }
    }

    @Override
    public List<Matrix> stored() {
        List<Matrix> stored = new ArrayList<>(List.of(Matrix.of(energies)));
        stored.addAll(columns.parts());
        return stored;
    }

    @Override
    public void close() {
        columns.close();
    }
}
