package org.shredgw.dft.pseudo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.core.Units;
import org.shredgw.crystal.Elements;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.pseudo.UpfText.Section;

/**
 * What a UPF file says of itself.
 *
 * @param functional in upper case, as pw.x names it
 * @param cutoff the wavefunction cutoff that its author suggests, in Hartree
 */
public record UpfHeader(
        Path file, String element, String functional, double valence, boolean normConserving, OptionalDouble cutoff) {
    private static final int HEAD_BYTES = 1 << 17;
    private static final Pattern SUGGESTED =
            Pattern.compile("(?i)suggested minimum cutoff for wavefunctions: *+([\\d.]++) *+Ry");

    /** Empty for a file that is not UPF, or names no element. */
    public static Optional<UpfHeader> read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String head = TextFiles.decode(in.readNBytes(HEAD_BYTES));
            Section header = new UpfText(file, head).section("PP_HEADER");
            double suggested = SUGGESTED
                    .matcher(head)
                    .results()
                    .mapToDouble(line -> FortranNumbers.parseOrNaN(line.group(1)))
                    .findFirst()
                    .orElse(0);
            return header.findAttribute("element").isPresent() ? version2(header, suggested) : version1(header);
        } catch (IOException | InputException notUpf) {
            return Optional.empty();
        }
    }

    private static Optional<UpfHeader> version2(Section header, double suggested) {
        double stated = header.findAttribute("wfc_cutoff")
                .map(FortranNumbers::parseOrNaN)
                .orElse(0.0);
        return Elements.named(header.findAttribute("element").orElse(""))
                .map(element -> new UpfHeader(
                        header.file(),
                        element,
                        tidy(header.findAttribute("functional").orElse("")),
                        header.number("z_valence"),
                        !Upf.flag(header, "is_ultrasoft") && !Upf.flag(header, "is_paw"),
                        hint(stated > 0 ? stated : suggested)));
    }

    private static Optional<UpfHeader> version1(Section header) {
        double valence = header.number(5, 0);
        // Four terms, or a short name, stand before the description.
        String functional = Arrays.stream(header.lines().get(4).split("\\s+"))
                .takeWhile(word -> !word.startsWith("exchange"))
                .limit(4)
                .collect(Collectors.joining(" "));
        return Elements.named(header.word(1, 0))
                .map(element -> new UpfHeader(
                        header.file(),
                        element,
                        tidy(functional),
                        valence,
                        !header.word(2, 0).matches("us|paw"),
                        hint(header.number(7, 0))));
    }

    private static String tidy(String functional) {
        return functional.strip().replaceAll("\\s+", " ").toUpperCase(Locale.ROOT);
    }

    private static OptionalDouble hint(double rydberg) {
        return rydberg > 0 ? OptionalDouble.of(rydberg * Units.HARTREE_PER_RYDBERG) : OptionalDouble.empty();
    }
}
