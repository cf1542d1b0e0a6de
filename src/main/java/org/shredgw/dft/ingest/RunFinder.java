package org.shredgw.dft.ingest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.abinit.AbinitRun;
import org.shredgw.dft.berkeleygw.BerkeleyGwRun;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.espresso.ExportCheck;
import org.shredgw.dft.run.DftRun;
import org.shredgw.dft.run.RunFolders;

/** Finds and opens the run that an input names. */
final class RunFinder {
    private static final String WANTED =
            "Give a pw.x prefix.save folder or deck, an ABINIT *_WFK.nc, a BerkeleyGW WFN or WFN.h5, a vasprun.xml, a POSCAR,"
                    + " a CIF, an XYZ file, or a folder that holds one.";
    private static final int MAX_DEPTH = 3;
    private static final int MAX_ENTRIES = 10_000;

    private RunFinder() {}

    private record Found(Path path, InputFormat format) {}

    static DftRun open(Path input) {
        if (!Files.exists(input)) {
            throw new IncompleteInputException(input, "there is no such file or folder", WANTED);
        }
        if (Folders.name(input).equals(EspressoRun.SCHEMA_FILE)
                || Folders.name(input).equals("data-file.xml")) {
            return EspressoRun.open(RunFolders.parent(input));
        }
        InputFormat format = InputFormat.of(input);
        if (!Files.isDirectory(input) || (format == InputFormat.ESPRESSO && !isMerelyNamedSave(input))) {
            return open(new Found(input, format));
        }
        List<Found> found = search(input);
        if (found.isEmpty() && format != InputFormat.ESPRESSO) {
            throw new IncompleteInputException(input, "the folder holds no DFT run", WANTED);
        }
        return found.isEmpty() ? EspressoRun.open(input) : choose(input, found);
    }

    static List<Path> runsIn(Path folder) {
        if (InputFormat.of(folder) == InputFormat.ESPRESSO && !isMerelyNamedSave(folder)) {
            return List.of(folder);
        }
        return search(folder).stream()
                .filter(entry -> entry.format != InputFormat.OTHER
                        && !Folders.name(entry.path).equals("WAVECAR"))
                .filter(entry -> entry.format != InputFormat.WAVECAR)
                .map(Found::path)
                .toList();
    }

    static boolean holdsRun(Path folder) {
        try {
            return InputFormat.of(folder) == InputFormat.ESPRESSO
                    || !search(folder).isEmpty();
        } catch (InputException partOfOne) {
            return true;
        }
    }

    /** Whether a folder named *.save holds only folders, as when an archive was unpacked into a folder of its own name. */
    private static boolean isMerelyNamedSave(Path folder) {
        return RunFolders.list(folder).stream()
                .allMatch(
                        entry -> Files.isDirectory(entry) || Folders.name(entry).endsWith(".properties"));
    }

    private static DftRun open(Found found) {
        Path path = found.path;
        return switch (found.format) {
            case ESPRESSO -> EspressoRun.open(path);
            case ABINIT -> AbinitRun.open(path);
            case BERKELEYGW, BERKELEYGW_HDF5 -> {
                DftRun export = found.format == InputFormat.BERKELEYGW
                        ? BerkeleyGwRun.openBinary(path)
                        : BerkeleyGwRun.openHdf5(path);
                ExportCheck.requireWholePotential(export);
                yield export;
            }
            case ABINIT_FORTRAN ->
                throw new InputException(
                        path,
                        "this is ABINIT's Fortran WFK, and only its netCDF form is read",
                        "Repeat the run with iomode 3, which writes *_WFK.nc.");
            case WAVECAR ->
                throw new InputException(
                        path,
                        "this is VASP's WAVECAR, which holds PAW states",
                        "Give the run's vasprun.xml or CONTCAR, to have it repeated with norm-conserving pseudopotentials.");
            case UNWRITTEN -> throw IncompleteInputException.cutShort(path, "its start is not there");
            case OTHER ->
                throw new InputException(path, "this is not a file of wavefunctions in a known format", WANTED);
        };
    }

