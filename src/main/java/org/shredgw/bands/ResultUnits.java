package org.shredgw.bands;

import java.util.List;
import org.shredgw.core.Units;
import org.shredgw.math.Vector3;

/** Numbers as the result holds them: in eV and Å, to six decimals. */
final class ResultUnits {
    private ResultUnits() {}

    static double rounded(double value) {
        return Math.rint(1e6 * value) / 1e6 + 0.0;
    }

    static double energy(double hartree) {
        return rounded(Units.toEv(hartree));
    }

    static double distance(KPath.Place place) {
        return rounded(place.distance() / Units.ANGSTROM_PER_BOHR);
    }

    static List<Double> point(Vector3 k) {
        return List.of(rounded(k.x()), rounded(k.y()), rounded(k.z()));
    }
}
