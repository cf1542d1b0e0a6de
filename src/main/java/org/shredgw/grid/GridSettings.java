package org.shredgw.grid;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shredgw.crystal.Truncation;
import org.shredgw.hamiltonian.VacuumSettings;
import org.shredgw.math.Shape;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The settings of the grid stage. Empty means auto. */
public record GridSettings(
        BandChoice bands,
        Optional<Double> cutoff,
        Sphere sphere,
        Optional<Double> tolerance,
        Optional<Shape> shape,
        boolean symmetry,
        OccupationKind occupations,
        Truncation truncation) {
    /** Holds quasiparticle energies within 2 meV. */
    public static final double DEFAULT_TOLERANCE = 1e-3;

    public static final Key<BandChoice> BANDS = new Key<>(
            "bands",
            "a count, complete, or auto",
            "auto",
            "The states in every sum. A degenerate set that a count cuts is left out at that k point. With complete, every band of the plane-wave basis, so that no count is left to converge. With auto, all that the DFT run converged.",
            BandChoice::parse);
    public static final Key<Optional<Double>> CUTOFF = new Key<>(
            "screening.cutoff",
            "an energy with its unit, such as 4 Ha, or auto",
            "auto",
            "The plane-wave cutoff of the dielectric matrix. With auto, the kinetic energy of the highest band, which gives as many plane waves as bands; with bands=complete, as many as the default number of bands.",
            Parsers.unless("auto", Parsers::positiveEnergy));
    public static final Key<Sphere> SPHERE = new Key<>(
            "coulomb.sphere",
            "shifted or centred",
            "shifted",
            "Whether the cutoffs apply to q + G, or to G alone as in ABINIT. Centred is slower, because it breaks symmetry.",
            Parsers.choice(Sphere.class));
    public static final Key<Optional<Double>> TOLERANCE = new Key<>(
            "tolerance",
            "a number from 1e-8 to 0.9, or auto",
            "auto",
            "The largest relative error of an energy denominator. A tighter one also refines the grid, and below 5e-5 turns on double precision. With auto, one that holds energies within 2 meV.",
            Parsers.unless("auto", GridSettings::parseTolerance));
    public static final Key<Optional<Shape>> SHAPE = new Key<>(
            "grid",
            "three counts, such as 12x12x20, or auto",
            "auto",
            "The real-space grid of P and of the correlation self-energy. With auto, the cheapest that the tolerance allows.",
            Parsers.unless("auto", GridSettings::parseShape));
    public static final Key<Boolean> SYMMETRY = new Key<>(
            "symmetry",
            "true or false",
            "true",
            "Whether the crystal's symmetry shortens the sums. The results are the same without it.",
            Parsers::flag);
    public static final Key<OccupationKind> OCCUPATIONS = new Key<>(
            "occupations",
            "auto, fixed or smeared",
            "auto",
            "Fixed treats the run as an insulator at zero temperature, and smeared keeps its smearing. With auto, it is an insulator if its gap is wider than its smearing.",
            Parsers.choice(OccupationKind.class));
    public static final List<Key<?>> KEYS = List.of(BANDS, CUTOFF, SPHERE, TOLERANCE, SHAPE, SYMMETRY, OCCUPATIONS);

    private static final Pattern COUNTS = Pattern.compile("(\\d{1,3})\\s*[xX× ]\\s*(\\d{1,3})\\s*[xX× ]\\s*(\\d{1,3})");

    /** How states are filled. */
    public enum OccupationKind {
        AUTO,
        FIXED,
        SMEARED
    }

    public static GridSettings from(Settings s) {
        return new GridSettings(
                s.get(BANDS),
                s.get(CUTOFF),
                s.get(SPHERE),
                s.get(TOLERANCE),
                s.get(SHAPE),
                s.get(SYMMETRY),
                s.get(OCCUPATIONS),
                s.get(VacuumSettings.TRUNCATION));
    }

    /** Three counts, as in 6x6x4. */
    public static Shape parseShape(String text) {
        Matcher counts = COUNTS.matcher(text);
        if (!counts.matches()) {
            throw new IllegalArgumentException("it is not three counts below 1000");
        }
        return new Shape(
                Parsers.count(counts.group(1)), Parsers.count(counts.group(2)), Parsers.count(counts.group(3)));
    }

    private static double parseTolerance(String text) {
        double value = Parsers.number(text);
        if (value < 1e-8 || value > 0.9) {
            throw new IllegalArgumentException("it is out of range");
        }
        return value;
    }
}
