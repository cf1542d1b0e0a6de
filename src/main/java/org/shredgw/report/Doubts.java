package org.shredgw.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shredgw.report.Result.State;
import org.shredgw.report.plot.Text;

/** What makes a result's headline figures doubtful, in a few words each. The headline counts all other warnings too. */
public final class Doubts {
    /** A phrase that identifies a warning, then what the headline says of it. The gravest come first. */
    static final String[][] WARNINGS = {
        {"NOT reach the accuracy", "NOT converged"},
        {"NOT become self-consistent", "NOT converged"},
        {"There is no gap", "a filled state lies above an empty one"},
        {"bands are inverted", "inverted DFT bands"},
        {"nearly inverted", "nearly inverted DFT bands"},
        {"bands may be inverted", "perhaps inverted DFT bands"},
        {"bands overlap between", "the bands overlap off the mesh"},
        {"artefact of the k mesh", "the k mesh misses the point where the bands touch"},
        {"implausibly large", "implausible dielectric constant"},
        {"misses its own eigenvalues", "the DFT energies could not be reproduced"},
        {"unknown option", "an unknown option in the DFT run"},
        {"source run may not have converged", "the source run may not have converged"},
        {"which the recomputed ground state lacks", "the source's Hubbard term, hybrid or meta-GGA is dropped"},
        {"The source run had spin-orbit", "the source's spin-orbit coupling is dropped"},
        {"magnetic order is a guess", "guessed magnetic order"},
        {"moments vanish in the recomputed", "the source's moments vanished"},
        {"do not match its formula", "atoms may be missing"},
        {"charge is not known", "unknown charge"},
        {"A coarse density", "coarse density"},
        {"is coarse: ", "coarse k mesh"},
        {"misses a band edge", "the k mesh misses a band edge"},
        {"in vacuum", "periodic images interact across the vacuum"},
        {"too little vacuum", "too little vacuum"},
        {"no dipole correction", "a polar slab without a dipole correction"},
        {"Too few bands", "not converged in bands"},
        {"loosely converged", "unconverged empty states"},
        {"were the DFT run's buffer", "unconverged empty states"},
        {"The wavefunction cutoff is the limit", "limited by the wavefunction cutoff"},
        {"no pseudopotential projectors", "screening without the nonlocal potential"}
    };

    private Doubts() {}

    public static List<String> of(
            List<State> states, boolean metal, @Nullable ConvergenceResult search, List<String> warnings) {
        Set<String> doubts = new LinkedHashSet<>();
        if (search != null && !search.converged()) {
            Double error = search.uncertainty();
            doubts.add("NOT converged" + (error == null ? "" : " (certain only to " + Text.fixed(error, 3) + " eV)"));
        }
        for (String[] known : WARNINGS) {
            if (warnings.stream().anyMatch(warning -> warning.contains(known[0]))) {
                doubts.add(known[1]);
            }
        }
        for (State state : behindHeadline(states, metal)) {
            if (!state.flags().isEmpty()) {
                doubts.add("band " + state.band() + " is flagged " + String.join(" and ", state.flags()));
            }
        }
        return List.copyOf(doubts);
    }

    /** The two edges of the gap, and either those of the direct gap or a metal's lowest state. */
    private static List<State> behindHeadline(List<State> states, boolean metal) {
        List<State> found = new ArrayList<>(edges(states));
        if (metal) {
            states.stream().min(Comparator.comparingDouble(State::eDft)).ifPresent(found::add);
        } else {
            Map<List<Double>, List<State>> points = new LinkedHashMap<>();
            states.forEach(state ->
                    points.computeIfAbsent(state.k(), k -> new ArrayList<>()).add(state));
            points.values().stream()
                    .map(Doubts::edges)
                    .filter(pair -> !pair.isEmpty())
                    .min(Comparator.comparingDouble(
                            pair -> pair.get(1).eQp() - pair.get(0).eQp()))
                    .ifPresent(found::addAll);
        }
        return found;
    }

    /** The highest filled and the lowest empty state; none unless there are both. */
    private static List<State> edges(List<State> states) {
        State top = null;
        State bottom = null;
        for (State state : states) {
            if (state.occupation() > 0.5) {
                top = top == null || state.eQp() > top.eQp() ? state : top;
            } else {
                bottom = bottom == null || state.eQp() < bottom.eQp() ? state : bottom;
            }
        }
        return top == null || bottom == null ? List.of() : List.of(top, bottom);
    }
}
