package org.shredgw.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.dft.boundary.FixedPotential;
import org.shredgw.engine.Demand;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;

/**
 * Sums the high states of a complete set over a part of the k mesh. With a share s(E) that rises smoothly from 0 to 1, the
 * propagator is Σ (1 − s) ψψ† + Σ s ψψ†. The second part has a short range, so a coarser mesh holds it: it is kept at one point
 * in F, and counts F times there. Elsewhere only the states below the end of the ramp are needed.
 *
 * @param onSubMesh by stored k point
 * @param factor F
 * @param start the energy at which s leaves 0
 * @param end the energy at which s reaches 1
 */
record Thinning(boolean[] onSubMesh, int factor, double start, double end) implements Serializable {
    /** The ramp's width in wave number, times the shortest vector of the coarser mesh's supercell. */
    private static final double RAMP = 12;

    /** In bohr. In a smaller supercell the filled states' own range shows. */
    private static final double SHORTEST_SUPERCELL = 18;

    /** Thinning moves energies by up to 5 meV, so a tighter tolerance than this goes without. */
    static final double TOLERANCE = 5e-4;

    /** The thinning that leaves the fewest states; empty if the mesh has no coarser one with its symmetry. */
    static Optional<Thinning> of(GroundState run, double fermiLevel) {
        Unfolding kPoints = run.kPoints();
        Shape shape = kPoints.mesh().shape();
        Bands bands = run.bands();
        double start = IntStream.range(0, bands.spin().channels())
                .mapToDouble(c -> IntStream.range(0, kPoints.stored().size())
                        .mapToDouble(point -> bands.energy(c, point, Math.min(bands.count() - 1, bands.exact())))
                        .max()
                        .orElseThrow())
                .max()
                .orElseThrow();
        // Wave numbers are counted from the bottom of an electron gas of the same density.
        double density = bands.filling().electrons() / run.crystal().lattice().volume();
        OpenAxes open = run.workingCell().map(FixedPotential::open).orElse(OpenAxes.NONE);
        double bottom = fermiLevel - Math.pow(3 * Math.PI * Math.PI * density, 2.0 / 3) / 2;
        List<Thinning> candidates = new ArrayList<>();
        for (int step = 2; step <= Math.max(shape.n1(), Math.max(shape.n2(), shape.n3())); step++) {
            int[] steps = new int[3];
            for (int axis = 0; axis < 3; axis++) {
                steps[axis] = largestDivisor(shape.extent(axis), step);
            }
            double length = open.shortestPeriod(new Lattice(Matrix3.diagonal(
                            1.0 / steps[0], 1.0 / steps[1], 1.0 / steps[2])
                    .times(kPoints.mesh().supercell(run.crystal().lattice()).vectors())));
            double end = bottom + Math.pow(Math.sqrt(2 * (start - bottom)) + RAMP / length, 2) / 2;
            if (length >= SHORTEST_SUPERCELL) {
                membership(kPoints, steps)
                        .ifPresent(on -> candidates.add(new Thinning(on, steps[0] * steps[1] * steps[2], start, end)));
            }
        }
        return candidates.stream()
                .filter(thinning -> thinning.factor > 1)
                .min(Comparator.comparingDouble(thinning -> thinning.meanCount(run)));
    }

    /** How many of the ascending levels at a stored point have any weight. */
    int kept(int point, double[] energies) {
        return onSubMesh[point]
                ? energies.length
                : (int) Arrays.stream(energies).filter(energy -> energy < end).count();
    }

    /** The states, each multiplied by the root of its weight. */
    Wavefunctions weigh(Wavefunctions states, Levels levels) {
        return new Weighted(states, levels, this);
    }

    private double weight(int point, double energy) {
        double share = Math.pow(Math.sin(Math.PI / 2 * Math.max(0, Math.min(1, (energy - start) / (end - start)))), 2);
        return 1 - share + (onSubMesh[point] ? factor * share : 0);
    }

    private double meanCount(GroundState run) {
        double[] weights = run.kPoints().weights();
        return IntStream.range(0, weights.length)
                .mapToDouble(point -> weights[point] * kept(point, run.bands().energies(0, point)))
                .sum();
    }

    private static int largestDivisor(int extent, int most) {
        return IntStream.rangeClosed(1, most)
                .filter(divisor -> extent % divisor == 0)
                .max()
                .orElse(1);
    }

    /** Which stored points lie on every {@code steps}-th plane; empty if a symmetry leads off those planes. */
    private static Optional<boolean[]> membership(Unfolding kPoints, int[] steps) {
        Shape shape = kPoints.mesh().shape();
        IntPredicate isOn = k -> IntStream.range(0, 3).allMatch(axis -> shape.coordinate(k, axis) % steps[axis] == 0);
        boolean[] on = new boolean[kPoints.stored().size()];
        IntStream.range(0, shape.size()).filter(isOn).forEach(k -> on[kPoints.source(k)] = true);
        boolean symmetric = IntStream.range(0, shape.size()).allMatch(k -> isOn.test(k) == on[kPoints.source(k)])
                && IntStream.range(0, shape.size())
                        .filter(isOn)
                        .allMatch(k -> kPoints.group().stream()
                                .allMatch(s -> isOn.test(kPoints.mesh()
                                        .indexOf(s.moveWave(kPoints.mesh().point(k))))));
        return symmetric ? Optional.of(on) : Optional.empty();
    }

    private record Weighted(Wavefunctions plain, Levels levels, Thinning thinning)
            implements Wavefunctions, Serializable {
        @Override
        public BlochStates load(int spin, int point, int bands) {
            double[] roots = Arrays.stream(levels.atStored(spin, point), 0, bands)
                    .map(energy -> Math.sqrt(thinning.weight(point, energy)))
                    .toArray();
            BlochStates states = plain.load(spin, point, bands);
            states.components().forEach(component -> component.scaleRows(roots));
            return states;
        }

        @Override
        public boolean real() {
            return plain.real();
        }

        @Override
        public long residentBytes() {
            return plain.residentBytes();
        }

        @Override
        public Optional<Demand> pending() {
            return plain.pending();
        }
    }
}
