package org.shredgw.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/** Applies symmetries to the states of one stored k point, and lays them out for the transform to the grid. */
final class StateMover implements AutoCloseable {
    private final Vector3 k;
    private final GSphere waves;
    private final boolean real;
    private final Lattice lattice;
    private final Precision precision;
    /** A row for each G, and a column for each band. */
    private final List<ComplexMatrix> byWave;

    StateMover(BlochStates states, Lattice lattice, Precision precision) {
        this.k = states.k();
        this.waves = states.waves();
        this.real = states.real();
        this.lattice = lattice;
        this.precision = precision;
        this.byWave =
                states.components().stream().map(c -> c.apply(Op.TRANSPOSE)).toList();
    }

    /**
     * Coefficients as {@link org.shredgw.math.PrunedDft} takes them, in lexicographic order. Real states hold 2c on the
     * positive half of the sphere, so that ψ is the real part of the sum.
     */
    record Moved(GSphere waves, List<Matrix> components) implements AutoCloseable {
        @Override
        public void close() {
            components.forEach(Matrix::close);
        }
    }

    /** @param target the image of k, up to a reciprocal lattice vector */
    Moved move(Symmetry symmetry, Vector3 target) {
        int count = waves.size();
        int[] miller = new int[3 * count];
        double[] phases = new double[count];
        boolean[] flipped = new boolean[count];
        for (int i = 0; i < count; i++) {
            Vector3 wave = symmetry.moveWave(k.plus(waves.vector(i)));
            Vector3 g = wave.minus(target).rounded();
            phases[i] = symmetry.phase(wave);
            flipped[i] = real && GSphere.isNegative(g);
            for (int axis = 0; axis < 3; axis++) {
                miller[3 * i + axis] = (int) (flipped[i] ? -g.get(axis) : g.get(axis));
            }
        }
        GSphere unsorted = new GSphere(miller);
        int[] order = unsorted.lexicographicOrder();
        Complex[][] mixing = byWave.size() == 1 ? new Complex[][] {{Complex.ONE}} : SpinRotation.of(symmetry, lattice);
        List<Matrix> components = new ArrayList<>();
        Rows rows = new Rows(byWave.get(0).columns());
        for (Complex[] mix : mixing) {
            Matrix moved = Matrix.zeros(precision, 2 * count, byWave.get(0).columns());
            for (int place = 0; place < count; place++) {
                int i = order[place];
                double size = real && unsorted.vector(i).norm() > 0 ? 2 : 1;
                Complex phase = new Complex(size * Math.cos(phases[i]), size * Math.sin(phases[i]));
                for (int s = 0; s < mix.length; s++) {
                    rows.add(
                            byWave.get(s),
                            i,
                            phase.multiply(mix[s]),
                            symmetry.timeReversal() ? -1 : 1,
                            flipped[i] ? -1 : 1);
                }
                rows.flush(moved, place);
            }
            components.add(moved);
        }
        return new Moved(unsorted.select(order), components);
    }

    @Override
    public void close() {
        byWave.forEach(ComplexMatrix::close);
    }

    /** The coefficients of one wave in every band, as they are summed. */
    private static final class Rows {
        private final double[] re;
        private final double[] im;
        private final double[] sumRe;
        private final double[] sumIm;

        Rows(int bands) {
            re = new double[bands];
            im = new double[bands];
            sumRe = new double[bands];
            sumIm = new double[bands];
        }

        /** Adds a phase factor times the coefficients. A sign of −1 conjugates them, before or after that factor. */
        void add(ComplexMatrix source, int wave, Complex factor, double before, double after) {
            source.re().readRow(wave, re);
            source.im().readRow(wave, im);
            double a = factor.getReal();
            double b = factor.getImaginary();
            for (int n = 0; n < re.length; n++) {
                sumRe[n] += a * re[n] - b * before * im[n];
                sumIm[n] += after * (b * re[n] + a * before * im[n]);
            }
        }

        void flush(Matrix into, int place) {
            into.writeRow(2 * place, sumRe);
            into.writeRow(2 * place + 1, sumIm);
            Arrays.fill(sumRe, 0);
            Arrays.fill(sumIm, 0);
        }
    }
}