    /** The runs at the shallowest depth that has any. If there are none, one file of a refused format, for its message. */
    private static List<Found> search(Path top) {
        List<Found> refused = new ArrayList<>();
        List<Path> folders = List.of(top);
        for (int depth = 0; depth < MAX_DEPTH; depth++) {
            List<Path> entries = folders.stream()
                    .flatMap(folder -> RunFolders.list(folder).stream())
                    .limit(MAX_ENTRIES)
                    .toList();
            // Files with the usual names are tried first, so that a run's many other files need not be opened.
            List<Found> found = new ArrayList<>(
                    recognise(entries.stream().filter(RunFinder::isLikely).toList()));
            if (found.stream().noneMatch(entry -> entry.format.isReadable())) {
                entries.stream()
                        .filter(entry -> !isLikely(entry) && Files.isRegularFile(entry))
                        .forEach(entry -> addUnlikely(entry, found));
            }
            List<Found> runs =
                    found.stream().filter(entry -> entry.format.isReadable()).toList();
            if (!runs.isEmpty()) {
                return runs;
            }
            refused.addAll(found);
            folders = entries.stream()
                    .filter(entry -> Files.isDirectory(entry) && Files.isReadable(entry))
                    .toList();
        }
        return refused.stream().limit(1).toList();
    }

    private static boolean isLikely(Path entry) {
        String name = Folders.name(entry).toUpperCase(Locale.ROOT);
        return Files.isDirectory(entry)
                || (Files.isRegularFile(entry) && name.matches(".*WFK(\\.NC)?|WFN(\\.H5)?|WAVECAR"));
    }

    private static List<Found> recognise(List<Path> entries) {
        List<Found> found = new ArrayList<>();
        for (Path entry : entries) {
            InputFormat format = InputFormat.of(entry);
            if (format == InputFormat.UNWRITTEN && !Folders.name(entry).equals("WAVECAR")) {
                open(new Found(entry, format));
            }
            if (format != InputFormat.OTHER || !Files.isDirectory(entry)) {
                found.add(new Found(entry, format));
            }
        }
        return found;
    }

    private static void addUnlikely(Path file, List<Found> found) {
        try {
            InputFormat format = InputFormat.of(file);
            if (format != InputFormat.OTHER && format != InputFormat.UNWRITTEN) {
                found.add(new Found(file, format));
            }
        } catch (InputException unreadable) {
            // Nothing says that this file is part of a run.
        }
    }

    private static boolean isExportOf(DftRun original, Found export) {
        DftRun exported = open(export);
        return exported.sampling().points().size()
                        == original.sampling().points().size()
                && exported.bands().count() <= original.bands().count()
                && Math.abs(exported.bands().energy(0, 0, 0) - original.bands().energy(0, 0, 0)) < 1e-8;
    }

    /**
     * Picks one of several runs. Among the datasets of one ABINIT deck it takes the one with the most bands. Between a run
     * and its export to BerkeleyGW it takes the run, which has the projectors. Anything else is refused.
     */
    private static DftRun choose(Path folder, List<Found> found) {
        if (found.size() == 1) {
            return open(found.get(0));
        }
        boolean datasets = found.stream().allMatch(entry -> entry.format == InputFormat.ABINIT)
                && found.stream()
                                .map(entry -> entry.path.toString().replaceFirst("_DS\\d+(_WFK\\.nc)$", "$1"))
                                .distinct()
                                .count()
                        == 1;
        if (datasets) {
            List<DftRun> runs = found.stream()
                    .map(RunFinder::open)
                    .sorted(Comparator.comparingInt(run -> -run.bands().count()))
                    .toList();
            if (runs.get(0).bands().count() > runs.get(1).bands().count()) {
                return runs.get(0);
            }
        }
        List<Found> originals = found.stream()
                .filter(entry -> entry.format == InputFormat.ESPRESSO || entry.format == InputFormat.ABINIT)
                .toList();
        if (originals.size() == 1) {
            DftRun original = open(originals.get(0));
            if (found.stream()
                    .filter(entry -> !originals.contains(entry))
                    .allMatch(entry -> isExportOf(original, entry))) {
                return original;
            }
        }
        String names = found.stream()
                .limit(5)
                .map(entry -> folder.relativize(entry.path).toString())
                .collect(Collectors.joining(", "));
        throw new InputException(
                folder,
                "the folder holds " + found.size() + " runs (" + names + ")",
                "Give one of them, or keep one in each folder.");
    }
}
