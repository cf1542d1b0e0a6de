package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Threads;
import org.shredgw.hamiltonian.PathBands;
import org.shredgw.math.Vector3;

/** DFT energies off the mesh from the Kohn-Sham Hamiltonian, at as many points as bandstructure.exact allows. */
final class ExactPoints {
    /**
     * A diagonalisation costs N³ for N plane waves. By default the points times the spin channels times N³ stay below this,
     * which is a few hundredths of a second.
     */
    private static final double WORK = 500.0 * 500 * 500;
    /** By default the Hamiltonian is not built for more plane waves than this. */
    private static final int MOST_WAVES = 1500;

    private final InterpolatedBands model;
    private final Optional<PathBands> hamiltonian;
    private final List<PointEnergies> done = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final int allowed;
    private final boolean automatic;
    private final boolean thorough;

    /**
     * @param asked the number of points; empty for the default
     * @param thorough whether a band edge is worth a few diagonalisations of any size
     */
    ExactPoints(InterpolatedBands model, Optional<Integer> asked, boolean thorough, long memoryBytes) {
        GroundState run = model.run();
        double waves = GSphere.estimateSize(model.lattice(), run.cutoff());
        boolean worthBuilding = asked.map(count -> count > 0).orElse(thorough || waves <= MOST_WAVES);
        Optional<PathBands> built = worthBuilding ? PathBands.of(run, !thorough) : Optional.empty();
        this.thorough = thorough;
        this.model = model;
        this.automatic = asked.isEmpty();
        this.hamiltonian = built.filter(bands -> bands.estimatedBytes() <= memoryBytes);
        this.allowed = hamiltonian.isEmpty() ? 0 : asked.orElse((int) (WORK / (Math.pow(waves, 3) * model.channels())));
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

    /** Whether {@link #atEdge} diagonalises however often it is asked. */
    boolean isAvailable() {
        return isUnlimited() || (automatic && hamiltonian.isPresent());
    }

    boolean isThorough() {
        return thorough && isAvailable();
    }

    boolean isUnlimited() {
        return allowed == BandSettings.ALL;
    }

    /** Empty if no more diagonalisations are allowed. */
    Optional<PointEnergies> at(Vector3 k) {
        return at(k, hasMore());
    }

    /** By default a band edge is diagonalised even if the allowed points are used up. */
    Optional<PointEnergies> atEdge(Vector3 k) {
        return at(k, hasMore() || isAvailable());
    }

    private Optional<PointEnergies> at(Vector3 k, boolean affordable) {
        if (model.isOnMesh(k)) {
            return Optional.of(model.at(k));
        }
        Optional<PointEnergies> known = known(k);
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
        PointEnergies sample = model.corrected(k, dft, true);
        done.add(sample);
        return Optional.of(sample);
    }

    /** The energies of an earlier diagonalisation at k or at a symmetry-equivalent point. */
    Optional<PointEnergies> known(Vector3 k) {
        for (Symmetry symmetry : done.isEmpty() ? List.<Symmetry>of() : model.group()) {
            Vector3 image = symmetry.moveWave(k);
            for (PointEnergies sample : done) {
                if (image.minus(sample.k()).isIntegral(1e-5)) {
                    return Optional.of(new PointEnergies(k, sample.dft(), sample.qp(), true, false));
                }
            }
        }
        return Optional.empty();
    }

    /** Call it after the model's corrections have changed. */
    void correctAgain() {
        done.replaceAll(point -> model.corrected(point.k(), point.dft(), true));
    }

    List<PointEnergies> done() {
        return List.copyOf(done);
    }
}
