package org.shredgw.dft.io;

import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.core.Units;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.math.Vector3;

/** An element of an XML file. Its accessors refuse the file when what they ask for is absent or malformed. */
public final class XmlElement {
    /** About what an empty element takes in memory. */
    private static final int ELEMENT_BYTES = 160;

    private final Path file;
    private final String name;
    private final Map<String, String> attributes = new HashMap<>(4);
    private final List<XmlElement> children = new ArrayList<>(0);
    private final StringBuilder text = new StringBuilder(0);

    private XmlElement(Path file, String name) {
        this.file = file;
        this.name = name;
    }

    /** Reads a file whose root has the given name. Document types and entities are off. */
    public static XmlElement read(Path file, String rootName, long maxBytes) {
        if (!Files.exists(file)) {
            throw IncompleteInputException.missing(file);
        }
        String content = TextFiles.read(file, maxBytes).stripLeading();
        try {
            return parse(file, new StringReader(content), Set.of(), Long.MAX_VALUE)
                    .child(rootName);
        } catch (XMLStreamException malformed) {
            int line = malformed.getLocation() == null
                    ? 1
                    : malformed.getLocation().getLineNumber();
            if (canBeStart(content, rootName, line)) {
                throw IncompleteInputException.cutShort(file, "it has no closing tag");
            }
            throw Damage.in(file, "the XML is malformed at line " + line);
        }
    }

    /**
     * Whether a text that fails to parse could be the start of a good file. It must fail only in its last line, and open
     * with the right root if it gets that far. A copy may have made the file at its full size, with zeros at the end.
     */
    private static boolean canBeStart(String content, String rootName, int faultyLine) {
        String written = content.trim();
        Matcher root = Pattern.compile("<(?:[\\w.-]{1,99}:)?([A-Za-z_][\\w.-]{0,99})[\\s>/]")
                .matcher(written);
        return written.isEmpty()
                || (written.startsWith("<")
                        && !written.endsWith(rootName + ">")
                        && faultyLine >= written.lines().count()
                        && (!root.find() || root.group(1).equals(rootName)));
    }

    public String name() {
        return name;
    }

    public List<XmlElement> children() {
        return Collections.unmodifiableList(children);
    }

    public Path file() {
        return file;
    }

    public List<XmlElement> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The first element at a path of names, such as {@code basis/ecutwfc}. */
    public Optional<XmlElement> find(String path) {
        int slash = path.indexOf('/');
        String first = slash < 0 ? path : path.substring(0, slash);
        for (XmlElement child : children) {
            if (child.name.equals(first)) {
                return slash < 0 ? Optional.of(child) : child.find(path.substring(slash + 1));
            }
        }
        return Optional.empty();
    }

    public XmlElement child(String path) {
        return find(path).orElseThrow(() -> Damage.in(file, "<" + name + "> has no <" + path + ">"));
    }

    public boolean has(String path) {
        return find(path).isPresent();
    }

    /** Whether the element at a path is there and says true. */
    public boolean flag(String path) {
        return find(path).map(element -> isTrue(element.text())).orElse(false);
    }

    /** Reads the logical values of XML and of Fortran. */
    public static boolean isTrue(String value) {
        String word = value.strip().toLowerCase(Locale.ROOT);
        return word.startsWith("t") || word.startsWith(".t") || word.equals("1");
    }

    public String text() {
        return text.toString().strip();
    }

    public Optional<String> findAttribute(String key) {
        return Optional.ofNullable(attributes.get(key));
    }

    public String attribute(String key) {
        return findAttribute(key).orElseThrow(() -> Damage.in(file, "<" + name + "> has no " + key));
    }

    public double numberAttribute(String key) {
        return FortranNumbers.parse(file, key, attribute(key));
    }

    public double[] numbers(int count) {
        double[] values = FortranNumbers.parseAll(file, "<" + name + ">", text.toString());
        if (values.length != count) {
            throw Damage.in(file, "<" + name + "> holds " + values.length + " numbers, not " + count);
        }
        return values;
    }

    public double number() {
        return numbers(1)[0];
    }

    public int integer(int lowest, int highest) {
        return Damage.requireRange(file, "<" + name + ">", Math.round(number()), lowest, highest);
    }

    public Vector3 vector() {
        return Vector3.of(numbers(3));
    }

    /** Streams a document, and returns the parent of its root. Elements with a skipped name are left out, with all in them. */
    public static XmlElement parse(Path file, Reader text, Set<String> skipped, long maxKeptBytes)
            throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader reader = factory.createXMLStreamReader(text);
        Deque<XmlElement> open = new ArrayDeque<>();
        open.push(new XmlElement(file, "document"));
        long kept = 0;
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT && skipped.contains(reader.getLocalName())) {
                skip(reader);
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                XmlElement element = new XmlElement(file, reader.getLocalName());
                for (int i = 0; i < reader.getAttributeCount(); i++) {
                    element.attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
                }
                open.element().children.add(element);
                open.push(element);
                kept += ELEMENT_BYTES;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (event == XMLStreamConstants.CHARACTERS) {
                open.element().text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
                kept += reader.getTextLength();
            }
            if (kept > maxKeptBytes) {
                throw new InputException(
                        file,
                        "it needs more than " + Units.formatBytes(maxKeptBytes) + " to read",
                        "Give a shorter run.");
            }
        }
        return open.element();
    }

    private static void skip(XMLStreamReader reader) throws XMLStreamException {
        int depth = 1;
        while (depth > 0) {
            int event = reader.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }
}
