package org.shredgw.job.scf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.espresso.FunctionalNames;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.dft.xc.Functional;

/** Finds each element's file in the operator's folder, by what the file says of itself. */
public final class PseudoTable {
    private PseudoTable() {}

    /** Refuses unless each element has one norm-conserving file, and all have one functional that GW knows. */
    public static Map<String, UpfHeader> choose(Path folder, Collection<String> elements) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(
                    ScfKeys.PSEUDO_DIR.name() + "=" + folder, "there is no such folder", "Check the path.");
        }
        Map<String, List<UpfHeader>> table = Folders.filesBelow(folder).stream()
                .filter(file -> Files.isRegularFile(file) && !Folders.name(file).startsWith("."))
                .flatMap(file -> UpfHeader.read(file).stream())
                .collect(Collectors.groupingBy(UpfHeader::element));
        List<String> missing = elements.stream()
                .distinct()
                .filter(element -> !table.containsKey(element))
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    folder,
                    "it has no UPF file for " + String.join(", ", missing),
                    "The operator can add a norm-conserving one from the same table, of PseudoDojo or SG15.");
        }
        Map<String, UpfHeader> chosen = new TreeMap<>();
        elements.stream()
                .distinct()
                .forEach(element -> chosen.put(element, only(folder, element, table.getOrDefault(element, List.of()))));
        if (chosen.values().stream().map(PseudoTable::functional).distinct().count() > 1) {
            String list = chosen.values().stream()
                    .map(upf -> folder.relativize(upf.file()) + " is "
                            + functional(upf).label())
                    .collect(Collectors.joining(", "));
            throw new InputException(
                    folder, "it mixes functionals (" + list + ")", "Keep the files of one table in it.");
        }
        return chosen;
    }

    private static UpfHeader only(Path folder, String element, List<UpfHeader> files) {
        List<UpfHeader> usable =
                files.stream().filter(UpfHeader::normConserving).toList();
        if (usable.isEmpty()) {
            throw new InputException(
                    files.get(0).file(),
                    "it is ultrasoft or PAW, and " + folder + " has no norm-conserving file for " + element,
                    "The operator can add one from PseudoDojo or SG15.");
        }
        UpfHeader first = usable.get(0);
        if (!usable.stream().allMatch(other -> areCopies(first.file(), other.file()))) {
            String names = usable.stream()
                    .limit(5)
                    .map(upf -> folder.relativize(upf.file()).toString())
                    .collect(Collectors.joining(", "));
            throw new InputException(
                    folder,
                    "it has " + usable.size() + " files for " + element + " (" + names + ")",
                    "Keep one of them.");
        }
        return first;
    }

    private static boolean areCopies(Path first, Path second) {
        try {
            return Files.mismatch(first, second) < 0;
        } catch (IOException problem) {
            throw TextFiles.unreadable(second, problem);
        }
    }

    private static Functional functional(UpfHeader upf) {
        return FunctionalNames.parse(upf.functional())
                .orElseThrow(() -> new InputException(
                        upf.file(),
                        "it is made for the functional " + Damage.quote(upf.functional()),
                        "Use a table for LDA, PBE or PBEsol."));
    }
}
