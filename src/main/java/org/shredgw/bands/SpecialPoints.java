package org.shredgw.bands;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Vector3;

/**
 * The named points of a Brillouin zone and the usual path through them, in the convention of Setyawan and Curtarolo
 * (Comput. Mater. Sci. 49, 299). The formulas are in the standard primitive cell; the points come out in the user's.
 */
final class SpecialPoints {
    /** Two variants of a lattice count as their borderline case if they are this close. */
    private static final double BORDER = 1e-4;

    private final Lattice lattice;
    private final Lattice standard;
    private final double a;
    private final double b;
    private final double c;
    /** The cosine of the angle between b and c. */
    private final double cos;

    private final Map<String, Vector3> points = new LinkedHashMap<>();
    private String variant = "";
    private String path = "";

    private SpecialPoints(Lattice lattice, StandardCell.Found cell) {
        this.lattice = lattice;
        this.standard = cell.primitive();
        this.a = cell.a().norm();
        this.b = cell.b().norm();
        this.c = cell.c().norm();
        this.cos = StandardCell.cosine(cell.b(), cell.c());
    }

    static SpecialPoints of(Lattice lattice) {
        StandardCell.Found cell = StandardCell.of(lattice);
        SpecialPoints zone = new SpecialPoints(lattice, cell).at("Γ", 0, 0, 0);
        return switch (cell.type()) {
            case CUB ->
                zone.named("CUB", "Γ X M Γ R X|M R")
                        .at("X", 0, .5, 0)
                        .at("M", .5, .5, 0)
                        .at("R", .5, .5, .5);
            case FCC -> zone.faceCentredCubic();
            case BCC ->
                zone.named("BCC", "Γ H N Γ P H|P N")
                        .at("H", .5, -.5, .5)
                        .at("N", 0, 0, .5)
                        .at("P", .25, .25, .25);
            case TET -> zone.tetragonal();
            case BCT -> zone.bodyCentredTetragonal();
            case ORC -> zone.orthorhombic();
            case ORCF -> zone.faceCentredOrthorhombic();
            case ORCI -> zone.bodyCentredOrthorhombic();
            case ORCC -> zone.baseCentredOrthorhombic();
            case HEX -> zone.hexagonal();
            case RHL -> zone.rhombohedral();
            case MCL -> zone.monoclinic();
            case MCLC -> zone.baseCentredMonoclinic();
            case TRI -> zone.triclinic();
        };
    }

    String variant() {
        return variant;
    }

    /** The standard path, as a user would type it. */
    String path() {
        return path;
    }

    Map<String, Vector3> points() {
        return Collections.unmodifiableMap(points);
    }

    private SpecialPoints faceCentredCubic() {
        named("FCC", "Γ X W K Γ L U W L K|U X");
        at("X", .5, 0, .5).at("W", .5, .25, .75).at("K", .375, .375, .75);
        return at("L", .5, .5, .5).at("U", .625, .25, .625);
    }

    private SpecialPoints tetragonal() {
        named("TET", "Γ X M Γ Z R A Z|X R|M A");
        return at("X", 0, .5, 0)
                .at("M", .5, .5, 0)
                .at("Z", 0, 0, .5)
                .at("R", 0, .5, .5)
                .at("A", .5, .5, .5);
    }

    private SpecialPoints bodyCentredTetragonal() {
        at("X", 0, 0, .5).at("N", 0, .5, 0).at("P", .25, .25, .25);
        if (c < a) {
            double eta = (1 + ratioSquared(c, a)) / 4;
            named("BCT1", "Γ X M Γ Z P N Z₁ M|X P");
            return at("M", -.5, .5, .5).at("Z", eta, eta, -eta).at("Z₁", -eta, 1 - eta, eta);
        }
        double eta = (1 + ratioSquared(a, c)) / 4;
        double zeta = ratioSquared(a, c) / 2;
        named("BCT2", "Γ X Y Σ Γ Z Σ₁ N P Y₁ Z|X P");
        at("Σ", -eta, eta, eta).at("Σ₁", eta, 1 - eta, -eta).at("Z", .5, .5, -.5);
        return at("Y", -zeta, zeta, .5).at("Y₁", .5, .5, -zeta);
    }

    private SpecialPoints orthorhombic() {
        named("ORC", "Γ X S Y Γ Z U R T Z|Y T|U X|S R");
        at("X", .5, 0, 0).at("Y", 0, .5, 0).at("Z", 0, 0, .5).at("R", .5, .5, .5);
        return at("S", .5, .5, 0).at("T", 0, .5, .5).at("U", .5, 0, .5);
    }

