package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.BlochStates;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridBands;
import org.shredgw.grid.GridSampler;
import org.shredgw.grid.GridSearch;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.quadrature.Weight;

/** COHSEX's static Coulomb hole: the local potential ½ Σ_q w_q(r, r), on a grid that is exact for its expectation values. */
final class CoulombHole {
    /** w(0) = −Σ_p 2B^p/ω_p. */
    static final Weight STATIC = Weight.everywhere(new StaticWeight());

    private record StaticWeight() implements DoubleUnaryOperator, Serializable {
        @Override
        public double applyAsDouble(double pole) {
            return -2 / pole;
        }
    }

    private final GridSampler sampler;
    private final double[] potential;

    /** @param stateCutoff of the wavefunctions */
    CoulombHole(double stateCutoff, Interaction interaction, Precision precision) {
        Lattice lattice = interaction.waves().lattice();
        double densityReach = 2 * Math.sqrt(2 * stateCutoff);
        double reach =
                Math.min(densityReach, 2 * Math.sqrt(2 * interaction.waves().cutoff()));
        Shape shape = GridSearch.sufficient(lattice, densityReach + reach);
        Shape box = GridSearch.sufficient(
                lattice, 4 * Math.sqrt(2 * interaction.waves().cutoff()) + 1e-6);
        GSphere waves = GSphere.around(lattice, Vector3.ZERO, reach * reach / 2);
        List<ComplexMatrix> matrices = interaction.weighted(STATIC, precision);
        List<QPoint> irreducible = interaction.waves().irreducible();
        double[][][] diagonals = new double[matrices.size()][][];
        for (int index = 0; index < diagonals.length; index++) {
            try (ComplexMatrix w = matrices.get(index)) {
                diagonals[index] = diagonalSums(irreducible.get(index), w, box);
            }
        }
        try (Matrix coefficients = Matrix.zeros(Precision.DOUBLE, 2 * waves.size(), 1);
                Matrix values = Matrix.zeros(Precision.DOUBLE, shape.size(), 1);
                Scratch work = new Scratch(Precision.DOUBLE)) {
            for (int q : interaction.waves().half().points()) {
                QMesh.Image image = interaction.waves().image(q);
                addImage(
                        diagonals[image.irreducible()],
                        box,
                        image,
                        interaction.waves().half().multiplicity(q) / 2.0,
                        waves,
                        coefficients);
            }
            new PrunedDft(shape, waves.millerIndices(), new double[3], true, Precision.DOUBLE)
                    .toGrid(coefficients, values, work);
            this.potential = values.column(0);
        }
        this.sampler = new GridSampler(lattice, GridBox.whole(shape), Precision.DOUBLE);
    }

    /** @param image takes the stored states to the k point that is wanted */
    double[] expectation(BlochStates states, GridSampler.Image image) {
        double[] sums = new double[states.bands()];
        double[] row = new double[GridSampler.BATCH];
        for (int first = 0; first < sums.length; first += GridSampler.BATCH) {
            int count = Math.min(GridSampler.BATCH, sums.length - first);
            try (GridBands values = sampler.sample(states.bandRange(first, count), List.of(image), Threads.ONE)
                    .get(0)) {
                for (Matrix part : values.components().stream()
                        .flatMap(c -> c.parts().stream())
                        .toList()) {
                    for (int point = 0; point < potential.length; point++) {
                        part.readRow(point, row);
                        for (int n = 0; n < count; n++) {
                            sums[first + n] += potential[point] * row[n] * row[n] / potential.length;
                        }
                    }
                }
            }
        }
        return sums;
    }

    /** The Fourier coefficients of w(r, r), real parts and imaginary ones, on a box that holds every G − G'. */
    private static double[][] diagonalSums(QPoint point, ComplexMatrix w, Shape box) {
        double[][] sums = new double[2][box.size()];
        GSphere waves = point.waves();
        for (int i = 0; i < waves.size(); i++) {
            for (int j = 0; j < waves.size(); j++) {
                int difference = place(box, waves.vector(i).minus(waves.vector(j)));
                if (!point.real()) {
                    sums[0][difference] += w.real(i, j);
                    sums[1][difference] += w.imaginary(i, j);
                    continue;
                }
                // The basis functions are n Re e^{iG·r} and n Re i e^{iG·r}, and Re a Re b = Re (a b* + a b)/2.
                double norm = (i == 0 ? 1 : Math.sqrt(2)) * (j == 0 ? 1 : Math.sqrt(2)) / 2;
                int sum = place(box, waves.vector(i).plus(waves.vector(j)));
                sums[0][difference] += norm * (w.real(2 * i, 2 * j) + w.real(2 * i + 1, 2 * j + 1));
                sums[1][difference] += norm * (w.real(2 * i + 1, 2 * j) - w.real(2 * i, 2 * j + 1));
                sums[0][sum] += norm * (w.real(2 * i, 2 * j) - w.real(2 * i + 1, 2 * j + 1));
                sums[1][sum] += norm * (w.real(2 * i + 1, 2 * j) + w.real(2 * i, 2 * j + 1));
            }
        }
        return sums;
    }

    private static void addImage(
            double[][] sums, Shape box, QMesh.Image image, double weight, GSphere waves, Matrix coefficients) {
        var symmetry = image.symmetry();
        for (int i = 0; i < waves.size(); i++) {
            int from = place(box, waves.vector(i));
            Vector3 moved = symmetry.moveWave(waves.vector(i));
            int to = waves.indexOf(moved);
            double re = weight * sums[0][from];
            double im = weight * (symmetry.timeReversal() ? -1 : 1) * sums[1][from];
            double phase = symmetry.phase(moved);
            if (to >= 0) {
                coefficients.add(2 * to, 0, Math.cos(phase) * re - Math.sin(phase) * im);
                coefficients.add(2 * to + 1, 0, Math.sin(phase) * re + Math.cos(phase) * im);
            }
        }
    }

    private static int place(Shape box, Vector3 g) {
        return box.index((int) g.x(), (int) g.y(), (int) g.z());
    }
}
