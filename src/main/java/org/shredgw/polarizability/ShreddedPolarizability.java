package org.shredgw.polarizability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.engine.Demand;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.TransformSpace;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.propagator.Blocking;
import org.shredgw.propagator.LatticeSum;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Propagator;
import org.shredgw.propagator.RowBlocks;
import org.shredgw.propagator.Shred;
import org.shredgw.quadrature.Coefficients;
import org.shredgw.quadrature.Separation;
import org.shredgw.quadrature.Term;

/**
 * P_R(x, y) = −2g Σ_j w_j Re C_R(x, y; τ_j) V*_R(x, y; τ_j). A piece is a block of rows y, with x already taken to the basis
 * of each q; {@link RowTotal} does the same for y.
 */
final class ShreddedPolarizability implements SummedJob, Serializable {
    private static final long serialVersionUID = 1L;

    private final Demand demand;
    private final PairSpace pairs;
    private final MeshStates states;
    private final Threads threads;
    private final Bodies bodies;
    private final RowLayout layout;
    private final List<Product> products = new ArrayList<>();
    /** How many cells R are stored. P(q) = Σ_R e^{−iq·R} P_R, so q = 0 alone needs only their sum. */
    private final int cells;

    private final RowBlocks blocks;

    private record Product(Shred holes, Shred electrons, Coefficients coefficients) implements Serializable {}

    ShreddedPolarizability(
            Demand demand, PairSpace pairs, Blocking blocking, Bodies bodies, List<Separation<Coefficients>> channels) {
        this.demand = demand;
        this.pairs = pairs;
        this.states = pairs.states();
        this.threads = blocking.threads();
        this.bodies = bodies;
        this.layout = new RowLayout(pairs, bodies);
        this.cells = bodies.points().size() == 1 ? 1 : pairs.cells();
        this.blocks = blocking.blocks(pairs, planes(pairs, bodies), 1);
        for (int channel = 0; channel < channels.size(); channel++) {
            for (Term<Coefficients> term : channels.get(channel).terms()) {
                products.add(new Product(
                        new Shred(states.levels(), states.half(), channel, term.first()),
                        new Shred(states.levels(), states.half(), channel, term.second()),
                        term.coefficient()));
            }
        }
    }

    /** Pieces hold P(G, y), with y still on the grid. The total is formed after the workers end, so it reuses their memory. */
    static Demand demand(String name, PairSpace pairs, Bodies bodies, Blocking blocking, double seconds) {
        double planes = planes(pairs, bodies);
        RowBlocks blocks = blocking.blocks(pairs, planes, 1);
        double total = bodies.bytes(pairs.precision());
        int busy = Math.min(blocks.count(), blocking.threads().count());
        double finishing =
                Math.min(busy, bodies.points().size()) * pairs.waves().largest().matrixBytes(pairs.precision());
        double worker = Math.max(busy * Blocking.workerBytes(pairs, blocks, planes) - total, finishing) / busy;
        double rows =
                bodies.samples() * pairs.rowTableBytes(bodies.points().size() == 1 ? 1 : pairs.transformedPoints());
        return new Demand(
                name,
                "shredded on " + pairs.grid().box(),
                seconds,
                blocks.count(),
                pairs.states().bytes(),
                rows,
                total,
                worker);
    }

    /** A worker holds every sample in every cell, and then one sample at every q. */
    private static double planes(PairSpace pairs, Bodies bodies) {
        return bodies.points().size() == 1
                ? bodies.samples()
                : bodies.samples() * pairs.cells() + 2.0 * pairs.transformedPoints();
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
        return products.size() + " terms " + bodies.layout(states.precision());
    }

    @Override
    public String layout() {
        return totalLayout() + ", " + blocks.layout();
    }

    @Override
    public int pieces() {
        return blocks.count();
    }

    @Override
    public Total newTotal() {
        return new RowTotal(pairs, blocks, layout, bodies);
    }

    @Override
    public Worker newWorker() {
        states.load(threads);
        return new BlockWorker();
    }

