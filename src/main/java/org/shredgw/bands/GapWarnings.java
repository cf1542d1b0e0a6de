package org.shredgw.bands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.shredgw.core.Units;

/** What a user must know before quoting either gap. Energies are in eV. */
final class GapWarnings {
    /** A smaller DFT gap is a crossing, as far as the search can tell. */
    private static final double CLOSED = 0.02;

    private static final double MISSED = 0.2;
    private static final double ROUGH = 0.1;

    private GapWarnings() {}

    static List<String> about(FundamentalGap gap, BandEdges edges, InterpolatedBands model) {
        List<String> warnings = new ArrayList<>();
        double missed = Units.toEv(edges.computedGap()) - gap.qp();
        if (gap.dft() < CLOSED) {
            warnings.add("The DFT bands seem to touch or overlap between the points of the mesh. If so, this is no"
                    + " insulator, and its gap is an artefact of the mesh. Try a finer one, with smearing.");
        } else if (missed > MISSED && model.hasSigmaEverywhere()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The k mesh misses a band edge: the fundamental gap is about %.1f eV below the gap over the states"
                            + " computed (valence edge: %s; conduction edge: %s). Use a mesh with points there.",
                    missed,
                    gap.valence().place(),
                    gap.conduction().place()));
        }
        double doubt = gap.valence().dftDoubt() + gap.conduction().dftDoubt();
        boolean local = model.run().nonlocalVelocity().isEmpty();
        if (doubt > ROUGH || (local && doubt > 0)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The gap over the whole zone is rough: the interpolated DFT bands may be off by %.1f eV%s. A finer"
                            + " mesh or more bands would help. The gap over the states computed does not depend on this.",
                    Math.max(ROUGH, doubt),
                    local ? " or more, since this input has no nonlocal potential" : ""));
        }
        return warnings;
    }
}
