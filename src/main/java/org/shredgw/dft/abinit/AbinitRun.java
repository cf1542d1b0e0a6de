package org.shredgw.dft.abinit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.Bands;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.NetcdfFile;
import org.shredgw.dft.pseudo.KleinmanBylander;
import org.shredgw.dft.run.DftRun;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.OptionalFiles;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.run.Sampling;
import org.shredgw.dft.run.XcSource;
import org.shredgw.dft.xc.Functional;

/** Reads an ABINIT WFK.nc, with the DEN.nc beside it. */
public final class AbinitRun {
    /** Of the squared residual, in Hartree²: an eigenvalue is then uncertain by about a meV. */
    private static final double LOOSE_RESIDUAL = 1e-6;

    /** netCDF presets numbers that are still to be written to 9.97e36. */
    static final double UNWRITTEN = 9.969209968386869e36;

    /**
     * In bohr³. The error from ABINIT's missing form factor at k + G = 0 falls as the k mesh's supercell grows. At this
     * volume it is about 1% of MgO's dielectric constant.
     */
    private static final double SMALL_SUPERCELL = 7000;

    private final Path path;
    private final String program;
    private final AbinitHeader header;
    private final DensityFiles densityFiles;
    private final Sampling sampling;
    private final Bands bands;
    private final List<WfkStates> bases = new ArrayList<>();
    private final XcSource xc;
    private final OptionalFiles optional = new OptionalFiles();
    private final AbinitDeck deck;
    private final Optional<KMesh> scfMesh;
    private final Optional<String> unknownOptions;
    private final double residual;
    private final boolean hasFormFactors;
    private final AbinitPseudopotentials pseudopotentials;
    private final List<String> omittedTerms;

    private AbinitRun(ArrayFile file) {
        this.path = file.path();
        AbinitOptions.requireSupported(file, AbinitDeck.UNKNOWN);
        this.program = AbinitHeader.program(file);
        this.header = AbinitHeader.read(file);
        int[] shape = file.shape(WfkStates.STATES, 6);
        Spin spin = spin(shape[0], shape[3]);
        int points = Damage.requireRange(path, "nkpt", shape[1], 1, KMesh.MAX_POINTS);
        double[] waves = file.numbers("number_of_coefficients", points);
        double[] storage = file.numbers("istwfk", points);
        for (int point = 0; point < points; point++) {
            int count = Damage.requireRange(path, "npw", (long) waves[point], 1, Math.min(shape[4], Limits.WAVES));
            bases.add(new WfkStates(
                    point,
                    count,
                    spin.components(),
                    Damage.requireRange(path, "istwfk", (long) storage[point], 1, 9) > 1));
        }
        requireWritten(file, spin.channels() - 1, points - 1);
        this.densityFiles = new DensityFiles(path, header, optional);
        AbinitDeck own = AbinitDeck.read(file);
        this.deck = own.isKnown() ? own : densityFiles.deck();
        AbinitOptions.requireSupported(file, deck);
        this.unknownOptions = AbinitOptions.warning(file);
        this.sampling = WfkSampling.read(file, points, spin, header.fields() == 4, deck.selfConsistent());
        this.scfMesh = deck.selfConsistent() ? Optional.empty() : densityFiles.scfMesh(AbinitHeader.totalEnergy(file));
        if (sampling.magneticSpinors() && densityFiles.paths().isEmpty()) {
            throw new IncompleteInputException(
                    path,
                    "there is no DEN.nc of this run beside it, and only that shows the symmetry of a noncollinear magnet",
                    "Put the run's density file in the same folder.");
        }

        int stored = Damage.requireRange(path, "nband", shape[2], 1, Limits.BANDS);
        this.bands = WfkBands.read(file, spin, points, stored, header.electrons(), deck);
        this.xc = header.functional()
                .<XcSource>map(XcSource.Computed::new)
                .orElseGet(() -> XcSource.tableFor(
                        path,
                        "the functional ixc " + header.ixc(),
                        AbinitOptions.nonlocalTerm(header.ixc()),
                        Functional.PBE,
                        List.of(RunFolders.parent(path))));
        this.residual = file.has("residm") ? file.number("residm") : 0;
        this.hasFormFactors = StoredFormFactors.areIn(file);
        this.pseudopotentials = new AbinitPseudopotentials(file, header, spin, optional);
        this.omittedTerms = AbinitPseudopotentials.omittedTerms(file, deck);
    }

