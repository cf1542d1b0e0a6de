package org.shredgw.polarizability;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.grid.waves.TransformSpace;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.plan.Transitions;
import org.shredgw.quadrature.Denominator;

/**
 * The head and wings of P as q → 0, where M_0 = q·⟨v|v|c⟩/Δ. They are summed exactly, at cubic cost. A piece is the star of
 * one stored k point, or a share of its holes if there are more processes than stars. The total has the heads, and then the
 * wings, with three columns for each sample.
 */
final class HeadAndWings implements SummedJob {
    private final String name;
    private final Plan plan;
    private final MeshStates states;
    private final QPoint gamma;
    private final List<Denominator> denominators;
    private final List<List<Integer>> stars;
    private final int shares;
    private final int processes;

    HeadAndWings(String name, Plan plan, List<Denominator> denominators, int processes) {
        this.name = name;
        this.plan = plan;
        this.states = plan.work().states();
        this.gamma = plan.work().transfers().irreducible().get(0);
        this.denominators = denominators;
        this.stars = states.stars();
        this.processes = processes;
        this.shares =
                Math.max(1, processes / (stars.size() * states.levels().spin().channels()));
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
        return name;
    }

    @Override
    public String layout() {
        return "stars in " + shares + " shares";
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
        states.load(plan.blocking().threads());
        return piece ->
                compute(piece / shares / stars.size(), stars.get(piece / shares % stars.size()), piece % shares);
    }

    private List<Matrix> compute(int channel, List<Integer> star, int share) {
        Unfolding unfolding = plan.states().groundState().kPoints();
        int columns = 3 * denominators.size();
        List<Matrix> result = zeros();
        Threads threads = plan.blocking().threads().share((pieces() + processes - 1) / processes);
        try (Dipoles dipoles = new Dipoles(
                        plan,
                        new Transitions(states.levels(), channel),
                        unfolding.source(star.get(0)),
                        share,
                        shares,
                        threads);
                TransformSpace space = TransformSpace.of(Precision.DOUBLE);
                Matrix fields = Matrix.zeros(Precision.DOUBLE, states.shape().size(), columns)) {
            for (int sample = 0; sample < denominators.size(); sample++) {
                Threads.stopIfInterrupted();
                Matrix3 head = dipoles.weigh(denominators.get(sample));
                for (int k : star) {
                    Symmetry operation = unfolding.operation(k);
                    Matrix3 rotation = operation.cartesianRotation(plan.states().lattice());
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
            WaveTransform transform = new WaveTransform(gamma, states.shape(), true, Precision.DOUBLE);
            WaveTransform.Coefficients wings = transform.take(columns, space.waves());
            transform.analyse(fields, 1.0 / states.shape().size(), wings, space.work());
            ComplexMatrix.ofParts(result.subList(1, result.size())).copyFrom(wings.values());
        }
        return result;
    }

    private List<Matrix> zeros() {
        int columns = 3 * denominators.size();
        List<Matrix> matrices = new ArrayList<>(List.of(Matrix.zeros(Precision.DOUBLE, 3, columns)));
        matrices.addAll(ComplexMatrix.zeros(Precision.DOUBLE, gamma.size(), columns, gamma.real())
                .parts());
        return matrices;
    }
}
