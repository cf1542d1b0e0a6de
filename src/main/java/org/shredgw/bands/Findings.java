package org.shredgw.bands;

import java.util.List;
import java.util.Optional;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.Quasiparticles;

/**
 * What the band analysis starts from. Energies are in Hartree.
 *
 * @param quasiparticles those off the mesh of {@code grid} serve as band edges, and are left out of the interpolation
 * @param gap as it is reported, so perhaps extrapolated beyond that of the states
 * @param epsilonInfinity 0 if there is none
 * @param errorBar of the gap; present if the energies were converged to an accuracy
 * @param meshConverged whether that error bar covers the k mesh
 */
public record Findings(
        GridStates grid,
        Quasiparticles quasiparticles,
        Optional<Gap> gap,
        double epsilonInfinity,
        Optional<Double> errorBar,
        boolean meshConverged) {
    List<QuasiparticleState> states() {
        return quasiparticles.states();
    }

    Levels levels() {
        return grid.levels();
    }
}
