package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.PublicApi;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Bands;
import org.shredgw.dft.Filling;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.PlaneWaveStates;
import org.shredgw.dft.PseudopotentialFile;
import org.shredgw.dft.Spin;
import org.shredgw.dft.SymmetryOperation;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.pseudo.Upf;
import org.shredgw.engine.Threads;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * Makes a {@link GroundState} from plain arrays, for an ingest stage that reads another DFT code. The result goes through
 * the same checks as a run that ShredGW reads itself.
 *
 * <p>The lattice, the atoms, the cutoff, the electrons, the k points and each point's states are required. Lengths are in
 * bohr and energies in Hartree. Positions and k points are in reduced coordinates, and every index counts from 0. The
 * arrays of coefficients are kept, not copied, so they must not change afterwards.
 */
@PublicApi
public final class GroundStateBuilder {
    private final Path source;
    private final String program;
    private final String functional;
    private final List<Crystal.Atom> atoms = new ArrayList<>();
    private final List<Vector3> points = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final List<Symmetry> operations = new ArrayList<>();
    private final Map<List<Integer>, Given> given = new HashMap<>();
    private final Map<String, Path> upfFiles = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Lattice lattice;
    private Optional<KMesh> mesh = Optional.empty();
    private double cutoff;
    private Filling filling = Filling.fixed(0);
    private boolean spinors;
    private boolean magneticSpinors;
    private boolean spinOrbit;

    @SuppressWarnings("ArrayRecordComponent")
    private record Given(double[] energies, double[] vxc, PlaneWaveStates states) {}

    /**
     * @param source the input, which results and refusals name
     * @param program the DFT code, such as "Octopus 14"
     * @param functional as results are to name it
     */
    public GroundStateBuilder(Path source, String program, String functional) {
        this.source = source;
        this.program = program;
        this.functional = functional;
    }

    /** The rows a_1, a_2 and a_3. */
    public GroundStateBuilder lattice(double[][] vectors) {
        require(
                vectors.length == 3 && Arrays.stream(vectors).allMatch(row -> row.length == 3),
                "3 x 3 lattice vectors");
        lattice = Limits.lattice(
                source, Arrays.stream(vectors).flatMapToDouble(Arrays::stream).toArray());
        return this;
    }

    /** Adds an atom. A symmetry may exchange only atoms of one species. */
    public GroundStateBuilder atom(String species, double[] position) {
        atoms.add(new Crystal.Atom(species, vector("an atom", position)));
        return this;
    }

    /** The largest ½|k+G|² of the wavefunctions. */
    public GroundStateBuilder cutoff(double hartree) {
        cutoff = hartree;
        return this;
    }

    /** The valence electrons in one cell. */
    public GroundStateBuilder electrons(double count) {
        filling = new Filling(count, filling.moment(), filling.smearing(), filling.width());
        return this;
    }

    /** Up minus down electrons, where a run with collinear spin held that fixed. */
    public GroundStateBuilder fixedMoment(double moment) {
        filling = new Filling(filling.electrons(), OptionalDouble.of(moment), filling.smearing(), filling.width());
        return this;
    }

    /** The occupations are 1/(1 + e^x), with x = (E − μ)/width. */
    public GroundStateBuilder fermiDiracSmearing(double width) {
        filling = new Filling(filling.electrons(), filling.moment(), Filling.Smearing.FERMI_DIRAC, width);
        return this;
    }

    /** The occupations are erfc(x)/2, with x = (E − μ)/width. */
    public GroundStateBuilder gaussianSmearing(double width) {
        filling = new Filling(filling.electrons(), filling.moment(), Filling.Smearing.GAUSSIAN, width);
        return this;
    }

    /** Adds a stored k point. The points and their symmetry images must cover a uniform mesh. Weights are on any scale. */
    public GroundStateBuilder kPoint(double[] k, double weight) {
        require(weight >= 0 && Double.isFinite(weight), "k point weights that are finite and not negative");
        points.add(vector("a k point", k));
        weights.add(weight);
        return this;
    }

    /** Every point of the mesh. Without this, the mesh is found from the stored points and their weights. */
    public GroundStateBuilder mesh(double[][] meshPoints) {
        List<Vector3> all =
                Arrays.stream(meshPoints).map(k -> vector("a k point", k)).toList();
        mesh = all.isEmpty() ? Optional.empty() : KMesh.through(all).filter(found -> found.size() == all.size());
        require(mesh.isPresent(), "mesh points that form a uniform mesh");
        return this;
    }

    /** Adds an operation that keeps each spin channel. The identity and plain time reversal need not be given. */
    public GroundStateBuilder symmetry(SymmetryOperation operation) {
        int[][] rows = operation.rotation();
        require(rows.length == 3 && Arrays.stream(rows).allMatch(row -> row.length == 3), "3 x 3 rotations");
        Matrix3 rotation = Matrix3.of(Arrays.stream(rows)
                .flatMapToInt(Arrays::stream)
                .asDoubleStream()
                .toArray());
        operations.add(Limits.operation(
                source, rotation, vector("a translation", operation.translation()), operation.timeReversal()));
        return this;
    }

    /**
     * Says what kind of run made spinor states. It is required for spinors.
     *
     * @param magnetic whether a magnetisation breaks time reversal
     * @param withSpinOrbit whether the run used the pseudopotentials' spin-orbit term
     */
    public GroundStateBuilder spinors(boolean magnetic, boolean withSpinOrbit) {
        spinors = true;
        magneticSpinors = magnetic;
        spinOrbit = withSpinOrbit;
        return this;
    }

