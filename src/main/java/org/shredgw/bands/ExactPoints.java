package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Threads;
import org.shredgw.hamiltonian.PathBands;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;

/** Diagonalises the Hamiltonian off the mesh, as often as its allowance lasts. */
final class ExactPoints {
    /** The automatic allowance: these seconds and this share of the job, both as forecast, so that it never varies. */
    private static final double SECONDS = 0.02;

    private static final double SHARE = 0.005;
    /** Unasked, the Hamiltonian of more plane waves than this is not even built. */
    private static final int MOST_WAVES = 1500;

    private final BandModel model;
    private final Optional<PathBands> hamiltonian;
    private final List<Sample> done = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final int allowed;
    private final boolean automatic;

    /** @param asked empty for the automatic allowance */
    ExactPoints(BandModel model, Plan plan, Optional<Integer> asked, long memoryBytes) {
        GroundState run = model.run();
        boolean worthBuilding =
                asked.map(count -> count > 0).orElse(GSphere.estimateSize(model.lattice(), run.cutoff()) <= MOST_WAVES);
        Optional<PathBands> built = worthBuilding ? PathBands.of(run) : Optional.empty();
        this.model = model;
        this.automatic = asked.isEmpty();
        this.hamiltonian = built.filter(bands -> bands.estimatedBytes() <= memoryBytes);
        double seconds = SECONDS
                + (model.isWhollyComputed() ? SHARE : 0)
                        * plan.demands().stream().mapToDouble(Demand::seconds).sum();
        this.allowed = hamiltonian
                .map(bands -> asked.orElse((int) (seconds / (bands.estimatedSeconds() * model.channels()))))
                .orElse(0);
        if (asked.orElse(0) > 0 && hamiltonian.isEmpty()) {
            warnings.add(BandSettings.EXACT.name() + " has no effect, since "
                    + built.map(bands -> "the Hamiltonian needs memory=" + Units.formatBytes(bands.estimatedBytes()))
                            .orElse("the Hamiltonian cannot be built from this input")
                    + ". No DFT energy off the mesh is computed.");
        }
    }

    List<String> warnings() {
        return warnings;
    }

    boolean hasMore() {
        return done.size() < allowed;
    }

    boolean isUnlimited() {
        return allowed == BandSettings.ALL;
    }

    /** With computed DFT energies; empty if that would take more than is allowed. */
    Optional<Sample> at(Vector3 k) {
        return at(k, hasMore());
    }

    /** The automatic allowance always pays for the band edges. */
    Optional<Sample> atEdge(Vector3 k) {
        return at(k, hasMore() || (automatic && hamiltonian.isPresent()));
    }

    private Optional<Sample> at(Vector3 k, boolean affordable) {
        if (model.isOnMesh(k)) {
            return Optional.of(model.at(k));
        }
        Optional<Sample> known = known(k);
        if (known.isPresent() || !affordable) {
            return known;
        }
        Threads.stopIfInterrupted();
        BandRange bands = model.bands();
        double[][] dft = new double[model.channels()][];
        for (int channel = 0; channel < dft.length; channel++) {
            double[] energies = hamiltonian.orElseThrow().energies(channel, k, bands.end());
            if (energies.length < bands.end()) {
                return Optional.empty();
            }
            dft[channel] = Arrays.copyOfRange(energies, bands.first(), bands.end());
        }
        Sample sample = model.corrected(k, dft, true);
        done.add(sample);
        return Optional.of(sample);
    }

    /** What was computed already, at this point or at an image of it. */
    Optional<Sample> known(Vector3 k) {
        for (Symmetry symmetry : done.isEmpty() ? List.<Symmetry>of() : model.group()) {
            Vector3 image = symmetry.moveWave(k);
            for (Sample sample : done) {
                if (image.minus(sample.k()).isIntegral(1e-5)) {
                    return Optional.of(new Sample(k, sample.dft(), sample.qp(), true, false));
                }
            }
        }
        return Optional.empty();
    }

    List<Sample> done() {
        return List.copyOf(done);
    }
}
