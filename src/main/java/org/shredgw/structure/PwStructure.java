package org.shredgw.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Elements;
import org.shredgw.dft.espresso.PwSummary;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.dft.run.RunFolders;

/** The last structure of a pw.x run, which must have converged. */
final class PwStructure {
    /** The XML does not give each species' valence, of which starting_magnetization is a share. */
    private static final double TYPICAL_VALENCE = 8;

    private PwStructure() {}

    static Structure read(Path file) {
        PwSummary run = PwSummary.read(file);
        run.requireFinished();
        Crystal stored = run.crystal();
        Structure.requireCount(file, stored.atoms().size());
        Map<String, String> elements = new HashMap<>();
        run.pseudopotentialFiles().forEach((species, name) -> elements.put(species, element(file, species, name)));
        List<Crystal.Atom> atoms = stored.atoms().stream()
                .map(atom -> new Crystal.Atom(elements.getOrDefault(atom.label(), ""), atom.position()))
                .toList();
        List<String> warnings = new ArrayList<>();
        run.nonlocalPotential().map(SourceWarnings::beyondGga).ifPresent(warnings::add);
        if (run.spinOrbit()) {
            warnings.add(SourceWarnings.SPIN_ORBIT);
        }
        Magnetism magnetism = magnetism(run, stored, warnings::add);
        return new Structure(
                file, run.program(), new Crystal(stored.lattice(), atoms), run.charge(), magnetism, warnings);
    }

    /** A species may have any label, so its UPF file tells best, and then that file's name. */
    private static String element(Path file, String species, String upf) {
        Optional<String> byName = Elements.named(upf.replaceFirst("(?s)[^A-Za-z].*", ""))
                .filter(symbol -> species.regionMatches(true, 0, symbol, 0, symbol.length()));
        return RunFolders.find(RunFolders.parent(file), upf)
                .flatMap(UpfHeader::read)
                .map(UpfHeader::element)
                .or(() -> byName)
                .orElseGet(() -> Structure.element(file, species));
    }

    private static Magnetism magnetism(PwSummary run, Crystal stored, Consumer<String> warnings) {
        int atoms = stored.atoms().size();
        if (run.absoluteMoment() < Magnetism.NEGLIGIBLE) {
            return Magnetism.none(atoms);
        }
        double[] moments = run.siteMoments();
        if (moments.length == 0) {
            moments = stored.atoms().stream()
                    .flatMapToDouble(atom -> Arrays.stream(run.startingMagnetisation(atom.label())
                            .times(TYPICAL_VALENCE)
                            .toArray()))
                    .toArray();
        }
        return Magnetism.of(moments, atoms, true, warnings).fixedAt(run.fixedMoment());
    }
}
