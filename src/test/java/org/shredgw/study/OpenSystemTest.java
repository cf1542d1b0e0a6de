package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Truncation;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.xc.Density;
import org.shredgw.engine.Threads;
import org.shredgw.hamiltonian.Electrostatics;
import org.shredgw.hamiltonian.SelfCheck;
import org.shredgw.math.GridBox;
import org.shredgw.screening.Screening;

/** Hydrogen molecules from pw.x, alone and in layers. */
class OpenSystemTest {
    private static final String QUICK = "screening.cutoff=2.5 Ha states.bands=1-1";
    private static final double MILLI_EV = Units.fromEv(1e-3);

    @ParameterizedTest
    @ValueSource(strings = {"scf-molecule", "scf-layer", "scf-layer-field"})
    void theTermsAtTheBoundaryReproduceTheEigenvaluesOfPw(String name) {
        assertEquals(0, SelfCheck.onStoredStates(read(name), Threads.ONE), 0.5 * MILLI_EV);
    }

    @Test
    void aLayerIsTheSameInAnyCellAndOnEitherScale(@TempDir Path folder) throws IOException {
        Outcome upright = solve("scf-layer", QUICK);
        Outcome askew = solve("scf-layer-askew", QUICK);
        assertEquals(ionisationEnergy(upright), ionisationEnergy(askew), 10 * MILLI_EV);
        // At so low a cutoff the DFT levels themselves change with the height of the cell.
        Outcome atGamma = solve("scf-layer", QUICK, "vacuum=18 bohr states.kpoints=0 0 0");
        assertEquals(shift(upright), shift(atGamma), 10 * MILLI_EV);
        assertTrue(
                AbsoluteEnergies.of(atGamma).orElseThrow().ionisationEnergy().isEmpty(), "the band's top is not at Γ");
        assertEquals(
                upright.screening().polarizability().orElseThrow(),
                askew.screening().polarizability().orElseThrow(),
                0.005);
        assertTrue(upright.screening().epsilonInfinity().isEmpty());

        upright.screening().save(folder.resolve("w"));
        try (Screening loaded = Screening.load(folder.resolve("w"))) {
            assertEquals(upright.screening().waves().open(), loaded.waves().open());
            assertEquals(
                    upright.screening().coulomb().cellAverage(),
                    loaded.coulomb().cellAverage(),
                    1e-12);
        }
    }

    /** A tighter tolerance keeps the tails of the filled states too. */
    @Test
    void theVacuumAddsNothingToP() {
        Outcome boxed = solve("scf-layer", QUICK, "vacuum=24 bohr");
        Outcome wider = solve("scf-layer", QUICK, "vacuum=24 bohr tolerance=1e-7 quadrature=direct");
        GridBox box = boxed.plan().polarizability().space().grid().box();

        assertTrue(box.size() < 0.6 * box.cell().size());
        assertTrue(
                box.size() < wider.plan().polarizability().space().grid().box().size());
        Solved.assertSame(wider, boxed, 5);
    }

    /** Two electrons in one orbital: −Σx is the Coulomb energy between them, which is half their Hartree energy. */
    @Test
    void aMoleculesExchangeIsItsSelfInteractionInEmptySpace() {
        Density density = read("scf-molecule").wholeIngredients().orElseThrow().density();
        double[] n = density.coefficients(0);
        double hartree = 0;
        for (int i = 0; i < n.length; i++) {
            // The interaction ends at a sphere of half the box.
            double k =
                    density.lattice().waveVector(density.waves().vector(i / 2)).norm();
            hartree += n[i] * n[i] * (k == 0 ? 5.5 * 5.5 / 2 : (1 - Math.cos(5.5 * k)) / (k * k));
        }
        hartree *= 2 * Math.PI * density.lattice().volume();
        Outcome found = solve("scf-molecule", QUICK, "bands=12");
        assertEquals(-hartree / 2, found.states().get(0).sigmaX(), 50 * MILLI_EV);
        assertEquals(0, AbsoluteEnergies.of(found).orElseThrow().level().lower(), 1e-9);
    }

    @Test
    void whatCannotBeTruncatedIsRefusedWithItsRemedy() {
        assertRefused("scf-layer", "coulomb.truncation=molecule", "where it needs 10 bohr");
        assertRefused("scf-layer", "mesh=3x3x2", "Give 3x3x1");
        assertRefused("scf-layer-askew", "bands=6", "not at right angles");
    }

    @Test
    void anAppliedFieldLeavesNoVacuumLevel() {
        GroundState run = read("scf-layer-field");
        assertTrue(Electrostatics.vacuumLevel(run, OpenAxes.of(run.crystal(), Truncation.AUTO))
                .isEmpty());
    }

    @Test
    void withoutTruncationALayerIsACrystalWithAWarning() {
        Outcome found = solve("scf-layer-askew", QUICK, "bands=12 coulomb.truncation=none");
        assertTrue(found.screening().epsilonInfinity().isPresent());
        assertTrue(AbsoluteEnergies.of(found).isEmpty());
        assertTrue(found.plan().states().warnings().toString().contains("not truncated"));
    }

    private static void assertRefused(String name, String setting, String part) {
        String message = String.valueOf(assertThrows(InputException.class, () -> solve(name, QUICK, setting))
                .getMessage());
        assertTrue(message.contains(part), message);
    }

    private static double shift(Outcome found) {
        return found.states().get(0).eQp() - found.states().get(0).eDft();
    }

    private static double ionisationEnergy(Outcome found) {
        return AbsoluteEnergies.of(found).orElseThrow().ionisationEnergy().orElseThrow();
    }

    private static Outcome solve(String name, String... settings) {
        return Solved.solve(
                Stages.ingest(Fixtures.fixture(name + "/run.save"), Solved.settings(settings), Solved.TWO_THREADS),
                settings);
    }

    private static GroundState read(String name) {
        return Fixtures.read(Fixtures.fixture(name + "/run.save"));
    }
}
