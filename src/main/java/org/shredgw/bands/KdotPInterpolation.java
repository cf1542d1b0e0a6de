package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.bands.Tetrahedra.Corner;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Threads;
import org.shredgw.grid.Levels;
import org.shredgw.math.Vector3;

/**
 * DFT energies anywhere in the zone, from the states of the mesh. Unlike a fit to the energies, it keeps the crossings.
 *
 * <p>Each corner k_j of the tetrahedron around k gives an estimate by its k·p expansion. That lacks remote bands and the
 * curvature of the nonlocal potential, so it errs by about α|k − k_j|²; α is measured at the other corners, whose energies
 * are known. The calibrated estimates are averaged with the cubes of the barycentric weights, which leaves no cusp at k_j.
 */
final class KdotPInterpolation {
    /** Offsets are rounded to one part in this many, so that equal ones are recognised. */
    private static final double GRAIN = 1 << 26;

    private final GroundState run;
    private final Levels levels;
    private final Lattice lattice;
    private final Unfolding unfolding;
    private final Tetrahedra tetrahedra;
    private final List<Symmetry> group;
    private final int channel;
    private final BandRange bands;
    private final Map<Integer, Anchor> anchors = new HashMap<>();

    /** The k·p Hamiltonian of a stored point, its little group, and the energies found so far at each offset. */
    private record Anchor(KdotPHamiltonian expansion, List<Symmetry> littleGroup, Map<List<Long>, double[]> known) {}

    KdotPInterpolation(
            GroundState run, Levels levels, Tetrahedra tetrahedra, List<Symmetry> group, int channel, BandRange bands) {
        this.run = run;
        this.levels = levels;
        this.lattice = levels.lattice();
        this.unfolding = levels.kPoints();
        this.tetrahedra = tetrahedra;
        this.group = group;
        this.channel = channel;
        this.bands = bands;
    }

    double[] at(Vector3 k) {
        double[] energies = new double[bands.count()];
        List<Corner> corners = tetrahedra.around(k);
        double total = 0;
        for (Corner corner : corners) {
            total += Math.pow(corner.weight(), 3);
        }
        for (Corner corner : corners) {
            double share = Math.pow(corner.weight(), 3) / total;
            add(share, expanded(corner.k(), k), 0, energies);
            for (Corner other : corners) {
                if (!other.equals(corner)) {
                    double reach = lattice.kineticEnergy(k.minus(corner.k()))
                            / lattice.kineticEnergy(other.k().minus(corner.k()));
                    double weight = share * reach * other.weight() / (1 - corner.weight());
                    add(-weight, expanded(corner.k(), other.k()), 0, energies);
                    add(weight, levels.at(channel, levels.mesh().indexOf(other.k())), bands.first(), energies);
                }
            }
        }
        return energies;
    }

    /** How far the calibration moves each energy. That is usually more than the error that remains. */
    double[] interpolationError(Vector3 k) {
        double[] calibrated = at(k);
        Corner nearest = Collections.max(tetrahedra.around(k), Comparator.comparingDouble(Corner::weight));
        add(-1, expanded(nearest.k(), k), 0, calibrated);
        return Arrays.stream(calibrated).map(Math::abs).toArray();
    }

    double[] expanded(Vector3 meshPoint, Vector3 k) {
        int index = levels.mesh().indexOf(meshPoint);
        Symmetry operation = unfolding.operation(index);
        Anchor anchor = anchors.computeIfAbsent(unfolding.source(index), this::anchor);
        Vector3 offset =
                operation.rotation().combineRows(k.minus(meshPoint)).times(operation.timeReversal() ? -GRAIN : GRAIN);
        // Symmetry-equivalent offsets share one diagonalisation, made at the one of highest rank.
        Vector3 best = offset;
        for (Symmetry symmetry : anchor.littleGroup) {
            Vector3 image = symmetry.moveWave(offset);
            best = rank(image) > rank(best) ? image : best;
        }
        Vector3 rounded = best.rounded();
        return anchor.known.computeIfAbsent(
                List.of((long) rounded.x(), (long) rounded.y(), (long) rounded.z()),
                key -> anchor.expansion.at(lattice.waveVector(rounded.times(1 / GRAIN))));
    }

    private Anchor anchor(int point) {
        Threads.stopIfInterrupted();
        Vector3 k = unfolding.stored().get(point);
        List<Symmetry> keeping = new ArrayList<>();
        for (Symmetry symmetry : group) {
            if (symmetry.moveWave(k).minus(k).isIntegral(1e-5)) {
                keeping.add(symmetry);
            }
        }
        return new Anchor(new KdotPHamiltonian(run, levels, channel, point, bands), keeping, new HashMap<>());
    }

    private static double rank(Vector3 offset) {
        return offset.x() + Math.E * offset.y() + Math.PI * offset.z();
    }

    private static void add(double weight, double[] values, int first, double[] sum) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += weight * values[first + n];
        }
    }
}
