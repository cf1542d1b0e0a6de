package org.shredgw.dft;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.boundary.FixedPotential;
import org.shredgw.dft.xc.GridPotential;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * A finished, checked DFT run: the output of the ingest stage, whatever code made it.
 *
 * <p>Lengths are in bohr and energies in Hartree. Positions and k points are in reduced coordinates, and every index
 * counts from 0. {@link org.shredgw.dft.run.GroundStateBuilder} makes one from plain arrays.
 *
 * @param kPoints the stored k points, the mesh that they cover, and the symmetry group. The group lists time reversal
 *     wherever it holds: always without spinors, since each collinear channel has a real Hamiltonian. No operation
 *     exchanges the two channels, and no two differ by a pure translation.
 * @param cutoff of the wavefunctions, the largest ½|k+G|²
 * @param nonlocalVelocity empty where the input has no projectors
 * @param warnings whole sentences, for the result
 * @param ingredients the parts of the Hamiltonian, read on demand; empty unless the input has its pseudopotentials and
 *     a known functional
 */
@PublicApi
public record GroundState(
        @Internal Source source,
        @Internal Crystal crystal,
        @Internal Unfolding kPoints,
        @Internal Bands bands,
        double cutoff,
        @Internal Wavefunctions wavefunctions,
        @Internal XcPotential xc,
        @Internal Optional<NonlocalVelocity> nonlocalVelocity,
        List<String> warnings,
        @Internal Supplier<Optional<Ingredients>> ingredients) {

    @Internal
    public GroundState {
        warnings = List.copyOf(warnings);
    }

    /** A run whose Hamiltonian cannot be rebuilt. */
    @Internal
    public GroundState(
            Source source,
            Crystal crystal,
            Unfolding kPoints,
            Bands bands,
            double cutoff,
            Wavefunctions wavefunctions,
            XcPotential xc,
            Optional<NonlocalVelocity> nonlocalVelocity,
            List<String> warnings) {
        this(source, crystal, kPoints, bands, cutoff, wavefunctions, xc, nonlocalVelocity, warnings, Optional::empty);
    }

    /** The rows a_1, a_2 and a_3. */
    public double[][] latticeVectors() {
        Matrix3 vectors = crystal.lattice().vectors();
        return toArrays(Stream.of(vectors.row1(), vectors.row2(), vectors.row3()));
    }

    /** Each atom's species, as the DFT code names it. ABINIT numbers them. */
    public List<String> atomSpecies() {
        return crystal.atoms().stream().map(Crystal.Atom::species).toList();
    }

    public double[][] atomPositions() {
        return toArrays(crystal.atoms().stream().map(Crystal.Atom::position));
    }

    /** The valence electrons in one cell. */
    public double electrons() {
        return bands.filling().electrons();
    }

    /** 2 for collinear spin, and otherwise 1. */
    public int spinChannels() {
        return bands.spin().channels();
    }

    /** 2 for spinors, and otherwise 1. */
    public int spinorComponents() {
        return bands.spin().components();
    }

    /** The k points that have states of their own. The other points of the mesh follow from them by symmetry. */
    public double[][] storedKPoints() {
        return toArrays(kPoints.stored().stream());
    }

    /** The share of the mesh that each stored k point stands for. The shares add up to 1. */
    public double[] kPointWeights() {
        return kPoints.weights();
    }

    /** Every point of the k mesh. */
    public double[][] meshPoints() {
        return toArrays(kPoints.mesh().points().stream());
    }

    /** The operations that keep the mesh, and any others that take a stored point onto it. */
    public List<SymmetryOperation> symmetries() {
        return Stream.concat(
                        kPoints.group().stream(),
                        IntStream.range(0, kPoints.mesh().size()).mapToObj(kPoints::operation))
                .distinct()
                .map(SymmetryOperation::of)
                .toList();
    }

    /** A copy of the eigenvalues, as [spin channel][stored k point][band]. */
    public double[][][] energies() {
        double[][][] energies = new double[spinChannels()][kPoints.stored().size()][];
        for (int spin = 0; spin < energies.length; spin++) {
            for (int point = 0; point < energies[spin].length; point++) {
                energies[spin][point] = bands.energies(spin, point);
            }
        }
        return energies;
    }

    /** A copy of the lowest {@code count} states of one spin channel at one stored k point. */
    public PlaneWaveStates states(int spin, int point, int count) {
        try (BlochStates states = wavefunctions.load(spin, point, count)) {
            return PlaneWaveStates.of(states);
        }
    }

    /** ⟨ψ|V_xc|ψ⟩ of the lowest {@code count} states of one spin channel at one stored k point. */
    public double[] vxc(int spin, int point, int count) {
        try (BlochStates states = wavefunctions.load(spin, point, count)) {
            return xc.expectation(spin, point, 0, states);
        }
    }

    /**
     * The same states with other eigenvalues, as after a scissor shift. The change counts as a part of the mean-field
     * potential, so it is added to V_xc, which the self-energy replaces. No further states can be computed for the copy.
     *
     * @param energies in the shape of {@link #energies()}, ascending at each point
     * @throws InputException if the shape differs, or an energy is NaN or out of order
     */
    public GroundState withEnergies(double[][][] energies) {
        Bands changed = bands.withEnergies(source.path(), energies);
        return new GroundState(
                source,
                crystal,
                kPoints,
                changed,
                cutoff,
                wavefunctions,
                xc.plusChange(bands, changed),
                nonlocalVelocity,
                warnings);
    }

    /** The same run, with its states and velocities supplied by one object that a cluster can send. */
    @Internal
    public <T extends Wavefunctions & NonlocalVelocity> GroundState suppliedBy(T supplier) {
        Optional<NonlocalVelocity> velocity = nonlocalVelocity.map(own -> supplier);
        return new GroundState(source, crystal, kPoints, bands, cutoff, supplier, xc, velocity, warnings, ingredients);
    }

    /** The ingredients, if they hold every term of the run's Hamiltonian. */
    @Internal
    public Optional<Ingredients> wholeIngredients() {
        return ingredients().get().filter(found -> found.omittedTerms().isEmpty());
    }

    /** What marks a working cell, into which a slab, a wire or a molecule has been moved. */
    @Internal
    public Optional<FixedPotential> workingCell() {
        return ingredients().get().stream()
                .flatMap(found -> found.boundaries().stream())
                .filter(FixedPotential.class::isInstance)
                .map(FixedPotential.class::cast)
                .findFirst();
    }

    /** The same states with another Hamiltonian, whose V_xc replaces the run's. */
    @Internal
    public GroundState withIngredients(Ingredients others) {
        return new GroundState(
                source,
                crystal,
                kPoints,
                bands,
                cutoff,
                wavefunctions,
                GridPotential.of(others.functional(), others.density()),
                nonlocalVelocity,
                warnings,
                () -> Optional.of(others));
    }

    @Internal
    public GroundState withSource(Source other) {
        return new GroundState(
                other, crystal, kPoints, bands, cutoff, wavefunctions, xc, nonlocalVelocity, warnings, ingredients);
    }

    /** With one more warning, if there is one. */
    @Internal
    public GroundState withWarning(Optional<String> warning) {
        return withWarnings(Stream.concat(warnings.stream(), warning.stream()).toList());
    }

    @Internal
    public GroundState withWarnings(List<String> all) {
        return new GroundState(
                source, crystal, kPoints, bands, cutoff, wavefunctions, xc, nonlocalVelocity, all, ingredients);
    }

    private static double[][] toArrays(Stream<Vector3> vectors) {
        return vectors.map(Vector3::toArray).toArray(double[][]::new);
    }

    /**
     * Where a run came from.
     *
     * @param path the save folder or wavefunction file
     * @param program such as "Quantum ESPRESSO 6.7"
     * @param functional such as "PBE"
     * @param files every file that the result depends on
     * @param pseudopotentials one for each species; none if the input does not name them
     * @param scfMesh the k mesh on which the density was converged, if the input tells it
     * @param scfError the DFT code's estimate of the energy that its scf left unconverged, in Hartree; 0 if unknown
     */
    @Internal
    public record Source(
            Path path,
            String program,
            String functional,
            List<Path> files,
            List<PseudopotentialFile> pseudopotentials,
            Optional<KMesh> scfMesh,
            double scfError) {
        public Source {
            files = List.copyOf(files);
            pseudopotentials = List.copyOf(pseudopotentials);
        }

        public Source(Path path, String program, String functional, List<Path> files) {
            this(path, program, functional, files, List.of(), Optional.empty(), 0);
        }

        public Source withScfMesh(KMesh mesh) {
            return new Source(path, program, functional, files, pseudopotentials, Optional.of(mesh), scfError);
        }
    }
}
