package org.shredgw.hamiltonian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.LowestEigenpairs;
import org.shredgw.math.Vector3;

/** The iterative solver, which applies the Hamiltonian by transforms, against LAPACK on its matrix. */
class DavidsonTest {
    /** Standing waves, a centre of inversion off the origin, complex states with spin, and spinors in a magnet. */
    @ParameterizedTest
    @CsvSource({
        "espresso-gamma, 14, STANDING, 0",
        "scf-silicon, 14, CENTRED, 0",
        "scf-silicon, 14, CENTRED, 2",
        "scf-magnet, 18, COMPLEX, 0",
        "espresso-magnet, 3.5, SPINOR, 1"
    })
    void findsTheLowestEigenpairsWithOrWithoutAStart(String fixture, double cutoff, Basis.Form form, int point) {
        GroundState run = HarderRuns.of(fixture, cutoff);
        Hamiltonian hamiltonian = Hamiltonian.of(run).orElseThrow();
        Basis basis = hamiltonian.basis(run.kPoints().stored().get(point), Sizing.isGammaAlone(run.kPoints()));
        int spin = run.bands().spin().channels() - 1;
        assertEquals(form, basis.form());
        try (BlochHamiltonian operator = hamiltonian.at(spin, basis)) {
            double[] expected = new LowestEigenpairs(operator).values(30);
            for (boolean started : List.of(false, true)) {
                Lapack.Eigensystem found = Davidson.lowest(
                        run.crystal(),
                        operator,
                        12,
                        () -> started ? Optional.of(run.wavefunctions().load(spin, point, 3)) : Optional.empty());
                int count = found.values().length;

                assertArrayEquals(Arrays.copyOf(expected, count), found.values(), 2e-6);
                assertTrue(count >= 12 && expected[count] - expected[count - 1] > 1e-5, "no degenerate set is cut");
                try (ComplexMatrix vectors = found.vectors();
                        BlochStates states = basis.states(vectors)) {
                    assertArrayEquals(found.values(), hamiltonian.expectation(spin, states), 5e-6);
                }
            }
        }
    }

    @Test
    void aBasisBeyondTheDenseLimitIsSolvedInLittleMemory() {
        GroundState run = HarderRuns.of("espresso-gamma", 6);
        Hamiltonian hamiltonian = Hamiltonian.of(run).orElseThrow();
        GSphere waves = GSphere.around(run.crystal().lattice(), Vector3.ZERO, 260);
        Basis basis = new Basis(Basis.Form.COMPLEX, run.crystal().lattice(), Vector3.ZERO, waves, Vector3.ZERO);
        Eigensolver solver = new Eigensolver(hamiltonian, basis, 16);

        assertTrue(basis.size() > LowestEigenpairs.MAX_SIZE);
        assertTrue(solver.bytes() < 1 << 28);
    }

    @Test
    void aLoopCanStartFromItsOwnLastStates() {
        GroundState run = HarderRuns.of("scf-silicon", 20);
        Resources resources = Resources.local(1, 1L << 30);
        GroundState first = Eigenstates.lowest(run, run.kPoints(), 6, resources);
        long before = Blas.operations();
        GroundState cold = Eigenstates.lowest(run, run.kPoints(), 6, resources);
        long between = Blas.operations();
        GroundState warm = Eigenstates.lowest(first, run.kPoints(), 6, resources);

        assertTrue(Blas.operations() - between < between - before);
        assertEquals(6, warm.bands().count());
        assertArrayEquals(cold.bands().energies(0, 1), warm.bands().energies(0, 1), 2e-6);
        List.of(first, cold, warm).forEach(solved -> solved.wavefunctions().close());
    }
}
