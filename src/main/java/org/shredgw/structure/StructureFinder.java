package org.shredgw.structure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.abinit.AbinitSummary;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.dft.run.RunFolders;

/** Tells whether an input gives only a structure. A folder that holds a norm-conserving run, or part of one, never does. */
public final class StructureFinder {
    private static final int MAX_ENTRIES = 1000;
    private static final int MAX_DEPTH = 3;

    private static final Pattern LEFT_BY_TOOLS = Pattern.compile("(?s).*~|__MACOSX");

    private StructureFinder() {}

    /** The files with an equal claim to be the input's structure. */
    public static List<Path> in(Path input) {
        if (!Files.isDirectory(input)) {
            return StructureFormat.of(input).isPresent() ? List.of(input) : List.of();
        }
        try {
            List<Path> runs = Ingest.runsIn(input).stream()
                    .map(StructureFinder::summaryOf)
                    .toList();
            if (runs.isEmpty()) {
                return search(input, MAX_DEPTH);
            }
            if (!runs.stream().allMatch(run -> StructureFormat.of(run).isPresent())) {
                return List.of();
            }
            // Not every dataset of an ABINIT run need have written its states.
            return Folders.name(runs.get(0)).endsWith(".nc")
                    ? runs.stream()
                            .map(RunFolders::parent)
                            .distinct()
                            .flatMap(folder -> search(folder, 1).stream())
                            .toList()
                    : runs;
        } catch (InputException leftToIngest) {
            return List.of();
        }
    }

    /**
     * Reads what {@link #in} found.
     *
     * @param block the name of a CIF's data block
     */
    public static Structure read(Path input, List<Path> found, Optional<String> block) {
        if (found.size() > 1) {
            String names = found.stream()
                    .limit(5)
                    .map(file -> input.toAbsolutePath()
                            .relativize(file.toAbsolutePath())
                            .toString())
                    .collect(Collectors.joining(", "));
            throw new InputException(
                    input,
                    "it holds " + found.size() + " structures (" + names + ")",
                    "Give one of them, or keep one in each folder.");
        }
        Path file = found.get(0);
        return StructureFormat.of(file)
                .orElseThrow(() -> new InputException(file, "it changed while it was being read", "Run again."))
                .read(file, block);
    }

    /** The file, and those beside it that its reader uses. */
    public static List<Path> files(Path file) {
        Path gsr = AbinitSummary.resultsBeside(file);
        return Stream.concat(Stream.of(file, gsr), VaspRun.companions(file).stream())
                .distinct()
                .toList();
    }

    private static Path summaryOf(Path run) {
        return Files.isDirectory(run) ? run.resolve(EspressoRun.SCHEMA_FILE) : AbinitSummary.resultsBeside(run);
    }

    /** An archive often wraps its files in one folder. */
    private static List<Path> search(Path folder, int depth) {
        List<Path> entries = RunFolders.list(folder).stream()
                .filter(entry -> !LEFT_BY_TOOLS.matcher(Folders.name(entry)).matches())
                .limit(MAX_ENTRIES)
                .toList();
        TreeMap<Integer, List<Path>> ranked = new TreeMap<>();
        for (Path entry : entries) {
            StructureFormat.of(entry)
                    // CHGCAR, LOCPOT and XDATCAR start like a POSCAR.
                    .filter(format -> format != StructureFormat.POSCAR
                            || StructureFormat.POSCAR_NAME
                                    .matcher(Folders.name(entry))
                                    .matches())
                    .ifPresent(format -> ranked.computeIfAbsent(rank(entry, format), any -> new ArrayList<>())
                            .add(entry));
        }
        if (!ranked.isEmpty()) {
            return AbinitSummary.lastDatasets(ranked.firstEntry().getValue());
        }
        List<Path> folders = entries.stream().filter(Files::isDirectory).toList();
        return folders.size() == 1 && depth > 1 ? search(folders.get(0), depth - 1) : List.of();
    }

    /** A run's output comes before the structure that it started from, and VASP's own files before their copies. */
    private static int rank(Path file, StructureFormat format) {
        String name = Folders.name(file).toUpperCase(Locale.ROOT);
        boolean usual = VaspRun.OWN_NAME.matcher(name).matches();
        int kind = switch (format) {
            case ESPRESSO, ABINIT, VASPRUN -> 0;
            case POSCAR -> name.contains("CONTCAR") ? 1 : usual ? 2 : 3;
            case CIF, XYZ -> 3;
        };
        return 2 * kind + (usual ? 0 : 1);
    }
}
