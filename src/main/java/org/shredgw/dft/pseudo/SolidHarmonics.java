package org.shredgw.dft.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The real solid harmonics S_lm = r^l Y_lm up to l = 3, as polynomials. A monomial is spelt by its letters in order, so
 * x²z is "xxz".
 */
final class SolidHarmonics {
    private static final String AXES = "xyz";
    private static final List<List<Map<String, Integer>>> SHAPES = List.of(
            List.of(Map.of("", 1)),
            List.of(Map.of("x", 1), Map.of("y", 1), Map.of("z", 1)),
            List.of(
                    Map.of("xy", 1),
                    Map.of("yz", 1),
                    Map.of("xz", 1),
                    Map.of("xx", 1, "yy", -1),
                    Map.of("zz", 2, "xx", -1, "yy", -1)),
            List.of(
                    Map.of("xyz", 1),
                    Map.of("xxz", 1, "yyz", -1),
                    Map.of("xxy", 3, "yyy", -1),
                    Map.of("xxx", 1, "xyy", -3),
                    Map.of("xzz", 4, "xxx", -1, "xyy", -1),
                    Map.of("yzz", 4, "xxy", -1, "yyy", -1),
                    Map.of("zzz", 2, "xxz", -3, "yyz", -3)));

    private SolidHarmonics() {}

    /**
     * S_lm, and then its derivatives along x, y and z, at each of a list of vectors.
     *
     * @param vectors by Cartesian axis, and then by vector
     */
    static List<double[]> withGradient(int l, int m, double[][] vectors) {
        Map<String, Double> harmonic = harmonic(l, m);
        List<double[]> values = new ArrayList<>(List.of(evaluate(harmonic, vectors)));
        for (int axis = 0; axis < 3; axis++) {
            values.add(evaluate(derivative(harmonic, axis), vectors));
        }
        return values;
    }

    /** ⟨Y_lm| (r × ∇)_axis |Y_ln⟩. */
    static double generator(int l, int axis, int m, int n) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        // Under the product below, multiplying by a coordinate is the adjoint of differentiating by it.
        Map<String, Double> bra = harmonic(l, m);
        Map<String, Double> ket = harmonic(l, n);
        return sphereFactor(l)
                * (product(derivative(bra, next), derivative(ket, last))
                        - product(derivative(bra, last), derivative(ket, next)));
    }

    private static Map<String, Double> harmonic(int l, int m) {
        Map<String, Double> polynomial = new TreeMap<>();
        SHAPES.get(l).get(m).forEach((monomial, coefficient) -> polynomial.put(monomial, (double) coefficient));
        double norm = Math.sqrt(sphereFactor(l) * product(polynomial, polynomial));
        polynomial.replaceAll((monomial, coefficient) -> coefficient / norm);
        return polynomial;
    }

    /** Σ a! b! c! p_abc q_abc. For two harmonics of degree l, this times {@link #sphereFactor} is ∫ p q over the unit sphere. */
    private static double product(Map<String, Double> p, Map<String, Double> q) {
        double sum = 0;
        for (Map.Entry<String, Double> term : p.entrySet()) {
            String monomial = term.getKey();
            double factorials = 1;
            for (int i = 0; i < monomial.length(); i++) {
                factorials *= i - monomial.indexOf(monomial.charAt(i)) + 1;
            }
            sum += factorials * term.getValue() * q.getOrDefault(monomial, 0.0);
        }
        return sum;
    }

    /** 4π/(2l + 1)!!. */
    private static double sphereFactor(int l) {
        return l == 0 ? 4 * Math.PI : sphereFactor(l - 1) / (2 * l + 1);
    }

    private static Map<String, Double> derivative(Map<String, Double> polynomial, int axis) {
        Map<String, Double> derivative = new TreeMap<>();
        polynomial.forEach((monomial, coefficient) -> {
            for (int i = 0; i < monomial.length(); i++) {
                if (monomial.charAt(i) == AXES.charAt(axis)) {
                    derivative.merge(monomial.substring(0, i) + monomial.substring(i + 1), coefficient, Double::sum);
                }
            }
        });
        return derivative;
    }

    private static double[] evaluate(Map<String, Double> polynomial, double[][] vectors) {
        double[] sum = new double[vectors[0].length];
        polynomial.forEach((monomial, coefficient) -> {
            double[][] factors = monomial.chars()
                    .mapToObj(letter -> vectors[AXES.indexOf(letter)])
                    .toArray(double[][]::new);
            for (int i = 0; i < sum.length; i++) {
                double term = coefficient;
                for (double[] factor : factors) {
                    term *= factor[i];
                }
                sum[i] += term;
            }
        });
        return sum;
    }
}
