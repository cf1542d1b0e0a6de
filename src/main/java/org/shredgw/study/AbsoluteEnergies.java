package org.shredgw.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.boundary.Boundary;
import org.shredgw.dft.boundary.VacuumLevel;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.hamiltonian.Electrostatics;
import org.shredgw.selfenergy.FermiSea;
import org.shredgw.selfenergy.QuasiparticleState;

/**
 * The quasiparticles of a slab, a wire or a molecule, against the vacuum. Energies are in Hartree. A polar slab's refer to the
 * side on which the vacuum level is lower.
 *
 * @param ionisationEnergy empty unless the states hold the highest filled DFT level of the mesh
 * @param electronAffinity empty unless they hold the lowest empty one
 * @param unbound the states above a free electron of the same k. The atoms do not hold them, so the cell sets their energy.
 */
public record AbsoluteEnergies(
        VacuumLevel level,
        Optional<Double> ionisationEnergy,
        Optional<Double> electronAffinity,
        List<QuasiparticleState> unbound) {
    /** Below this step, the images' field moves the levels by about 10 meV at most. */
    private static final double POLAR = Units.fromEv(0.1);

    private static final double SAME_LEVEL = Units.fromEv(1e-3);

    /** Empty for a crystal, and wherever the potential far from the atoms is not known. */
    public static Optional<AbsoluteEnergies> of(Outcome found) {
        GridStates grid = found.plan().states();
        Optional<Double> fermi = found.quasiparticles().fermiSea().map(FermiSea::qp);
        return Electrostatics.vacuumLevel(grid.groundState(), grid.open())
                .map(level -> new AbsoluteEnergies(
                        level,
                        fermi.or(() -> edge(found, true)).map(energy -> level.lower() - energy),
                        fermi.or(() -> edge(found, false)).map(energy -> level.lower() - energy),
                        found.states().stream()
                                .filter(state -> !state.isFilled()
                                        && Math.max(state.eQp(), state.eDft())
                                                > level.continuum(grid.lattice(), grid.open(), state.k()))
                                .toList()));
    }

    /** Whole sentences, for the result. */
    public List<String> warnings(GroundState run) {
        return Stream.of(unboundStates(), imageField(run))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The images of a polar slab apply a field to it, which the DFT states have felt. */
    private Optional<String> imageField(GroundState run) {
        return Optional.of(level.upper() - level.lower())
                .filter(step -> step > POLAR
                        && !run.wholeIngredients().orElseThrow().boundaries().stream()
                                .anyMatch(Boundary::isolates))
                .map(step -> String.format(
                        Locale.ROOT,
                        "The slab is polar and the run has no dipole correction, so its images polarise it. The step of %.2f eV between the two vacuum levels is too large, and the ionisation energy too small. Repeat the run with assume_isolated='2D' or dipfield.",
                        Units.toEv(step)));
    }

    private Optional<String> unboundStates() {
        return unbound.stream()
                .map(QuasiparticleState::band)
                .min(Comparator.naturalOrder())
                .map(
                        band -> "Some empty states, from band " + band
                                + " on, lie above the vacuum level, and are flagged unbound."
                                + " Such a state is a state of the box, or a resonance among those, and its energy changes with the vacuum.");
    }

    private static Optional<Double> edge(Outcome found, boolean filled) {
        Levels levels = found.plan().states().levels();
        List<QuasiparticleState> side = found.states().stream()
                .filter(state -> state.isFilled() == filled)
                .toList();
        Comparator<Double> order = filled ? Comparator.naturalOrder() : Comparator.reverseOrder();
        double dftEdge = IntStream.range(0, levels.spin().channels())
                .boxed()
                .flatMap(channel -> Arrays.stream(levels.all(channel))
                        .filter(energy -> (levels.occupations().of(channel, energy) > 0.5) == filled)
                        .boxed())
                .max(order)
                .orElse(Double.NaN);
        boolean reachesGap =
                side.stream().anyMatch(state -> (filled ? 1 : -1) * (state.eDft() - dftEdge) > -SAME_LEVEL);
        return side.stream().map(QuasiparticleState::eQp).max(order).filter(energy -> reachesGap);
    }
}