    /**
     * The states of one spin channel at one stored k point. Giving channel 1 makes the run spin-polarised.
     *
     * @param energies ascending, with the same number of bands at every point
     * @param vxc ⟨ψ|V_xc|ψ⟩ of the lowest bands, at least as far as the highest state that is to be corrected
     */
    public GroundStateBuilder states(int spin, int point, double[] energies, double[] vxc, PlaneWaveStates states) {
        given.put(
                List.of(spin, point),
                new Given(energies.clone(), Damage.requireFinite(source, "V_xc", vxc.clone()), states));
        return this;
    }

    /** A species' norm-conserving UPF file. With one for every species, the velocity at q → 0 has its nonlocal term. */
    public GroundStateBuilder pseudopotential(String species, Path upf) {
        upfFiles.put(species, upf);
        return this;
    }

    /** Adds a whole sentence to the result's warnings. */
    public GroundStateBuilder warning(String sentence) {
        warnings.add(sentence);
        return this;
    }

    /** Checks everything that was given. Throws an {@link InputException} if something is missing or wrong. */
    public GroundState build(Threads threads) {
        if (lattice == null) {
            throw lacks("the lattice");
        }
        require(!atoms.isEmpty() && atoms.size() <= Limits.ATOMS, "from 1 to " + Limits.ATOMS + " atoms");
        require(weights.stream().anyMatch(weight -> weight > 0), "k points with weights");
        Crystal crystal = new Crystal(lattice, atoms);
        Spin spin = spinors ? Spin.SPINOR : given.containsKey(List.of(1, 0)) ? Spin.COLLINEAR : Spin.NONE;
        int count = given(0, 0).energies.length;
        double[][][] energies = new double[spin.channels()][points.size()][];
        double[][][] vxc = new double[spin.channels()][points.size()][];
        ArrayStates.Block[][] blocks = new ArrayStates.Block[spin.channels()][points.size()];
        for (int channel = 0; channel < spin.channels(); channel++) {
            for (int point = 0; point < points.size(); point++) {
                Given entry = given(channel, point);
                require(entry.energies.length == count, "the same number of bands at every k point");
                energies[channel][point] = entry.energies;
                vxc[channel][point] = entry.vxc;
                blocks[channel][point] = block(points.get(point), entry.states, spin, count);
            }
        }
        require(given.size() == spin.channels() * points.size(), "states for its spin channels and k points alone");
        List<PseudopotentialFile> named = new ArrayList<>();
        upfFiles.forEach((species, file) -> named.add(PseudopotentialFile.of(species, file)));
        ArrayStates states = new ArrayStates(crystal, pseudopotentials(), blocks);
        DftRun run = new DftRun(
                new GroundState.Source(
                        source, program, functional, List.copyOf(upfFiles.values()), named, Optional.empty(), 0),
                crystal,
                Limits.cutoff(source, lattice, cutoff),
                new Sampling(
                        points, weights, mesh, operations, magneticSpinors, "Give the whole mesh, or its symmetries."),
                new Bands(spin, energies, filling, count),
                (channel, point) -> states.open(source, channel, point),
                List::of,
                new XcSource.Stored(source, () -> new GivenVxc(source, vxc)),
                () -> upfFiles.isEmpty() ? Optional.empty() : Optional.of(states),
                Optional::empty,
                new OptionalFiles(),
                List.of(),
                List.of(),
                warnings);
        return GroundStates.of(run, threads).suppliedBy(states);
    }

    private Given given(int spin, int point) {
        return Optional.ofNullable(given.get(List.of(spin, point)))
                .orElseThrow(() -> lacks("the states of spin channel " + spin + " at k point " + point));
    }

    private ArrayStates.Block block(Vector3 k, PlaneWaveStates states, Spin spin, int bands) {
        int[][] miller = states.millerIndices();
        List<ComplexArray> components = states.components();
        require(Arrays.stream(miller).allMatch(g -> g.length == 3), "three Miller indices for each G");
        require(
                components.size() == spin.components(),
                "two arrays of coefficients after spinors(), and otherwise one");
        require(
                components.stream().allMatch(c -> c.rows() == bands && c.columns() == miller.length),
                "coefficients with a row for each energy and a column for each G");
        return new ArrayStates.Block(
                k,
                Limits.waves(
                        source,
                        Arrays.stream(miller).flatMapToInt(Arrays::stream).toArray()),
                components.stream().map(ComplexArray::re).toArray(double[][][]::new),
                components.stream().map(ComplexArray::im).toArray(double[][][]::new));
    }

    private Map<String, Pseudopotential> pseudopotentials() {
        require(
                upfFiles.isEmpty() || atoms.stream().allMatch(atom -> upfFiles.containsKey(atom.species())),
                "a pseudopotential for every species, or for none");
        Map<String, Pseudopotential> species = new HashMap<>();
        upfFiles.forEach((name, file) -> {
            Pseudopotential parsed = Upf.open(file).parse();
            species.put(name, spinOrbit ? parsed : parsed.averagedOverJ());
        });
        return species;
    }

    private Vector3 vector(String what, double[] values) {
        require(values.length == 3, "three coordinates for " + what);
        return Limits.reduced(source, what, Vector3.of(values));
    }

    private void require(boolean holds, String what) {
        if (!holds) {
            throw lacks(what);
        }
    }

    private InputException lacks(String what) {
        return new InputException(source, "its ground state needs " + what, "Correct the ingest stage that builds it.");
    }
}
