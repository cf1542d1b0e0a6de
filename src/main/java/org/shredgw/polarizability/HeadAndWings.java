package org.shredgw.polarizability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.engine.Demand;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.grid.waves.TransformSpace;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;
import org.shredgw.propagator.CostModel;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Transitions;

/**
 * The head and wings of P as q → 0, where M_0 = q·⟨v|v|c⟩/Δ. They are summed exactly, at cubic cost. A piece is the star of
 * one stored k point, or a share of its holes if there are more processes than stars. The total has the heads, and then the
 * wings, with three columns for each sample.
 */
final class HeadAndWings implements SummedJob, Serializable {
    private static final long serialVersionUID = 1L;

    private final Demand demand;
    private final MeshStates states;
    private final Optional<NonlocalVelocity> velocity;
    private final QPoint gamma;
    private final List<Frequency> frequencies;
    private final List<List<Integer>> stars;
    private final Threads threads;
    private final int shares;
    private final int processes;

    HeadAndWings(
            Demand demand,
            PairSpace space,
            Optional<NonlocalVelocity> velocity,
            List<Frequency> frequencies,
            Threads threads,
            int processes) {
        this.demand = demand;
        this.states = space.states();
        this.velocity = velocity;
        this.gamma = space.waves().gamma();
        this.frequencies = frequencies;
        this.stars = states.stars();
        this.threads = threads;
        this.processes = processes;
        this.shares =
                Math.max(1, processes / (stars.size() * states.levels().spin().channels()));
    }

    /** It reads every state again, and a thread holds the coefficients of one k point and their velocities. */
    static Demand demand(String name, PairSpace space, int samples) {
        MeshStates states = space.states();
        Levels levels = states.levels();
        double velocities = 8.0 * Double.BYTES * levels.mostHoles(Transitions.NEGLIGIBLE) * levels.bands();
        double fields = 3.0 * Double.BYTES * samples * states.box().size();
        int pieces = levels.kPoints().stored().size() * levels.spin().channels();
        return new Demand(
                name,
                "direct sum",
                new CostModel(space).sampling(),
                pieces,
                states.bytes(),
                0,
                0,
                states.coefficientBytes() + velocities + fields);
    }

    static Matrix3 head(List<Matrix> total, int sample) {
        Matrix head = total.get(0).columnRange(3 * sample, 3);
        return new Matrix3(Vector3.of(head.row(0)), Vector3.of(head.row(1)), Vector3.of(head.row(2)));
    }

    static ComplexMatrix wings(List<Matrix> total, int sample) {
        return ComplexMatrix.ofParts(total.subList(1, total.size())).columnRange(3 * sample, 3);
    }

    @Override
    public String name() {
        return demand.name();
    }

    @Override
    public Demand demand() {
        return demand;
    }

    @Override
    public String totalLayout() {
        return frequencies + " on " + gamma.size() + " waves";
    }

    @Override
    public String layout() {
        return totalLayout() + " in " + shares + " shares";
    }

    @Override
    public int pieces() {
        return stars.size() * states.levels().spin().channels() * shares;
    }

    @Override
    public Total newTotal() {
        return new MatrixTotal(zeros());
    }

    @Override
    public Worker newWorker() {
        states.load(threads);
        return piece ->
                compute(piece / shares / stars.size(), stars.get(piece / shares % stars.size()), piece % shares);
    }

    private List<Matrix> compute(int channel, List<Integer> star, int share) {
        Unfolding unfolding = states.levels().kPoints();
        int columns = 3 * frequencies.size();
        List<Matrix> result = zeros();
        Threads own = threads.share((pieces() + processes - 1) / processes);
        try (Dipoles dipoles =
                        new Dipoles(states, velocity, channel, unfolding.source(star.get(0)), share, shares, own);
                TransformSpace space = TransformSpace.of(Precision.DOUBLE);
                Matrix fields = Matrix.zeros(Precision.DOUBLE, states.box().size(), columns)) {
            for (int sample = 0; sample < frequencies.size(); sample++) {
                Threads.stopIfInterrupted();
                Matrix3 head = dipoles.weigh(frequencies.get(sample).denominator());
                for (int k : star) {
                    Symmetry operation = unfolding.operation(k);
                    Matrix3 rotation =
                            operation.cartesianRotation(states.levels().lattice());
                    double weight =
                            Bodies.prefactor(states.levels()) * states.half().multiplicity(k);
                    Matrix3 rotated = rotation.times(head).times(rotation.transpose());
                    for (int i = 0; i < 9; i++) {
                        result.get(0).add(i / 3, 3 * sample + i % 3, weight * rotated.get(i / 3, i % 3));
                    }
                    dipoles.addField(
                            states.at(channel, k),
                            operation.timeReversal(),
                            rotation.times(weight),
                            fields.columnRange(3 * sample, 3));
                }
            }
            WaveTransform transform = new WaveTransform(gamma, states.box(), true, Precision.DOUBLE);
            WaveTransform.Coefficients wings = transform.take(columns, space.waves());
            transform.analyse(fields, states.box().weight(), wings, space.work());
            ComplexMatrix.ofParts(result.subList(1, result.size())).copyFrom(wings.values());
        }
        return result;
    }

    private List<Matrix> zeros() {
        int columns = 3 * frequencies.size();
        List<Matrix> matrices = new ArrayList<>(List.of(Matrix.zeros(Precision.DOUBLE, 3, columns)));
        matrices.addAll(ComplexMatrix.zeros(Precision.DOUBLE, gamma.size(), columns, gamma.real())
                .parts());
        return matrices;
    }
}
