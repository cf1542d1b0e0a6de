package org.shredgw.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shredgw.math.RandomMatrices.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class LinearAlgebraTest {
    @Property(seed = "1", tries = 64)
    void productsMatchTheirDefinition(@ForAll Op opA, @ForAll Op opB, @ForAll boolean realA, @ForAll boolean realB) {
        Random random = new Random(1);
        ComplexMatrix a = RandomMatrices.of(random, 5, 7, realA).columnRange(1, 5);
        ComplexMatrix b = RandomMatrices.of(random, 5, 5, realB);
        ComplexMatrix expected = ComplexMatrix.zeros(Precision.DOUBLE, 5, 5, false);
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < 5; j++) {
                Complex sum = Complex.ZERO;
                for (int k = 0; k < 5; k++) {
                    sum = sum.add(element(a, opA, i, k).multiply(element(b, opB, k, j)));
                }
                expected.set(i, j, sum.getReal(), sum.getImaginary());
            }
        }
        assertClose(expected, ComplexMatrix.product(a, opA, b, opB), 1e-12);
        assertClose(
                expected, ComplexMatrix.product(a.copy(Precision.SINGLE), opA, b.copy(Precision.SINGLE), opB), 1e-5);
    }

    @Property(seed = "2", tries = 20)
    void aGramSumIsTheWeightedProduct(
            @ForAll @IntRange(min = 1, max = 150) int size,
            @ForAll boolean real,
            @ForAll @IntRange(min = -1, max = 1) int sign) {
        Random random = new Random(size);
        ComplexMatrix vectors = RandomMatrices.of(random, size, 9, real);
        double[] weights = random.doubles(9, -1, 1)
                .map(w -> sign == 0 ? w : sign * Math.abs(w))
                .toArray();
        GramSum sum = new GramSum(Precision.DOUBLE, size, real);
        sum.addColumns(vectors, weights, new Scratch(Precision.DOUBLE));
        ComplexMatrix scaled = vectors.copy(Precision.DOUBLE);
        scaled.scaleColumns(weights);
        assertClose(ComplexMatrix.product(scaled, Op.PLAIN, vectors, Op.ADJOINT), sum.result(), 1e-12);
    }

    @Property(seed = "3", tries = 12)
    void inversesAndEigenvectorsSatisfyTheirEquations(
            @ForAll @IntRange(min = 1, max = 90) int size, @ForAll boolean real) {
        ComplexMatrix root = RandomMatrices.of(new Random(size), size, size + 3, real);
        ComplexMatrix matrix = ComplexMatrix.product(root, Op.PLAIN, root, Op.ADJOINT);
        ComplexMatrix identity = ComplexMatrix.zeros(Precision.DOUBLE, size, size, real);
        identity.addToDiagonal(1);
        assertClose(
                identity,
                ComplexMatrix.product(matrix, Op.PLAIN, Lapack.invertPositive(matrix.copy(Precision.DOUBLE)), Op.PLAIN),
                1e-9);

        for (Lapack.Eigensystem system :
                List.of(Lapack.eigen(matrix), Lapack.eigenOfAnyOrder(matrix, Precision.DOUBLE))) {
            ComplexMatrix stretched = system.vectors().apply(Op.TRANSPOSE);
            stretched.scaleColumns(system.values());
            assertClose(stretched, ComplexMatrix.product(matrix, Op.PLAIN, system.vectors(), Op.TRANSPOSE), 1e-9);
            assertClose(
                    identity, ComplexMatrix.product(system.vectors(), Op.PLAIN, system.vectors(), Op.ADJOINT), 1e-9);
        }
    }

    /** The largest have several strips of L, and reflections in blocks of unequal width. */
    @Property(seed = "4", tries = 24)
    void aPencilFindsTheRatiosAndVectorsOfASingularPair(
            @ForAll @IntRange(min = 1, max = 290) int rank, @ForAll boolean real, @ForAll Precision precision) {
        Random random = new Random(rank);
        int size = 2 * rank + 3;
        int wanted = size - rank / 2;
        double tolerance = precision == Precision.SINGLE ? 2e-4 : 1e-11;
        ComplexMatrix vectors = RandomMatrices.of(random, size, rank, real);
        vectors.scale(1 / Math.sqrt(rank));
        double[] ratios = random.doubles(rank).sorted().toArray();
        ComplexMatrix a = weightedGram(vectors, ratios);
        ComplexMatrix b = ComplexMatrix.product(vectors, Op.PLAIN, vectors, Op.ADJOINT);

        Pencil pencil = Pencil.solve(a.copy(precision), b.copy(precision), 1e-4, wanted);

        assertArrayEquals(ratios, pencil.values(), tolerance);
        ComplexMatrix images = PencilBasis.restore(pencil.basis().stored())
                .images(pencil.coordinates())
                .into(Precision.DOUBLE);
        assertClose(
                b.rowRange(0, wanted).columnRange(0, wanted),
                ComplexMatrix.product(images, Op.PLAIN, images, Op.ADJOINT),
                tolerance);
        assertClose(a.rowRange(0, wanted).columnRange(0, wanted), weightedGram(images, ratios), tolerance);
    }

    /** Both matrices are the same under a turn of the ring, so every first pivot ties; the floor cuts their spectra. */
    @Test
    void roundingDoesNotChooseWhatAPencilDrops() {
        int size = 60;
        List<ComplexMatrix> found = new ArrayList<>();
        for (int seed = 0; seed < 4; seed++) {
            Random noise = new Random(seed);
            ComplexMatrix a = ComplexMatrix.zeros(Precision.DOUBLE, size, size, true);
            ComplexMatrix b = ComplexMatrix.zeros(Precision.DOUBLE, size, size, true);
            for (int i = 0; i < size * size; i++) {
                for (int wave = 0; wave < size / 2; wave++) {
                    double term = Math.exp(-wave / 2.0) * Math.cos(2 * Math.PI * wave * (i / size - i % size) / size);
                    a.re().add(i / size, i % size, term / (2 + Math.sin(wave)));
                    b.re().add(i / size, i % size, term * (1 + 1e-14 * noise.nextGaussian()));
                }
            }
            Pencil pencil = Pencil.solve(a, b, 1e-3, size);
            assertTrue(pencil.values().length < size - 10);
            found.add(weightedGram(pencil.basis().images(pencil.coordinates()), pencil.values()));
            assertClose(found.get(0), found.get(seed), 1e-8);
        }
    }

    @Test
    void aPencilOfZerosHasNoSolution() {
        ComplexMatrix zeros = ComplexMatrix.zeros(Precision.SINGLE, 3, 3, false);
        Pencil pencil = Pencil.solve(zeros, zeros, 1e-5, 3);
        assertEquals(0, pencil.values().length);
        assertEquals(0, pencil.basis().images(pencil.coordinates()).columns());
    }

    private static ComplexMatrix weightedGram(ComplexMatrix columns, double[] weights) {
        ComplexMatrix scaled = columns.copy(Precision.DOUBLE);
        scaled.scaleColumns(weights);
        return ComplexMatrix.product(scaled, Op.PLAIN, columns, Op.ADJOINT);
    }

    @Test
    void aMatrixBeyondOneBufferPageReadsBackWhole() {
        int columns = 3001;
        int row = Storage.PAGE / columns;
        try (Matrix large = Matrix.zeros(Precision.SINGLE, row + 1, columns)) {
            double[] values =
                    new Random(5).ints(columns, -99, 99).asDoubleStream().toArray();
            large.writeRow(row, values);
            Matrix straddling = large.rowRange(row, 1);
            straddling.setProduct(straddling, straddling);
            for (int i = 0; i < columns; i++) {
                assertEquals(values[i] * values[i], large.get(row, i));
            }
        }
    }

    @Test
    void aClosedMatrixRefusesUseInsteadOfReadingFreedMemory() {
        Matrix matrix = Matrix.zeros(Precision.DOUBLE, 4, 4);
        Matrix view = matrix.rowRange(1, 2);
        matrix.close();
        assertThrows(IllegalStateException.class, () -> view.get(0, 0));
        assertThrows(IllegalStateException.class, () -> Blas.scale(2, view));
    }

    private static Complex element(ComplexMatrix matrix, Op op, int row, int column) {
        boolean transposed = op == Op.TRANSPOSE || op == Op.ADJOINT;
        int i = transposed ? column : row;
        int j = transposed ? row : column;
        return new Complex(
                matrix.real(i, j), (op == Op.CONJUGATE || op == Op.ADJOINT ? -1 : 1) * matrix.imaginary(i, j));
    }
}
