package org.shredgw.hamiltonian;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Demand;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.Matrix;

/** Computes a set of bands, with a piece for each k point and spin. The run's own states start it where it has them. */
final class Diagonalisation implements Job, Serializable {
    static final String NAME = "empty states";
    private static final long serialVersionUID = 1L;

    private final Hamiltonian hamiltonian;
    private final BandSet set;
    private final Unfolding kPoints;
    private final List<Basis> bases;
    private final Demand demand;
    private final int channels;
    private final int threads;
    private final Wavefunctions known;
    private final int knownBands;

    /** For each point, the run's stored point with the same k, or −1. */
    private final int[] knownPoints;

    Diagonalisation(Sizing sizing, BandSet set) {
        GroundState run = sizing.hamiltonian().run();
        this.hamiltonian = sizing.hamiltonian();
        this.set = set;
        this.kPoints = sizing.kPoints();
        this.bases = sizing.bases();
        this.demand = sizing.demand(set);
        this.channels = run.bands().spin().channels();
        this.threads = sizing.resources().threads().count();
        this.known = run.wavefunctions();
        this.knownBands = Math.min(run.bands().exact(), set.exact());
        this.knownPoints = kPoints.stored().stream()
                .mapToInt(run.kPoints().stored()::indexOf)
                .toArray();
    }

    /** The run with the new states. */
    GroundState run(Engine engine, List<String> warnings) {
        GroundState run = hamiltonian.run();
        double[][][] energies = new double[channels][bases.size()][];
        Map<Integer, List<Matrix>> solved = new TreeMap<>();
        try {
            engine.run(this, new Threads(demand.pieces()), (piece, result) -> {
                energies[piece % channels][piece / channels] = result.get(0).row(0);
                solved.put(piece, List.copyOf(result));
            });
        } catch (RuntimeException | Error failure) {
            solved.values().forEach(matrices -> matrices.forEach(Matrix::close));
            throw failure;
        }
        Wavefunctions states = new SolvedStates(set, bases, List.copyOf(solved.values()));
        return new GroundState(
                run.source(),
                run.crystal(),
                kPoints,
                set.bands(run.bands(), energies),
                run.cutoff(),
                states,
                run.xc(),
                Optional.of(hamiltonian.velocity()),
                warnings,
                run.ingredients());
    }

    @Override
    public Demand demand() {
        return demand;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String layout() {
        return set + " at " + kPoints.stored() + " for the density of "
                + hamiltonian.run().source().scfMesh();
    }

    @Override
    public int pieces() {
        return channels * bases.size();
    }

    @Override
    public Worker newWorker() {
        // With one point at a time, the threads go to the matrix products.
        int shared =
                demand.pieces() == 1 ? Math.min(threads, Runtime.getRuntime().availableProcessors()) : 1;
        return piece -> Blas.withThreads(shared, () -> solve(piece % channels, piece / channels));
    }

    private List<Matrix> solve(int spin, int point) {
        try (BlochHamiltonian operator = hamiltonian.at(spin, bases.get(point))) {
            return set.solve(
                    hamiltonian,
                    operator,
                    () -> knownPoints[point] < 0
                            ? Optional.empty()
                            : Optional.of(known.load(spin, knownPoints[point], knownBands)));
        }
    }
}
