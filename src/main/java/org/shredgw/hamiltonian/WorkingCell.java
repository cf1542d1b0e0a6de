package org.shredgw.hamiltonian;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Layer;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.DensitySymmetry;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * A cell with the same atoms and periods as a run's, and another amount of vacuum. Its open vectors are at right angles to
 * the periodic ones, and the atoms are centred on its origin.
 */
public final class WorkingCell {
    /** With less vacuum than the atoms' own thickness and this, in bohr, a cut at half the cell passes through the bonds. */
    public static final double LEAST_MARGIN = 4;

    /** The same for a cut that leaves the densities whole. Across a slab it acts on sheets of charge, and matters more. */
    private static final double SLAB_MARGIN = 14;

    private static final double MOLECULE_MARGIN = 6;

    /** In bohr. */
    private static final double SAME_PLACE = 0.02;

    private final Crystal run;
    private final OpenAxes open;
    private final List<Symmetry> kept;

    /** In the run's reduced coordinates, along the open axes. */
    private final Vector3 centre;

    /** Row o holds the part of the run's open vector o along each periodic vector. */
    private final Matrix3 tilt;

    /** The new height over the run's, along each axis. */
    private final double[] scales = {1, 1, 1};

    private final Lattice lattice;

    /** @param height the least that is wanted across each open layer, in bohr */
    WorkingCell(Crystal run, OpenAxes open, List<Symmetry> group, ToDoubleFunction<Layer> height) {
        this.run = run;
        this.open = open;
        double[] middle = new double[3];
        for (int axis : open.axes()) {
            Layer layer = Layer.across(run, axis);
            middle[axis] = layer.centre();
            scales[axis] = height.applyAsDouble(layer) / layer.height();
        }
        Vector3 box = Vector3.of(middle);
        Vector3 mean = box.plus(
                meanOffset(run.atoms().stream().map(Crystal.Atom::position).toList(), box));
        // An operation that takes the atoms to another layer of the run's cell depends on its vacuum.
        this.kept = group.stream()
                .filter(operation -> run.lattice()
                                .position(offset(operation.movePosition(mean), mean))
                                .norm()
                        < SAME_PLACE)
                .toList();
        this.centre = box.plus(meanOffset(
                kept.stream().map(operation -> operation.movePosition(box)).toList(), box));
        double[] own = scales.clone();
        for (Symmetry operation : kept) {
            for (int i : open.axes()) {
                open.axes().stream()
                        .filter(j -> operation.rotation().get(i, j) != 0)
                        .forEach(j -> scales[i] = Math.max(scales[i], own[j]));
            }
        }
        this.tilt = new Matrix3(tilt(0), tilt(1), tilt(2));
        this.lattice = new Lattice(Matrix3.diagonal(scales[0], scales[1], scales[2])
                .times(Matrix3.IDENTITY.plus(tilt.times(-1)))
                .times(run.lattice().vectors()));
    }

    /** The height at which a cut at half the cell leaves the interaction within the atoms whole. */
    public static double leastHeight(Layer layer, OpenAxes open) {
        return 2 * layer.thickness() + (open.count() == 1 ? SLAB_MARGIN : MOLECULE_MARGIN);
    }

    Crystal crystal() {
        return new Crystal(
                lattice,
                run.atoms().stream()
                        .map(atom -> new Crystal.Atom(atom.species(), moved(atom.position()), atom.label()))
                        .toList());
    }

    List<Symmetry> group() {
        Matrix3 columns = lattice.vectors().transpose();
        Vector3 origin = centre.minus(tilt.combineRows(centre));
        return kept.stream()
                .map(operation -> new Symmetry(
                        columns.inverse()
                                .times(operation.cartesianRotation(run.lattice()))
                                .times(columns),
                        open.periodicPart(moved(operation.movePosition(origin))),
                        operation.timeReversal()))
                .toList();
    }

