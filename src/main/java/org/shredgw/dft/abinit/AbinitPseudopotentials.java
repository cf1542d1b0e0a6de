package org.shredgw.dft.abinit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.PseudopotentialFile;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.pseudo.Psp8;
import org.shredgw.dft.pseudo.Upf;
import org.shredgw.dft.run.OptionalFiles;
import org.shredgw.dft.run.RunFolders;

/** The run's pseudopotentials, if they lie beside its wavefunctions as psp8 or UPF files. They are known by their checksums. */
final class AbinitPseudopotentials {
    private static final String WITHOUT = "States that the run lacks cannot be computed.";

    /** By species. */
    private final Map<String, Path> files = new TreeMap<>();

    private final Set<String> withSpinOrbit = new HashSet<>();
    private final OptionalFiles optional;
    private @Nullable Map<String, Pseudopotential> parsed;

    AbinitPseudopotentials(ArrayFile wfk, AbinitHeader header, Spin spin, OptionalFiles optional) {
        this.optional = optional;
        Map<String, Path> byChecksum = new HashMap<>();
        for (Path entry : RunFolders.list(RunFolders.parent(wfk.path()))) {
            if (Folders.name(entry).matches("(?i).*\\.(psp8|upf)")
                    && Files.isRegularFile(entry)
                    && Files.isReadable(entry)) {
                PseudopotentialFile.of("", entry).md5().ifPresent(sum -> byChecksum.putIfAbsent(sum, entry));
            }
        }
        List<String> species = header.crystal().atoms().stream()
                .map(Crystal.Atom::species)
                .distinct()
                .sorted(Comparator.comparingInt(Integer::parseInt))
                .toList();
        List<PseudopotentialFile> wanted = header.pseudopotentialFiles();
        double[] switches = wfk.has("so_psp") ? wfk.numbers("so_psp") : new double[0];
        for (int i = 0; i < species.size(); i++) {
            String name = species.get(i);
            wanted.get(i).md5().map(byChecksum::get).ifPresent(file -> files.put(name, file));
            int index = Integer.parseInt(name) - 1;
            if (spin == Spin.SPINOR && (index >= switches.length || switches[index] != 0)) {
                withSpinOrbit.add(name);
            }
        }
        if (files.size() < species.size()) {
            files.clear();
        }
    }

    /** The variables of the header or the deck that add a term which a rebuilt Hamiltonian lacks. */
    static List<String> omittedTerms(ArrayFile wfk, AbinitDeck deck) {
        Stream<String> switches = Stream.of(
                        "ecutsm", "intxc", "icoulomb", "jellslab", "zeemanfield", "vprtrb", "mixalch")
                .filter(name -> Arrays.stream(wfk.has(name) ? wfk.numbers(name) : deck.values(name))
                        .anyMatch(value -> value != 0));
        Stream<String> factors = Stream.of("dilatmx", "spnorbscl")
                .filter(name -> deck.value(name).orElse(1) != 1);
        return Stream.concat(switches, factors).toList();
    }

    /** None unless every species has its file. */
    Collection<Path> paths() {
        return files.values();
    }

    synchronized Optional<Map<String, Pseudopotential>> read() {
        if (parsed == null) {
            Map<String, Pseudopotential> found = new TreeMap<>();
            files.forEach((species, file) -> optional.read(
                            file, WITHOUT, () -> parse(file, withSpinOrbit.contains(species)))
                    .ifPresent(pseudopotential -> found.put(species, pseudopotential)));
            parsed = found;
        }
        return Optional.of(parsed).filter(found -> !found.isEmpty() && found.size() == files.size());
    }

    private static Pseudopotential parse(Path file, boolean spinOrbit) {
        if (Folders.name(file).matches("(?i).*\\.psp8")) {
            return Psp8.read(file, spinOrbit);
        }
        Pseudopotential relativistic = Upf.open(file).parse();
        return spinOrbit ? relativistic : relativistic.averagedOverJ();
    }
}
