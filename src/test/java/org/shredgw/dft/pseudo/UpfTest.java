package org.shredgw.dft.pseudo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shredgw.dft.Fixtures;

class UpfTest {
    @ParameterizedTest
    @CsvSource({
        "silicon-small/silicon.save/Si.pz-vbc.UPF, 2, false",
        "espresso-magnet/run.save/Si.rel-pbe-rrkj.UPF, 3, false",
        "espresso-spinor-line/run.save/Si_r.upf, 10, true"
    })
    void theLocalPartEndsAsTheIonsCoulombPotential(String file, int projectors, boolean core) {
        Pseudopotential potential = Upf.open(Fixtures.fixture(file)).parse();
        int last = potential.mesh().size() - 1;
        assertEquals(-4, potential.local()[last] * potential.mesh().radius(last), 1e-4);
        assertEquals(4, potential.valence());
        assertEquals(projectors, potential.projectors().size());
        assertEquals(core, potential.core().length > 0);
    }

    @Test
    void version1GivesEachProjectorItsJ() {
        Pseudopotential potential = Upf.open(Fixtures.fixture("espresso-magnet/run.save/Si.rel-pbe-rrkj.UPF"))
                .parse();
        assertEquals(
                List.of(0.5, 0.5, 1.5),
                potential.projectors().stream().map(Pseudopotential.Beta::j).toList());
    }
}
