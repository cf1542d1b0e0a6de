package org.shredgw.bands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.shredgw.bands.StandardCell.Type;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Lattice;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

class PathsTest {
    private static final Lattice FCC = new Lattice(Type.FCC.centring.times(10));

    private final Random random = new Random(8);

    /** Every special point but Γ lies on the surface of the zone, which no wrong formula or setting would manage. */
    @Test
    void everyLatticeGetsItsPathWhateverTheCellVectors() {
        Set<String> variants = new TreeSet<>();
        for (Type type : Type.values()) {
            for (int trial = 0; trial < (type == Type.MCLC ? 150 : 25); trial++) {
                Matrix3 cell = type.centring.times(conventional(type));
                Lattice disguised = new Lattice(disguise(cell));
                assertEquals(type, StandardCell.of(disguised).type());
                SpecialPoints special = SpecialPoints.of(disguised);
                variants.add(special.variant());
                special.points()
                        .forEach((name, k) -> assertEquals(
                                name.equals("Γ"),
                                Math.abs(depthInZone(disguised, k)) > 1e-7,
                                special.variant() + " " + name));
                List<KPath.Segment> path =
                        PathChoice.parse("standard").on(disguised).segments();
                List<KPath.Segment> plain =
                        PathChoice.parse("standard").on(new Lattice(cell)).segments();
                assertEquals(
                        plain.get(plain.size() - 1).start(),
                        path.get(path.size() - 1).start(),
                        1e-7,
                        special.variant());
            }
        }
        assertEquals(
                "BCC BCT1 BCT2 CUB FCC HEX MCL MCLC1 MCLC3 MCLC5 ORC ORCC ORCF1 ORCF2 ORCI RHL1 RHL2 TET TRI1a TRI1b",
                String.join(" ", variants));
    }

    @Test
    void aCellWithARelaxationsNoiseKeepsItsLattice() {
        for (Type type : Type.values()) {
            Matrix3 noise = new Matrix3(direction(), direction(), direction()).times(1e-5);
            Matrix3 cell = type.centring.times(conventional(type)).times(Matrix3.IDENTITY.plus(noise));
            assertEquals(type, StandardCell.of(new Lattice(disguise(cell))).type());
        }
    }

    @Test
    void aUsersPathMayBeWrittenInSeveralWays() {
        for (String text : List.of("L G X | K G", "l-gamma-x|k-g", "L, Γ, X|K–Γ", "L; G; X; | K; Γ 0 0 0")) {
            List<KPath.Segment> segments = PathChoice.parse(text).on(FCC).segments();
            assertEquals(
                    List.of("LΓ", "ΓX", "KΓ"),
                    segments.stream().map(s -> s.from().name() + s.to().name()).toList());
            assertEquals(2 * Math.PI / 10, segments.get(1).length(), 1e-12);
        }
        KPath.Vertex own =
                PathChoice.parse("G; -1/2, 0.25, 0").on(FCC).segments().get(0).to();
        assertEquals(new KPath.Vertex("(-0.5 0.25 0)", new Vector3(-0.5, 0.25, 0)), own);
    }

    @Test
    void aPathThatMakesNoSenseIsRefused() {
        for (String text :
                List.of("G", "G X |", "G; 0.5 0.5", "0 0 0 0.5 0 0", "G; 0,5 0 0", "G; 1e9 0 0", "G; 1/0 0 0")) {
            assertThrows(IllegalArgumentException.class, () -> PathChoice.parse(text), text);
        }
        assertThrows(InputException.class, () -> PathChoice.parse("G X X").on(FCC));
        String message = assertThrows(
                        InputException.class, () -> PathChoice.parse("G M").on(FCC))
                .getMessage();
        assertTrue(message.contains("'M'") && message.contains("Γ, X, W, K, L, U"), message);
    }

    /** Zero on the surface, and negative outside. */
    private static double depthInZone(Lattice lattice, Vector3 k) {
        Vector3 wave = lattice.waveVector(k);
        return LatticeReduction.vectors(LatticeReduction.obtuse(lattice.reciprocal()), 1).stream()
                .mapToDouble(g -> g.norm() / 2 - Math.abs(wave.dot(g)) / g.norm())
                .min()
                .orElseThrow();
    }

    private Matrix3 conventional(Type type) {
        double a = random.nextDouble(4, 14);
        double b = random.nextDouble(4, 14);
        double c = random.nextDouble(4, 14);
        double lean = random.nextDouble(-9, 9);
        return switch (type) {
            case CUB, FCC, BCC -> Matrix3.diagonal(a, a, a);
            case TET, BCT -> Matrix3.diagonal(a, a, c);
            case ORC, ORCF, ORCI, ORCC -> Matrix3.diagonal(a, b, c);
            case HEX -> Matrix3.of(a, 0, 0, a / 2, a * Math.sqrt(0.75), 0, 0, 0, c);
            case RHL -> Matrix3.of(1, 1, 1, 1, 1, 1, 1, 1, 1).times(lean / 3).plus(Matrix3.diagonal(12, 12, 12));
            case MCL, MCLC -> Matrix3.of(a, 0, 0, 0, b, 0, 0, lean, c);
            case TRI -> Matrix3.diagonal(a, b, c).plus(new Matrix3(direction(), direction(), direction()).times(2));
        };
    }

    /** Another basis of the same lattice, turned at random. */
    private Matrix3 disguise(Matrix3 cell) {
        Matrix3 basis = cell;
        for (int shear = 0; shear < 5; shear++) {
            basis = new Matrix3(
                    basis.row2(),
                    basis.row3().times(-1),
                    basis.row1().plus(basis.row2().times(random.nextInt(-2, 3))));
        }
        Vector3 x = direction();
        Vector3 across = x.cross(direction());
        Vector3 y = across.times(1 / across.norm());
        return basis.times(new Matrix3(x, y, x.cross(y)));
    }

    private Vector3 direction() {
        Vector3 v = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        return v.times(1 / v.norm());
    }
}
