package org.shredgw.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * An operation x → Wx + t that nearly takes each atom to one of its species. Its t makes the misses sum to zero, so the
 * translations of a set of them compose exactly.
 *
 * @param misses from each atom's image to the atom that it stands for, in reduced coordinates
 */
record NearOperation(Matrix3 rotation, Vector3 translation, List<Vector3> misses) {
    /** Those with one rotation, found lazily. No image misses by more than the reach, in bohr. */
    static Stream<NearOperation> all(Crystal crystal, Matrix3 rotation, double reach) {
        List<Crystal.Atom> rarest = Collections.min(
                crystal.atoms().stream()
                        .collect(Collectors.groupingBy(Crystal.Atom::species, TreeMap::new, Collectors.toList()))
                        .values(),
                Comparator.comparingInt(List::size));
        Vector3 image = rotation.times(rarest.get(0).position());
        return rarest.stream()
                .flatMap(atom -> match(crystal, rotation, atom.position().minus(image), reach).stream());
    }

    /** The nearest positions that a group of operations keeps exactly: x + the mean of W⁻¹ miss. */
    static Crystal average(Crystal crystal, List<NearOperation> group) {
        List<Matrix3> inverses =
                group.stream().map(operation -> operation.rotation.inverse()).toList();
        List<Crystal.Atom> atoms = new ArrayList<>();
        for (Crystal.Atom atom : crystal.atoms()) {
            Vector3 shift = Vector3.mean(IntStream.range(0, group.size())
                    .mapToObj(g -> inverses.get(g).times(group.get(g).misses.get(atoms.size())))
                    .toList());
            atoms.add(new Crystal.Atom(atom.species(), atom.position().plus(shift), atom.label()));
        }
        return new Crystal(crystal.lattice(), atoms);
    }

    private static Optional<NearOperation> match(Crystal crystal, Matrix3 rotation, Vector3 guess, double reach) {
        Lattice lattice = crystal.lattice();
        // The guess comes from one pair of atoms, so it is itself off by up to the reach.
        double along = 2 * reach * lattice.reciprocal().row1().norm() / (2 * Math.PI);
        List<Vector3> misses = new ArrayList<>();
        for (Crystal.Atom atom : crystal.atoms()) {
            Vector3 image = rotation.times(atom.position()).plus(guess);
            Optional<Vector3> miss = crystal.atoms().stream()
                    .filter(other ->
                            Math.abs(Math.IEEEremainder(other.position().x() - image.x(), 1)) <= along
                                    && other.species().equals(atom.species())
                                    && lattice.separation(other.position(), image) <= 2 * reach)
                    .map(other -> other.position().minus(image))
                    .findFirst();
            if (miss.isEmpty()) {
                return Optional.empty();
            }
            misses.add(miss.get().minus(miss.get().rounded()));
        }
        Vector3 mean = Vector3.mean(misses);
        misses.replaceAll(miss -> miss.minus(mean));
        return Optional.of(new NearOperation(rotation, guess.plus(mean), misses))
                .filter(any ->
                        misses.stream().allMatch(miss -> lattice.position(miss).norm() <= reach));
    }
}
