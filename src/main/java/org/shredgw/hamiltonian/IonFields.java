package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.special.Erf;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.pseudo.RadialMesh;
import org.shredgw.math.Vector3;

/**
 * The ions' local potential and core charge on the density's waves, in pw.x's conventions. Real and imaginary parts
 * stand in turn.
 */
final class IonFields {
    /** pw.x ends its radial integrals at the first point beyond this radius, in bohr, or the one before for an odd count. */
    private static final double REACH = 10;

    /** Of the tables in G, in 1/bohr. */
    private static final double STEP = 0.02;

    /** Table entries beyond each end, where the spline's end condition shows. */
    private static final int MARGIN = 12;

    private final Lattice lattice;
    private final int[] miller;
    private final int reach;
    private final double[] lengths;
    private final double[] potential;
    private final double[] core;
    private final double[] charges;

    IonFields(Crystal crystal, Map<String, Pseudopotential> species, GSphere waves) {
        this.lattice = crystal.lattice();
        this.miller = waves.millerIndices();
        this.reach = Arrays.stream(miller).map(Math::abs).max().orElse(0);
        this.lengths = new double[waves.size()];
        Arrays.setAll(lengths, i -> lattice.waveVector(waves.vector(i)).norm());
        this.potential = new double[2 * waves.size()];
        this.core = new double[2 * waves.size()];
        this.charges = new double[2 * waves.size()];
        new TreeMap<>(species).forEach((name, pseudo) -> {
            double[] factor = new double[2 * waves.size()];
            crystal.atoms().stream()
                    .filter(atom -> atom.species().equals(name))
                    .forEach(atom -> addPhases(atom.position(), factor));
            add(localFormFactor(pseudo), factor, potential);
            add(g -> pseudo.valence() / (4 * Math.PI), factor, charges);
            if (pseudo.core().length > 0) {
                add(transform(pseudo.mesh(), i -> pseudo.mesh().radius(i) * pseudo.core()[i]), factor, core);
            }
        });
    }

    double[] potential() {
        return potential.clone();
    }

    double[] core() {
        return core.clone();
    }

    /** The ions as point charges. */
    double[] charges() {
        return charges.clone();
    }

    /** The tail −Z erf(r)/r is transformed analytically. At G = 0 all of −Z/r is left out, as it is from the Hartree term. */
    private UnivariateFunction localFormFactor(Pseudopotential pseudo) {
        double z = pseudo.valence();
        if (pseudo.local().length == 0) {
            return g -> g == 0 ? 0 : -z / (g * g);
        }
        RadialMesh mesh = pseudo.mesh();
        UnivariateFunction rest =
                transform(mesh, i -> mesh.radius(i) * pseudo.local()[i] + z * Erf.erf(mesh.radius(i)));
        double mean = Arrays.stream(integrand(mesh, i -> mesh.radius(i) * pseudo.local()[i] + z))
                .sum();
        return g -> g == 0 ? mean : rest.value(g) - z * Math.exp(-g * g / 4) / (g * g);
    }

    /** ∫ r² f(r) j₀(Gr) dr, given r f. */
    private UnivariateFunction transform(RadialMesh mesh, IntToDoubleFunction radial) {
        double[] terms = integrand(mesh, radial);
        double[] nodes = new double[(int) (Arrays.stream(lengths).max().orElse(0) / STEP) + 2 * MARGIN];
        Arrays.setAll(nodes, n -> (n - MARGIN) * STEP);
        double[] values = new double[nodes.length];
        for (int i = 0; i < terms.length; i++) {
            double r = mesh.radius(i);
            for (int n = 0; n < nodes.length; n++) {
                double x = nodes[n] * r;
                values[n] += x == 0 ? terms[i] : terms[i] * Math.sin(x) / x;
            }
        }
        return new SplineInterpolator().interpolate(nodes, values);
    }

    /** The terms of Simpson's sum for ∫ r² f dr. */
    private static double[] integrand(RadialMesh mesh, IntToDoubleFunction radial) {
        int count = 1;
        while (count < mesh.size() && mesh.radius(count - 1) <= REACH) {
            count++;
        }
        double[] terms = mesh.weights(count);
        Arrays.setAll(terms, i -> terms[i] * mesh.radius(i) * radial.applyAsDouble(i));
        return terms;
    }

    /** Adds e^{−iG·τ}, as a product of one phase for each axis. */
    private void addPhases(Vector3 position, double[] factor) {
        double[][] cos = new double[3][2 * reach + 1];
        double[][] sin = new double[3][2 * reach + 1];
        for (int axis = 0; axis < 3; axis++) {
            double step = -2 * Math.PI * position.get(axis);
            Arrays.setAll(cos[axis], n -> Math.cos(step * (n - reach)));
            Arrays.setAll(sin[axis], n -> Math.sin(step * (n - reach)));
        }
        for (int i = 0; i < lengths.length; i++) {
            int a = miller[3 * i] + reach;
            int b = miller[3 * i + 1] + reach;
            int c = miller[3 * i + 2] + reach;
            double re = cos[0][a] * cos[1][b] - sin[0][a] * sin[1][b];
            double im = cos[0][a] * sin[1][b] + sin[0][a] * cos[1][b];
            factor[2 * i] += re * cos[2][c] - im * sin[2][c];
            factor[2 * i + 1] += re * sin[2][c] + im * cos[2][c];
        }
    }

    private void add(UnivariateFunction formFactor, double[] structureFactor, double[] field) {
        double scale = 4 * Math.PI / lattice.volume();
        for (int i = 0; i < lengths.length; i++) {
            double value = scale * formFactor.value(lengths[i]);
            field[2 * i] += value * structureFactor[2 * i];
            field[2 * i + 1] += value * structureFactor[2 * i + 1];
        }
    }
}
