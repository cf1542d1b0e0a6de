package org.shredgw.dft.abinit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.NetcdfFile;
import org.shredgw.dft.run.DftRun.StoredDensity;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.OptionalFiles;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Shape;

/** The DEN.nc files beside a WFK.nc that fit its run: the one of the same name, or else all with a matching header. */
final class DensityFiles {
    private static final String DENSITY = "density";
    private static final String WITHOUT = "The density is taken from another file, or from the states.";

    private final Path wfk;
    private final AbinitHeader header;
    private final OptionalFiles optional;
    private final List<DensityFile> fitting = new ArrayList<>();

    /** What the header of one DEN.nc says. */
    private record DensityFile(
            Path path, boolean sameSystem, AbinitDeck deck, double totalEnergy, Optional<KMesh> mesh) {}

    DensityFiles(Path wfk, AbinitHeader header, OptionalFiles optional) {
        this.wfk = wfk;
        this.header = header;
        this.optional = optional;
        String name = Folders.name(wfk);
        Optional<DensityFile> twin = Optional.of(name.replaceFirst("(?i)WFK(?=[^_]*$)", "DEN"))
                .filter(other -> !other.equals(name))
                .flatMap(other -> RunFolders.find(RunFolders.parent(wfk), other))
                .flatMap(path -> open(path, optional));
        if (twin.isPresent() && !twin.get().sameSystem) {
            throw new InputException(
                    twin.get().path,
                    "the density comes from another run than " + name
                            + ": the structure, the functional or the pseudopotentials differ",
                    "Put the run's own DEN.nc there, or remove this one.");
        }
        twin.ifPresentOrElse(fitting::add, () -> all(optional).forEach(fitting::add));
    }

    List<Path> paths() {
        return fitting.stream().map(DensityFile::path).toList();
    }

    /** The deck of the wavefunctions' dataset, if a density file from the same deck has it. */
    AbinitDeck deck() {
        String name = Folders.name(wfk);
        OptionalInt dataset = AbinitDeck.datasetInName(wfk);
        for (DensityFile file : fitting) {
            String other = Folders.name(file.path);
            if (other.equalsIgnoreCase(name.replaceFirst("(?i)WFK(?=[^_]*$)", "DEN"))) {
                return file.deck;
            }
            if (file.deck.isKnown()
                    && dataset.isPresent()
                    && other.startsWith(name.substring(0, name.lastIndexOf("_DS") + 3))) {
                return file.deck.forDataset(dataset.getAsInt());
            }
        }
        return AbinitDeck.UNKNOWN;
    }

    /** A run that is not self-consistent copies the total energy of the density that it read, which identifies that file. */
    Optional<KMesh> scfMesh(double totalEnergy) {
        return Stream.concat(fitting.stream(), all(new OptionalFiles()))
                .filter(file -> file.deck.selfConsistent() && file.totalEnergy == totalEnergy)
                .findFirst()
                .flatMap(DensityFile::mesh);
    }

    /** The distinct densities. A non-self-consistent run writes a copy of the one that it read. */
    List<StoredDensity> read() {
        List<StoredDensity> distinct = new ArrayList<>();
        for (Path path : paths()) {
            // The symmetry of a noncollinear magnet cannot be told without its density.
            (header.fields() == 4 ? Optional.of(read(path)) : optional.read(path, WITHOUT, () -> read(path)))
                    .filter(density ->
                            distinct.stream().noneMatch(known -> known.density().distanceTo(density) < 1e-8))
                    .ifPresent(density -> distinct.add(new StoredDensity(path, density)));
        }
        return distinct;
    }

    private Stream<DensityFile> all(OptionalFiles reader) {
        return RunFolders.list(RunFolders.parent(wfk)).stream()
                .filter(entry -> Folders.name(entry).toUpperCase(Locale.ROOT).matches("(.*[^A-Z])?DEN\\.NC")
                        && Files.isRegularFile(entry))
                .flatMap(entry -> open(entry, reader).stream())
                .filter(DensityFile::sameSystem);
    }

    private Optional<DensityFile> open(Path path, OptionalFiles reader) {
        return reader.read(path, WITHOUT, () -> {
            try (ArrayFile file = NetcdfFile.open(path)) {
                return file.has(DENSITY) && AbinitHeader.read(file).isSameSystem(header)
                        ? new DensityFile(
                                path,
                                true,
                                AbinitDeck.read(file),
                                AbinitHeader.totalEnergy(file),
                                WfkSampling.mesh(file))
                        : new DensityFile(path, false, AbinitDeck.UNKNOWN, 0, Optional.empty());
            }
        });
    }

    private Density read(Path path) {
        try (ArrayFile file = NetcdfFile.open(path)) {
            int[] shape = file.shape(DENSITY, 5);
            Shape grid = Limits.grid(path, shape[3], shape[2], shape[1]);
            List<double[]> fields = new ArrayList<>();
            for (int field = 0; field < header.fields(); field++) {
                double[] stored = file.read(
                        DENSITY, new int[] {field, 0, 0, 0, 0}, new int[] {1, shape[1], shape[2], shape[3], 1});
                fields.add(lastAxisFastest(Damage.requireFinite(path, "the density", stored), grid));
            }
            if (fields.size() == 2) {
                // The second field is the density of the up electrons.
                Arrays.setAll(fields.get(1), i -> 2 * fields.get(1)[i] - fields.get(0)[i]);
            }
            return Density.fromGrid(
                    header.crystal().lattice(),
                    grid,
                    4 * AbinitHeader.read(file).cutoff(),
                    fields);
        }
    }

    private static double[] lastAxisFastest(double[] stored, Shape grid) {
        double[] values = new double[stored.length];
        int next = 0;
        for (int z = 0; z < grid.n3(); z++) {
            for (int y = 0; y < grid.n2(); y++) {
                for (int x = 0; x < grid.n1(); x++) {
                    values[(x * grid.n2() + y) * grid.n3() + z] = stored[next++];
                }
            }
        }
        return values;
    }
}
