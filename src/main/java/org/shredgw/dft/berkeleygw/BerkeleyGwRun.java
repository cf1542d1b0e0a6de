package org.shredgw.dft.berkeleygw;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Bands;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.BinaryFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;
import org.shredgw.dft.run.DftRun;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.OptionalFiles;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.run.Sampling;
import org.shredgw.dft.run.XcSource;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.GridPotential;
import org.shredgw.dft.xc.VxcTable;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** Reads a WFN or WFN.h5, with vxc.dat or VXC beside it, and RHO if it is there. */
public final class BerkeleyGwRun {
    /** The largest splitting of a Kramers pair that still counts as none, in Hartree. */
    private static final double KRAMERS_SPLITTING = 1e-4;

    private static final String WITHOUT_RHO = "It only serves to check the electron count and the symmetry.";

    private final Path path;
    private final OptionalFiles optional = new OptionalFiles();
    private final WfnFile wfn;
    private final WfnHeader header;
    private final double cutoff;
    private final Sampling sampling;
    private final Bands bands;
    private final Optional<FieldFile> rho;
    private final XcSource xc;

    private BerkeleyGwRun(Path path, WfnFile wfn) {
        this.path = path;
        this.wfn = wfn;
        this.header = wfn.header();
        this.cutoff =
                Limits.cutoff(path, header.cell().crystal().lattice(), header.cutoff() * Units.HARTREE_PER_RYDBERG);
        this.sampling = readSampling();
        this.bands = readBands();
        if (bands.spin() == Spin.SPINOR) {
            requireKramersPairs();
        }
        this.xc = findXc();
        this.rho = field("RHO")
                .flatMap(file -> optional.read(file, WITHOUT_RHO, () -> FieldFile.open(file, "RHO")))
                .map(file -> file.requireSameRun(header));
    }

    public static DftRun openBinary(Path path) {
        return new BerkeleyGwRun(path, BinaryWfn.open(path)).describe();
    }

    public static DftRun openHdf5(Path path) {
        return new BerkeleyGwRun(path, Hdf5Wfn.open(path)).describe();
    }

    /** Whether a file, however short, may be the start of a WFN. */
    public static boolean canStart(BinaryFile file) {
        return FortranFile.byteOrder(file, CrystalHeader.TITLE_BYTES, CrystalHeader.VERSIONED_TITLE_BYTES)
                .isPresent();
    }

    /** Whether an HDF5 file has wavefunctions, as BerkeleyGW names them. */
    public static boolean holdsStates(ArrayFile file) {
        return file.has(Hdf5Wfn.STATES);
    }

    private DftRun describe() {
        List<Path> files = new ArrayList<>(List.of(path));
        files.addAll(xc.files());
        field("RHO").ifPresent(files::add);
        Crystal crystal = header.cell().crystal();
        // RHO counts the electrons of a whole cell.
        double perVolume = 1 / crystal.lattice().volume();
        return new DftRun(
                new GroundState.Source(path, "BerkeleyGW", xc.label("not stated"), files),
                crystal,
                cutoff,
                sampling,
                bands,
                wfn::open,
                () -> rho.stream()
                        .flatMap(file -> optional
                                .read(
                                        file.path(),
                                        WITHOUT_RHO,
                                        () -> new DftRun.StoredDensity(file.path(), file.read(perVolume)))
                                .stream())
                        .toList(),
                xc,
                Optional::empty,
                Optional::empty,
                optional,
                List.of(),
                List.of(),
                warnings());
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(wfn.warnings());
        if (bands.spin() == Spin.SPINOR) {
            warnings.add(
                    "A WFN does not say whether its spinors are magnetic, and these were taken as not magnetic. For a magnet,"
                            + " give the pw.x or ABINIT run itself.");
        }
        return warnings;
    }

