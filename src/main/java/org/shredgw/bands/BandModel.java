package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.Levels;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;

/** DFT and quasiparticle energies at any point: the computed ones where there are any, and interpolated ones elsewhere. */
final class BandModel {
    private final GroundState run;
    private final Levels levels;
    private final BandRange bands;
    private final List<Symmetry> group;
    private final Unfolding stars;
    private final double[] weights;
    private final MeshCells cells;
    /** By star of the mesh. */
    private final Map<Integer, Sample> computed = new LinkedHashMap<>();

    private final Map<Vector3, Sample> samples = new HashMap<>();
    private final List<KdotP> expansions = new ArrayList<>();
    private final List<Corrections> corrections = new ArrayList<>();

    BandModel(GroundState run, Levels levels, List<QuasiparticleState> states, BandRange bands) {
        this.run = run;
        this.levels = levels;
        this.bands = bands;
        this.group = distinctOnWaves(levels.kPoints().group());
        this.stars = Unfolding.reduce(levels.mesh(), group);
        this.weights = stars.weights();
        this.cells = new MeshCells(levels.mesh(), lattice());
        Map<Integer, QuasiparticleState[][]> byStar = new LinkedHashMap<>();
        for (QuasiparticleState state : states) {
            int n = state.band() - 1 - bands.first();
            if (n >= 0 && n < bands.count()) {
                int star = stars.source(levels.mesh().indexOf(state.k()));
                byStar.computeIfAbsent(star, s -> new QuasiparticleState[channels()][bands.count()])[state.spin() - 1][
                        n] = state;
            }
        }
        byStar.forEach((star, found) -> computed.put(star, sampleOf(found)));
        StarFunctions functions = new StarFunctions(
                lattice(),
                levels.mesh().supercell(lattice()),
                group,
                byStar.keySet().stream().map(stars.stored()::get).toList());
        for (int c = 0; c < channels(); c++) {
            int channel = c;
            expansions.add(new KdotP(run, levels, cells, group, channel, bands));
            corrections.add(new Corrections(
                    functions,
                    byStar.values().stream()
                            .map(found -> List.of(found[channel]))
                            .toList(),
                    belowGap(channel)));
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

    BandRange bands() {
        return bands;
    }

    int channels() {
        return levels.spin().channels();
    }

    MeshCells cells() {
        return cells;
    }

    /** One operation for each way of moving a wave vector. */
    List<Symmetry> group() {
        return group;
    }

    /** One point of each star of the mesh. */
    List<Vector3> meshPoints() {
        return stars.stored();
    }

    /** The stars at which the self-energy was computed. */
    List<Sample> computed() {
        return List.copyOf(computed.values());
    }

    /** How many bands of the range are filled; 0 in a metal. */
    int belowGap(int channel) {
        int filled = levels.occupations().isMetal() ? 0 : BandRange.filled(levels, channel);
        return Math.max(0, Math.min(bands.count(), filled - bands.first()));
    }

    /** The share of the mesh that a mesh point's star has. */
    double weight(Vector3 k) {
        return weights[stars.source(levels.mesh().indexOf(k))];
    }

    /** If not, the corrections are rough, and little more time is worth spending. */
    boolean isWhollyComputed() {
        return computed.size() == stars.stored().size();
    }

    boolean isOnMesh(Vector3 k) {
        return levels.mesh().indexOf(k) >= 0;
    }

    /** Off the mesh, the mesh must have more than one point. */
    Sample at(Vector3 k) {
        return samples.computeIfAbsent(k, this::sample);
    }

    private Sample sample(Vector3 k) {
        int index = levels.mesh().indexOf(k);
        Sample known = index < 0 ? null : computed.get(stars.source(index));
        if (known != null) {
            return new Sample(k, known.dft(), known.qp(), true, true);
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
    double doubt(Vector3 k, int channel, int n) {
        return expansions.get(channel).doubt(k)[n];
    }

    /** Adds the interpolated corrections to given DFT energies. */
    Sample corrected(Vector3 k, double[][] dft, boolean dftComputed) {
        double[][] qp = new double[dft.length][];
        for (int channel = 0; channel < dft.length; channel++) {
            qp[channel] = corrections.get(channel).applyTo(k, dft[channel]);
        }
        return new Sample(k, dft, qp, dftComputed, false);
    }

    private static Sample sampleOf(QuasiparticleState[][] states) {
        double[][] dft = new double[states.length][states[0].length];
        double[][] qp = new double[states.length][states[0].length];
        for (int channel = 0; channel < states.length; channel++) {
            for (int n = 0; n < states[0].length; n++) {
                dft[channel][n] = states[channel][n].eDft();
                qp[channel][n] = states[channel][n].eQp();
            }
        }
        return new Sample(states[0][0].k(), dft, qp, true, true);
    }

    private static List<Symmetry> distinctOnWaves(List<Symmetry> group) {
        // No two rotations move this vector alike, and its images are exact.
        Vector3 probe = new Vector3(1, 1 << 10, 1 << 20);
        Map<List<Long>, Symmetry> distinct = new LinkedHashMap<>();
        for (Symmetry symmetry : group) {
            Vector3 image = symmetry.moveWave(probe);
            distinct.putIfAbsent(List.of((long) image.x(), (long) image.y(), (long) image.z()), symmetry);
        }
        return List.copyOf(distinct.values());
    }
}