    private SpecialPoints faceCentredOrthorhombic() {
        at("L", .5, .5, .5).at("Y", .5, 0, .5).at("Z", .5, .5, 0);
        double sum = ratioSquared(a, b) + ratioSquared(a, c);
        if (sum > 1 + BORDER) {
            double eta = (1 + ratioSquared(a, b) - ratioSquared(a, c)) / 4;
            double delta = (1 + ratioSquared(b, a) - ratioSquared(b, c)) / 4;
            double phi = (1 + ratioSquared(c, b) - ratioSquared(c, a)) / 4;
            named("ORCF2", "Γ Y C D X Γ Z D₁ H C|C₁ Z|X H₁|H Y|L Γ");
            at("X", 0, .5, .5).at("C", .5, .5 - eta, 1 - eta).at("C₁", .5, .5 + eta, eta);
            at("D", .5 - delta, .5, 1 - delta).at("D₁", .5 + delta, .5, delta);
            return at("H", 1 - phi, .5 - phi, .5).at("H₁", phi, .5 + phi, .5);
        }
        double zeta = (1 + ratioSquared(a, b) - ratioSquared(a, c)) / 4;
        double eta = (1 + sum) / 4;
        at("A", .5, .5 + zeta, zeta).at("A₁", .5, .5 - zeta, 1 - zeta).at("T", 1, .5, .5);
        at("X", 0, eta, eta).at("X₁", 1, 1 - eta, 1 - eta);
        return sum < 1 - BORDER
                ? named("ORCF1", "Γ Y T Z Γ X A₁ Y|T X₁|X A Z|L Γ")
                : named("ORCF3", "Γ Y T Z Γ X A₁ Y|X A Z|L Γ");
    }

    private SpecialPoints bodyCentredOrthorhombic() {
        double zeta = (1 + ratioSquared(a, c)) / 4;
        double eta = (1 + ratioSquared(b, c)) / 4;
        double delta = eta - zeta;
        double mu = eta + zeta - .5;
        named("ORCI", "Γ X L T W R X₁ Z Γ Y S W|L₁ Y|Y₁ Z");
        at("L", -mu, mu, .5 - delta).at("L₁", mu, -mu, .5 + delta).at("Z", .5, .5, -.5);
        at("R", 0, .5, 0).at("S", .5, 0, 0).at("T", 0, 0, .5).at("W", .25, .25, .25);
        at("X", -zeta, zeta, zeta).at("X₁", zeta, 1 - zeta, -zeta);
        return at("Y", eta, -eta, eta).at("Y₁", 1 - eta, eta, -eta);
    }

    private SpecialPoints baseCentredOrthorhombic() {
        double zeta = (1 + ratioSquared(a, b)) / 4;
        named("ORCC", "Γ X S R A Z Γ Y X₁ A₁ T Y|Z T");
        at("X", zeta, zeta, 0).at("X₁", -zeta, 1 - zeta, 0).at("S", 0, .5, 0).at("Y", -.5, .5, 0);
        at("A", zeta, zeta, .5).at("A₁", -zeta, 1 - zeta, .5).at("R", 0, .5, .5);
        return at("T", -.5, .5, .5).at("Z", 0, 0, .5);
    }

    private SpecialPoints hexagonal() {
        named("HEX", "Γ M K Γ A L H A|L M|K H");
        at("M", .5, 0, 0).at("K", 1.0 / 3, 1.0 / 3, 0).at("A", 0, 0, .5);
        return at("L", .5, 0, .5).at("H", 1.0 / 3, 1.0 / 3, .5);
    }

    private SpecialPoints rhombohedral() {
        double eta = cos > 0 ? (1 + 4 * cos) / (2 + 4 * cos) : (1 + cos) / (2 - 2 * cos);
        double nu = .75 - eta / 2;
        at("L", .5, 0, 0);
        if (cos > 0) {
            named("RHL1", "Γ L B₁|B Z Γ X|Q F P₁ Z|L P");
            at("B", eta, .5, 1 - eta).at("B₁", .5, 1 - eta, eta - 1).at("F", .5, .5, 0);
            at("P", eta, nu, nu).at("P₁", 1 - nu, 1 - nu, 1 - eta).at("Z", .5, .5, .5);
            return at("Q", 1 - nu, nu, 0).at("X", nu, 0, -nu);
        }
        named("RHL2", "Γ P Z Q Γ F P₁ Q₁ L Z");
        at("P", 1 - nu, -nu, 1 - nu).at("P₁", nu, nu - 1, nu - 1).at("F", .5, -.5, 0);
        return at("Q", eta, eta, eta).at("Q₁", 1 - eta, -eta, -eta).at("Z", .5, -.5, .5);
    }

    private SpecialPoints monoclinic() {
        double eta = (1 - b * cos / c) / (2 * sinSquared());
        double nu = .5 - eta * c * cos / b;
        named("MCL", "Γ Y H C E M₁ A X H₁|M D Z|Y D");
        at("X", 0, .5, 0).at("Y", 0, 0, .5).at("Z", .5, 0, 0).at("E", .5, .5, .5);
        at("A", .5, .5, 0).at("C", 0, .5, .5).at("D", .5, 0, .5);
        at("H", 0, eta, 1 - nu).at("H₁", 0, 1 - eta, nu);
        return at("M", .5, eta, 1 - nu).at("M₁", .5, 1 - eta, nu);
    }

