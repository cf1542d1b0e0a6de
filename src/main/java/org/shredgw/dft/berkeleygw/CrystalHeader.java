package org.shredgw.dft.berkeleygw;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Elements;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;
import org.shredgw.dft.run.Limits;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** The crystal and its symmetry, which every mean-field file starts with. A species is named by its atomic number. */
record CrystalHeader(Crystal crystal, List<Symmetry> listed) {
    static final int TITLE_BYTES = 96;
    /** Some writers put a version number before the title. */
    static final int VERSIONED_TITLE_BYTES = TITLE_BYTES + Integer.BYTES;

    static final int MAX_OPERATIONS = 48;

    static FortranFile open(Path path) {
        return FortranFile.open(path, TITLE_BYTES, VERSIONED_TITLE_BYTES);
    }

    /** Reads the title, such as "WFN-Complex". Returns 1 for real coefficients and 2 for complex ones. */
    static int readFlavour(FortranFile file, String kind) {
        int length = Math.max(TITLE_BYTES, file.nextLength());
        String title = StandardCharsets.ISO_8859_1
                .decode(file.next(length).position(length - TITLE_BYTES))
                .toString();
        if (!title.startsWith(kind + "-Real") && !title.startsWith(kind + "-Complex")) {
            throw Damage.in(
                    file.path(),
                    "its title is " + Damage.quote(title.substring(0, 16)) + ", not that of a " + kind + " file");
        }
        return title.startsWith(kind + "-Real") ? 1 : 2;
    }

    /**
     * Reads five records: the cell, the reciprocal cell, the rotations, the translations and the atoms.
     *
     * @param counts the file's second record
     */
    static CrystalHeader read(FortranFile file, ByteBuffer counts) {
        int operations = Damage.requireRange(file.path(), "ntran", counts.getInt(8), 1, MAX_OPERATIONS);
        int atoms = Damage.requireRange(file.path(), "nat", counts.getInt(16), 1, Limits.ATOMS);
        double[] cell = file.nextDoubles(20);
        file.skip(20 * Double.BYTES);
        double[] rotations =
                Arrays.stream(file.nextInts(9 * operations)).asDoubleStream().toArray();
        double[] translations = file.nextDoubles(3 * operations);
        ByteBuffer record = file.next((3L * Double.BYTES + Integer.BYTES) * atoms);
        double[] positions = new double[3 * atoms];
        double[] species = new double[atoms];
        for (int atom = 0; atom < atoms; atom++) {
            for (int axis = 0; axis < 3; axis++) {
                positions[3 * atom + axis] = record.getDouble();
            }
            species[atom] = record.getInt();
        }
        Crystal crystal = crystal(file.path(), cell[1], Arrays.copyOfRange(cell, 2, 11), positions, species);
        return new CrystalHeader(crystal, operations(file.path(), operations, rotations, translations));
    }

    static CrystalHeader read(ArrayFile file) {
        int atoms = file.integer("mf_header/crystal/nat", 1, Limits.ATOMS);
        int operations = file.integer("mf_header/symmetry/ntran", 1, MAX_OPERATIONS);
        Crystal crystal = crystal(
                file.path(),
                file.number("mf_header/crystal/alat"),
                file.numbers("mf_header/crystal/avec", 9),
                file.numbers("mf_header/crystal/apos", 3L * atoms),
                file.numbers("mf_header/crystal/atyp", atoms));
        double[] rotations = file.read("mf_header/symmetry/mtrx", new int[3], new int[] {operations, 3, 3});
        double[] translations = file.read("mf_header/symmetry/tnp", new int[2], new int[] {operations, 3});
        return new CrystalHeader(crystal, operations(file.path(), operations, rotations, translations));
    }

    /** Exporters write t, −t, Wt or −Wt as the translation. All four are listed, and the check against the atoms picks one. */
    List<Symmetry> candidates() {
        List<Symmetry> candidates = new ArrayList<>();
        for (Symmetry operation : listed) {
            Vector3 t = operation.translation();
            Vector3 turned = operation.rotation().times(t);
            for (Vector3 reading : List.of(t, t.times(-1), turned, turned.times(-1))) {
                candidates.add(new Symmetry(operation.rotation(), reading, false));
            }
        }
        return candidates;
    }

    /** Cell vectors and Cartesian positions are in units of alat. */
    private static Crystal crystal(Path file, double alat, double[] vectors, double[] positions, double[] species) {
        Lattice lattice = Limits.lattice(
                file, Arrays.stream(vectors).map(value -> alat * value).toArray());
        List<Crystal.Atom> atoms = new ArrayList<>();
        for (Vector3 position : Limits.reducedList(file, "an atom", positions)) {
            atoms.add(new Crystal.Atom(
                    Integer.toString((int) species[atoms.size()]),
                    lattice.reducedPosition(position.times(alat)),
                    Elements.symbol(species[atoms.size()])));
        }
        return new Crystal(lattice, atoms);
    }

    /** mtrx acts on k and is stored by columns, so read by rows it acts on positions. tnp is 2π times a translation. */
    private static List<Symmetry> operations(Path file, int count, double[] rotations, double[] translations) {
        List<Symmetry> operations = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Vector3 translation = Vector3.of(Arrays.copyOfRange(translations, 3 * i, 3 * i + 3))
                    .times(1 / (2 * Math.PI));
            operations.add(Limits.operation(
                    file, Matrix3.of(Arrays.copyOfRange(rotations, 9 * i, 9 * i + 9)), translation, false));
        }
        return operations;
    }
}
