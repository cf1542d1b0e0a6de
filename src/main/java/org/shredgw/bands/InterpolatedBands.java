package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.Levels;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;

/** DFT and quasiparticle energies at any point: the computed ones where there are any, and interpolated ones elsewhere. */
final class InterpolatedBands {
    private final GroundState run;
    private final Levels levels;
    private final OpenAxes open;
    private final BandRange bands;
    private final List<Symmetry> group;
    private final Unfolding stars;
    private final double[] weights;
    private final Tetrahedra tetrahedra;
    /** By star of the mesh. */
    private final Map<Integer, PointEnergies> computed = new LinkedHashMap<>();

    private final List<PointEnergies> offMesh;
    private final Map<Vector3, PointEnergies> samples = new HashMap<>();
    private final List<KdotPInterpolation> expansions = new ArrayList<>();
    private final List<QpCorrections> corrections = new ArrayList<>();

    /** Empty if no state of the mesh was corrected. */
    static Optional<InterpolatedBands> of(GridStates grid, List<QuasiparticleState> states) {
        BandRange range = BandRange.of(states, grid.levels());
        return range.count() > 0
                        && states.stream()
                                .anyMatch(state -> grid.levels().mesh().indexOf(state.k()) >= 0)
                ? Optional.of(new InterpolatedBands(grid, states, range))
                : Optional.empty();
    }

    private InterpolatedBands(GridStates grid, List<QuasiparticleState> states, BandRange bands) {
        this.run = grid.groundState();
        this.levels = grid.levels();
        this.open = grid.open();
        this.bands = bands;
        this.group = pointGroup(levels.kPoints().group());
        this.stars = Unfolding.reduce(levels.mesh(), group);
        this.weights = stars.weights();
        this.tetrahedra = new Tetrahedra(levels.mesh(), lattice());
        Map<Integer, QuasiparticleState[][]> byStar = new LinkedHashMap<>();
        Map<Vector3, QuasiparticleState[][]> byPoint = new LinkedHashMap<>();
        for (QuasiparticleState state : states) {
            int n = state.band() - 1 - bands.first();
            int index = levels.mesh().indexOf(state.k());
            if (n >= 0 && n < bands.count()) {
                QuasiparticleState[][] empty = new QuasiparticleState[channels()][bands.count()];
                QuasiparticleState[][] point = index < 0
                        ? byPoint.computeIfAbsent(state.k(), k -> empty)
                        : byStar.computeIfAbsent(stars.source(index), star -> empty);
                point[state.spin() - 1][n] = state;
            }
        }
        this.offMesh =
                byPoint.values().stream().map(InterpolatedBands::sampleOf).toList();
        byStar.forEach((star, found) -> computed.put(star, sampleOf(found)));
        // Stars are weighted by their size, so that the fit does not depend on how many symmetries the run lists.
        double total =
                byStar.keySet().stream().mapToDouble(star -> weights[star]).sum();
        double[] shares = byStar.keySet().stream()
                .mapToDouble(star -> weights[star] / total)
                .toArray();
        StarFunctions functions = new StarFunctions(
                lattice(),
                levels.mesh().supercell(lattice()),
                group,
                byStar.keySet().stream().map(stars.stored()::get).toList(),
                shares);
        for (int c = 0; c < channels(); c++) {
            int channel = c;
            expansions.add(new KdotPInterpolation(run, levels, tetrahedra, group, channel, bands));
            corrections.add(new QpCorrections(
                    functions,
                    shares,
                    byStar.values().stream()
                            .map(found -> List.of(found[channel]))
                            .toList(),
                    filledBands(channel)));
        }
    }

    Levels levels() {
        return levels;
    }

    GroundState run() {
        return run;
    }

    Lattice lattice() {
        return levels.lattice();
    }

    OpenAxes open() {
        return open;
    }

    BandRange bands() {
        return bands;
    }

    int channels() {
        return levels.spin().channels();
    }

    Tetrahedra tetrahedra() {
        return tetrahedra;
    }

    /** The point group in k space, time reversal included. */
    List<Symmetry> group() {
        return group;
    }

    /** One point of each star of the mesh. */
    List<Vector3> meshPoints() {
        return stars.stored();
    }

    /** The stars at which the self-energy was computed, and any such points off the mesh. */
    List<PointEnergies> computed() {
        return Stream.concat(computed.values().stream(), offMesh.stream()).toList();
    }

