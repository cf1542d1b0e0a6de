package org.shredgw.grid.waves;

import static org.shredgw.math.RandomMatrices.assertClose;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.grid.GridBands;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Op;
import org.shredgw.math.Precision;
import org.shredgw.math.RandomMatrices;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

class PairElementsTest {
    private static final Lattice LATTICE = new Lattice(Matrix3.of(5, 0, 0, 1, 6, 0, 0, 0, 9));
    private static final GridBox BOX = new GridBox(new Shape(4, 5, 8), new Shape(4, 5, 3));

    /** Real and complex states, spinors, conjugates, and both kinds of basis. */
    @Property(seed = "1", tries = 24)
    void theElementsAreThoseOfTheProducts(@ForAll long seed) {
        Random random = new Random(seed);
        boolean realStates = random.nextInt(3) == 0;
        int components = realStates ? 1 : 1 + random.nextInt(2);
        GridBands few = bands(random, 3, components, realStates);
        GridBands many = bands(random, 200, components, realStates);
        GSphere waves = GSphere.around(LATTICE, Vector3.ZERO, 1.5);
        QPoint basis = random.nextBoolean()
                ? new QPoint(Vector3.ZERO, waves.positiveHalf(), true)
                : new QPoint(realStates ? Vector3.ZERO : new Vector3(0.25, -0.5, 0), waves, false);
        WaveTransform transform = new WaveTransform(basis, BOX, realStates, Precision.DOUBLE);
        WaveTransform.Coefficients found = transform.take(3 * 200, new Scratch(Precision.DOUBLE));

        try (PairElements pairs = new PairElements(Precision.DOUBLE)) {
            pairs.fix(few, many.conjugated(), transform);
            pairs.compute(many, transform, found);
        }

        ComplexMatrix functions =
                new RowTransform(basis, BOX, IntStream.range(0, BOX.size()).toArray(), Precision.DOUBLE).functions();
        ComplexMatrix expected = ComplexMatrix.product(functions, Op.ADJOINT, products(few, many), Op.PLAIN);
        expected.scale(1.0 / (4 * 5 * 8));
        assertClose(expected, found.values(), 1e-12);
    }

    private static GridBands bands(Random random, int count, int components, boolean real) {
        return new GridBands(
                Stream.generate(() -> RandomMatrices.of(random, BOX.size(), count, real))
                        .limit(components)
                        .toList(),
                random.nextBoolean());
    }

    private static ComplexMatrix products(GridBands few, GridBands many) {
        ComplexMatrix products =
                ComplexMatrix.zeros(Precision.DOUBLE, BOX.size(), few.bands() * many.bands(), few.isReal());
        for (int point = 0; point < BOX.size(); point++) {
            for (int pair = 0; pair < products.columns(); pair++) {
                Complex sum = Complex.ZERO;
                for (int s = 0; s < few.components().size(); s++) {
                    sum = sum.add(value(few, s, point, pair / many.bands())
                            .multiply(value(many, s, point, pair % many.bands())));
                }
                products.set(point, pair, sum.getReal(), sum.getImaginary());
            }
        }
        return products;
    }

    private static Complex value(GridBands states, int component, int point, int band) {
        ComplexMatrix values = states.components().get(component);
        return new Complex(values.real(point, band), (states.conjugated() ? -1 : 1) * values.imaginary(point, band));
    }
}
