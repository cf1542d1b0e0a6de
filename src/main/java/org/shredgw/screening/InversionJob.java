package org.shredgw.screening;

import java.util.List;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.engine.Board;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.JobInRounds;
import org.shredgw.engine.ReferenceMachine;
import org.shredgw.engine.Threads;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.polarizability.Response;

/** The dielectric stage: it inverts ε = 1 − √v P √v and fits the poles. A piece is one irreducible q. */
public final class InversionJob implements JobInRounds {
    /** Matrices of the pencil's size that its solution holds at once, besides the two given. */
    private static final double PENCIL_MATRICES = 3.5;

    private final Polarizability polarizability;
    private final PoleFit fit;

    /** The macroscopic tensor at the lowest frequency, without local fields. */
    private final Matrix3 tensor;

    private final CoulombKernel coulomb;
    private final Threads threads;

    InversionJob(Polarizability polarizability, PoleFit fit, Threads threads) {
        if (!polarizability.frequencies().equals(fit.frequencies())) {
            throw new InputException(
                    "stage.polarizability",
                    "it gives P at other frequencies than the pole model needs",
                    "Use those of Plan.frequencies().");
        }
        this.polarizability = polarizability;
        this.fit = fit;
        this.tensor = fit.isMetal()
                ? CoulombKernel.METAL
                : Matrix3.IDENTITY.plus(Dielectric.head(polarizability.samples().get(0)));
        this.coulomb = CoulombKernel.on(polarizability.waves()).screenedBy(tensor);
        this.threads = threads;
    }

    /** W from P, which stays the caller's. */
    public static Screening run(Polarizability polarizability, PoleFit fit, Threads threads, Engine engine) {
        InversionJob job = new InversionJob(polarizability, fit, threads);
        return Screening.gather(job, polarizability.waves(), Optional.of(job.tensor), fit, threads, engine);
    }

    /** The time and memory of the stage, given the bytes of every sample of P at every q. */
    public static Demand demand(QMesh waves, PoleFit fit, Threads threads, double polarizabilityBytes) {
        double cubes = switch (fit.model()) {
            case GODBY_NEEDS -> 2;
            case MODES -> 5;
            case FULL_FREQUENCY -> 400;
        };
        double operations = waves.irreducible().stream()
                .mapToDouble(q -> (q.real() ? 1 : 4) * cubes * Math.pow(q.size(), 3))
                .sum();
        QPoint largest = waves.largest();
        // With threads to spare two frequencies are inverted at once, and LAPACK copies a complex matrix.
        double inverting = Math.min(2, Math.max(1, threads.count() / waves.size()))
                * (largest.real() ? 1 : 2)
                * largest.matrixBytes(Precision.DOUBLE);
        double fitting = PENCIL_MATRICES * Math.pow(fit.modesPerWave(), 2) * largest.matrixBytes(fit.precision());
        double worker =
                fit.frequencies().size() * largest.matrixBytes(fit.inversePrecision()) + Math.max(inverting, fitting);
        return new Demand(
                "dielectric",
                "inversion and poles",
                operations / ReferenceMachine.LAPACK_RATE,
                waves.size(),
                0,
                polarizabilityBytes,
                fit.bytes(waves),
                worker,
                true);
    }

    @Override
    public Demand demand() {
        double bytes = polarizability.samples().stream()
                .flatMap(sample -> sample.bodies().stream())
                .mapToDouble(body -> (double) body.parts().size() * body.re().bytes())
                .sum();
        return demand(polarizability.waves(), fit, threads, bytes);
    }

    @Override
    public String name() {
        return "dielectric";
    }

    @Override
    public String layout() {
        return pieces() + " q points";
    }

    @Override
    public int pieces() {
        return polarizability.waves().size();
    }

    @Override
    public Worker newWorker() {
        return q -> inverter(q)
                .piece(
                        polarizability.samples().stream()
                                .map(sample -> sample.at(q))
                                .toList(),
                        threads.share(pieces()));
    }

    @Override
    public Rounds rounds(int q, int width) {
        return new InversionRounds(inverter(q), width);
    }

    @Override
    public void post(int q, Board board, Threads writers) {
        List<Response> samples = polarizability.samples();
        writers.forEach(
                samples.size(), i -> InversionRounds.post(i, samples.get(i).at(q), board));
    }

    private Inverter inverter(int q) {
        return new Inverter(fit, coulomb, polarizability.waves().irreducible().get(q));
    }
}
