package org.shredgw.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Fixtures;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

class IdealCellTest {
    private static final double TOLERANCE = 1e-3 / Units.ANGSTROM_PER_BOHR;

    private final Random random = new Random(7);

    @Test
    void aShakenSupercellOfEverySpaceGroupGetsBackSpglibsSymmetry() throws IOException {
        List<String[]> lines = Fixtures.oracle("spglib");
        Set<String> groups = new HashSet<>();
        for (int next = 0; next < lines.size(); ) {
            String[] head = lines.get(next++);
            List<Crystal.Atom> atoms = new ArrayList<>();
            int operations = 0;
            for (; next < lines.size() && !lines.get(next)[0].equals("crystal"); next++) {
                String[] words = lines.get(next);
                if (words[0].equals("atom")) {
                    atoms.add(new Crystal.Atom(words[1], Vector3.of(Fixtures.numbers(words, 2))));
                } else {
                    operations++;
                }
            }
            // A group's first crystal is primitive.
            if (groups.add(head[1])) {
                Crystal crystal = new Crystal(new Lattice(Matrix3.of(Fixtures.numbers(head, 2))), atoms);
                IdealCell found = IdealCell.of(shaken(doubled(crystal)), TOLERANCE, true);
                assertEquals(2, found.cells(), head[1]);
                assertEquals(operations, found.rotations().size(), head[1]);
                assertEquals(
                        1,
                        found.crystal().lattice().volume() / crystal.lattice().volume(),
                        1e-3,
                        head[1]);
                assertAxesAreThoseOfPw(found, head[1]);
            }
        }
        assertEquals(230, groups.size());
    }

    @Test
    void aRealDistortionAndAMagneticOrderAreKept(@TempDir Path folder) throws IOException {
        Crystal polar = Samples.read(folder.resolve("a"), Samples.XYZ.replace("O 2.1", "O 2.105"))
                .crystal();
        assertEquals(8, IdealCell.of(polar, TOLERANCE, true).rotations().size());
        assertEquals(48, IdealCell.of(polar, 3 * TOLERANCE, true).rotations().size());

        Crystal twice = doubled(Samples.read(folder.resolve("a"), Samples.XYZ).crystal());
        assertEquals(4, IdealCell.of(twice, TOLERANCE, false).crystal().atoms().size());
        List<Crystal.Atom> atoms = new ArrayList<>(twice.atoms());
        atoms.set(0, new Crystal.Atom("Mg1", atoms.get(0).position(), "Mg"));
        IdealCell ordered = IdealCell.of(new Crystal(twice.lattice(), atoms), TOLERANCE, true);
        assertEquals(
                List.of(1, 12), List.of(ordered.cells(), ordered.rotations().size()));
    }

    @Test
    void aMoleculeAcrossTheBoundaryOfASkewCellIsJoinedInItsNewBox() {
        Lattice skew = new Lattice(Matrix3.of(20, 0, 0, 8, 21, 0, -5, 3, 40));
        Crystal given = new Crystal(
                skew,
                List.of(
                        new Crystal.Atom("C", new Vector3(0.97, 0.02, 0.99)),
                        new Crystal.Atom("O", new Vector3(0.04, 0.96, 0.01))));
        Crystal boxed = IdealCell.of(VacuumBox.fit(given, Optional.empty()), TOLERANCE, true)
                .crystal();
        assertEquals(bond(given), bond(boxed), 1e-9);
        assertEquals(18 * 18 * 18, boxed.lattice().volume(), 1e-6);
    }

    private static double bond(Crystal crystal) {
        return crystal.lattice()
                .separation(
                        crystal.atoms().get(0).position(),
                        crystal.atoms().get(1).position());
    }

    /** Each rotation permutes the Cartesian axes, or keeps z and turns or mirrors the plane by a multiple of 60°. */
    private static void assertAxesAreThoseOfPw(IdealCell cell, String name) {
        for (Matrix3 rotation : cell.rotations()) {
            Matrix3 turn = new Symmetry(rotation, Vector3.ZERO, false)
                    .cartesianRotation(cell.crystal().lattice());
            boolean hexagonal = new Vector3(turn.get(2, 0), turn.get(2, 1), 2 * turn.get(0, 0)).isIntegral(1e-8)
                    && Math.abs(turn.get(2, 2)) > 0.99;
            assertTrue(hexagonal || turn.isIntegral(1e-8), name + ": " + turn);
        }
    }

    private static Crystal doubled(Crystal crystal) {
        List<Crystal.Atom> atoms = new ArrayList<>(crystal.atoms());
        atoms.addAll(crystal.moved(x -> x.plus(new Vector3(1, 0, 0))).atoms());
        return new Crystal(crystal.lattice(), atoms)
                .in(new Lattice(
                        Matrix3.diagonal(2, 1, 1).times(crystal.lattice().vectors())));
    }

    /** Moves each atom by half the tolerance, and each cell vector by a tenth. */
    private Crystal shaken(Crystal crystal) {
        Lattice lattice = crystal.lattice();
        Matrix3 strain = new Matrix3(step(0.1), step(0.1), step(0.1));
        return new Crystal(
                new Lattice(lattice.vectors().plus(strain)),
                crystal.moved(x -> x.plus(lattice.reducedPosition(step(0.5)))).atoms());
    }

    private Vector3 step(double share) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .unit()
                .times(share * TOLERANCE);
    }
}
