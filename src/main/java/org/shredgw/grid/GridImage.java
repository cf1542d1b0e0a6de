package org.shredgw.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Scratch;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * Takes sampled states from one image B of a stored k point to another, S, without a Fourier transform. With ψ_S(x) = ψ(S⁻¹x),
 * ψ_S(x) is ψ_B at B S⁻¹x, which is a point of the grid in some cell n if B S⁻¹ keeps the grid.
 *
 * @param sources for each point x, the point that B S⁻¹x is equivalent to
 * @param phases 2π k_B·n for each x
 * @param conjugates whether just one of the two has time reversal
 */
record GridImage(int[] sources, double[] phases, boolean conjugates) {
    /** In steps of the grid. A relaxed structure's translations are less exact, and then take the transform. */
    private static final double TOLERANCE = 1e-7;

    /** Empty unless B S⁻¹ maps the grid onto itself. */
    static Optional<GridImage> between(GridSampler.Image from, GridSampler.Image to, GridBox box) {
        Matrix3 rotation = from.symmetry()
                .rotation()
                .times(to.symmetry().rotation().inverse())
                .rounded();
        Vector3 translation =
                from.symmetry().translation().minus(rotation.times(to.symmetry().translation()));
        if (!box.isKeptBy(rotation, translation, TOLERANCE)) {
            return Optional.empty();
        }
        // The same map in steps of the grid.
        Shape shape = box.cell();
        Matrix3 extents = Matrix3.diagonal(shape.n1(), shape.n2(), shape.n3());
        Matrix3 map = extents.times(rotation).times(extents.inverse());
        Vector3 shift = extents.times(translation);

        int[][] rows = new int[3][];
        Arrays.setAll(
                rows,
                i -> DoubleStream.concat(Arrays.stream(map.row(i).toArray()), DoubleStream.of(shift.get(i)))
                        .mapToInt(x -> (int) Math.round(x))
                        .toArray());
        double[] k = from.k().toArray();
        int[] sources = new int[box.size()];
        double[] phases = new double[box.size()];
        int[] image = new int[3];
        for (int x = 0; x < sources.length; x++) {
            int x1 = box.steps(x, 0);
            int x2 = box.steps(x, 1);
            int x3 = box.steps(x, 2);
            for (int i = 0; i < 3; i++) {
                image[i] = rows[i][0] * x1 + rows[i][1] * x2 + rows[i][2] * x3 + rows[i][3];
                phases[x] += 2 * Math.PI * k[i] * Math.floorDiv(image[i], shape.extent(i));
            }
            sources[x] = box.index(image[0], image[1], image[2]);
        }
        return Optional.of(new GridImage(
                sources, phases, from.symmetry().timeReversal() != to.symmetry().timeReversal()));
    }

    /** In new memory, for complex states of one component. */
    GridBands of(GridBands states, Scratch scratch) {
        ComplexMatrix values = states.components().get(0);
        ComplexMatrix gathered = scratch.takeComplex(values.rows(), values.columns(), false);
        gathered.re().gatherRows(values.re(), sources);
        gathered.im().gatherRows(values.im(), sources);
        double[] cosines = new double[phases.length];
        double[] sines = new double[phases.length];
        double[] minusSines = new double[phases.length];
        for (int x = 0; x < phases.length; x++) {
            cosines[x] = Math.cos(phases[x]);
            sines[x] = Math.sin(phases[x]);
            minusSines[x] = -sines[x];
        }
        ComplexMatrix moved = ComplexMatrix.zeros(values.precision(), values.rows(), values.columns(), false);
        moved.re().setRowMix(cosines, gathered.re(), minusSines, gathered.im());
        if (conjugates) {
            moved.im()
                    .setRowMix(
                            minusSines,
                            gathered.re(),
                            Arrays.stream(cosines).map(c -> -c).toArray(),
                            gathered.im());
        } else {
            moved.im().setRowMix(sines, gathered.re(), cosines, gathered.im());
        }
        return new GridBands(List.of(moved), false);
    }
}
