package org.shredgw.math;

import static org.shredgw.math.RandomMatrices.assertClose;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PrunedDftTest {
    /** The waves are in no order, repeat, and lie beyond the grid's band. Some axes keep only their points near the origin. */
    @Property(seed = "1", tries = 40)
    void bothDirectionsEqualThePlainSum(@ForAll long seed, @ForAll boolean real) {
        Random random = new Random(seed);
        Shape shape = new Shape(1 + random.nextInt(6), 1 + random.nextInt(6), 1 + random.nextInt(6));
        Shape cell = shape.n2() % 2 == 0 ? shape : shape.with(1, shape.n2() + random.nextInt(3));
        int waves = 1 + random.nextInt(40);
        int[] numbers =
                random.ints(3L * waves, -2, random.nextBoolean() ? 1 : 8).toArray();
        double[] offset = random.doubles(3).toArray();
        ComplexMatrix phases = ComplexMatrix.zeros(Precision.DOUBLE, shape.size(), waves, false);
        for (int point = 0; point < shape.size(); point++) {
            for (int wave = 0; wave < waves; wave++) {
                double angle = 0;
                for (int axis = 0; axis < 3; axis++) {
                    int first = cell.extent(axis) > shape.extent(axis) ? -shape.extent(axis) / 2 : 0;
                    angle += 2
                            * Math.PI
                            * (numbers[3 * wave + axis] + offset[axis])
                            * (first + shape.coordinate(point, axis))
                            / cell.extent(axis);
                }
                phases.set(point, wave, Math.cos(angle), Math.sin(angle));
            }
        }
        PrunedDft dft = new PrunedDft(new GridBox(cell, shape), numbers, offset, real, Precision.DOUBLE);
        Matrix coefficients = RandomMatrices.of(random, 2 * waves, 3, true).re();
        Matrix grid = Matrix.zeros(Precision.DOUBLE, dft.gridRows(), 3);
        Scratch scratch = new Scratch(Precision.DOUBLE);

        dft.toGrid(coefficients, grid, scratch);
        ComplexMatrix sum = ComplexMatrix.product(phases, Op.PLAIN, ComplexMatrix.interleaved(coefficients), Op.PLAIN);
        assertClose(real ? ComplexMatrix.real(sum.re()) : sum, ComplexMatrix.stacked(grid, real), 1e-11);

        int firstPoint = random.nextInt(shape.size());
        ComplexMatrix.stacked(grid, real).rowRange(0, firstPoint).scale(0);
        dft.toWaves(grid, firstPoint, 1, coefficients, scratch);
        assertClose(
                ComplexMatrix.product(phases, Op.ADJOINT, ComplexMatrix.stacked(grid, real), Op.PLAIN),
                ComplexMatrix.interleaved(coefficients),
                1e-9);
    }
}
