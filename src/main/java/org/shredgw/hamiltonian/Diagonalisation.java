package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.Bands;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Lapack;
import org.shredgw.math.Matrix;

/** Computes a run's states anew, with a piece for each k point and spin: its energies, and then its vectors. */
final class Diagonalisation implements Job {

    /** With fewer plane waves than this for each filled band, a gap is off by more than 0.1 eV. */
    private static final int SMALL_BASIS_PER_FILLED = 30;

    private static final String LOOSE_STATES = "The empty states may be loosely converged";

    private final Sizing sizing;
    private final Hamiltonian hamiltonian;
    private final GroundState run;
    private final Unfolding kPoints;
    private final List<Basis> bases;
    private final int channels;
    private final int usable;
    private final int count;
    private final List<String> warnings = new ArrayList<>();

    /** @param asked the user's own band count, if there is one */
    Diagonalisation(Sizing sizing, int bands, Optional<Integer> asked) {
        this.sizing = sizing;
        this.hamiltonian = sizing.hamiltonian();
        this.run = hamiltonian.run();
        this.kPoints = sizing.kPoints();
        this.bases = kPoints.stored().stream()
                .map(k -> hamiltonian.basis(k, Sizing.isGammaAlone(kPoints)))
                .toList();
        this.channels = run.bands().spin().channels();
        int smallest = bases.stream().mapToInt(Basis::size).min().orElseThrow();
        this.usable = Math.min(bands, smallest);
        this.count = Sizing.vectors(bands, smallest);
        run.warnings().stream()
                .filter(warning -> !warning.startsWith(LOOSE_STATES))
                .forEach(warnings::add);
        if (asked.orElse(SMALL_BASIS_PER_FILLED * SelfCheck.filledBands(run)) > smallest) {
            warnings.add(
                    "The wavefunction cutoff allows only " + smallest
                            + " bands, the size of the smallest plane-wave basis, so the sums end there. For more, raise ecutwfc.");
        }
    }

    GroundState preview() {
        return FreeElectronPreview.of(run, kPoints, usable, demand(), sizing.residentBytes(usable));
    }

    @Override
    public Demand demand() {
        String what = String.format(
                Locale.ROOT,
                "%d bands by diagonalising %d %s %s of about %d plane waves, in %s",
                usable,
                pieces(),
                bases.get(0).isReal() ? "real" : "complex",
                pieces() == 1 ? "matrix" : "matrices",
                bases.get(0).size(),
                Units.formatBytes(sizing.peakBytes(usable)));
        return sizing.demand(name(), what, usable);
    }

    GroundState run(Engine engine) {
        Threads threads = sizing.resources().threads();
        requireSmall(SelfCheck.onStoredStates(hamiltonian, Integer.MAX_VALUE, threads));

        double[][][] energies = new double[channels][bases.size()][];
        Map<Integer, ComplexMatrix> vectors = new TreeMap<>();
        engine.run(this, new Threads(sizing.workers(usable)), (piece, result) -> {
            energies[piece % channels][piece / channels] = result.get(0).row(0);
            vectors.put(piece, ComplexMatrix.ofParts(result.subList(1, result.size())));
        });
        Bands bands = new Bands(run.bands().spin(), energies, run.bands().filling(), usable);
        if (SelfCheck.hasSphericalBasis(run)) {
            requireSmall(SelfCheck.onNewStates(run, kPoints, bands));
        } else {
            warnings.add(
                    "The run's plane waves are those of another cell, as after a vc-relax without its final scf. The states"
                            + " were computed with the final cell's, but the density is the run's. Run scf on the final structure to remove that error.");
        }
        return EmptyStates.replaceStates(
                run, kPoints, bands, new SolvedStates(bases, List.copyOf(vectors.values())), warnings);
    }

    @Override
    public String name() {
        return "empty states";
    }

    @Override
    public String layout() {
        return count + " bands at " + kPoints.stored();
    }

    @Override
    public int pieces() {
        return sizing.pieces();
    }

    @Override
    public Worker newWorker() {
        // With one matrix at a time, the threads go to LAPACK.
        int threads = sizing.workers(usable) == 1 ? sizing.resources().threads().count() : 1;
        return piece -> {
            Lapack.Eigensystem found = Blas.withThreads(
                    threads, () -> hamiltonian.lowestStates(piece % channels, bases.get(piece / channels), count));
            List<Matrix> result = new ArrayList<>(List.of(Matrix.of(found.values())));
            result.addAll(found.vectors().parts());
            return result;
        };
    }

    private void requireSmall(double difference) {
        if (!(difference <= SelfCheck.TOLERANCE)) {
            throw new InputException(
                    run.source().path(),
                    String.format(
                            Locale.ROOT,
                            "the Hamiltonian rebuilt from its density and UPF files misses its own eigenvalues by %.1f meV, where %.0f meV is allowed, so no states are computed",
                            1000 * Units.toEv(difference),
                            1000 * Units.toEv(SelfCheck.TOLERANCE)),
                    "A loose conv_thr (use 1e-8 or less), a UPF file that is not the run's, or a term such as assume_isolated or an electric field does that. "
                            + NscfAdvice.of(run, kPoints.mesh(), usable));
        }
    }
}
