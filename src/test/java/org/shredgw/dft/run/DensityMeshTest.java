package org.shredgw.dft.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

class DensityMeshTest {

    @Test
    void aFinerMeshThanTheDensitysGivesAWarning() {
        GroundState scf = Fixtures.read(Fixtures.fixture("scf-silicon"));

        assertTrue(DensityMesh.warning(scf, mesh(4)).orElseThrow().contains("converged on the k mesh 2x2x2"));
        assertEquals(Optional.empty(), DensityMesh.warning(scf, mesh(2)));
        assertTrue(DensityMesh.warning(Fixtures.read(Fixtures.SILICON), mesh(3))
                .orElseThrow()
                .contains("do not say"));
    }

    @Test
    void anNscfRunShowsACoarseDensityByItsOwnStates() {
        String warnings = Fixtures.read(Fixtures.fixture("espresso-coarse-density"))
                .warnings()
                .toString();

        assertTrue(warnings.contains("probably had a coarser mesh than 2x2x2"), warnings);
    }

    private static KMesh mesh(int n) {
        return KMesh.regular(new Shape(n, n, n), Vector3.ZERO);
    }
}
