package org.shredgw.screening;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.engine.Threads;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.polarizability.Response;

/** The steps from P at one irreducible q to its poles. A response here has the body of that q alone. */
record Inverter(PoleFit fit, CoulombKernel coulomb, QPoint point) implements Serializable {
    /** Inversions side by side scale better than threads within one, and two take no more memory than the fit. */
    private static final int FREQUENCIES_AT_ONCE = 2;

    /** What the engine keeps of one q: the macroscopic dielectric constant, and then the poles. */
    static List<Matrix> piece(double macroscopic, Poles poles) {
        List<Matrix> piece = new ArrayList<>(List.of(Matrix.of(new double[] {macroscopic})));
        piece.addAll(poles.stored());
        return piece;
    }

    int frequencies() {
        return fit.omegas().length;
    }

    /** Inverts ε at every frequency, and fits the poles. */
    List<Matrix> piece(List<Response> samples, Threads threads) {
        Threads side = new Threads(Math.min(FREQUENCIES_AT_ONCE, threads.count()));
        List<Inverse> inverses = Blas.withThreads(
                threads.count() / side.count(),
                () -> side.map(
                        frequencies(),
                        i -> invert(
                                i, fit.samplesAt(i).stream().map(samples::get).toList())));
        return piece(inverses.get(0).macroscopic(), Blas.withThreads(threads.count(), () -> fit.poles(inverses)));
    }

    /** @param samples the value of P at that frequency, and its slope if the fit uses slopes */
    Inverse invert(int frequency, List<Response> samples) {
        Inversion inversion =
                new Inversion(point, coulomb, samples.get(0), fit.isMetal() && fit.omegas()[frequency] == 0);
        List<ComplexMatrix> slope =
                samples.stream().skip(1).map(inversion::slope).toList();
        return new Inverse(
                inversion.value(fit.inversePrecision()),
                slope,
                inversion.tensor().map(coulomb::macroscopic).orElse(0.0));
    }
}