    public static DftRun open(Path path) {
        try (ArrayFile file = NetcdfFile.open(path)) {
            return new AbinitRun(file).describe();
        }
    }

    /** Whether a netCDF file has wavefunctions, as ABINIT names them. */
    public static boolean holdsStates(ArrayFile file) {
        return file.has(WfkStates.STATES);
    }

    private DftRun describe() {
        List<Path> files = new ArrayList<>(List.of(path));
        files.addAll(densityFiles.paths());
        files.addAll(optional.unread());
        files.addAll(xc.files());
        files.addAll(pseudopotentials.paths());
        Crystal crystal = header.crystal();
        return new DftRun(
                new GroundState.Source(
                        path,
                        program,
                        xc.label("ixc " + header.ixc()),
                        files,
                        header.pseudopotentialFiles(),
                        scfMesh,
                        0),
                crystal,
                header.cutoff(),
                sampling,
                bands,
                (spin, point) -> bases.get(point).open(path, spin),
                densityFiles::read,
                xc,
                () -> hasFormFactors
                        ? Optional.of(new KleinmanBylander(
                                crystal, new StoredFormFactors(path, crystal, sampling.points(), bases)))
                        : Optional.empty(),
                pseudopotentials::read,
                optional,
                List.of(),
                omittedTerms,
                warnings());
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (residual > LOOSE_RESIDUAL) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The empty states are loosely converged: ABINIT's largest squared residual is %.1e. Make them in a"
                            + " non-self-consistent run with tolwfr 1e-12, a larger nstep, and nbdbuf at a tenth of nband.",
                    residual));
        }
        if (hasFormFactors && shareOfGamma() / header.crystal().lattice().volume() > 1 / SMALL_SUPERCELL) {
            warnings.add(
                    "ABINIT's form factors lack the plane wave G = 0 at Gamma, so the nonlocal term of the velocity lacks it too, as in"
                            + " ABINIT's own GW. On a mesh this coarse, that can change the dielectric constant by several percent (7% for MgO"
                            + " on 2x2x2). Use a finer or a shifted mesh.");
        }
        if (!deck.isKnown()
                && bands.count() * bands.spin().channels() * bands.spin().electronsPerState()
                        > 2 * bands.filling().electrons()) {
            warnings.add("The files do not tell nbdbuf, so all " + bands.count()
                    + " bands count as converged. If the run had a buffer, set bands below it, or put the DEN.nc that ABINIT 9"
                    + " or later wrote for this dataset beside the WFK.nc, under its own name.");
        }
        unknownOptions.ifPresent(warnings::add);
        return warnings;
    }

    private double shareOfGamma() {
        double total =
                sampling.weights().stream().mapToDouble(Double::doubleValue).sum();
        return IntStream.range(0, bases.size())
                .filter(point -> sampling.points().get(point).isIntegral(1e-7))
                .mapToDouble(point -> sampling.weights().get(point) / total)
                .sum();
    }

    private Spin spin(int channels, int components) {
        Damage.requireRange(path, "nsppol", channels, 1, 2);
        Damage.requireRange(path, "nspinor", components, 1, 3 - channels);
        if (channels == 1 && components == 1 && header.fields() == 2) {
            throw new InputException(
                    path,
                    "it holds one spin channel of an antiferromagnet (nsppol 1, nspden 2)",
                    "Repeat the run with nsppol 2.");
        }
        int fields = components == 2 && header.fields() == 4 ? 4 : channels;
        Damage.requireRange(path, "nspden", header.fields(), fields, fields);
        return components == 2 ? Spin.SPINOR : channels == 2 ? Spin.COLLINEAR : Spin.NONE;
    }

    /** A netCDF file has its full size from the start, and the last k point is written last. */
    private void requireWritten(ArrayFile file, int spin, int point) {
        double[] state = file.read(WfkStates.STATES, new int[] {spin, point, 0, 0, 0, 0}, new int[] {
            1, 1, 1, 1, bases.get(point).waves(), 2
        });
        if (state[0] == UNWRITTEN
                || (bases.get(point).components() == 1 && Arrays.stream(state).allMatch(part -> part == 0))) {
            throw IncompleteInputException.cutShort(path, "its last states are not written yet");
        }
    }
}