    private XcSource findXc() {
        Optional<Path> table = RunFolders.find(RunFolders.parent(path), VxcTable.WHOLE_FILE_NAME)
                .or(() -> RunFolders.find(RunFolders.parent(path), VxcTable.FILE_NAME));
        if (table.isPresent()) {
            return new XcSource.Tabulated(table.get());
        }
        FieldFile vxc = field("VXC")
                .map(file -> FieldFile.open(file, "VXC").requireSameRun(header))
                .orElseThrow(() -> new IncompleteInputException(
                        path,
                        "there is no vxc.dat" + (bands.spin() == Spin.SPINOR ? "" : " or VXC")
                                + " beside it, and a WFN does not name its functional",
                        "Export that too (vxc_flag=.true. in pw2bgw.x), and put it in the same folder."));
        return new XcSource.Stored(vxc.path(), () -> {
            Density potential = vxc.read(Units.HARTREE_PER_RYDBERG / vxc.channels());
            return new GridPotential(potential.grid(), potential::onGrid);
        });
    }

    /** Exporters differ in what these files hold for spinors, so they are not read then. */
    private Optional<Path> field(String kind) {
        return RunFolders.find(RunFolders.parent(path), kind).filter(file -> bands.spin() != Spin.SPINOR);
    }

    private Sampling readSampling() {
        WfnHeader.KPoints k = header.kPoints();
        List<Vector3> points = Limits.reducedList(path, "a k point", k.coordinates());
        List<Symmetry> operations = header.cell().candidates();
        int[] n = k.divisions();
        boolean given = Arrays.stream(n).allMatch(count -> count > 0)
                && ArrayFile.size(n) <= KMesh.MAX_POINTS
                && Vector3.of(k.shift()).norm() < 10;
        // The user types the mesh into the exporter, so it counts only if the points agree with it.
        Optional<KMesh> mesh = (given
                        ? Optional.of(KMesh.regular(new Shape(n[0], n[1], n[2]), Vector3.of(k.shift())))
                        : Optional.<KMesh>empty())
                .filter(typed -> points.stream()
                        .allMatch(point -> header.cell().listed().stream()
                                .anyMatch(op -> typed.indexOf(op.moveWave(point)) >= 0
                                        || typed.indexOf(op.moveWave(point).times(-1)) >= 0)));
        List<Double> weights = Arrays.stream(Damage.requireFinite(path, "the weights", k.weights()))
                .boxed()
                .toList();
        return new Sampling(
                points,
                weights,
                mesh,
                operations,
                false,
                "Export a run on a whole uniform mesh, such as the WFN of BerkeleyGW's epsilon step.");
    }

    private Bands readBands() {
        WfnHeader.Levels levels = header.levels();
        int points = sampling.points().size();
        double[][][] energies = new double[levels.spin().channels()][points][];
        for (int i = 0; i < energies.length * points; i++) {
            energies[i / points][i % points] = Arrays.stream(
                            levels.energies(), i * levels.bands(), (i + 1) * levels.bands())
                    .map(energy -> energy * Units.HARTREE_PER_RYDBERG)
                    .toArray();
        }
        return new Bands(
                levels.spin(),
                energies,
                StoredFilling.of(levels, header.kPoints().weights()),
                levels.bands());
    }

    /** Without magnetism, every level is twofold degenerate wherever k and −k are the same point. */
    private void requireKramersPairs() {
        for (int point = 0; point < sampling.points().size(); point++) {
            double[] energies = bands.energies(0, point);
            int filled = (int) Math.min(energies.length, bands.filling().electrons());
            for (int band = 1; sampling.points().get(point).times(2).isIntegral(1e-6) && band < filled; band += 2) {
                if (energies[band] - energies[band - 1] > KRAMERS_SPLITTING) {
                    throw new InputException(
                            path,
                            "its spinors are magnetic, and a WFN does not hold the magnetic symmetry",
                            "Give the pw.x or ABINIT run itself.");
                }
            }
        }
    }
}
