package org.shredgw.dft.boundary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Madelung;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Truncation;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/**
 * A point ion in a Gaussian electron. In empty space their potential has the mean −2πσ²/Ω over a cell, and the periodic sum
 * has the mean zero, which puts the vacuum at +2πσ²/Ω.
 */
class VacuumLevelTest {
    private static final double SIGMA = 0.8;

    @Test
    void anAtomAWireAndASheetOfAtomsHaveTheLevelOfTheirSecondMoment() {
        for (Matrix3 cell :
                List.of(Matrix3.diagonal(13, 14, 15), Matrix3.diagonal(13, 4, 15), Matrix3.diagonal(4, 16, 5))) {
            Charge charge = charge(cell, 0, 1);
            VacuumLevel level = VacuumLevel.of(charge, OpenAxes.of(charge.crystal(), Truncation.AUTO), List.of(), 0)
                    .orElseThrow();
            assertEquals(2 * Math.PI * SIGMA * SIGMA / charge.lattice().volume(), level.lower(), 4e-5);
            assertEquals(level.lower(), level.upper(), 1e-6);
        }
    }

    @Test
    void theSidesOfAPolarSheetDifferByItsDipole() {
        Charge charge = charge(Matrix3.diagonal(4, 20, 5), 0.3, 1);
        VacuumLevel level =
                VacuumLevel.of(charge, new OpenAxes(List.of(1)), List.of(), 0).orElseThrow();
        assertEquals(4 * Math.PI * 0.3 / (4 * 5), level.upper() - level.lower(), 1e-5);
    }

    /** The potential of an ion's images and their background is the Madelung constant. */
    @Test
    void anIonHasALevelAndAChargedSheetHasNone() {
        Charge ion = charge(Matrix3.diagonal(20, 20, 20), 0, 2);
        double level = VacuumLevel.of(ion, new OpenAxes(List.of(0, 1, 2)), List.of(), 0)
                .orElseThrow()
                .lower();
        assertEquals(Madelung.constant(ion.lattice()), level, 1e-3);
        assertTrue(VacuumLevel.of(charge(Matrix3.diagonal(4, 20, 5), 0, 2), new OpenAxes(List.of(1)), List.of(), 0)
                .isEmpty());
    }

    /** One electron, {@code shift} along y from an ion at the cell's corner. */
    private static Charge charge(Matrix3 cell, double shift, double valence) {
        Lattice lattice = new Lattice(cell);
        GSphere waves = GSphere.around(lattice, Vector3.ZERO, 18);
        double[] electrons = new double[2 * waves.size()];
        double[] ions = new double[2 * waves.size()];
        for (int i = 0; i < waves.size(); i++) {
            Vector3 g = lattice.waveVector(waves.vector(i));
            double size = Math.exp(-SIGMA * SIGMA * g.dot(g) / 2) / lattice.volume();
            electrons[2 * i] = size * Math.cos(g.y() * shift);
            electrons[2 * i + 1] = -size * Math.sin(g.y() * shift);
            ions[2 * i] = valence / lattice.volume();
        }
        Shape grid = new Shape(2 * (int) cell.get(0, 0), 2 * (int) cell.get(1, 1), 2 * (int) cell.get(2, 2));
        Crystal crystal = new Crystal(lattice, List.of(new Crystal.Atom("A", Vector3.ZERO)));
        return new Charge(crystal, List.of(valence), new Density(lattice, grid, waves, List.of(electrons)), ions);
    }
}
