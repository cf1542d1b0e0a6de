package org.shredgw.dft.xc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** How symmetry operations act on a density. A noncollinear magnetisation is an axial vector, and odd in time. */
public final class DensitySymmetry {
    private static final int SAMPLED_WAVES = 200;

    /** A floor on the magnetisation's size relative to the density, so that mere noise in it cannot break a symmetry. */
    private static final double WEAK_MAGNET = 1e-2;

    private final Density density;
    private final GSphere waves;
    private final List<double[]> fields;
    private final int[] sample;

    public DensitySymmetry(Density density) {
        this.density = density;
        this.waves = density.waves();
        this.fields = IntStream.range(0, density.fieldCount())
                .mapToObj(density::coefficients)
                .toList();
        this.sample = IntStream.concat(strongest(fields.subList(0, 1)), strongest(fields.subList(1, fields.size())))
                .distinct()
                .toArray();
    }

    /** By how much the operation changes the strongest waves of the density or of the magnetisation, relative to their size. */
    public double change(Symmetry operation) {
        return change(operation, 1);
    }

    /** The same for a collinear density, and the operation followed by an exchange of the spin channels. */
    public double changeWithSpinFlip(Symmetry operation) {
        return change(operation, -1);
    }

    private double change(Symmetry operation, int magnetisationSign) {
        Matrix3 spinRotation = spinRotation(operation);
        double[] image = new double[2 * fields.size()];
        double[] change = new double[2];
        double[] size = new double[2];
        for (int wave : sample) {
            int target = move(operation, spinRotation, wave, image);
            for (int i = 0; i < image.length; i++) {
                double found = target < 0 ? 0 : (i < 2 ? 1 : magnetisationSign) * fields.get(i / 2)[2 * target + i % 2];
                change[i < 2 ? 0 : 1] += (image[i] - found) * (image[i] - found);
                size[i < 2 ? 0 : 1] += image[i] * image[i];
            }
        }
        return Math.sqrt(Math.max(change[0] / size[0], change[1] / (size[1] + WEAK_MAGNET * WEAK_MAGNET * size[0])));
    }

    /** The mean of the density's images under a group. */
    public Density averagedOver(List<Symmetry> group) {
        List<double[]> sums = new ArrayList<>();
        fields.forEach(field -> sums.add(new double[field.length]));
        double[] image = new double[2 * fields.size()];
        for (Symmetry operation : group) {
            Matrix3 spinRotation = spinRotation(operation);
            for (int wave = 0; wave < waves.size(); wave++) {
                int target = move(operation, spinRotation, wave, image);
                for (int i = 0; target >= 0 && i < image.length; i++) {
                    sums.get(i / 2)[2 * target + i % 2] += image[i] / group.size();
                }
            }
        }
        return new Density(density.lattice(), density.grid(), waves, sums);
    }

    private IntStream strongest(List<double[]> chosen) {
        double[] strengths = new double[waves.size()];
        for (double[] field : chosen) {
            for (int i = 0; i < field.length; i++) {
                strengths[i / 2] += field[i] * field[i];
            }
        }
        double[] sorted = strengths.clone();
        Arrays.sort(sorted);
        double weakest = sorted[Math.max(0, sorted.length - SAMPLED_WAVES)];
        return IntStream.range(0, strengths.length).filter(i -> strengths[i] >= weakest && strengths[i] > 0);
    }

    private Matrix3 spinRotation(Symmetry operation) {
        Matrix3 rotation = operation.cartesianRotation(density.lattice());
        return rotation.times(operation.timeReversal() == (rotation.determinant() > 0) ? -1 : 1);
    }

    /** Puts the moved coefficients of one wave in {@code image}, and returns the wave that they belong to, or −1. */
    private int move(Symmetry operation, Matrix3 spinRotation, int wave, double[] image) {
        Vector3 moved = operation.moveWave(waves.vector(wave));
        double cos = Math.cos(operation.phase(moved));
        double sin = Math.sin(operation.phase(moved));
        for (int field = 0; field < fields.size(); field++) {
            double re = fields.get(field)[2 * wave];
            double im = fields.get(field)[2 * wave + 1] * (operation.timeReversal() ? -1 : 1);
            image[2 * field] = cos * re - sin * im;
            image[2 * field + 1] = sin * re + cos * im;
        }
        for (int part = 0; fields.size() == 4 && part < 2; part++) {
            Vector3 m = spinRotation.times(new Vector3(image[2 + part], image[4 + part], image[6 + part]));
            for (int axis = 0; axis < 3; axis++) {
                image[2 + 2 * axis + part] = m.get(axis);
            }
        }
        return waves.indexOf(moved);
    }
}