    /** The density of the isolated system, repeated on the new lattice. */
    Density density(Density own, double cutoff) {
        return resampled(own, cutoff, Resampling::repeated);
    }

    /** The same potential near the atoms, with the vacuum between them squeezed or stretched. */
    Density potential(Density own, double cutoff) {
        return resampled(own, cutoff, Resampling::stretched);
    }

    private Density resampled(Density own, double cutoff, Function<Resampling, double[][]> weights) {
        Shape grid = own.grid();
        List<double[]> values = own.onGrid();
        for (int axis : open.axes()) {
            int points = 2
                    + 2
                            * (int) (Math.sqrt(2 * cutoff)
                                    * lattice.vectors().row(axis).norm()
                                    / (2 * Math.PI));
            Resampling line = new Resampling(
                    grid.extent(axis),
                    points,
                    centre.get(axis),
                    scales[axis],
                    Layer.across(run, axis).height());
            double[][] matrix = weights.apply(line);
            Shape from = grid;
            values = values.stream()
                    .map(field -> Resampling.apply(field, from, axis, points, first -> matrix))
                    .toList();
            grid = from.with(axis, points);
            for (int along : open.periodic()) {
                values = sheared(values, grid, line, axis, along);
            }
        }
        Density moved = Density.fromGrid(lattice, grid, cutoff, values);
        // The window of the run's cell lacks the symmetries that turn an open vector into a sum of several.
        List<Symmetry> group = group().stream()
                .filter(operation -> own.fieldCount() == 4 || !operation.timeReversal())
                .toList();
        boolean oblique = group.stream()
                .anyMatch(operation -> open.axes().stream()
                        .anyMatch(axis -> operation.rotation().row(axis).norm() > 1));
        return oblique ? new DensitySymmetry(moved).averagedOver(group) : moved;
    }

    /** Slides each plane across an open axis along a periodic one, to set the open vector upright. */
    private List<double[]> sheared(List<double[]> values, Shape grid, Resampling line, int axis, int along) {
        double slope = tilt.get(axis, along);
        if (slope == 0) {
            return values;
        }
        int points = grid.extent(along);
        List<double[][]> slides = IntStream.range(0, grid.extent(axis))
                .mapToObj(plane -> Resampling.shifted(points, -slope * (centre.get(axis) + line.offset(plane))))
                .toList();
        return values.stream()
                .map(field ->
                        Resampling.apply(field, grid, along, points, first -> slides.get(grid.coordinate(first, axis))))
                .toList();
    }

    /** A reduced position of the run, in the new cell. */
    private Vector3 moved(Vector3 position) {
        Vector3 offset = offset(position, centre);
        return open.periodicPart(position)
                .plus(tilt.combineRows(centre.plus(offset)))
                .plus(Matrix3.diagonal(1 / scales[0], 1 / scales[1], 1 / scales[2])
                        .times(offset));
    }

    /** From one position to the nearest image of another, along the open axes. */
    private Vector3 offset(Vector3 position, Vector3 from) {
        Vector3 step = position.minus(from);
        Vector3 nearest = step.minus(step.rounded());
        return nearest.minus(open.periodicPart(nearest));
    }

    private Vector3 meanOffset(List<Vector3> positions, Vector3 from) {
        return positions.stream()
                .map(position -> offset(position, from))
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / positions.size());
    }

    /** The reciprocal vectors of the open axes are at right angles to the periodic vectors, so they complete a basis. */
    private Vector3 tilt(int axis) {
        Lattice own = run.lattice();
        IntFunction<Vector3> basis = i -> (open.isOpen(i) ? own.reciprocal() : own.vectors()).row(i);
        Vector3 parts = open.periodicPart(new Matrix3(basis.apply(0), basis.apply(1), basis.apply(2))
                .inverse()
                .combineRows(own.vectors().row(axis)));
        return open.isOpen(axis) && parts.norm() > 1e-9 ? parts : Vector3.ZERO;
    }
}
