package org.shredgw.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shredgw.bands.StandardCell;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.run.SymmetrySearch;
import org.shredgw.math.Matrix3;

/**
 * A crystal with the symmetry that it nearly had, in a setting in which pw.x finds that symmetry.
 *
 * @param cells how many of these the given cell held
 * @param moved the furthest that an atom or a cell vector was moved, in bohr
 */
public record IdealCell(Crystal crystal, List<Matrix3> rotations, int cells, double moved) {
    /** Operations at the edge of the tolerance may form no group. The search is then repeated with a shorter reach. */
    private static final double SHRINK = 0.7;

    private static final double SHORTEST_REACH = 1e-9;

    /**
     * Only atoms of one species count as equal.
     *
     * @param tolerance how far an atom or a cell vector may be moved, in bohr
     * @param reduce whether a supercell becomes its primitive cell
     */
    public static IdealCell of(Crystal given, double tolerance, boolean reduce) {
        IdealCell periodic = widest(given, tolerance, reach -> translated(given, reach, reduce));
        IdealCell symmetric = widest(periodic.crystal, tolerance, reach -> rotated(periodic.crystal, reach));
        Crystal crystal = symmetric.crystal;
        if (periodic.cells > 1) {
            // Now that the lattice is exact, it may be of a higher class.
            crystal = crystal.in(StandardCell.primitive(crystal.lattice()));
        }
        Crystal exact = crystal;
        List<NearOperation> group = operations(exact, 1e-6);
        return new IdealCell(
                PwSetting.of(exact, group),
                group.stream().map(NearOperation::rotation).toList(),
                periodic.cells,
                periodic.moved + symmetric.moved);
    }

    /** Two atoms that are each within the tolerance of their places miss each other by twice that. */
    private static IdealCell widest(Crystal given, double tolerance, DoubleFunction<Optional<IdealCell>> attempt) {
        return DoubleStream.iterate(2 * tolerance, reach -> reach > SHORTEST_REACH, reach -> SHRINK * reach)
                .mapToObj(attempt)
                .flatMap(Optional::stream)
                .filter(cell -> cell.moved <= tolerance)
                .findFirst()
                .orElse(new IdealCell(given, List.of(), 1, 0));
    }

    private static Optional<IdealCell> translated(Crystal given, double reach, boolean reduce) {
        List<NearOperation> group =
                NearOperation.all(given, Matrix3.IDENTITY, reach).toList();
        int count = group.size();
        // In a group of n translations each is a multiple of 1/n, and together they are a mesh of n points.
        Optional<KMesh> mesh = KMesh.through(group.stream()
                        .map(operation ->
                                operation.translation().times(count).rounded().times(1.0 / count))
                        .toList())
                .filter(points -> points.size() == count);
        if (mesh.isEmpty()) {
            return Optional.empty();
        }
        Crystal periodic = NearOperation.average(given, group);
        double moved = distance(given, periodic);
        if (!reduce || count == 1) {
            return Optional.of(new IdealCell(periodic, List.of(), 1, moved));
        }
        Lattice primitive = StandardCell.primitive(
                new Lattice(mesh.get().steps().times(given.lattice().vectors())));
        List<Crystal.Atom> atoms = new ArrayList<>();
        for (Crystal.Atom atom : periodic.in(primitive).atoms()) {
            if (atoms.stream().noneMatch(kept -> primitive.separation(kept.position(), atom.position()) < 1e-4)) {
                atoms.add(atom);
            }
        }
        return Optional.of(new IdealCell(new Crystal(primitive, atoms), List.of(), count, moved))
                .filter(any -> atoms.size() * count == given.atoms().size());
    }

    private static Optional<IdealCell> rotated(Crystal given, double reach) {
        List<NearOperation> group = operations(given, reach);
        Set<Matrix3> rotations =
                group.stream().map(operation -> operation.rotation().rounded()).collect(Collectors.toSet());
        boolean closed = rotations.stream()
                .allMatch(first -> rotations.stream()
                        .allMatch(
                                second -> rotations.contains(first.times(second).rounded())));
        if (!closed || group.isEmpty()) {
            return Optional.empty();
        }
        Crystal symmetric = new Crystal(
                average(given.lattice(), group),
                NearOperation.average(given, group).atoms());
        return Optional.of(new IdealCell(symmetric, List.of(), 1, distance(given, symmetric)));
    }

    private static List<NearOperation> operations(Crystal crystal, double reach) {
        return SymmetrySearch.rotations(
                        crystal.lattice(), 2 * reach / crystal.lattice().shortestVector())
                .stream()
                .flatMap(rotation -> NearOperation.all(crystal, rotation, reach).findFirst().stream())
                .toList();
    }

    /** The vectors A whose metric A Aᵀ is the mean of Wᵀ A Aᵀ W. Newton's iteration for that root adds no rotation. */
    private static Lattice average(Lattice lattice, List<NearOperation> group) {
        Matrix3 vectors = lattice.vectors();
        Matrix3 metric = vectors.times(vectors.transpose());
        Matrix3 mean = group.stream()
                .map(operation -> operation.rotation().transpose().times(metric).times(operation.rotation()))
                .reduce(Matrix3::plus)
                .orElseThrow()
                .times(1.0 / group.size());
        for (int step = 0; step < 4; step++) {
            vectors = vectors.plus(mean.times(vectors.inverse().transpose())).times(0.5);
        }
        return new Lattice(vectors);
    }

    private static double distance(Crystal before, Crystal after) {
        Matrix3 change =
                after.lattice().vectors().plus(before.lattice().vectors().times(-1));
        return DoubleStream.concat(
                        IntStream.range(0, 3)
                                .mapToDouble(axis -> change.row(axis).norm()),
                        IntStream.range(0, before.atoms().size())
                                .mapToDouble(i -> before.lattice()
                                        .separation(
                                                before.atoms().get(i).position(),
                                                after.atoms().get(i).position())))
                .max()
                .orElseThrow();
    }
}
