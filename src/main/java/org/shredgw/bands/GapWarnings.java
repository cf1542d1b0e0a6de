package org.shredgw.bands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Layer;
import org.shredgw.crystal.Unfolding;
import org.shredgw.grid.Levels;
import org.shredgw.grid.VacuumCheck;
import org.shredgw.math.Matrix3;
import org.shredgw.selfenergy.Gap;
import org.shredgw.selfenergy.QuasiparticleState;

/** What a user must know before quoting a gap. */
final class GapWarnings {
    /** In eV. */
    private static final double MISSED_EDGE = 0.2;

    private static final double ROUGH = 0.1;

    /** Below the first DFT direct gap, in eV, bands are nearly inverted; below the second, only if ε∞ is too large. */
    private static final double TINY_GAP = 0.1;

    private static final double SMALL_GAP = 0.5;

    /** Narrow-gap crystals such as PbTe and Bi₂Te₃ stay below this. */
    private static final double LARGEST_EPSILON = 100;

    /** In Å. Silicon's meshes 2x2x2 and 3x3x3 give 7.7 and 11.5. */
    private static final double NARROWEST_SUPERCELL = 10;

    private static final String RIGHT_ORDER =
            "a DFT run with a clear gap there (another functional, pseudopotential or lattice constant)";

    private GapWarnings() {}

    /** From the states on the mesh alone. */
    static List<String> onMesh(Findings found) {
        Levels levels = found.levels();
        List<String> warnings = new ArrayList<>();
        coarseMesh(levels, found.grid().groundState().crystal())
                .filter(coarse -> !found.meshConverged())
                .ifPresent(warnings::add);
        found.gap()
                .filter(gap -> Math.min(gap.dft(), gap.qp()) < 0)
                .map(GapWarnings::negative)
                .ifPresent(warnings::add);
        Optional<DirectGap> direct = DirectGap.onMesh(levels);
        double gap = Units.toEv(direct.map(DirectGap::size).orElse(Double.POSITIVE_INFINITY));
        // The gaps converge with the mesh long before the dielectric constant does.
        double epsilon = found.meshConverged() ? 0 : found.epsilonInfinity();
        boolean touching =
                gap < Units.toEv(DirectGap.CLOSED) && levels.occupations().isMetal();
        if (found.quasiparticles().iterations().gapOpened()) {
            warnings.add(
                    "The DFT bands are inverted or overlap, and have no gap. The iterations open one, and fill the states in their new order. The wavefunctions are still those of DFT, and the k points where its bands meet dominate the screening. So compare the gap on two k meshes, and do not rely on the dielectric constant or on the bands near those points.");
        } else if (touching && direct.orElseThrow().invertedBand().isPresent()) {
            OptionalDouble opened = restoredGap(direct.orElseThrow(), found);
            warnings.add(inverted(direct.orElseThrow(), place(direct.orElseThrow(), levels))
                    + (opened.isEmpty()
                            ? ""
                            : print(
                                    " The corrections lift that level %.2f eV above the others, which is only a rough gap, since the screening is a metal's. With method=evgw the states are filled in their new order.",
                                    Units.toEv(opened.getAsDouble()))));
        } else if (!touching && gap < (epsilon > LARGEST_EPSILON ? SMALL_GAP : TINY_GAP)) {
            warnings.add(print(
                    "The DFT bands nearly touch or are nearly inverted: their gap at %s is only %.3f eV. That one point dominates the screening%s, so the corrections are unreliable. Use a shifted k mesh, which avoids the point, or %s.",
                    place(direct.orElseThrow(), levels),
                    gap,
                    epsilon > 0 ? print(" (dielectric constant %.0f)", epsilon) : "",
                    RIGHT_ORDER));
        } else if (epsilon > LARGEST_EPSILON) {
            warnings.add(print(
                    "The dielectric constant, %.0f, is implausibly large, because the few k points near the smallest gap have too much weight. Use a finer or a shifted k mesh.",
                    epsilon));
        }
        return warnings;
    }

    /** The gap at an inverted point on the mesh, if the corrections put the levels back in the usual order. */
    static OptionalDouble restoredGap(DirectGap touching, Findings found) {
        KMesh mesh = found.levels().mesh();
        Unfolding stars = found.levels().kPoints();
        Map<Integer, Double> energies = new HashMap<>();
        for (QuasiparticleState state : found.states()) {
            if (state.spin() == touching.channel() + 1
                    && mesh.indexOf(state.k()) >= 0
                    && stars.source(mesh.indexOf(state.k())) == stars.source(mesh.indexOf(touching.k()))) {
                energies.put(state.band() - 1, state.eQp());
            }
        }
        double gap = energies.getOrDefault(touching.invertedBand().orElse(-1), Double.NaN)
                - energies.getOrDefault(touching.filled(), Double.NaN);
        return gap > 0 ? OptionalDouble.of(gap) : OptionalDouble.empty();
    }

