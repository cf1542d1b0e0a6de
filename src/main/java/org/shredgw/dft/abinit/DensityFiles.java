package org.shredgw.dft.abinit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.NetcdfFile;
import org.shredgw.dft.run.DftRun.StoredDensity;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.xc.Density;
import org.shredgw.math.Shape;

/** The DEN.nc files beside a WFK.nc that fit its run: the one of the same name, or else all with a matching header. */
final class DensityFiles {
    private static final String DENSITY = "density";
    private static final Pattern DATASET = Pattern.compile("(.*_DS)(\\d+)_.*");

    private final AbinitHeader header;
    private final List<Path> paths = new ArrayList<>();
    private AbinitDeck deck = AbinitDeck.UNKNOWN;

    DensityFiles(Path wfk, AbinitHeader header) {
        this.header = header;
        String name = Folders.name(wfk);
        Optional<Path> twin = Optional.of(name.replaceFirst("(?i)WFK(?=[^_]*$)", "DEN"))
                .filter(other -> !other.equals(name))
                .flatMap(other -> RunFolders.find(RunFolders.parent(wfk), other));
        if (twin.isPresent()) {
            if (!adopt(twin.get(), Optional.of(""))) {
                throw new InputException(
                        twin.get(),
                        "the density comes from another run than " + name
                                + ": the structure, the functional or the pseudopotentials differ",
                        "Put the run's own DEN.nc there, or remove this one.");
            }
            return;
        }
        Matcher dataset = DATASET.matcher(name);
        boolean numbered = dataset.matches();
        for (Path entry : RunFolders.list(RunFolders.parent(wfk))) {
            String other = Folders.name(entry);
            if (other.toUpperCase(Locale.ROOT).matches("(.*[^A-Z])?DEN\\.NC") && Files.isRegularFile(entry)) {
                adopt(
                        entry,
                        numbered && other.startsWith(dataset.group(1))
                                ? Optional.of(dataset.group(2))
                                : Optional.empty());
            }
        }
    }

    List<Path> paths() {
        return paths;
    }

    /** The deck of the wavefunctions' run, if a density file of that run has it. */
    AbinitDeck deck() {
        return deck;
    }

    /** The distinct densities. A non-self-consistent run writes a copy of the one that it read. */
    List<StoredDensity> read() {
        List<StoredDensity> distinct = new ArrayList<>();
        for (Path path : paths) {
            Density density = read(path);
            if (distinct.stream().noneMatch(known -> known.density().distanceTo(density) < 1e-8)) {
                distinct.add(new StoredDensity(path, density));
            }
        }
        return distinct;
    }

    /** @param dataset of the wavefunctions, if they come from the same deck as this file */
    private boolean adopt(Path path, Optional<String> dataset) {
        try (ArrayFile file = NetcdfFile.open(path)) {
            boolean fits = file.has(DENSITY) && AbinitHeader.read(file).isSameSystem(header);
            if (fits) {
                paths.add(path);
                if (dataset.isPresent() && deck.words().isEmpty()) {
                    deck = AbinitDeck.read(file, dataset.get());
                }
            }
            return fits;
        }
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
