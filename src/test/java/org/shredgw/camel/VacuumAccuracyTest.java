package org.shredgw.camel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shredgw.bands.FundamentalGap;
import org.shredgw.dft.Fixtures;
import org.shredgw.report.Result;

/** One accuracy, for hydrogen molecules alone and in a layer. */
class VacuumAccuracyTest {
    private final DefaultCamelContext camel = new DefaultCamelContext();

    @BeforeEach
    void start(@TempDir Path cache) {
        camel.getComponent("gw", GwComponent.class).setSettings(Map.of("states.bands", "1-2", "cache.dir", cache));
        camel.start();
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void aMoleculesIonisationEnergyLiesWithinItsErrorBarOfOneFineRun() {
        Result best = send("scf-molecule", "accuracy=0.2eV&vacuum=11bohr");
        Result fine = send("scf-molecule", "screening.cutoff=9Ha&vacuum=11bohr");
        double bar = best.states().get(0).uncertainty();

        assertTrue(best.accuracy().converged());
        assertTrue(bar < 0.1);
        assertEquals(fine.ionisationEnergy(), best.ionisationEnergy(), bar);
        assertTrue(best.errorBudget().box() > bar, "the gap ends at a state of the box");
        assertTrue(best.warnings().toString().contains("held to the accuracy in its place"));
    }

    @Test
    void aLayersBandEdgesAreFoundInItsPlaneAndGetAnErrorBar() {
        Result result = send("scf-layer", "accuracy=0.2eV&screening.cutoff=1Ha&screening.poles=modes&mesh=3x3x1");
        FundamentalGap gap = result.fundamentalGap();

        assertTrue(result.accuracy().converged());
        assertTrue(result.errorBudget().box() > 0);

        assertEquals(
                List.of(0.5, 0.5, 0.0),
                gap.valence().k().stream().map(Math::abs).toList());
        assertEquals(List.of(0.0, 0.0, 0.0), gap.conduction().k());
        assertFalse(gap.interpolated());
    }

    private Result send(String fixture, String options) {
        return camel.createProducerTemplate()
                .requestBody("gw:run?" + options, Fixtures.fixture(fixture).toAbsolutePath(), Result.class);
    }
}
