package org.shredgw.screening;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.engine.Threads;
import org.shredgw.grid.Levels;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PoleModel;
import org.shredgw.plan.Transitions;
import org.shredgw.polarizability.Response;

/** The steps from P at one irreducible q to its poles. A response here has the body of that q alone. */
record Inverter(Plan plan, int q) {
    private static final double SINGLE_FLOOR = 1e-5;
    private static final double DOUBLE_FLOOR = 1e-9;
    /** Interpolation finds false poles in whatever lies within this factor of the error of P. */
    private static final double NOISE_MARGIN = 10;

    /** Inversions side by side scale better than threads within one, and two take no more memory than the fit. */
    private static final int FREQUENCIES_AT_ONCE = 2;

    private static final double LOWEST_METAL_POLE = 1e-3;

    /** F at one frequency, its slope if that is sampled, and a third of the macroscopic tensor's trace. */
    record Inverse(ComplexMatrix value, List<ComplexMatrix> slope, double constant) implements AutoCloseable {
        @Override
        public void close() {
            value.close();
            slope.forEach(ComplexMatrix::close);
        }
    }

    /** What the engine keeps of one q: a number, which at q = 0 is ε∞, and then the poles. */
    static List<Matrix> piece(double constant, Poles poles) {
        List<Matrix> piece = new ArrayList<>(List.of(Matrix.of(new double[] {constant})));
        piece.addAll(poles.stored());
        return piece;
    }

    int frequencies() {
        return squares().size();
    }

    /** The samples of P that a frequency needs: its value, and perhaps its slope. */
    List<Integer> samplesAt(int frequency) {
        return plan.method().frequencies().slopes()
                ? List.of(frequency, frequencies() + frequency)
                : List.of(frequency);
    }

    boolean findsModes() {
        return plan.method().poles() != PoleModel.GODBY_NEEDS;
    }

    /** Every step, from every sample. */
    List<Matrix> piece(List<Response> samples, Threads threads) {
        Threads side = new Threads(Math.min(FREQUENCIES_AT_ONCE, threads.count()));
        List<Inverse> inverses = Blas.withThreads(
                threads.count() / side.count(),
                () -> side.map(
                        frequencies(),
                        i -> invert(i, samplesAt(i).stream().map(samples::get).toList())));
        return piece(inverses.get(0).constant(), Blas.withThreads(threads.count(), () -> poles(inverses)));
    }

    /** @param samples those that {@link #samplesAt} names */
    Inverse invert(int frequency, List<Response> samples) {
        boolean staticMetal =
                plan.states().levels().occupations().isMetal() && squares().get(frequency) == 0;
        // The other models take differences between frequencies.
        Precision kept = plan.method().poles() == PoleModel.MODES ? precision() : Precision.DOUBLE;
        Inversion inversion = new Inversion(
                plan.work().transfers().irreducible().get(q), plan.states().lattice(), samples.get(0), staticMetal);
        List<ComplexMatrix> slope =
                samples.stream().skip(1).map(inversion::slope).toList();
        return new Inverse(
                inversion.value(kept),
                slope,
                inversion.tensor().map(Matrix3::trace).orElse(0.0) / 3);
    }

    /** Closes the inverses. */
    Poles poles(List<Inverse> inverses) {
        if (findsModes()) {
            try (ModeFit.Outline outline = outline(inverses)) {
                return outline.modes();
            }
        }
        try (Inverse atZero = inverses.get(0);
                Inverse atProbe = inverses.get(1)) {
            return ElementPoles.fit(atZero.value(), atProbe.value(), squares().get(1), precision());
        }
    }

    /** Closes the inverses. */
    ModeFit.Outline outline(List<Inverse> inverses) {
        List<ComplexMatrix> values = inverses.stream().map(Inverse::value).toList();
        List<ComplexMatrix> slopes =
                inverses.stream().flatMap(inverse -> inverse.slope().stream()).toList();
        try {
            return plan.method().poles() == PoleModel.MODES
                    ? modeFit(precision() == Precision.SINGLE ? SINGLE_FLOOR : DOUBLE_FLOOR)
                            .fromTwo(values.get(0), values.get(1), squares().get(1))
                    : modeFit(NOISE_MARGIN * plan.method().screeningTolerance()).fromMany(squares(), values, slopes);
        } finally {
            inverses.forEach(Inverse::close);
        }
    }

    private List<Double> squares() {
        return plan.method().frequencies().squares();
    }

    private Precision precision() {
        return plan.work().states().precision();
    }

    /** Poles of the random-phase approximation lie between the gap and about √(bandwidth² + plasma frequency²). */
    private ModeFit modeFit(double floor) {
        Levels levels = plan.states().levels();
        double gap = Double.POSITIVE_INFINITY;
        double width = 0;
        for (int channel = 0; channel < levels.spin().channels(); channel++) {
            Transitions transitions = new Transitions(levels, channel);
            width = Math.max(width, transitions.all().width());
            if (!transitions.holes(1e-3).isEmpty()) {
                gap = Math.min(
                        gap,
                        transitions.electrons(1e-3).low()
                                - transitions.holes(1e-3).high());
            }
        }
        return new ModeFit(
                floor, Math.max(LOWEST_METAL_POLE, gap), 2 * Math.hypot(width, levels.plasmaFrequency()), precision());
    }
}
