package org.shredgw.screening;

import java.util.List;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Hermitian;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.quadrature.Weight;

/** Godby and Needs' model: one pole for each element of the upper triangle, row by row. */
final class ElementPoles implements Poles {
    private static final long serialVersionUID = 1L;

    /** Stands in where the fit gives no real frequency, in Hartree. */
    private static final double FALLBACK = 1;
    /** An element below this is zero by symmetry, and its fit would be noise. */
    private static final double VANISHING = 1e-9;
    /** A pole above this screens statically anyway, and would only stretch the quadrature. */
    private static final double HIGHEST = 1e3;

    private final int size;
    private final double[] energies;

    /** B^p, in one row. */
    private final ComplexMatrix residues;

    ElementPoles(int size, double[] energies, ComplexMatrix residues) {
        this.size = size;
        this.energies = energies;
        this.residues = residues;
    }

    /** ω² = u² Re[F(u²)/(F(0) − F(u²))] and B = F(0) ω/2. */
    static ElementPoles fit(ComplexMatrix atZero, ComplexMatrix atProbe, double probeSquared) {
        int size = atZero.rows();
        int count = Math.toIntExact((long) size * (size + 1) / 2);
        ElementPoles poles =
                new ElementPoles(size, new double[count], ComplexMatrix.zeros(Precision.DOUBLE, 1, count, false));
        int p = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                double dropRe = atZero.real(i, j) - atProbe.real(i, j);
                double dropIm = atZero.imaginary(i, j) - atProbe.imaginary(i, j);
                double squared = probeSquared
                        * (atProbe.real(i, j) * dropRe + atProbe.imaginary(i, j) * dropIm)
                        / (dropRe * dropRe + dropIm * dropIm);
                boolean fitted = squared > 0 && Math.hypot(atZero.real(i, j), atZero.imaginary(i, j)) > VANISHING;
                poles.energies[p] = fitted ? Math.min(HIGHEST, Math.sqrt(squared)) : FALLBACK;
                double half = poles.energies[p] / 2;
                poles.residues.set(0, p++, atZero.real(i, j) * half, atZero.imaginary(i, j) * half);
            }
        }
        return poles;
    }

    @Override
    public double[] energies() {
        return energies.clone();
    }

    @Override
    public int vectors() {
        return 1;
    }

    @Override
    public ComplexMatrix weighted(Weight weight, Precision precision) {
        ComplexMatrix sum = ComplexMatrix.zeros(precision, size, size, false);
        double[] re = new double[size];
        double[] im = new double[size];
        for (int i = 0, first = 0; i < size; first += size - i++) {
            residues.re().columnRange(first, size - i).readRow(0, re);
            residues.im().columnRange(first, size - i).readRow(0, im);
            for (int j = 0; j < size - i; j++) {
                double factor = weight.at(energies[first + j]);
                re[j] *= factor;
                im[j] *= factor;
            }
            sum.re().columnRange(i, size - i).writeRow(i, re);
            sum.im().columnRange(i, size - i).writeRow(i, im);
        }
        Hermitian.fillFromUpper(sum);
        return sum;
    }

    @Override
    public void strengths(ComplexMatrix elements, Scratch scratch, Sink sink) {
        double[] strengths = new double[energies.length];
        double[] re = residues.re().row(0);
        double[] im = residues.im().row(0);
        try (ComplexMatrix rows = elements.apply(Op.TRANSPOSE)) {
            for (int m = 0; m < rows.rows(); m++) {
                double[] a = rows.re().row(m);
                double[] b = rows.im().row(m);
                int p = 0;
                for (int i = 0; i < size; i++) {
                    for (int j = i; j < size; j++) {
                        // Re M_i* B_ij M_j, and as much again from the lower triangle.
                        strengths[p] = (i == j ? 1 : 2)
                                * (re[p] * (a[i] * a[j] + b[i] * b[j]) - im[p] * (a[i] * b[j] - b[i] * a[j]));
                        p++;
                    }
                }
                sink.accept(m, strengths);
            }
        }
    }

    @Override
    public List<Matrix> stored() {
        return List.of(Matrix.of(energies), residues.re(), residues.im());
    }

    @Override
    public void close() {
        residues.close();
    }
}
