package org.shredgw.dft.pseudo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.core.Units;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.dft.pseudo.Pseudopotential.Beta;
import org.shredgw.dft.pseudo.UpfText.Section;

/** Reads the Unified Pseudopotential Format, versions 1 and 2. The files are in Rydberg. */
public final class Upf {
    private static final long MAX_BYTES = 64L << 20;
    private static final int MAX_POINTS = 100_000;
    private static final int MAX_PROJECTORS = 64;

    private final Path file;
    private final UpfText text;

    private Upf(Path file, UpfText text) {
        this.file = file;
        this.text = text;
    }

    /** Checks only that the file is a whole UPF file. pw.x also reads PSML and other formats, which are refused here. */
    public static Upf open(Path file) {
        String content = TextFiles.read(file, MAX_BYTES);
        UpfText text = new UpfText(file, content);
        String start = content.trim().replaceFirst("^<\\?xml[^>]*(>\\s*|$)", "").toLowerCase(Locale.ROOT);
        boolean upf = text.contains("<upf")
                || text.contains("<pp_")
                || "<upf".startsWith(start)
                || "<pp_".startsWith(start)
                || "<?xml".startsWith(start);
        if (!upf || text.contains("<psml") || text.contains("<qe_pp:pseudo")) {
            throw new InputException(
                    file,
                    "it is " + (text.contains("<psml") ? "a PSML file, and " : "") + "not in UPF format 1 or 2",
                    "Run pw.x with the same pseudopotential as a UPF file.");
        }
        if (!text.contains(text.contains("<upf") ? "</upf>" : "</pp_rhoatom>")) {
            throw IncompleteInputException.cutShort(file, "it has no closing tag");
        }
        return new Upf(file, text);
    }

    public Path file() {
        return file;
    }

    public Pseudopotential parse() {
        Section header = text.section("PP_HEADER");
        return text.contains("<upf") ? version2(header) : version1(header);
    }

    private Pseudopotential version2(Section header) {
        requireNormConserving(flag(header, "is_ultrasoft") || flag(header, "is_paw"));
        RadialMesh mesh = mesh(header.number("mesh_size"));
        boolean coulomb = flag(header, "is_coulomb");
        int count = coulomb ? 0 : count(header.number("number_of_proj"));
        List<Beta> projectors = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            Section beta = text.section("PP_BETA." + i);
            double reach =
                    beta.findAttribute("cutoff_radius_index").isPresent() ? beta.number("cutoff_radius_index") : 0;
            double j = flag(header, "has_so") ? text.section("PP_RELBETA." + i).number("jjj") : 0;
            projectors.add(beta(
                    beta.number("angular_momentum"),
                    j,
                    beta.numbers(reach >= 1 && reach < mesh.size() ? (int) reach : mesh.size())));
        }
        double[] flat =
                count == 0 ? new double[0] : toHartree(text.section("PP_DIJ").numbers(count * count));
        double[][] strengths = new double[count][];
        Arrays.setAll(strengths, a -> Arrays.copyOfRange(flat, a * count, (a + 1) * count));
        double[] local = coulomb ? new double[0] : local(mesh);
        return new Pseudopotential(
                header.number("z_valence"),
                mesh,
                local,
                core(flag(header, "core_correction"), mesh),
                projectors,
                strengths);
    }

    /** The header's lines: version, element, type, core correction, functional, valence, energy, cutoffs, l, mesh, counts. */
    private Pseudopotential version1(Section header) {
        requireNormConserving(
                header.word(2, 0).equals("us") || header.word(2, 0).equals("paw"));
        RadialMesh mesh = mesh(header.number(9, 0));
        int count = count(header.number(10, 1));
        List<Section> betas = text.sections("PP_BETA");
        Damage.requireRange(file, "the number of PP_BETA", betas.size(), count, count);
        List<Section> relativistic = text.sections("PP_ADDINFO");
        List<Beta> projectors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Section beta = betas.get(i);
            double j = relativistic.isEmpty() ? 0 : relativistic.get(0).number(count(header.number(10, 0)) + i, 1);
            projectors.add(beta(beta.number(0, 1), j, version1Values(beta, mesh)));
        }
        double[][] strengths = new double[count][count];
        if (count > 0) {
            Section list = text.section("PP_DIJ");
            int entries = Damage.requireRange(file, "the length of PP_DIJ", (long) list.number(0, 0), 0, count * count);
            for (int line = 1; line <= entries; line++) {
                int a = Damage.requireRange(file, "an index of PP_DIJ", (long) list.number(line, 0), 1, count) - 1;
                int b = Damage.requireRange(file, "an index of PP_DIJ", (long) list.number(line, 1), 1, count) - 1;
                strengths[a][b] = list.number(line, 2) * Units.HARTREE_PER_RYDBERG;
                strengths[b][a] = strengths[a][b];
            }
        }
        return new Pseudopotential(
                header.number(5, 0),
                mesh,
                local(mesh),
                core(XmlElement.isTrue(header.word(3, 0)), mesh),
                projectors,
                strengths);
    }

    /** Two lines of header, the values, and sometimes radii and a label after them. */
    private double[] version1Values(Section beta, RadialMesh mesh) {
        int reach = Damage.requireRange(file, "the length of PP_BETA", (long) beta.number(1, 0), 1, mesh.size());
        List<String> lines = beta.lines();
        String[] words = String.join(" ", lines.subList(2, lines.size())).split("\\s+");
        return new Section(file, beta.name(), "", String.join(" ", Arrays.copyOf(words, Math.min(words.length, reach))))
                .numbers(reach);
    }

    private Beta beta(double l, double j, double[] values) {
        if (j != 0 && Math.abs(j - l) != 0.5) {
            throw Damage.in(file, "a projector has l = " + l + " and j = " + j);
        }
        return new Beta(Damage.requireRange(file, "a projector's l", (long) l, 0, Coupling.MAX_L), j, values);
    }

    private RadialMesh mesh(double size) {
        int points = Damage.requireRange(file, "the size of the radial mesh", (long) size, 3, MAX_POINTS);
        return new RadialMesh(
                text.section("PP_R").numbers(points), text.section("PP_RAB").numbers(points));
    }

    private double[] local(RadialMesh mesh) {
        return toHartree(text.section("PP_LOCAL").numbers(mesh.size()));
    }

    private double[] core(boolean present, RadialMesh mesh) {
        return present ? text.section("PP_NLCC").numbers(mesh.size()) : new double[0];
    }

    private int count(double value) {
        return Damage.requireRange(file, "the number of projectors or orbitals", (long) value, 0, MAX_PROJECTORS);
    }

    private void requireNormConserving(boolean augmented) {
        if (augmented) {
            throw new InputException(
                    file,
                    "the pseudopotential is ultrasoft or PAW",
                    "Repeat the run with norm-conserving pseudopotentials.");
        }
    }

    static boolean flag(Section header, String key) {
        return header.findAttribute(key).filter(XmlElement::isTrue).isPresent();
    }

    private static double[] toHartree(double[] rydberg) {
        Arrays.setAll(rydberg, i -> rydberg[i] * Units.HARTREE_PER_RYDBERG);
        return rydberg;
    }
}