    private SpecialPoints baseCentredMonoclinic() {
        at("M", .5, 0, .5).at("N", .5, 0, 0).at("Z", 0, 0, .5);
        return reciprocalCosine() < BORDER ? monoclinicWithShortAxis() : monoclinicWithLongAxis();
    }

    private SpecialPoints monoclinicWithShortAxis() {
        double zeta = (2 - b * cos / c) / (4 * sinSquared());
        double eta = .5 + 2 * zeta * c * cos / b;
        double psi = .75 - ratioSquared(a, b) / (4 * sinSquared());
        double phi = psi + (.75 - psi) * b * cos / c;
        at("F", 1 - zeta, 1 - zeta, 1 - eta).at("F₁", zeta, zeta, eta).at("L", .5, .5, .5);
        at("I", phi, 1 - phi, .5).at("I₁", 1 - phi, phi - 1, .5).at("Y", .5, .5, 0);
        at("X", 1 - psi, psi - 1, 0).at("X₁", psi, 1 - psi, 0);
        return reciprocalCosine() < -BORDER
                ? named("MCLC1", "Γ Y F L I|I₁ Z F₁|Y X₁|X Γ N|M Γ")
                : named("MCLC2", "Γ Y F L I|I₁ Z F₁|N Γ M");
    }

    private SpecialPoints monoclinicWithLongAxis() {
        double shape = b * cos / c + ratioSquared(b, a) * sinSquared();
        double zeta = (ratioSquared(b, a) + (1 - b * cos / c) / sinSquared()) / 4;
        double eta = .5 + 2 * zeta * c * cos / b;
        double mu = (1 + ratioSquared(b, a)) / 4;
        double delta = b * c * cos / (2 * a * a);
        at("H", zeta, zeta, eta).at("H₁", 1 - zeta, -zeta, 1 - eta).at("X", .5, -.5, 0);
        if (shape < 1 + BORDER) {
            double phi = 1 + zeta - 2 * mu;
            double psi = eta - 2 * delta;
            at("F", 1 - phi, 1 - phi, 1 - psi).at("F₁", phi, phi - 1, psi).at("I", .5, -.5, .5);
            at("Y", mu, mu, delta).at("Y₁", 1 - mu, -mu, -delta);
            return shape < 1 - BORDER
                    ? named("MCLC3", "Γ Y F H Z I F₁|H₁ Y₁ X Γ N|M Γ")
                    : named("MCLC4", "Γ Y F H Z I|H₁ Y₁ X Γ N|M Γ");
        }
        mu += eta / 2 - .25 - delta;
        double nu = 2 * mu - zeta;
        double rho = 1 - zeta * ratioSquared(a, b);
        double omega = (4 * nu - 1 - ratioSquared(b, a) * sinSquared()) * c / (2 * b * cos);
        delta = zeta * c * cos / b + omega / 2 - .25;
        named("MCLC5", "Γ Y F L I|I₁ Z H F₁|H₁ Y₁ X Γ N|M Γ");
        at("F", nu, nu, omega).at("F₁", 1 - nu, 1 - nu, 1 - omega).at("L", .5, .5, .5);
        at("I", rho, 1 - rho, .5).at("I₁", 1 - rho, rho - 1, .5);
        return at("Y", mu, mu, delta).at("Y₁", 1 - mu, -mu, -delta);
    }

    private SpecialPoints triclinic() {
        String spokes = "X Γ Y|L Γ Z|N Γ M|R Γ";
        if (reciprocalCosine() <= 1e-6) {
            named(reciprocalCosine() < -BORDER ? "TRI1a" : "TRI2a", spokes);
            at("X", .5, 0, 0).at("Y", 0, .5, 0).at("Z", 0, 0, .5).at("R", .5, .5, .5);
            return at("L", .5, .5, 0).at("M", 0, .5, .5).at("N", .5, 0, .5);
        }
        named("TRI1b", spokes);
        at("X", 0, -.5, 0).at("Y", .5, 0, 0).at("Z", -.5, 0, .5).at("R", 0, -.5, .5);
        return at("L", .5, -.5, 0).at("M", 0, 0, .5).at("N", -.5, -.5, .5);
    }

    private double reciprocalCosine() {
        return StandardCell.cosine(
                standard.reciprocal().row1(), standard.reciprocal().row2());
    }

    private double sinSquared() {
        return 1 - cos * cos;
    }

    private static double ratioSquared(double x, double y) {
        return x * x / (y * y);
    }

    private SpecialPoints named(String newVariant, String newPath) {
        variant = newVariant;
        path = newPath;
        return this;
    }

    private SpecialPoints at(String name, double x, double y, double z) {
        points.put(name, lattice.reducedWaveVector(standard.waveVector(new Vector3(x, y, z))));
        return this;
    }
}
