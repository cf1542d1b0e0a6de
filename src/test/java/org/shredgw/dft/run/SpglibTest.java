package org.shredgw.dft.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Fixtures;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

class SpglibTest {

    @Test
    void theSearchFindsSpglibsOperationsInEverySpaceGroup() throws IOException {
        List<String[]> lines = Fixtures.oracle("spglib");
        Set<String> groups = new HashSet<>();
        for (int next = 0; next < lines.size(); ) {
            String[] head = lines.get(next++);
            List<Crystal.Atom> atoms = new ArrayList<>();
            List<Symmetry> expected = new ArrayList<>();
            for (; next < lines.size() && !lines.get(next)[0].equals("crystal"); next++) {
                String[] words = lines.get(next);
                if (words[0].equals("atom")) {
                    atoms.add(new Crystal.Atom(words[1], Vector3.of(Fixtures.numbers(words, 2))));
                } else {
                    expected.add(new Symmetry(
                            Matrix3.of(Fixtures.numbers(words, 1)), Vector3.of(Fixtures.numbers(words, 10)), false));
                }
            }
            compare(
                    new Crystal(new Lattice(Matrix3.of(Fixtures.numbers(head, 2))), atoms),
                    expected,
                    "group " + head[1]);
            groups.add(head[1]);
        }
        assertEquals(230, groups.size());
    }

    /** In a doubled cell spglib lists two translations for each rotation, and the search keeps one of them. */
    private static void compare(Crystal crystal, List<Symmetry> expected, String name) {
        Predicate<Symmetry> holds = operation -> SpaceGroup.keeps(crystal, operation);
        List<Symmetry> found = SpaceGroup.select(SymmetrySearch.find(crystal, holds), holds, false);

        assertEquals(Symmetry.onePerRotation(expected).size(), found.size(), name);
        for (Symmetry operation : found) {
            assertTrue(
                    expected.stream()
                            .anyMatch(other -> other.rotation().equals(operation.rotation())
                                    && other.translation()
                                            .minus(operation.translation())
                                            .isIntegral(1e-4)),
                    name + ": " + operation);
        }
    }
}
