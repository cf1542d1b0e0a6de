package org.shredgw.structure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.Crystal;

/** Joins the files of a VASP run. Only a file under VASP's own name is taken to belong with those beside it. */
final class VaspRun {
    static final Pattern OWN_NAME = Pattern.compile("(?i)(vasprun\\.xml|CONTCAR|POSCAR)(\\.gz)?");
    private static final Pattern TITLE = Pattern.compile("TITEL *+= *+\\S++ ++(\\S++)");
    private static final Pattern VALENCE = Pattern.compile("ZVAL *+= *+(\\d++\\.\\d*+) ++mass and valenz");

    private final Path file;
    private final Outcar outcar;
    private final List<String> warnings = new ArrayList<>();

    private VaspRun(Path file) {
        this.file = file;
        this.outcar = Outcar.read(beside(file, "OUTCAR"));
    }

    static Structure ofXml(Path file) {
        VaspXml xml = new VaspXml(file);
        return new VaspRun(file).join(xml.crystal(), xml);
    }

    static Structure ofPoscar(Path file) {
        return new VaspRun(file).joinPoscar();
    }

    static List<Path> companions(Path file) {
        return Stream.of("vasprun.xml", "OUTCAR", "INCAR", "POTCAR")
                .flatMap(name -> beside(file, name).stream())
                .toList();
    }

    private Structure joinPoscar() {
        // The OUTCAR quotes the headers of the POTCAR.
        String potentials = beside(file, "POTCAR").map(StructureText::read).orElse(outcar.head());
        List<String> elements = TITLE.matcher(potentials)
                .results()
                .map(title -> Structure.element(file, title.group(1)))
                .toList();
        Crystal crystal = new Poscar(file).crystal(elements, warnings::add);
        Incar incar = Incar.parse(beside(file, "INCAR").map(StructureText::read).orElse(outcar.head()));
        if (incar.relaxes() && Folders.name(file).matches("(?i)POSCAR.*")) {
            warnings.add(
                    SourceWarnings.unconverged("this POSCAR is the start of a relaxation, whose end is the CONTCAR"));
        }
        try {
            Optional<VaspXml> xml = beside(file, "vasprun.xml").map(VaspXml::new);
            if (xml.isPresent() && labels(xml.get().crystal()).equals(labels(crystal))) {
                return join(crystal, xml.get());
            }
        } catch (InputException unusable) {
            warnings.add(SourceWarnings.unconverged("its vasprun.xml is cut short or damaged"));
        }
        outcar.trouble(incar).map(SourceWarnings::unconverged).ifPresent(warnings::add);
        List<Double> valences = VALENCE.matcher(potentials)
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        double valence = labels(crystal).stream()
                .mapToInt(elements::indexOf)
                .mapToDouble(kind -> kind >= 0 && kind < valences.size() ? valences.get(kind) : Double.NaN)
                .sum();
        return structure(incar.tags().isEmpty() ? "a POSCAR" : "VASP", crystal, incar, valence);
    }

    private Structure join(Crystal crystal, VaspXml xml) {
        Incar incar = xml.incar();
        xml.trouble(incar).map(SourceWarnings::unconverged).ifPresent(warnings::add);
        return structure(xml.program(), crystal, incar, xml.valence());
    }

    /** @param valence the electrons of the neutral cell, or NaN */
    private Structure structure(String origin, Crystal crystal, Incar incar, double valence) {
        for (double weight : incar.numbers("VCA")) {
            if (weight != 1) {
                throw Structure.partialOccupancy(file, "VCA", Double.toString(weight));
            }
        }
        double electrons = incar.number("NELECT", 0);
        if (electrons > 0 && Double.isNaN(valence)) {
            warnings.add("The INCAR sets NELECT, but without the POTCAR or the OUTCAR the cell's charge is not known."
                    + " It is neutral unless dft.charge is set.");
        }
        warnings.addAll(incar.lostTerms());
        Magnetism magnetism =
                incar.magnetism(crystal.atoms().size(), outcar.moments(incar.hasSpinors()), warnings::add);
        double charge = electrons > 0 && Math.abs(valence - electrons) > 1e-4 ? valence - electrons : 0;
        return new Structure(file, origin, crystal, charge, magnetism, warnings);
    }

    private static List<String> labels(Crystal crystal) {
        return crystal.atoms().stream().map(Crystal.Atom::label).toList();
    }

    private static Optional<Path> beside(Path file, String name) {
        return Stream.of(name, name + ".gz")
                .map(file::resolveSibling)
                .filter(other -> OWN_NAME.matcher(Folders.name(file)).matches() && Files.isRegularFile(other))
                .findFirst();
    }
}
