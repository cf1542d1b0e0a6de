package org.shredgw.dft.espresso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.shredgw.dft.xc.Functional;

/** Quantum ESPRESSO's names for functionals: short names, lists of terms, lists of indices, and Libxc's names. */
public final class FunctionalNames {
    private static final Set<String> ABSENT_TERMS = Set.of("", "NOGX", "NOGC", "NONE", "NONLOC", "XC");
    private static final Pattern INDEX = Pattern.compile("(\\d{1,3})([IL]?)");
    private static final Pattern META_GGA =
            Pattern.compile("(?i).*(TPSS|SCAN|M06|TB09|META|MGGA|XC(-\\d+[IL]?){4}(-0+[IL]?)?-0*[1-9]).*");

    private static final Map<String, Functional> NAMES = Map.ofEntries(
            Map.entry("PZ", Functional.PZ),
            Map.entry("LDA", Functional.PZ),
            Map.entry("SLA PZ", Functional.PZ),
            Map.entry("PW", Functional.PW92),
            Map.entry("SLA PW", Functional.PW92),
            Map.entry("PBE", Functional.PBE),
            Map.entry("SLA PW PBX PBC", Functional.PBE),
            Map.entry("SLA PW PBE PBE", Functional.PBE),
            Map.entry("PBESOL", Functional.PBESOL),
            Map.entry("SLA PW PSX PSC", Functional.PBESOL));
    private static final Map<String, Integer> LIBXC_NAMES = Map.of(
            "LDA_X", 1,
            "LDA_C_PZ", 9,
            "LDA_C_PW", 12,
            "LDA_C_PW_MOD", 13,
            "LDA_XC_TETER93", 20,
            "GGA_X_PBE", 101,
            "GGA_X_PBE_SOL", 116,
            "GGA_C_PBE", 130,
            "GGA_C_PBE_SOL", 133);
    /** The Libxc number for each of pw.x's own indices: of local exchange and correlation, then of their gradient terms. */
    private static final List<Map<Integer, Integer>> OWN_INDICES =
            List.of(Map.of(1, 1), Map.of(1, 9, 4, 12), Map.of(3, 101, 10, 116), Map.of(4, 130, 8, 133));

    private static final int UNKNOWN = 999;

    private FunctionalNames() {}

    public static Optional<Functional> parse(String name) {
        List<String> terms = Arrays.stream(name.toUpperCase(Locale.ROOT).split("[\\s+,-]+"))
                .filter(term -> !ABSENT_TERMS.contains(term))
                .toList();
        if (!terms.isEmpty() && terms.stream().allMatch(INDEX.asMatchPredicate())) {
            return ofIndices(terms);
        }
        List<Integer> libxc = terms.stream()
                .map(term -> LIBXC_NAMES.getOrDefault(term.replaceFirst("^XC_", ""), UNKNOWN))
                .toList();
        return Optional.ofNullable(NAMES.get(String.join(" ", terms))).or(() -> ofLibxc(libxc));
    }

    static boolean isMetaGga(String name) {
        return META_GGA.matcher(name).matches();
    }

    /** In XC-001I-004I-003I-004I, a term's place gives its kind. I marks pw.x's own index, and L marks Libxc's. */
    private static Optional<Functional> ofIndices(List<String> terms) {
        List<Integer> numbers = new ArrayList<>();
        for (int place = 0; place < terms.size(); place++) {
            int index = Integer.parseInt(terms.get(place).replaceAll("\\D", ""));
            boolean own = index != 0 && !terms.get(place).endsWith("L");
            numbers.add(!own ? index : place < 4 ? OWN_INDICES.get(place).getOrDefault(index, UNKNOWN) : UNKNOWN);
            // pw.x's gradient terms are added to Slater exchange and to PW92, which Libxc's GGAs already include.
            if (own && (place == 2 || place == 3) && numbers.set(place - 2, 0) != (place == 2 ? 1 : 12)) {
                return Optional.empty();
            }
        }
        return ofLibxc(numbers.stream().filter(number -> number != 0).toList());
    }

    private static Optional<Functional> ofLibxc(List<Integer> numbers) {
        return numbers.isEmpty() || numbers.size() > 2
                ? Optional.empty()
                : Functional.ofLibxc(numbers.get(0), numbers.size() == 2 ? numbers.get(1) : 0);
    }
}