    /** How many bands of the range are filled; 0 in a metal. */
    int filledBands(int channel) {
        int filled = levels.occupations().isMetal() ? 0 : BandRange.filled(levels, channel);
        return Math.max(0, Math.min(bands.count(), filled - bands.first()));
    }

    /** The weight of a mesh point's star. The weights of all stars add up to 1. */
    double weight(Vector3 k) {
        return weights[stars.source(levels.mesh().indexOf(k))];
    }

    /** Whether Σ was computed at every star of the mesh. If not, the interpolated corrections are rough. */
    boolean hasSigmaEverywhere() {
        return computed.size() == stars.stored().size();
    }

    boolean isOnMesh(Vector3 k) {
        return levels.mesh().indexOf(k) >= 0;
    }

    /** Off the mesh, the mesh must have more than one point. Nothing disperses across a vacuum, so that part of k is dropped. */
    PointEnergies at(Vector3 k) {
        return samples.computeIfAbsent(open.periodicPart(k), this::sample);
    }

    private PointEnergies sample(Vector3 k) {
        int index = levels.mesh().indexOf(k);
        PointEnergies known = index < 0
                ? offMesh.stream()
                        .filter(point -> group.stream()
                                .anyMatch(s -> s.moveWave(k).minus(point.k()).isIntegral(KMesh.TOLERANCE)))
                        .findFirst()
                        .orElse(null)
                : computed.get(stars.source(index));
        if (known != null) {
            return new PointEnergies(k, known.dft(), known.qp(), true, true);
        }
        double[][] dft = new double[channels()][];
        for (int channel = 0; channel < dft.length; channel++) {
            dft[channel] = index < 0
                    ? expansions.get(channel).at(k)
                    : Arrays.copyOfRange(levels.at(channel, index), bands.first(), bands.end());
        }
        return corrected(k, dft, index >= 0);
    }

    /** The size of the error to expect in an interpolated DFT energy. */
    double interpolationError(Vector3 k, int channel, int n) {
        return expansions.get(channel).interpolationError(k)[n];
    }

    /** The DFT energies at k from the k·p Hamiltonian of one mesh point alone. */
    double[] kDotP(int channel, Vector3 meshPoint, Vector3 k) {
        return expansions.get(channel).expanded(meshPoint, k);
    }

    /** Whether one point lies within half a step of the mesh from an image of the other. */
    boolean areNeighbours(Vector3 k, Vector3 other) {
        Matrix3 toSteps = tetrahedra.steps().inverse();
        return group.stream()
                .map(symmetry -> symmetry.moveWave(k).minus(other))
                .anyMatch(apart ->
                        toSteps.combineRows(apart.minus(apart.rounded())).norm() < 0.5);
    }

    /** Makes the corrected bands of an apparent insulator touch wherever the DFT bands do. */
    void closeGap(double smallestDirectGapOnMesh) {
        corrections.forEach(channel -> channel.closeGapBelow(smallestDirectGapOnMesh));
        samples.clear();
    }

    /** Adds the interpolated corrections to given DFT energies. */
    PointEnergies corrected(Vector3 k, double[][] dft, boolean dftComputed) {
        double[][] qp = new double[dft.length][];
        for (int channel = 0; channel < dft.length; channel++) {
            qp[channel] = corrections.get(channel).applyTo(k, dft[channel]);
        }
        return new PointEnergies(k, dft, qp, dftComputed, false);
    }

    private static PointEnergies sampleOf(QuasiparticleState[][] states) {
        double[][] dft = new double[states.length][states[0].length];
        double[][] qp = new double[states.length][states[0].length];
        for (int channel = 0; channel < states.length; channel++) {
            for (int n = 0; n < states[0].length; n++) {
                dft[channel][n] = states[channel][n].eDft();
                qp[channel][n] = states[channel][n].eQp();
            }
        }
        return new PointEnergies(states[0][0].k(), dft, qp, true, true);
    }

    private static List<Symmetry> pointGroup(List<Symmetry> group) {
        // Different rotations take this vector to different whole numbers, which serve as their keys.
        Vector3 probe = new Vector3(1, 1 << 10, 1 << 20);
        Map<List<Long>, Symmetry> distinct = new LinkedHashMap<>();
        for (Symmetry symmetry : group) {
            Vector3 image = symmetry.moveWave(probe);
            distinct.putIfAbsent(List.of((long) image.x(), (long) image.y(), (long) image.z()), symmetry);
        }
        return List.copyOf(distinct.values());
    }
}
