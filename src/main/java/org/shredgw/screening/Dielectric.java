package org.shredgw.screening;

import java.util.Arrays;
import org.shredgw.coulomb.CoulombKernel;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.polarizability.Response;

/** The blocks of −√v P √v, which is ε − 1 or its slope. The body has zeros where q + G = 0. Head and wings take 4π/q². */
record Dielectric(CoulombKernel coulomb, double[] roots) {
    Dielectric(CoulombKernel coulomb, QPoint point) {
        this(coulomb, coulomb.roots(point));
    }

    ComplexMatrix body(Response response) {
        ComplexMatrix body = response.bodies().get(0).copy(Precision.DOUBLE);
        body.scaleRows(Arrays.stream(roots).map(root -> -root).toArray());
        body.scaleColumns(roots);
        return body;
    }

    ComplexMatrix wings(Response response) {
        ComplexMatrix wings = response.wings().copy(Precision.DOUBLE);
        double longWave = Math.sqrt(4 * Math.PI);
        wings.scaleRows(Arrays.stream(roots).map(root -> -longWave * root).toArray());
        return wings;
    }

    static Matrix3 head(Response response) {
        return response.head().times(-4 * Math.PI);
    }
}
