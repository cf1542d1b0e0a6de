package org.shredgw.hamiltonian;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shredgw.crystal.KMesh;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/**
 * The settings of the ingest stage.
 *
 * @param mesh empty for the run's own
 * @param solver {@link #BUILT_IN}, {@link #OFF}, or a plug-in's name
 */
public record EmptyStateSettings(Optional<KMesh> mesh, String solver) {
    static final String BUILT_IN = "lapack";
    static final String OFF = "off";

    public static final Key<Optional<KMesh>> MESH = new Key<>(
            "mesh",
            "three counts such as 6x6x6, perhaps followed by shifted or by a point such as through 0.1 0 0; or auto",
            "auto",
            "The k mesh, through Γ unless it is shifted by half a step or moved through another point. States that the DFT run lacks are computed. With auto, the run's own.",
            Parsers.unless("auto", EmptyStateSettings::parseMesh));
    public static final Key<String> SOLVER = new Key<>(
            "empty.solver",
            "lapack, off, or a plug-in's name",
            BUILT_IN,
            "What computes the bands and k points that the DFT run lacks. The built-in lapack is dense or iterative, whichever is faster. With off, only the run's own states are used.",
            name -> name.equalsIgnoreCase(BUILT_IN) || name.equalsIgnoreCase(OFF)
                    ? name.toLowerCase(Locale.ROOT)
                    : name);
    public static final List<Key<?>> KEYS = List.of(MESH, SOLVER, VacuumSettings.TRUNCATION, VacuumSettings.VACUUM);

    private static final Pattern COUNTS = Pattern.compile(
            "(?i)(\\d{1,3})\\s*[x× ]\\s*(\\d{1,3})\\s*[x× ]\\s*(\\d{1,3})(?:,?\\s+(shifted)|,?\\s+through\\s+(\\S+)\\s+(\\S+)\\s+(\\S+))?");

    public static EmptyStateSettings from(Settings s) {
        return new EmptyStateSettings(s.get(MESH), s.get(SOLVER));
    }

    public boolean isBuiltIn() {
        return solver.equals(BUILT_IN);
    }

    /** The value of {@link #MESH} that gives a mesh; auto for one that only a DFT run can have. */
    public static String spell(KMesh mesh) {
        return Stream.of(mesh.shape().toString(), mesh.shape() + " shifted", spell(mesh.shape(), mesh.point(0)))
                .filter(text -> COUNTS.matcher(text).matches() && holds(parseMesh(text), mesh))
                .findFirst()
                .orElse(MESH.defaultText());
    }

    /** The value of {@link #MESH} for the mesh that holds a reduced point. */
    public static String spell(Shape shape, Vector3 k) {
        return shape + " through " + k.x() + " " + k.y() + " " + k.z();
    }

    private static boolean holds(KMesh mesh, KMesh other) {
        return other.points().stream().allMatch(k -> mesh.indexOf(k) >= 0);
    }

    private static KMesh parseMesh(String text) {
        Matcher counts = COUNTS.matcher(text);
        if (!counts.matches()) {
            throw new IllegalArgumentException("it is not three counts");
        }
        Shape shape = new Shape(
                Parsers.count(counts.group(1)), Parsers.count(counts.group(2)), Parsers.count(counts.group(3)));
        if (shape.size() > KMesh.MAX_POINTS) {
            throw new IllegalArgumentException("it has more than " + KMesh.MAX_POINTS + " points");
        }
        if (counts.group(5) != null) {
            return KMesh.holding(
                    shape,
                    new Vector3(
                            Parsers.number(counts.group(5)),
                            Parsers.number(counts.group(6)),
                            Parsers.number(counts.group(7))));
        }
        return KMesh.regular(shape, counts.group(4) == null ? Vector3.ZERO : new Vector3(0.5, 0.5, 0.5));
    }
}
