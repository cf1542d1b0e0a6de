package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.engine.Demand;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.Grid;
import org.shredgw.grid.HalfMesh;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.TransformSpace;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.LatticeSum;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Propagator;
import org.shredgw.propagator.RowBlocks;
import org.shredgw.propagator.Shred;
import org.shredgw.quadrature.Weight;

/**
 * ⟨ψ| G_R W_R |ψ⟩ for products of a weighted propagator and a weighted interaction. The energy enters Σ only through each
 * product's coefficient, so one pass serves every state and energy. A piece is one product on some blocks of rows; the total
 * has a row for each product and a column for each target.
 */
final class ShreddedSelfEnergy implements SummedJob, Serializable {
    private static final long serialVersionUID = 1L;

    /** Pieces for each thread, so that they finish together. */
    private static final int PIECES_PER_THREAD = 4;

    private final Demand demand;
    private final Grid grid;
    private final MeshStates states;
    private final Levels levels;
    private final Threads threads;
    private final Interaction interaction;
    private final List<Product> products;
    private final Targets targets;
    private final RowBlocks blocks;
    private final int slices;

    /** Weights on the states of one spin channel, and on the poles. */
    record Product(int channel, Weight states, Weight poles) implements Serializable {}

    ShreddedSelfEnergy(
            Demand demand,
            PairSpace pairs,
            Levels levels,
            Blocking blocking,
            Interaction interaction,
            List<Product> products,
            Targets targets) {
        this.demand = demand;
        this.grid = pairs.grid();
        this.states = pairs.states();
        this.levels = levels;
        this.threads = blocking.threads();
        this.interaction = interaction;
        this.products = products;
        this.targets = targets;
        this.blocks = blocking.blocks(pairs, planes(pairs), products.size());
        // Each slice builds the interaction's table anew, so there are no more than the threads need.
        int wanted = threads.count() == 1
                ? 1
                : (PIECES_PER_THREAD * threads.count() + products.size() - 1) / products.size();
        this.slices = interaction.isBare() ? blocks.count() : Math.min(blocks.count(), wanted);
    }

    /**
     * A thread holds the interaction on its block of the grid. A screened one takes a table of its rows too.
     *
     * @param poleBytes 0 for the bare interaction
     */
    static Demand demand(String name, PairSpace pairs, double poleBytes, Blocking blocking, double seconds) {
        double table = poleBytes == 0
                ? 0
                : pairs.rowTableBytes(pairs.waves().half().size())
                        + 2 * pairs.waves().largest().matrixBytes(pairs.precision());
        double worker = table + Blocking.workerBytes(pairs, blocking.blocks(pairs, planes(pairs), 1), planes(pairs));
        return new Demand(
                name,
                "shredded on " + pairs.grid().box(),
                seconds,
                Integer.MAX_VALUE,
                pairs.states().bytes() + poleBytes,
                0,
                0,
                worker);
    }

    private static double planes(PairSpace pairs) {
        return pairs.cells() == 1 ? 1 : 2.0 * pairs.waves().half().size();
    }

    @Override
    public String name() {
        return demand.name();
    }

    @Override
    public Demand demand() {
        return demand;
    }

    /** Another processor might fit other nodes, and its total would then not match our coefficients. */
    @Override
    public String totalLayout() {
        StringBuilder terms = new StringBuilder();
        for (Product product : products) {
            for (Weight w : List.of(product.states(), product.poles())) {
                double inside = Math.min(w.high(), Math.max(-100, w.low()) + 0.01);
                terms.append((float) w.low()).append((float) w.high()).append((float) w.at(inside));
            }
        }
        return Fingerprints.ofTexts(List.of(terms.toString())) + " at " + targets.layout();
    }

    @Override
    public String layout() {
        return totalLayout() + " in " + slices + " slices on " + blocks.layout();
    }

    @Override
    public int pieces() {
        return products.size() * slices;
    }