    private final class BlockWorker implements Worker {
        private final Precision precision = states.precision();
        private final int points = states.box().size();
        private final Propagator holes = new Propagator(states);
        private final Propagator electrons = new Propagator(states);
        private final Scratch sums = new Scratch(precision);
        private final Scratch folded = new Scratch(precision);
        private final TransformSpace space = TransformSpace.of(precision);
        private final LatticeSum lattice =
                new LatticeSum(pairs.waves().half().mesh(), layout.points(), true, precision);
        private final List<WaveTransform> transforms = layout.qPoints().stream()
                .map(t -> new WaveTransform(t, states.box(), cells == 1, precision))
                .toList();
        private final Matrix ones = Matrix.zeros(precision, 1, 2 * pairs.cells());

        BlockWorker() {
            for (int i = 0; i < ones.columns(); i++) {
                ones.set(0, i, 1);
            }
        }

        @Override
        public List<Matrix> compute(int piece) {
            RowBlocks.Block block = blocks.block(piece);
            Matrix all = sums.take(Math.multiplyExact(bodies.samples() * cells, points), block.rows());
            all.clear();
            int components = states.levels().spin().components();
            for (Product product : products) {
                Threads.stopIfInterrupted();
                for (int pair = 0; pair < components * components; pair++) {
                    holes.prepare(product.holes(), block, pair / components, pair % components);
                    electrons.prepare(product.electrons(), block, pair / components, pair % components);
                    block.tiles().forEach(tile -> accumulate(product.coefficients(), tile, all));
                }
            }
            Matrix result = Matrix.zeros(precision, block.rows(), layout.width());
            for (int sample = 0; sample < bodies.samples(); sample++) {
                toBasis(all, sample, block, result);
            }
            result.setScaledRows(block.orbitSizes(), result);
            return List.of(result);
        }

        private void accumulate(Coefficients coefficients, RowBlocks.Tile tile, Matrix all) {
            Matrix product = electrons.tile(tile);
            product.setProduct(product, holes.tile(tile));
            if (cells == 1 && product.rows() > 1) {
                Matrix sum = folded.take(1, product.columns());
                Blas.gemm(1, ones.columnRange(0, product.rows()), Op.PLAIN, product, Op.PLAIN, 0, sum);
                product = sum;
            }
            for (int sample = 0; sample < bodies.samples(); sample++) {
                for (int first = 0; first < product.rows() && coefficients.get(sample) != 0; first += cells) {
                    Blas.axpy(
                            tile.weight() * coefficients.get(sample),
                            product.rowRange(first, cells),
                            tileOf(all, sample, tile));
                }
            }
        }

        /** Each tile's cells lie together, so that its lattice sum reads one stretch of memory. */
        private Matrix tileOf(Matrix all, int sample, RowBlocks.Tile tile) {
            return all.rowRange((sample * points + tile.first()) * cells, tile.count() * cells)
                    .reshape(cells, tile.count() * all.columns());
        }

        private void toBasis(Matrix all, int sample, RowBlocks.Block block, Matrix result) {
            int rows = block.rows();
            Matrix byPoint = cells == 1
                    ? all.rowRange(sample * points, points)
                    : space.grid().take(lattice.pointRows(), Math.multiplyExact(points, rows));
            if (cells > 1) {
                byPoint.columnRange(0, block.firstPoint() * rows).clear();
                for (RowBlocks.Tile tile : block.tiles()) {
                    lattice.toPoints(
                            tileOf(all, sample, tile),
                            byPoint.columnRange(tile.first() * rows, tile.count() * rows),
                            space.work());
                }
            }
            for (int j = 0; j < transforms.size(); j++) {
                WaveTransform.Coefficients coefficients = transforms.get(j).take(rows, space.waves());
                transforms
                        .get(j)
                        .analyse(
                                cells == 1 ? byPoint : lattice.block(byPoint, j, points),
                                block.firstPoint(),
                                1,
                                coefficients,
                                space.work());
                layout.part(result, sample, j).copyAdjoint(coefficients.values(), 1);
            }
        }

        @Override
        public void close() {
            holes.close();
            electrons.close();
            sums.close();
            folded.close();
            space.close();
            ones.close();
        }
    }
}
