package org.shredgw.crystal;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.shredgw.math.Vector3;

/** Minus the potential at a unit charge from its periodic images and their neutralising background, by Ewald's sum. */
public final class Madelung {
    /** Both sums stop where their terms are about e^{−REACH²}. */
    private static final double REACH = 5.5;

    private Madelung() {}

    public static double constant(Lattice lattice) {
        double volume = lattice.volume();
        double eta = Math.sqrt(Math.PI) / Math.cbrt(volume);
        double potential = -2 * eta / Math.sqrt(Math.PI) - Math.PI / (eta * eta * volume);
        for (double g : lengths(lattice, 2 * eta * REACH)) {
            potential += 4 * Math.PI / volume * Math.exp(-g * g / (4 * eta * eta)) / (g * g);
        }
        // The reciprocal of the reciprocal lattice is the lattice itself.
        for (double r : lengths(new Lattice(lattice.reciprocal()), REACH / eta)) {
            potential += Erf.erfc(eta * r) / r;
        }
        return -potential;
    }

    /** The lengths of the non-zero reciprocal lattice vectors, up to {@code longest}. */
    private static double[] lengths(Lattice lattice, double longest) {
        GSphere sphere = GSphere.around(lattice, Vector3.ZERO, longest * longest / 2);
        return IntStream.range(0, sphere.size())
                .mapToDouble(i -> lattice.waveVector(sphere.vector(i)).norm())
                .filter(length -> length > 0)
                .toArray();
    }
}
