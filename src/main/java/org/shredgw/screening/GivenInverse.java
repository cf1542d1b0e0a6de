package org.shredgw.screening;

import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.engine.Job;
import org.shredgw.grid.waves.PlaneWaves;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;

/** Fits poles to an ε⁻¹ that a plug-in supplies. A piece is one irreducible q. */
record GivenInverse(QMesh waves, PoleFit fit, Screening.InverseSource source) implements Job {
    GivenInverse {
        if (!fit.findsModes() && waves.gamma().real()) {
            throw new IllegalArgumentException("Godby and Needs' poles need the waves of a plan for that model");
        }
    }

    @Override
    public String name() {
        return "dielectric";
    }

    @Override
    public String layout() {
        return fit.model() + " at " + fit.frequencies() + " on "
                + waves.irreducible().stream().map(QPoint::size).toList();
    }

    @Override
    public int pieces() {
        return waves.size();
    }

    @Override
    public Worker newWorker() {
        return q -> {
            List<Inverse> inverses = IntStream.range(0, fit.omegas().length)
                    .mapToObj(frequency -> inverse(q, frequency))
                    .toList();
            return Inverter.piece(inverses.get(0).macroscopic(), fit.poles(inverses));
        };
    }

    private Inverse inverse(int q, int frequency) {
        QPoint point = waves.irreducible().get(q);
        List<ComplexMatrix> samples = fit.samplesAt(frequency).stream()
                .map(sample -> new PlaneWaves(point).toOperator(source.inverse(q, sample), Precision.DOUBLE))
                .toList();
        samples.forEach(sample -> sample.scale(-1));
        ComplexMatrix value = samples.get(0);
        double macroscopic = point.head() < 0 ? 0 : -1 / value.real(point.head(), point.head());
        value.addToDiagonal(1);
        if (point.real()) {
            // The unused place of the real basis does not screen.
            value.set(1, 1, 0, 0);
        }
        return new Inverse(value.into(fit.inversePrecision()), samples.subList(1, samples.size()), macroscopic);
    }
}
