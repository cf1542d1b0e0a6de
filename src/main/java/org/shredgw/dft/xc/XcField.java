package org.shredgw.dft.xc;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** Computes V_xc = v + b·σ on a density's grid. */
public final class XcField {
    /** A magnetisation counts as collinear if this share of ∫|m|² lies along one axis. */
    private static final double COLLINEAR_SHARE = 0.99;

    private XcField() {}

    /** The fields match the density's: v alone; v and b_z; or v, b_x, b_y and b_z. In Hartree. */
    public static List<double[]> of(Functional functional, Density density) {
        List<double[]> fields = density.onGrid();
        double[] n = fields.get(0);
        double[] m =
                fields.size() == 1 ? new double[n.length] : fields.size() == 2 ? fields.get(1) : signedLength(fields);
        double[][] potential = collinear(functional, density, n, m);
        List<double[]> result = new ArrayList<>(List.of(potential[0]));
        for (double[] component : fields.subList(1, fields.size())) {
            double[] b = new double[n.length];
            for (int i = 0; i < b.length; i++) {
                b[i] = m[i] == 0 ? 0 : potential[1][i] * component[i] / m[i];
            }
            result.add(b);
        }
        return result;
    }

    /** v and b along the local axis, from V_s = ∂e/∂n_s − ∇·(∂e/∂∇n_s). */
    private static double[][] collinear(Functional functional, Density density, double[] n, double[] m) {
        double[][] potential = new double[2][n.length];
        if (!functional.usesGradients()) {
            for (int i = 0; i < n.length; i++) {
                store(functional.at((n[i] + m[i]) / 2, (n[i] - m[i]) / 2, 0, 0, 0), potential, i);
            }
            return potential;
        }
        boolean polarised = density.fieldCount() > 1;
        FieldTransform transform = new FieldTransform(density.lattice(), density.grid(), density.waves());
        // These start as ∇n and ∇m, and end as ∂e/∂∇n and ∂e/∂∇m.
        double[][][] flux = {transform.gradient(n), polarised ? transform.gradient(m) : new double[3][n.length]};
        for (int i = 0; i < n.length; i++) {
            Vector3 total = vector(flux[0], i);
            Vector3 up = total.plus(vector(flux[1], i)).times(0.5);
            Vector3 down = total.minus(up);
            XcEnergyDensity point =
                    functional.at((n[i] + m[i]) / 2, (n[i] - m[i]) / 2, up.dot(up), down.dot(down), total.dot(total));
            store(point, potential, i);
            for (int axis = 0; axis < 3; axis++) {
                double ofUp = point.byUpGradient() * up.get(axis);
                double ofDown = point.byDownGradient() * down.get(axis);
                flux[0][axis][i] = ofUp + ofDown + 2 * point.byGradient() * total.get(axis);
                flux[1][axis][i] = ofUp - ofDown;
            }
        }
        for (int field = 0; field < (polarised ? 2 : 1); field++) {
            double[] divergence = transform.divergence(flux[field]);
            for (int i = 0; i < n.length; i++) {
                potential[field][i] -= divergence[i];
            }
        }
        return potential;
    }

    private static void store(XcEnergyDensity point, double[][] potential, int i) {
        potential[0][i] = (point.byUp() + point.byDown()) / 2;
        potential[1][i] = (point.byUp() - point.byDown()) / 2;
    }

    /** |m| at each point. A collinear m keeps its sign along its axis, since |m| has kinks that would spoil the gradient. */
    private static double[] signedLength(List<double[]> fields) {
        double[][] m = {fields.get(1), fields.get(2), fields.get(3)};
        double[] moments = new double[9];
        for (int i = 0; i < m[0].length; i++) {
            for (int pair = 0; pair < 9; pair++) {
                moments[pair] += m[pair / 3][i] * m[pair % 3][i];
            }
        }
        // For a collinear m, every row of Σ m mᵀ lies along the axis. The row with the largest diagonal is the most
        // exact.
        Matrix3 tensor = Matrix3.of(moments);
        Vector3 axis =
                tensor.row(moments[0] >= Math.max(moments[4], moments[8]) ? 0 : moments[4] >= moments[8] ? 1 : 2);
        boolean collinear = axis.dot(tensor.times(axis)) > COLLINEAR_SHARE * tensor.trace() * axis.dot(axis);
        double[] length = new double[m[0].length];
        for (int i = 0; i < length.length; i++) {
            Vector3 local = vector(m, i);
            length[i] = collinear && local.dot(axis) < 0 ? -local.norm() : local.norm();
        }
        return length;
    }

    private static Vector3 vector(double[][] field, int i) {
        return new Vector3(field[0][i], field[1][i], field[2][i]);
    }
}
