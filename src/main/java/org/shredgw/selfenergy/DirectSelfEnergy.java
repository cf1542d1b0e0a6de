package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.shredgw.engine.Demand;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridBands;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.PairElements;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Transitions;

/**
 * Σ by its definition: a sum over q and states m of M_G = ⟨ψ*_m,k−q e^{−i(q+G)·r} ψ_nk⟩. A piece is a pair ±q, a share of
 * the targets and, if those are too few for the threads, a slice of the states m. The total has a row for each target and a
 * column for each output of the pole sum.
 */
final class DirectSelfEnergy implements SummedJob, Serializable {
    private static final long serialVersionUID = 1L;

    /** States m in one matrix product. */
    private static final int COLUMNS = 512;

    private static final int LEAST_PIECES = 32;
    /** So many that the threads end together. */
    private static final int PIECES_PER_THREAD = 16;

    private final Demand demand;
    private final MeshStates states;
    private final Levels levels;
    private final Threads threads;
    private final Interaction interaction;
    private final PoleSum poleSum;
    private final Targets targets;
    private final int[] qPoints;
    private final int turns;
    private final int slices;

    DirectSelfEnergy(
            Demand demand,
            MeshStates states,
            Levels levels,
            Threads threads,
            Interaction interaction,
            PoleSum poleSum,
            Targets targets) {
        this.demand = demand;
        this.states = states;
        this.levels = levels;
        this.threads = threads;
        this.interaction = interaction;
        this.poleSum = poleSum;
        this.targets = targets;
        this.qPoints = interaction.waves().half().points();
        this.turns =
                Math.max(1, Math.min(targets.count(), Math.max(LEAST_PIECES, 2 * threads.count()) / qPoints.length));
        int batches = poleSum.needsEmptyStates() ? (states.bands() + COLUMNS - 1) / COLUMNS : 1;
        this.slices = Math.max(1, Math.min(batches, PIECES_PER_THREAD * threads.count() / (qPoints.length * turns)));
    }

    /** @param poleBytes 0 for the bare interaction */
    static Demand demand(String name, PairSpace pairs, double poleBytes, int targets, double seconds) {
        int pieces = Math.max(LEAST_PIECES, pairs.waves().half().size() * targets);
        return new Demand(
                name,
                "direct sum on " + pairs.grid().shape(),
                seconds,
                pieces,
                pairs.states().bytes() + poleBytes,
                0,
                0,
                pairs.directWorkerBytes());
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
        return "direct, " + poleSum.outputs() + " outputs at " + targets.layout();
    }

    @Override
    public String layout() {
        return totalLayout() + " in " + turns + " turns of " + slices + " slices";
    }

    @Override
    public int pieces() {
        return qPoints.length * turns * slices;
    }

    @Override
    public Total newTotal() {
        return new MatrixTotal(List.of(zeros()));
    }

    @Override
    public Worker newWorker() {
        states.load(threads);
        return new PairWorker();
    }

    private Matrix zeros() {
        return Matrix.zeros(Precision.DOUBLE, targets.size(), poleSum.outputs());
    }

    private final class PairWorker implements Worker {
        private final PairElements pairs = new PairElements(states.precision());
        private final Scratch elements = new Scratch(states.precision());
        private final Scratch unmoved = new Scratch(states.precision());
        private final Scratch work = new Scratch(states.precision());

        @Override
        public List<Matrix> compute(int number) {
            int piece = number / slices;
            double[][] sums = new double[targets.size()][poleSum.outputs()];
            for (QMesh.Image image : interaction.waves().bothSigns(qPoints[piece / turns])) {
                Step step = new Step(image);
                int counted = 0;
                for (Targets.Range range : targets.ranges()) {
                    for (int n = 0; n < range.count(); n++) {
                        if (counted++ % turns == piece % turns) {
                            Threads.stopIfInterrupted();
                            step.add(range, n, number % slices, sums[range.offset() + n]);
                        }
                    }
                }
            }
            return List.of(Matrix.of(sums));
        }

        @Override
        public void close() {
            pairs.close();
            elements.close();
            unmoved.close();
            work.close();
        }

        /** The sum over m at one q. */
        private final class Step {
            private final QMesh.Image image;
            private final WaveTransform transform;
            private final double[] roots;
            private final double[] poles;

            Step(QMesh.Image image) {
                this.image = image;
                this.transform = new WaveTransform(image.point(), states.shape(), states.isReal(), states.precision());
                this.roots = Arrays.stream(interaction.roots(image.point()))
                        .map(root -> root * Math.sqrt(image.share()))
                        .toArray();
                this.poles = interaction.poleEnergies(image.irreducible());
            }

            void add(Targets.Range range, int n, int slice, double[] sums) {
                int channel = range.channel();
                int other = levels.mesh()
                        .indexOf(levels.mesh()
                                .point(range.meshIndex())
                                .minus(image.point().q()));
                double[] energies = levels.at(channel, other);
                int bands = poleSum.needsEmptyStates()
                        ? energies.length
                        : levels.holes(channel, energies, Transitions.NEGLIGIBLE);
                GridBands partners = states.at(channel, other).conjugate();
                pairs.fix(states.at(channel, range.meshIndex()), range.firstBand() + n);
                for (int start = slice * COLUMNS; start < bands; start += slices * COLUMNS) {
                    int first = start;
                    int count = Math.min(COLUMNS, bands - first);
                    WaveTransform.Coefficients batch = transform.take(count, elements);
                    pairs.compute(partners.bandRange(first, count), transform, batch);
                    batch.values().scaleRows(roots);
                    ComplexMatrix scaled =
                            interaction.isBare() ? batch.values() : image.map().pullBack(batch.values(), unmoved);
                    interaction.strengths(image.irreducible(), scaled, work, (m, strengths) -> {
                        double energy = energies[first + m];
                        poleSum.add(
                                range.energies()[n] - energy,
                                levels.occupations().of(channel, energy),
                                poles,
                                strengths,
                                sums);
                    });
                }
            }
        }
    }
}