    static List<String> about(Semimetal semimetal, DirectGap touching, KMesh mesh) {
        if (semimetal.onMesh()) {
            return List.of(
                    "The DFT bands touch at " + semimetal.place()
                            + ", so this is a semimetal. It is screened like a metal, and its energies converge slowly with the k mesh and the smearing.");
        }
        String warning = print(
                "The DFT bands touch at %s, so this is a semimetal, and the gap over the states computed is an artefact of the k mesh %s. The mesh %s through Γ holds that point: run the DFT on it, with smearing.",
                semimetal.place(), mesh, semimetal.mesh());
        if (touching.invertedBand().isPresent()) {
            return List.of(warning, inverted(touching, semimetal.place()));
        }
        String hint = "If this crystal is known to have a gap, its DFT bands may be inverted at " + semimetal.place()
                + ". Then start from " + RIGHT_ORDER + ".";
        return touching.mayBeInverted() ? List.of(warning, hint) : List.of(warning);
    }

    /** About the gap over the whole zone. With accuracy, a missed edge counts as soon as it lies outside the error bar. */
    static List<String> about(FundamentalGap gap, BandEdges edges, InterpolatedBands model, Findings found) {
        double missed = Math.min(MISSED_EDGE, found.errorBar().map(Units::toEv).orElse(MISSED_EDGE));
        List<String> warnings = new ArrayList<>();
        double computed = Units.toEv(edges.computedGap());
        if (Math.min(gap.dft(), gap.qp()) < 0 && computed > 0) {
            warnings.add(print(
                    "The %s bands overlap between the points of the mesh (valence edge: %s; conduction edge: %s), so the gap over the states computed may be an artefact of the mesh. Run the DFT on a finer one, with smearing.",
                    gap.qp() < 0 ? "corrected" : "DFT",
                    gap.valence().place(),
                    gap.conduction().place()));
        } else if (computed - gap.qp() > missed && model.hasSigmaEverywhere()) {
            warnings.add(print(
                    "The k mesh misses a band edge: the fundamental gap is about %.2f eV below the gap over the states computed (valence edge: %s; conduction edge: %s). Use a mesh with points there.",
                    computed - gap.qp(), gap.valence().place(), gap.conduction().place()));
        }
        double doubt = gap.valence().dftDoubt() + gap.conduction().dftDoubt();
        boolean local = model.run().nonlocalVelocity().isEmpty();
        if (doubt > ROUGH || (local && doubt > 0)) {
            warnings.add(print(
                    "The gap over the whole zone is rough: the interpolated DFT bands may be off by %.1f eV%s. A finer mesh or more bands would help. The gap over the states computed does not depend on this.",
                    Math.max(ROUGH, doubt), local ? " or more, since this input has no nonlocal potential" : ""));
        }
        return warnings;
    }

    private static String inverted(DirectGap touching, String place) {
        double depth = touching.energies()[touching.filled()]
                - touching.energies()[touching.invertedBand().orElseThrow()];
        return print(
                "The DFT bands are inverted at %s: a level that is empty in a semiconductor lies %.2f eV below the top of the valence bands, which closes the gap there. LDA and GGA do this to germanium and InAs. Start from %s.",
                place, Units.toEv(depth), RIGHT_ORDER);
    }

    private static String negative(Gap gap) {
        return gap.dft() < 0
                ? print(
                        "There is no gap: in DFT a filled state of one spin lies %.3f eV above an empty state of the other. The run's fixed moment holds it in an excited state. For the ground state, let the moment relax (drop tot_magnetization or spinmagntarget, and use smearing).",
                        -Units.toEv(gap.dft()))
                : print(
                        "There is no gap: the corrections put a filled state %.3f eV above an empty one, but the states stay filled as in DFT. Check the convergence in bands and k mesh; if this remains, start from a DFT run with the other order.",
                        -Units.toEv(gap.qp()));
    }

    /** A mesh is a supercell, whose periodic images interact if they are close. Across vacuum, one point is right. */
    private static Optional<String> coarseMesh(Levels levels, Crystal crystal) {
        Matrix3 supercell = levels.mesh().supercell(levels.lattice()).vectors();
        double width = LatticeReduction.shortest(supercell).row1().norm();
        List<Integer> periodic = Stream.of(0, 1, 2)
                .filter(axis -> Layer.across(crystal, axis).vacuum() <= VacuumCheck.THINNEST_LAYER)
                .toList();
        if (periodic.size() < 3) {
            width = periodic.stream()
                    .mapToDouble(axis -> supercell.row(axis).norm())
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
        double angstrom = width * Units.ANGSTROM_PER_BOHR;
        return angstrom >= NARROWEST_SUPERCELL
                ? Optional.empty()
                : Optional.of(print(
                        "The k mesh %s is coarse: it stands for a supercell only %.1f angstrom wide, so the energies may be off by tenths of an eV. Compare with a finer mesh.",
                        levels.mesh(), angstrom));
    }

    private static String place(DirectGap gap, Levels levels) {
        return PathChoice.STANDARD
                .on(levels.lattice())
                .describe(gap.k(), levels.lattice(), levels.kPoints().group());
    }

    private static String print(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
