package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;

/** The output of the self-energy stage: the corrected states, and the gap or Fermi level that they give. */
@PublicApi
public final class Quasiparticles {
    private static final int STATES_NAMED = 4;

    private static final Map<QuasiparticleState.Flag, String> WARNINGS = new EnumMap<>(
            Map.of(
                    QuasiparticleState.Flag.UNPHYSICAL_Z,
                    "Z is not between 0 and 1 for %s: a pole of the self-energy is near, so the linearised energy is unreliable. Set sigma.equation=solved.",
                    QuasiparticleState.Flag.NEAR_POLE,
                    "The self-energy has a pole near %s, so the energy is sensitive to every setting. Set sigma.range to see the spectral function.",
                    QuasiparticleState.Flag.SEVERAL_SOLUTIONS,
                    "The quasiparticle equation has several solutions of similar weight for %s. Look at the spectral function.",
                    QuasiparticleState.Flag.NO_SOLUTION,
                    "The quasiparticle equation has no solution within sigma.range for %s, so the linearised energy stands. Widen the range."));

    /** Iterations solve the equation, so the advice for a linearised energy does not apply. */
    private static final String ON_A_POLE =
            "Z is not between 0 and 1 for %s: the energy lies among poles of the self-energy, and is one of several solutions. Set sigma.range to see the spectral function.";

    private final List<QuasiparticleState> states;
    private final Optional<Gap> gap;
    private final Optional<FermiSea> fermiSea;

    private final Iterations iterations;

    private Quasiparticles(List<QuasiparticleState> states, Optional<Gap> gap, Optional<FermiSea> fermiSea) {
        this(states, gap, fermiSea, Iterations.NONE);
    }

    private Quasiparticles(
            List<QuasiparticleState> states, Optional<Gap> gap, Optional<FermiSea> fermiSea, Iterations iterations) {
        this.iterations = iterations;
        this.states = List.copyOf(states);
        this.gap = gap;
        this.fermiSea = fermiSea;
    }

    /** From corrected states of the grid stage's mesh, ordered by k point, then spin, then band. */
    public static Quasiparticles of(GridStates grid, List<QuasiparticleState> states) {
        return of(grid.levels(), states);
    }

    static Quasiparticles of(Levels dft, List<QuasiparticleState> states) {
        if (states.isEmpty() || !states.stream().allMatch(state -> Double.isFinite(state.eQp()))) {
            throw new ArithmeticException("A quasiparticle energy is missing, or is not a finite number");
        }
        return dft.occupations().isMetal()
                ? new Quasiparticles(states, Optional.empty(), Optional.of(FermiSea.of(dft, states)))
                : new Quasiparticles(states, Gap.over(states), Optional.empty());
    }

    /** By k point as asked for, then spin, then band. */
    public List<QuasiparticleState> states() {
        return states;
    }

    /** Empty for a metal, and if the states are not on both sides of it. */
    @Internal
    public Optional<Gap> gap() {
        return gap;
    }

    /** For a metal. */
    @Internal
    public Optional<FermiSea> fermiSea() {
        return fermiSea;
    }

    /** With a metal's Fermi levels and bandwidths moved, as a finer mesh moves the DFT one. */
    @Internal
    public Quasiparticles withFermiLevelMoved(double shift) {
        return new Quasiparticles(
                states,
                gap,
                fermiSea.map(sea -> new FermiSea(
                        sea.dft() + shift, sea.qp() + shift, sea.bandwidthDft() + shift, sea.bandwidthQp() + shift)),
                iterations);
    }

    /** How evgw0 or evgw came to these energies. */
    @Internal
    public Iterations iterations() {
        return iterations;
    }

    /** The same states, with their history. If that has opened a gap, they are no longer a metal's. */
    @Internal
    public Quasiparticles after(Iterations history) {
        if (!history.gapOpened()) {
            return new Quasiparticles(states, gap, fermiSea, history);
        }
        // The states that are now the edges may lie in the wrong order in DFT, whose own gap is then zero.
        Optional<Gap> opened = Gap.over(states)
                .map(found -> new Gap(
                        Math.max(0, found.dft()), found.qp(), Math.max(0, found.directDft()), found.directQp()));
        return new Quasiparticles(states, opened, Optional.empty(), history);
    }

    /** A sentence for each kind of flag that some state has, and one for iterations that did not converge. */
    public List<String> warnings() {
        boolean spin = states.stream().anyMatch(state -> state.spin() > 1);
        List<String> warnings = new ArrayList<>(iterations.failure().stream().toList());
        WARNINGS.forEach((flag, sentence) -> {
            List<String> flagged = states.stream()
                    .filter(state -> state.flags().contains(flag))
                    .map(s -> "band " + s.band() + (spin ? " of spin " + s.spin() : "") + " at k = " + s.k())
                    .toList();
            int more = flagged.size() - STATES_NAMED;
            if (!flagged.isEmpty()) {
                String named = String.join(", ", flagged.subList(0, Math.min(STATES_NAMED, flagged.size())));
                boolean solved = flag == QuasiparticleState.Flag.UNPHYSICAL_Z
                        && !iterations.steps().isEmpty();
                warnings.add((solved ? ON_A_POLE : sentence)
                        .replace("%s", more > 0 ? named + " and " + more + " more" : named));
            }
        });
        return warnings;
    }
}
