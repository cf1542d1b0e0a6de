package org.shredgw.report.data;

import static org.shredgw.core.Units.toEv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.GroundState;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.quadrature.Coefficients;
import org.shredgw.quadrature.Separation;
import org.shredgw.quadrature.WindowPair;
import org.shredgw.settings.Parsers;

/** What a result keeps of the plan. */
public final class PlanSummary {
    private PlanSummary() {}

    public static Material material(Plan plan) {
        GroundState run = plan.states().groundState();
        Map<String, Integer> counts = new LinkedHashMap<>();
        run.crystal().atoms().forEach(atom -> counts.merge(atom.label(), 1, Integer::sum));
        // A species may be called Fe1; two of those are written Fe1×2.
        boolean plain = String.join("", counts.keySet()).chars().allMatch(Character::isLetter);
        List<String> parts = new ArrayList<>();
        counts.forEach((species, count) -> parts.add(species + (count == 1 ? "" : (plain ? "" : "×") + count)));
        return new Material(
                String.join(plain ? "" : " ", parts),
                run.bands().filling().electrons(),
                Parsers.spell(run.bands().spin()),
                run.kPoints().mesh().toString(),
                IntStream.range(0, 3)
                        .mapToObj(axis ->
                                list(run.crystal().lattice().vectors().row(axis).times(Units.ANGSTROM_PER_BOHR)))
                        .toList(),
                run.crystal().atoms().stream()
                        .map(atom -> new Material.Site(atom.label(), list(atom.position())))
                        .toList(),
                run.source().pseudopotentials().stream()
                        .map(file -> new Material.PseudopotentialId(
                                file.species(),
                                file.name().orElse(null),
                                file.md5().orElse(null)))
                        .toList(),
                toEv(run.cutoff()),
                run.source().scfMesh().map(KMesh::toString).orElse(null));
    }

    /** Rounded to ten decimals, which hides the noise of changing units. */
    private static List<Double> list(Vector3 vector) {
        return Arrays.stream(vector.toArray())
                .mapToObj(x -> Math.rint(1e10 * x) / 1e10 + 0.0)
                .toList();
    }

    /** Empty for the direct sum. */
    public static List<Window> windows(Plan plan) {
        List<Separation<Coefficients>> channels =
                plan.polarizability().separations().orElse(List.of());
        List<Window> windows = new ArrayList<>();
        for (int channel = 0; channel < channels.size(); channel++) {
            for (WindowPair pair : channels.get(channel).pairs()) {
                windows.add(new Window(
                        channel + 1,
                        toEv(pair.first().low()),
                        toEv(pair.first().high()),
                        toEv(pair.second().low()),
                        toEv(pair.second().high()),
                        pair.rule(),
                        pair.nodes(),
                        pair.error()));
            }
        }
        return windows;
    }
}
