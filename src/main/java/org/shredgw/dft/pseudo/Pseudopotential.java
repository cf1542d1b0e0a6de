package org.shredgw.dft.pseudo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A norm-conserving pseudopotential on its radial mesh, in Hartree atomic units.
 *
 * @param valence the ion's charge: the local potential tends to −valence/r
 * @param local V_loc(r); empty for a bare Coulomb potential
 * @param core the density of the nonlinear core correction; empty with none
 * @param strengths D_ab between the projectors
 */
public record Pseudopotential(
        double valence, RadialMesh mesh, double[] local, double[] core, List<Beta> projectors, double[][] strengths)
        implements Serializable {
    /**
     * One radial projector.
     *
     * @param j the total angular momentum in a fully relativistic potential, and otherwise 0
     * @param values r β(r), as far out on the mesh as it is not zero
     */
    public record Beta(int l, double j, double[] values) implements Serializable {}

    /** D and λ, from the projectors onto j = l ± ½: (l + 1 + 2 L·S)/(2l + 1) and (l − 2 L·S)/(2l + 1). */
    public Coupling coupling() {
        Coupling coupling = new Coupling(projectors.stream().mapToInt(Beta::l).toArray());
        for (int a = 0; a < projectors.size(); a++) {
            Beta beta = projectors.get(a);
            boolean split = beta.j > 0 && beta.l > 0;
            double share = split ? (beta.j + 0.5) / (2 * beta.l + 1) : 1;
            double spinOrbit = split ? Math.signum(beta.j - beta.l) * 2 / (2 * beta.l + 1) : 0;
            for (int b = 0; b < projectors.size(); b++) {
                if (projectors.get(b).j == beta.j) {
                    coupling.set(a, b, share * strengths[a][b], spinOrbit * strengths[a][b]);
                }
            }
        }
        return coupling;
    }

    /**
     * The scalar-relativistic potential that pw.x makes for a run without spin-orbit coupling. Each neighbouring pair
     * j = l ± ½ becomes one projector: D and √D β are averaged with the weights of the two levels.
     */
    public Pseudopotential averagedOverJ() {
        if (projectors.stream().allMatch(beta -> beta.j == 0)) {
            return this;
        }
        List<Beta> averaged = new ArrayList<>();
        double[][] diagonal = new double[projectors.size()][projectors.size()];
        for (int a = 0; a < projectors.size(); ) {
            int l = projectors.get(a).l;
            int end = Math.min(projectors.size(), a + (l == 0 ? 1 : 2));
            double strength = 0;
            int reach = 0;
            for (int b = a; b < end; b++) {
                strength += weight(b) * strengths[b][b];
                reach = Math.max(reach, projectors.get(b).values.length);
            }
            double[] values = new double[reach];
            for (; a < end; a++) {
                double factor = strength == 0 ? 0 : weight(a) * Math.sqrt(Math.abs(strengths[a][a] / strength));
                double[] source = projectors.get(a).values;
                for (int i = 0; i < source.length; i++) {
                    values[i] += factor * source[i];
                }
            }
            diagonal[averaged.size()][averaged.size()] = strength;
            averaged.add(new Beta(l, 0, values));
        }
        return new Pseudopotential(valence, mesh, local, core, averaged, diagonal);
    }

    private double weight(int projector) {
        Beta beta = projectors.get(projector);
        return (beta.j + 0.5) / (2 * beta.l + 1);
    }
}