    @Override
    public Total newTotal() {
        Matrix total = Matrix.zeros(Precision.DOUBLE, products.size(), targets.size());
        return new Total() {
            @Override
            public void add(int piece, List<Matrix> result) {
                try (Matrix row = result.get(0)) {
                    Blas.axpy(1, row, total.rowRange(piece / slices, 1));
                }
            }

            @Override
            public List<Matrix> finish(Threads unused) {
                return List.of(total);
            }
        };
    }

    @Override
    public Worker newWorker() {
        states.load(threads);
        return new SliceWorker();
    }

    private final class SliceWorker implements Worker {
        private final Precision precision = states.precision();
        private final HalfMesh qPoints = interaction.waves().half();
        private final int points = states.box().size();
        private final Propagator propagator = new Propagator(states);
        private final TransformSpace space = TransformSpace.of(precision);
        private final Scratch byCell = new Scratch(precision);
        private final LatticeSum lattice = new LatticeSum(qPoints.mesh(), qPoints.points(), true, precision);
        private final List<WaveTransform> transforms = Arrays.stream(qPoints.points())
                .mapToObj(q -> new WaveTransform(
                        interaction.waves().image(q).point(), states.box(), lattice.realPoints(), precision))
                .toList();
        private final List<Projection> projections = IntStream.range(
                        0, states.levels().spin().channels())
                .mapToObj(channel -> new Projection(states, grid, targets, channel))
                .toList();

        @Override
        public List<Matrix> compute(int piece) {
            Product product = products.get(piece / slices);
            List<RowBlocks.Block> mine = IntStream.range(0, blocks.count())
                    .filter(b -> b % slices == piece % slices)
                    .mapToObj(blocks::block)
                    .toList();
            int[] rows = mine.stream()
                    .flatMapToInt(block -> Arrays.stream(block.points()))
                    .toArray();
            Shred shred = new Shred(levels, states.half(), product.channel(), product.states());
            double[] results = new double[targets.size()];
            try (InteractionRows table =
                    new InteractionRows(interaction, product.poles(), states.box(), precision, rows)) {
                int firstRow = 0;
                for (RowBlocks.Block block : mine) {
                    Threads.stopIfInterrupted();
                    multiply(shred, block, onGrid(table, firstRow, block), projections.get(product.channel()), results);
                    firstRow += block.rows();
                }
            }
            return List.of(Matrix.of(results));
        }

        /** W_q(x, y) for every x and one block of y. */
        private Matrix onGrid(InteractionRows table, int firstRow, RowBlocks.Block block) {
            int rows = block.rows();
            Matrix byPoint = space.grid().take(lattice.pointRows(), Math.multiplyExact(points, rows));
            for (int j = 0; j < transforms.size(); j++) {
                WaveTransform.Coefficients coefficients = transforms.get(j).take(rows, space.waves());
                table.copy(j, firstRow, coefficients);
                transforms
                        .get(j)
                        .synthesise(coefficients, lattice.block(byPoint, j, points), block.firstPoint(), space.work());
            }
            return byPoint;
        }

        private void multiply(
                Shred shred, RowBlocks.Block block, Matrix byPoint, Projection projection, double[] results) {
            int components = states.levels().spin().components();
            for (int y = 0; y < components; y++) {
                projection.start(block);
                for (int x = 0; x < components; x++) {
                    propagator.prepare(shred, block, x, y);
                    for (RowBlocks.Tile tile : block.tiles()) {
                        Matrix w = lattice.toCells(
                                byPoint.columnRange(tile.first() * block.rows(), tile.count() * block.rows()),
                                byCell,
                                space.work());
                        Matrix sigma = propagator.tile(tile);
                        for (int first = 0; first < sigma.rows(); first += w.rows()) {
                            sigma.rowRange(first, w.rows()).setProduct(sigma.rowRange(first, w.rows()), w);
                        }
                        projection.add(sigma, tile, x);
                    }
                }
                projection.finish(block, y, results);
            }
        }

        @Override
        public void close() {
            propagator.close();
            space.close();
            byCell.close();
            projections.forEach(Projection::close);
        }
    }
}
