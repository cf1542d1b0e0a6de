package org.shredgw.structure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.abinit.AbinitSummary;
import org.shredgw.dft.espresso.PwSummary;

/** The kinds of file that give a structure. */
enum StructureFormat {
    /** The XML of a pw.x run with ultrasoft or PAW pseudopotentials. */
    ESPRESSO,
    /** The GSR.nc or WFK.nc of a PAW run. */
    ABINIT,
    VASPRUN,
    POSCAR,
    CIF,
    XYZ;

    static final Pattern POSCAR_NAME = Pattern.compile("(?is)(.*[._ -])?(CONTCAR|POSCAR).*|.*\\.vasp(\\.gz)?");

    private static final int HEAD_BYTES = 1 << 16;
    private static final int TAR_MAGIC_AT = 257;
    private static final Pattern CIF_BLOCK = Pattern.compile("(?im)^[ \\t]*+data_");
    private static final Pattern CIF_TAG = Pattern.compile("(?i)_cell[._]length_a|_atom_site[._]");

    /** By content, or else by name, so that a damaged file gets its own reader's message. */
    static Optional<StructureFormat> of(Path file) {
        String name = Folders.name(file).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        try {
            if (!Files.isRegularFile(file)) {
                return Optional.empty();
            }
            if (name.endsWith(".nc")) {
                return Optional.of(ABINIT)
                        .filter(any -> name.matches("(?s).*(gsr|wfk)\\.nc") && AbinitSummary.isPaw(file));
            }
            String head = StructureText.head(file, HEAD_BYTES);
            if (head.indexOf('\0') >= 0 || head.startsWith("ustar", TAR_MAGIC_AT)) {
                return Optional.empty();
            }
            if (head.contains(":espresso ")) {
                return Optional.of(ESPRESSO).filter(any -> PwSummary.read(file).isAugmented());
            }
            return ofText(head).or(() -> ofName(name));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    Structure read(Path file, Optional<String> block) {
        return switch (this) {
            case ESPRESSO -> PwStructure.read(file);
            case ABINIT -> AbinitStructure.read(file);
            case VASPRUN -> VaspRun.ofXml(file);
            case POSCAR -> VaspRun.ofPoscar(file);
            case CIF -> Cif.read(file, block);
            case XYZ -> Xyz.read(file);
        };
    }

    private static Optional<StructureFormat> ofText(String head) {
        List<String> lines = head.lines().limit(5).toList();
        int[] numbers = lines.stream()
                .mapToInt(line -> StructureText.numbers(line).length)
                .toArray();
        if (head.contains("<modeling>")) {
            return Optional.of(VASPRUN);
        }
        if (CIF_BLOCK.matcher(head).find() && CIF_TAG.matcher(head).find()) {
            return Optional.of(CIF);
        }
        if (lines.size() == 5
                && numbers[1] % 2 == 1
                && Arrays.stream(numbers, 2, 5).allMatch(count -> count == 3)) {
            return Optional.of(POSCAR);
        }
        boolean xyz = lines.size() >= 3
                && lines.get(0).strip().matches("\\d+")
                && StructureText.numbers(lines.get(2).replaceFirst("^\\s*[A-Za-z]\\w{0,4}\\s", "0 ")).length >= 4
                && numbers[2] == 0;
        return Optional.of(XYZ).filter(any -> xyz);
    }

    private static Optional<StructureFormat> ofName(String name) {
        if (name.matches("(?s).*\\.(m?cif|(ext)?xyz)")) {
            return Optional.of(name.endsWith("cif") ? CIF : XYZ);
        }
        return name.equals("vasprun.xml")
                ? Optional.of(VASPRUN)
                : Optional.of(POSCAR).filter(any -> name.matches("(?s)contcar|poscar|.*\\.vasp"));
    }
}
