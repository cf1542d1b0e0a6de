package org.shredgw.structure;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** What vasprun.xml says of the last structure. The file is streamed, since its eigenvalues can fill gigabytes. */
final class VaspXml {
    private static final Set<String> SKIPPED = Set.of(
            "kpoints",
            "eigenvalues",
            "dos",
            "projected",
            "time",
            "energy",
            "dielectricfunction",
            "dynmat",
            "eigenvalues_kpoints_opt",
            "projected_kpoints_opt");
    private static final long MAX_KEPT_BYTES = 256L << 20;

    private final Path file;
    private final XmlElement root;

    VaspXml(Path file) {
        this.file = file;
        try (InputStream in = StructureText.open(file)) {
            this.root = parse(new Text(in)).child("modeling");
        } catch (IOException problem) {
            throw StructureText.refusal(file, problem);
        }
    }

    String program() {
        String version = named(root.children("generator"), "i", "version")
                .map(XmlElement::text)
                .orElse("");
        return ("VASP " + version.replaceAll("[^\\w.]", "")).strip();
    }

    /** The values that the run used, and then what only its INCAR says. */
    Incar incar() {
        Map<String, String> tags = new HashMap<>();
        Stream.of("parameters", "incar")
                .flatMap(name -> root.find(name).stream())
                .forEach(part -> gather(part, tags, 0));
        return new Incar(tags);
    }

    Crystal crystal() {
        XmlElement last = named(List.of(root), "structure", "finalpos")
                .or(() -> lastStep().flatMap(step -> step.find("structure")))
                .or(() -> named(List.of(root), "structure", "initialpos"))
                .orElseThrow(() -> Damage.in(file, "it has no structure"));
        List<Vector3> basis = vectors(last.child("crystal"), "basis");
        Damage.requireRange(file, "the number of cell vectors", basis.size(), 3, 3);
        List<String> elements = types().stream()
                .flatMap(type -> Collections.nCopies(count(type), element(type)).stream())
                .limit(Structure.MAX_ATOMS + 1)
                .toList();
        List<Vector3> positions = vectors(last, "positions");
        Structure.requireCount(file, elements.size());
        Damage.requireRange(file, "the number of positions", positions.size(), elements.size(), elements.size());
        return new Crystal(
                Structure.lattice(file, new Matrix3(basis.get(0), basis.get(1), basis.get(2))),
                IntStream.range(0, elements.size())
                        .mapToObj(i -> new Crystal.Atom(elements.get(i), positions.get(i)))
                        .toList());
    }

    /** The electrons of the neutral cell. */
    double valence() {
        return types().stream()
                .mapToDouble(type -> count(type) * type.get(3).number())
                .sum();
    }

    /** VASP writes no verdict here, so a cycle that used all its steps counts as unconverged. */
    Optional<String> trouble(Incar incar) {
        int electronic = lastStep().map(step -> step.children("scstep").size()).orElse(0);
        if (electronic > 1 && electronic >= incar.number("NELM", Double.NaN)) {
            return Optional.of("its last electronic cycle used all NELM steps");
        }
        return Optional.of("its relaxation used all NSW steps")
                .filter(any -> incar.relaxes() && root.children("calculation").size() >= incar.number("NSW", 0));
    }

    private Optional<XmlElement> lastStep() {
        return root.children("calculation").stream().reduce((earlier, later) -> later);
    }

    /** Each species' count, element, mass, valence and potential. */
    private List<List<XmlElement>> types() {
        List<List<XmlElement>> rows = named(root.children("atominfo"), "array", "atomtypes").stream()
                .flatMap(array -> array.child("set").children("rc").stream())
                .map(row -> row.children("c"))
                .toList();
        rows.forEach(row -> Damage.requireRange(file, "the number of a species' fields", row.size(), 5, 5));
        return rows;
    }

    private int count(List<XmlElement> type) {
        return Structure.requireCount(file, type.get(0).number());
    }

    /** From a title such as "PAW_PBE Zr_sv 04Jan2005", since some versions cut the element's own field short. */
    private String element(List<XmlElement> type) {
        List<String> title = StructureText.words(type.get(4).text());
        return Structure.element(
                file, title.size() > 1 ? title.get(1) : type.get(1).text());
    }

    private static List<Vector3> vectors(XmlElement parent, String name) {
        return named(List.of(parent), "varray", name).stream()
                .flatMap(array -> array.children("v").stream())
                .map(XmlElement::vector)
                .toList();
    }

    private static Optional<XmlElement> named(List<XmlElement> parents, String tag, String name) {
        return parents.stream()
                .flatMap(parent -> parent.children(tag).stream())
                .filter(child -> child.findAttribute("name").orElse("").equals(name))
                .findFirst();
    }

    private static void gather(XmlElement parent, Map<String, String> tags, int depth) {
        for (XmlElement child : parent.children()) {
            if (child.name().equals("separator") && depth < 8) {
                gather(child, tags, depth + 1);
            } else {
                child.findAttribute("name").ifPresent(name -> tags.putIfAbsent(name, child.text()));
            }
        }
    }

    private XmlElement parse(Text text) {
        try {
            return XmlElement.parse(file, text, SKIPPED, MAX_KEPT_BYTES);
        } catch (XMLStreamException malformed) {
            if (text.ended || malformed.getNestedException() instanceof EOFException) {
                throw new IncompleteInputException(
                        file,
                        "VASP is still running, or stopped early",
                        "Let it finish, or give its CONTCAR to use the last structure all the same.");
            }
            throw new InputException(file, "its XML is malformed", "Copy it again, or give the run's CONTCAR.");
        }
    }

    /** Latin-1 from the first tag on, so without a byte-order mark. It notes when the parser asks for more than there is. */
    private final class Text extends InputStreamReader {
        private long length;
        private boolean ended;

        Text(InputStream in) {
            super(in, StandardCharsets.ISO_8859_1);
        }

        @Override
        public int read(char[] into, int offset, int most) throws IOException {
            int first = 0;
            for (int skipped = 0; length == 0 && first != '<' && first >= 0 && skipped < 100; skipped++) {
                first = read();
                into[offset] = (char) first;
            }
            int count = length > 0 ? super.read(into, offset, most) : first < 0 ? -1 : 1;
            ended = count < 0;
            length += Math.max(0, count);
            StructureText.requireStreamable(file, length);
            return count;
        }
    }
}
