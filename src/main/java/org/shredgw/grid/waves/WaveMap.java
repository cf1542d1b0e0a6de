package org.shredgw.grid.waves;

import java.util.Arrays;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Scratch;
import org.shredgw.math.Vector3;

/** The action of a symmetry on a basis: each wave goes to another, with a phase and perhaps a conjugation. */
public final class WaveMap {
    private final QPoint from;
    private final QPoint to;
    private final boolean identity;
    private final boolean conjugates;
    /** −1 for a wave that leaves the sphere, as one on its rim may if the lattice is only nearly symmetric. */
    private final int[] places;

    private final double[] cosines;
    private final double[] sines;
    /** −1 where the image is in the half of the sphere that a real basis leaves out. */
    private final double[] flips;

    /** The symmetry has to take one q to the other, up to a reciprocal lattice vector. */
    public WaveMap(QPoint from, QPoint to, Symmetry symmetry) {
        int count = from.waves().size();
        this.from = from;
        this.to = to;
        this.identity = symmetry.isIdentity() && from.equals(to);
        this.conjugates = symmetry.timeReversal();
        this.places = new int[count];
        this.cosines = new double[count];
        this.sines = new double[count];
        this.flips = new double[count];
        for (int i = 0; i < count; i++) {
            Vector3 wave = symmetry.moveWave(from.q().plus(from.waves().vector(i)));
            Vector3 g = wave.minus(to.q());
            flips[i] = to.real() && GSphere.isNegative(g) ? -1 : 1;
            places[i] = to.waves().indexOf(g.times(flips[i]));
            cosines[i] = Math.cos(symmetry.phase(wave));
            sines[i] = Math.sin(symmetry.phase(wave));
        }
    }

    /** The map onto the basis that the images of the waves make. */
    static WaveMap onto(QPoint from, Symmetry symmetry) {
        if (symmetry.isIdentity()) {
            return new WaveMap(from, from, symmetry);
        }
        int[] miller = new int[3 * from.waves().size()];
        for (int i = 0; i < from.waves().size(); i++) {
            Vector3 g = symmetry.moveWave(from.waves().vector(i));
            for (int axis = 0; axis < 3; axis++) {
                miller[3 * i + axis] = (int) g.get(axis);
            }
        }
        GSphere moved = new GSphere(miller);
        return new WaveMap(
                from,
                new QPoint(symmetry.moveWave(from.q()), moved.select(moved.lexicographicOrder()), false),
                symmetry);
    }

    public QPoint to() {
        return to;
    }

    public boolean isIdentity() {
        return identity;
    }

    /** target += weight × the image of an operator. The two may differ in precision. */
    public void addImage(double weight, ComplexMatrix operator, ComplexMatrix target) {
        if (identity) {
            target.add(weight, operator);
            return;
        }
        if (from.real()) {
            addRealImage(weight, operator.re(), target.re());
            return;
        }
        double[] re = new double[from.size()];
        double[] im = new double[from.size()];
        double[] sumRe = new double[to.size()];
        double[] sumIm = new double[to.size()];
        double sign = conjugates ? -1 : 1;
        for (int i = 0; i < places.length; i++) {
            if (places[i] < 0) {
                continue;
            }
            operator.re().readRow(i, re);
            operator.im().readRow(i, im);
            target.re().readRow(places[i], sumRe);
            target.im().readRow(places[i], sumIm);
            addRow(weight * cosines[i], weight * sines[i], re, sign, im, sumRe, sumIm);
            target.re().writeRow(places[i], sumRe);
            target.im().writeRow(places[i], sumIm);
        }
    }

    /** Undoes the map on functions, which are columns. The result is valid until the scratch is used again. */
    public ComplexMatrix pullBack(ComplexMatrix functions, Scratch scratch) {
        if (identity) {
            return functions;
        }
        ComplexMatrix original = scratch.takeComplex(from.size(), functions.columns(), false);
        double[] re = new double[functions.columns()];
        double[] im = new double[functions.columns()];
        double sign = conjugates ? -1 : 1;
        for (int i = 0; i < places.length; i++) {
            functions.re().readRow(places[i], re);
            functions.im().readRow(places[i], im);
            for (int n = 0; n < re.length; n++) {
                double real = cosines[i] * re[n] + sines[i] * im[n];
                im[n] = sign * (cosines[i] * im[n] - sines[i] * re[n]);
                re[n] = real;
            }
            original.re().writeRow(i, re);
            original.im().writeRow(i, im);
        }
        return original;
    }

    /** sum[place of j] += (a + ib) × element j × the conjugate phase of j. */
    private void addRow(double a, double b, double[] re, double sign, double[] im, double[] sumRe, double[] sumIm) {
        for (int j = 0; j < places.length; j++) {
            if (places[j] >= 0) {
                double c = a * cosines[j] + b * sines[j];
                double s = b * cosines[j] - a * sines[j];
                sumRe[places[j]] += c * re[j] - s * sign * im[j];
                sumIm[places[j]] += s * re[j] + c * sign * im[j];
            }
        }
    }

    /** In a real basis the map turns each pair of cosine and sine by an orthogonal 2 x 2 matrix. */
    private void addRealImage(double weight, Matrix operator, Matrix target) {
        double[] row = new double[from.size()];
        double[][] turned = new double[2][to.size()];
        double[][] sums = new double[2][to.size()];
        double[] pair = new double[2];
        for (int i = 0; i < places.length; i++) {
            if (places[i] < 0) {
                continue;
            }
            for (int part = 0; part < 2; part++) {
                operator.readRow(2 * i + part, row);
                target.readRow(2 * places[i] + part, sums[part]);
                Arrays.fill(turned[part], 0);
                for (int j = 0; j < places.length; j++) {
                    if (places[j] >= 0) {
                        turn(j, row[2 * j], row[2 * j + 1], turned[part], 2 * places[j]);
                    }
                }
            }
            for (int column = 0; column < to.size(); column++) {
                turn(i, turned[0][column], turned[1][column], pair, 0);
                sums[0][column] += weight * pair[0];
                sums[1][column] += weight * pair[1];
            }
            target.writeRow(2 * places[i], sums[0]);
            target.writeRow(2 * places[i] + 1, sums[1]);
        }
    }

    private void turn(int wave, double re, double im, double[] into, int at) {
        double signed = conjugates ? -im : im;
        into[at] = cosines[wave] * re - sines[wave] * signed;
        into[at + 1] = flips[wave] * (sines[wave] * re + cosines[wave] * signed);
    }
}
