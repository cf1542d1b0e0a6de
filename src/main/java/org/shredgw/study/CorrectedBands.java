package org.shredgw.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Unfolding;
import org.shredgw.grid.GridStates;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;

/** Spreads the corrections of some bands at the irreducible k points over every state of a run. */
final class CorrectedBands {
    private final GridStates dft;
    private final Unfolding stars;
    private final List<QuasiparticleState> states;

    /** The places in {@code states} of each star's bands. */
    private final Map<Site, NavigableMap<Integer, Integer>> places = new HashMap<>();

    private record Site(int star, int spin) {}

    /** Refuses states that miss an irreducible point. */
    CorrectedBands(GridStates dft, List<QuasiparticleState> states) {
        this.dft = dft;
        this.stars =
                Unfolding.reduce(dft.levels().mesh(), dft.levels().kPoints().group());
        this.states = states;
        for (int i = 0; i < states.size(); i++) {
            QuasiparticleState state = states.get(i);
            places.computeIfAbsent(site(state.k(), state.spin()), site -> new TreeMap<>())
                    .put(state.band(), i);
        }
        if (places.size() < stars.stored().size() * dft.levels().spin().channels()) {
            throw new InputException(
                    "stage.self-energy",
                    "it leaves out some k points or a spin, and self-consistency needs them all",
                    "Correct every irreducible point, whatever states.kpoints says.");
        }
    }

    /** Refuses an iteration whose states are not those of the first. */
    void requireSame(List<QuasiparticleState> others) {
        if (!labels(others).equals(labels(states))) {
            throw new InputException(
                    "stage.self-energy",
                    "it gives other states than in the first iteration",
                    "Return the same ones each time, in the same order.");
        }
    }

    /** The share of the mesh that each state stands for. */
    double[] weights() {
        double[] shares = stars.weights();
        return states.stream()
                .mapToDouble(state -> shares[site(state.k(), state.spin()).star])
                .toArray();
    }

    /** By channel, stored k point and band. A band that was not corrected moves with the nearest one that was. */
    double[][][] energies(double[] shifts) {
        double[][][] energies = dft.groundState().energies();
        for (int channel = 0; channel < energies.length; channel++) {
            for (int point = 0; point < energies[channel].length; point++) {
                NavigableMap<Integer, Integer> bands =
                        bands(dft.levels().kPoints().stored().get(point), channel + 1);
                for (int n = 0; n < energies[channel][point].length; n++) {
                    Map.Entry<Integer, Integer> below = bands.floorEntry(n + 1);
                    energies[channel][point][n] += shifts[(below == null ? bands.firstEntry() : below).getValue()];
                }
            }
        }
        return energies;
    }

    /** The states of an iteration at the points that the user asked for, or all of them, with eQp = eDft + shift. */
    List<QuasiparticleState> reported(
            List<QuasiparticleState> latest, double[] shifts, Optional<List<Vector3>> points) {
        List<QuasiparticleState> reported = new ArrayList<>();
        for (Vector3 k : points.orElseGet(
                () -> states.stream().map(QuasiparticleState::k).distinct().toList())) {
            for (int spin = 1; spin <= dft.levels().spin().channels(); spin++) {
                bands(k, spin)
                        .values()
                        .forEach(i ->
                                reported.add(latest.get(i).at(k, latest.get(i).eDft() + shifts[i])));
            }
        }
        return reported;
    }

    private NavigableMap<Integer, Integer> bands(Vector3 k, int spin) {
        return Objects.requireNonNull(places.get(site(k, spin)));
    }

    /** A stored point off the mesh enters no sum, so any star will do for it. */
    private Site site(Vector3 k, int spin) {
        return new Site(stars.source(Math.max(0, stars.mesh().indexOf(k))), spin);
    }

    private static List<List<?>> labels(List<QuasiparticleState> states) {
        return states.stream()
                .<List<?>>map(state -> List.of(state.k(), state.spin(), state.band()))
                .toList();
    }
}
