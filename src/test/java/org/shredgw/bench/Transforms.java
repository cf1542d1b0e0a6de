package org.shredgw.bench;

import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.FloatFFT_3D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * One complex state taken to the Hamiltonian's grid and back, by matrix products and by JTransforms' FFT. The state's
 * sphere has half the grid's width. Run it with scripts/benchmark kernels Transforms.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class Transforms {
    private static final int BATCH = 4;

    @Param({"32", "48", "64", "96", "128", "192", "256"})
    public int side;

    private final Scratch work = new Scratch(Precision.SINGLE);
    private PrunedDft dft;
    private Matrix waves;
    private Matrix grid;
    private FloatFFT_3D fft;
    private float[] values;

    @Setup
    public void prepare() {
        Lattice cube = new Lattice(Matrix3.IDENTITY.times(2 * Math.PI));
        GSphere sphere = GSphere.around(cube, Vector3.ZERO, Math.pow(side / 4.0, 2) / 2);
        dft = new PrunedDft(
                new Shape(side, side, side), sphere.millerIndices(), new double[3], false, Precision.SINGLE);
        waves = Matrix.zeros(Precision.SINGLE, 2 * sphere.size(), BATCH);
        grid = Matrix.zeros(Precision.SINGLE, dft.gridRows(), BATCH);
        ConcurrencyUtils.setNumberOfThreads(1);
        fft = new FloatFFT_3D(side, side, side);
        values = new float[2 * side * side * side];
    }

    @TearDown
    public void release() {
        dft.close();
        waves.close();
        grid.close();
        work.close();
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void prunedDft() {
        dft.toGrid(waves, grid, work);
        dft.toWaves(grid, 1, waves, work);
    }

    @Benchmark
    public void jTransforms() {
        fft.complexInverse(values, false);
        fft.complexForward(values);
    }
}
