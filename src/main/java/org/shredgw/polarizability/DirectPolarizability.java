package org.shredgw.polarizability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shredgw.crystal.KMesh;
import org.shredgw.engine.Demand;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridBands;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.PairElements;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GramSum;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.math.Span;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Transitions;
import org.shredgw.quadrature.Denominator;

/** The definition, P_GG'(q) = −(2g/ΩN_k) Σ (f_v − f_c) D(Δ) M_G M*_G': quartic, and the reference for the shredded sum. */
final class DirectPolarizability implements SummedJob, Serializable {
    private static final long serialVersionUID = 1L;

    /** Transitions in one matrix product, at most. */
    private static final int COLUMNS = PairElements.MOST_PAIRS;

    private static final int LEAST_PIECES = 8;

    private final Demand demand;
    private final MeshStates states;
    private final Levels levels;
    private final Threads threads;
    private final Bodies bodies;

    /** Each q is cut into this many pieces, and each piece sums over its share of the empty states. */
    private final int turns;

    DirectPolarizability(Demand demand, MeshStates states, Threads threads, Bodies bodies) {
        this.demand = demand;
        this.states = states;
        this.levels = states.levels();
        this.threads = threads;
        this.bodies = bodies;
        this.turns = turns(bodies, threads);
    }

    /** A thread holds every sample of one q, as it is summed and again as it is added to the total. */
    static Demand demand(String name, PairSpace space, Bodies bodies, Threads threads, double seconds) {
        QPoint largest = space.waves().largest();
        double piece =
                bodies.samples() * (largest.matrixBytes(Precision.DOUBLE) + largest.matrixBytes(space.precision()));
        int pieces = turns(bodies, threads) * bodies.points().size();
        return new Demand(
                name,
                "direct sum on " + space.grid().box(),
                seconds,
                pieces,
                space.states().bytes(),
                0,
                bodies.bytes(Precision.DOUBLE),
                piece + space.directWorkerBytes());
    }

    private static int turns(Bodies bodies, Threads threads) {
        return Math.max(
                1, Math.max(LEAST_PIECES, threads.count()) / bodies.points().size());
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
        return "direct " + bodies.layout(Precision.DOUBLE);
    }

    @Override
    public String layout() {
        return totalLayout() + " in " + turns + " turns";
    }

    @Override
    public int pieces() {
        return turns * bodies.points().size();
    }

    @Override
    public Total newTotal() {
        return new MatrixTotal(bodies.zeros(Precision.DOUBLE));
    }

    @Override
    public Worker newWorker() {
        states.load(threads);
        return piece -> {
            try (Sum sum = new Sum(bodies.points().get(piece / turns), piece % turns)) {
                List<Matrix> result = new ArrayList<>();
                for (ComplexMatrix body : sum.run()) {
                    for (int q = 0; q < bodies.points().size(); q++) {
                        for (Matrix part : body.parts()) {
                            result.add(q == piece / turns ? part : MatrixTotal.nothing());
                        }
                    }
                }
                return result;
            }
        };
    }

    private final class Sum implements AutoCloseable {
        private final QPoint point;
        private final WaveTransform transform;
        private final PairElements pairs = new PairElements(states.precision());
        private final Scratch buffer = new Scratch(states.precision());
        private final Scratch work = new Scratch(states.precision());
        private final WaveTransform.Coefficients elements;
        private final List<Denominator> denominators =
                bodies.frequencies().stream().map(Frequency::denominator).toList();
        private final List<GramSum> sums = new ArrayList<>();
        private final double[] energies = new double[COLUMNS];
        private final double[] strengths = new double[COLUMNS];
        private final int turn;
        private int used;

        Sum(QPoint point, int turn) {
            this.point = point;
            this.turn = turn;
            this.transform = new WaveTransform(point, states.box(), states.isReal(), states.precision());
            this.elements = transform.take(COLUMNS, buffer);
            denominators.forEach(d -> sums.add(new GramSum(states.precision(), point.size(), point.real())));
        }

        List<ComplexMatrix> run() {
            KMesh mesh = levels.mesh();
            for (int channel = 0; channel < levels.spin().channels(); channel++) {
                for (int k = 0; k < mesh.size(); k++) {
                    int shifted = mesh.indexOf(mesh.point(k).plus(point.q()));
                    GridBands atK = states.at(channel, k).conjugate();
                    add(
                            new Transitions(levels, channel),
                            atK,
                            levels.at(channel, k),
                            states.at(channel, shifted),
                            levels.at(channel, shifted));
                    if (!states.half().isHalved()) {
                        add(
                                new Transitions(levels, channel),
                                states.at(channel, shifted),
                                levels.at(channel, shifted),
                                atK,
                                levels.at(channel, k));
                    }
                }
            }
            flush();
            return sums.stream().map(GramSum::result).toList();
        }

        /** Without time reversal, holes at k and holes at k + q each give half. */
        private void add(
                Transitions transitions,
                GridBands holes,
                double[] holeLevels,
                GridBands electrons,
                double[] electronLevels) {
            int lowest = levels.firstElectron(transitions.channel(), electronLevels, Transitions.NEGLIGIBLE);
            Span share = new Span(lowest, electronLevels.length - lowest).part(turn, turns);
            int allHoles = levels.holes(transitions.channel(), holeLevels, Transitions.NEGLIGIBLE);
            for (Span v : new Span(0, share.count() > 0 ? allHoles : 0).cut(PairElements.together(transform))) {
                pairs.fix(holes.bandRange(v.first(), v.count()), electrons.conjugated(), transform);
                for (Span c : share.cut(COLUMNS / v.count())) {
                    Threads.stopIfInterrupted();
                    if (used + v.count() * c.count() > COLUMNS) {
                        flush();
                    }
                    pairs.compute(
                            electrons.bandRange(c.first(), c.count()),
                            transform,
                            elements.columnRange(used, v.count() * c.count()));
                    list(transitions, v.of(holeLevels), c.of(electronLevels));
                }
            }
        }

        private void list(Transitions transitions, double[] holeLevels, double[] electronLevels) {
            double factor = Bodies.prefactor(levels) * (states.half().isHalved() ? 1 : 0.5);
            for (double hole : holeLevels) {
                for (double electron : electronLevels) {
                    energies[used] = Transitions.energy(hole, electron);
                    strengths[used++] = factor * transitions.strength(hole, electron);
                }
            }
        }

        private void flush() {
            double[] weights = new double[used];
            for (int sample = 0; sample < sums.size(); sample++) {
                Denominator denominator = denominators.get(sample);
                Arrays.setAll(weights, i -> strengths[i] * denominator.at(energies[i]));
                sums.get(sample).addColumns(elements.values().columnRange(0, used), weights, work);
            }
            used = 0;
        }

        @Override
        public void close() {
            pairs.close();
            buffer.close();
            work.close();
        }
    }
}
