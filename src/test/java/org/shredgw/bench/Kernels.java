package org.shredgw.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.engine.Threads;
import org.shredgw.grid.HalfMesh;
import org.shredgw.grid.MeshStates;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.propagator.LatticeSum;
import org.shredgw.propagator.Propagator;
import org.shredgw.propagator.RowBlocks;
import org.shredgw.propagator.Shred;
import org.shredgw.quadrature.Denominator;
import org.shredgw.quadrature.ExponentialSum;
import org.shredgw.quadrature.Minimax;
import org.shredgw.quadrature.Target;
import org.shredgw.quadrature.Weight;
import org.shredgw.settings.Settings;

/** The hot loops, at the sizes of si54 and si-k8. Run them with scripts/benchmark kernels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
    private static final Precision SINGLE = Precision.SINGLE;

    private final Scratch work = new Scratch(SINGLE);
    private final Scratch result = new Scratch(SINGLE);
    private final Matrix columns = Matrix.zeros(SINGLE, 672, 756);
    private final Matrix rows = Matrix.zeros(SINGLE, 384, 756);
    private final Matrix tile = Matrix.zeros(SINGLE, 672, 384);
    private final Matrix otherTile = Matrix.zeros(SINGLE, 672, 384);
    private final GSphere sphere = GSphere.around(
                    new Lattice(Matrix3.of(0, 1, 1, 1, 0, 1, 1, 1, 0).times(15.39)), Vector3.ZERO, 3)
            .positiveHalf();
    private final PrunedDft dft =
            new PrunedDft(new Shape(20, 20, 20), sphere.millerIndices(), new double[3], true, SINGLE);
    private final Matrix grid = Matrix.zeros(SINGLE, dft.gridRows(), 64);
    private final Matrix waves = Matrix.zeros(SINGLE, 2 * sphere.size(), 64);
    private final KMesh mesh = KMesh.regular(new Shape(8, 8, 8), Vector3.ZERO);
    private final LatticeSum lattice = new LatticeSum(mesh, new HalfMesh(mesh, true).points(), true, SINGLE);
    private final Matrix byPoint = Matrix.zeros(SINGLE, lattice.pointRows(), 1152);

    /** Every band of fixtures/silicon, on its one block of rows. */
    @State(Scope.Thread)
    public static class Silicon {
        private final Propagator propagator;
        private final RowBlocks.Tile first;

        public Silicon() {
            Plan plan = new Case(Path.of("fixtures/silicon/silicon.save"), Settings.DEFAULTS).plan(1);
            MeshStates states = plan.polarizability().space().states();
            states.load(Threads.ONE);
            RowBlocks.Block block =
                    plan.blocking().blocks(plan.polarizability().space(), 1, 1).block(0);
            propagator = new Propagator(states);
            propagator.prepare(
                    new Shred(states.levels(), states.half(), 0, Weight.everywhere(energy -> 1)), block, 0, 0);
            first = block.tiles().get(0);
        }
    }

    @Benchmark
    public void tileProduct() {
        Blas.gemm(1, columns, Op.PLAIN, rows, Op.TRANSPOSE, 0, tile);
    }

    @Benchmark
    public void elementwiseProduct() {
        tile.setProduct(tile, otherTile);
    }

    @Benchmark
    public void transformToWaves() {
        dft.toWaves(grid, 1, waves, work);
    }

    @Benchmark
    public void transformToGrid() {
        dft.toGrid(waves, grid, work);
    }

    @Benchmark
    public Matrix latticeSum() {
        return lattice.toCells(byPoint, result, work);
    }

    @Benchmark
    public Matrix propagatorTile(Silicon silicon) {
        return silicon.propagator.tile(silicon.first);
    }

    @Benchmark
    public ExponentialSum minimaxRule() {
        return new Minimax()
                .rule(new Target(0.02, 1.8, List.of(Denominator.inverse(), new Denominator.Imaginary(0.35)), 1e-3));
    }
}
