package org.shredgw.dft.berkeleygw;

import java.nio.file.Path;
import java.util.Arrays;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.run.Limits;

/**
 * What WFN and WFN.h5 say before their coefficients. Energies are in Rydberg.
 *
 * @param flavour 1 for real coefficients and 2 for complex ones
 */
record WfnHeader(CrystalHeader cell, int flavour, double cutoff, KPoints kPoints, Levels levels) {
    /**
     * @param divisions of the mesh, or zeros
     * @param shift in steps of the mesh
     * @param waves how many each point has
     */
    record KPoints(int[] divisions, double[] shift, double[] coordinates, double[] weights, int[] waves) {
        static int requireCount(Path file, long count) {
            return Damage.requireRange(file, "the number of k points", count, 1, KMesh.MAX_POINTS);
        }

        static int[] requireWaves(Path file, int[] waves) {
            Arrays.stream(waves).forEach(count -> Damage.requireRange(file, "ngk", count, 1, Limits.WAVES));
            return waves;
        }
    }

    /** The arrays go by spin channel, k point and band. Occupations are from 0 to 1. */
    record Levels(Spin spin, int bands, double[] energies, double[] occupations) {}

    /** For the real flavour, expands the first {@code count} values in place to pairs with a zero imaginary part. */
    static void toPairs(int flavour, double[] values, int count) {
        for (int i = count - 1; flavour == 1 && i >= 0; i--) {
            values[2 * i] = values[i];
            values[2 * i + 1] = 0;
        }
    }
}
