package org.shredgw.job.scf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.crystal.KMesh;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;
import org.shredgw.structure.Structure;

/** The keys of the ground state that is computed from a structure. Lengths are held in bohr. */
public final class ScfKeys {
    public static final Key<Optional<Path>> PSEUDO_DIR = new Key<>(
            "dft.pseudo-dir",
            "none, or a folder",
            "none",
            "Norm-conserving UPF files under any names, one for each element. With none, a structure is refused.",
            Parsers.unless("none", Path::of));
    public static final Key<Optional<String>> STAGE = new Key<>(
            "stage.dft",
            "built-in, or the name of a bean or of a plug-in",
            "built-in",
            "The processor for the dft stage.",
            Parsers.unless("built-in", text -> text));

    static final Key<Optional<Double>> CUTOFF = new Key<>(
            "dft.cutoff",
            "auto, or an energy such as 80 Ry",
            "auto",
            "The wavefunction cutoff. auto takes the UPF files' hints, and tests the elements that have none.",
            Parsers.unless("auto", Parsers::positiveEnergy));
    static final Key<Optional<KMesh>> MESH = new Key<>(
            "dft.mesh",
            EmptyStateSettings.MESH.values(),
            "auto",
            "The scf run's k mesh.",
            EmptyStateSettings.MESH.parser());
    static final Key<Optional<Double>> SMEARING = new Key<>(
            "dft.smearing",
            "auto, off, or an energy",
            "auto",
            "The Gaussian width. auto is 0.02 Ry if a trial run has no gap, and else off.",
            Parsers.unless("auto", text -> text.equalsIgnoreCase("off") ? 0 : Parsers.positiveEnergy(text)));
    static final Key<Optional<List<Double>>> MOMENTS = new Key<>(
            "dft.moments",
            "auto, none, or a number for each atom, such as 2 -2 2*0",
            "auto",
            "The starting moments, in Bohr magnetons. auto takes the source's.",
            Parsers.unless("auto", ScfKeys::moments));
    static final Key<Optional<Double>> TOTAL_MOMENT = new Key<>(
            "dft.total-moment",
            "auto, or a number",
            "auto",
            "Fixes the given cell's moment. auto fixes it only if the source did.",
            Parsers.unless("auto", Parsers::number));
    static final Key<Optional<Double>> CHARGE = new Key<>(
            "dft.charge",
            "auto, or a number",
            "auto",
            "The given cell's charge: 1 lacks an electron. auto takes the source's.",
            Parsers.unless("auto", Parsers::number));
    static final Key<Cell> CELL = new Key<>(
            "dft.cell",
            "primitive or given",
            "primitive",
            "With given, a supercell and its vacuum stay as they are.",
            Parsers.choice(Cell.class));
    static final Key<Double> SYMMETRY = new Key<>(
            "dft.symmetry",
            "off, or a length up to 0.05 angstrom",
            "0.001 angstrom",
            "How far an atom or a cell vector may be moved to restore a symmetry.",
            text -> text.equalsIgnoreCase("off") ? 1e-8 : length(text, 1e-8, 0.05));
    static final Key<Optional<Double>> VACUUM = new Key<>(
            "dft.vacuum",
            "auto, or a length from 6 to 100 angstrom",
            "auto",
            "The distance between a molecule, a wire or a slab and its images.",
            Parsers.unless("auto", text -> length(text, 6, 100)));
    public static final Key<Optional<String>> BLOCK = new Key<>(
            "dft.block",
            "first, or the name of a data block",
            "first",
            "Chooses among the structures of a CIF.",
            Parsers.unless("first", text -> text));

    /** Those that a job may set. */
    public static final List<Key<?>> KEYS =
            List.of(CUTOFF, MESH, SMEARING, MOMENTS, TOTAL_MOMENT, CHARGE, CELL, SYMMETRY, VACUUM, BLOCK);

    enum Cell {
        PRIMITIVE,
        GIVEN
    }

    private ScfKeys() {}

    /** Whether the operator has given all that a ground state needs. */
    public static boolean areOn(Settings settings) {
        return settings.get(RelaxKeys.COMMAND).isPresent()
                && settings.get(PSEUDO_DIR).isPresent();
    }

    /** Refuses unless they are on. {@code what} says what the input is, as in "this is only a structure". */
    public static void requireOn(Path input, String what, Settings settings) {
        if (!areOn(settings)) {
            List<String> missing = Stream.of(RelaxKeys.COMMAND, PSEUDO_DIR)
                    .filter(key -> settings.get(key).isEmpty())
                    .map(Key::name)
                    .toList();
            throw new InputException(
                    input,
                    what + ", so GW needs a new norm-conserving ground state, and " + String.join(" and ", missing)
                            + (missing.size() == 1 ? " is" : " are") + " not set",
                    "The operator can give --set relax.command=pw.x --set dft.pseudo-dir=FOLDER, with the UPF files of"
                            + " PseudoDojo or SG15 in that folder.");
        }
    }

    private static List<Double> moments(String text) {
        List<Double> moments = new ArrayList<>();
        for (String word : text.equalsIgnoreCase("none") ? new String[0] : text.split("[,;]?\\s+|;", -1)) {
            int star = word.indexOf('*');
            int times = star < 0 ? 1 : Parsers.count(word.substring(0, star));
            if (times > Structure.MAX_ATOMS - moments.size()) {
                throw new IllegalArgumentException("it has more than " + Structure.MAX_ATOMS + " moments");
            }
            moments.addAll(Collections.nCopies(times, Parsers.number(word.substring(star + 1))));
        }
        return moments;
    }

    /** The limits are in Å. */
    private static double length(String text, double least, double most) {
        Matcher parts =
                Pattern.compile("(?iu)(.*[\\d.])\\s*(bohr|a|å|ang|angstroms?)").matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("it is not a number with the unit angstrom or bohr");
        }
        double bohr = Parsers.number(parts.group(1))
                / (parts.group(2).equalsIgnoreCase("bohr") ? 1 : Units.ANGSTROM_PER_BOHR);
        if (bohr < least / Units.ANGSTROM_PER_BOHR || bohr > most / Units.ANGSTROM_PER_BOHR) {
            throw new IllegalArgumentException("it is out of range");
        }
        return bohr;
    }
}
