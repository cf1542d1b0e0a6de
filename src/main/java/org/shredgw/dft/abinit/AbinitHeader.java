package org.shredgw.dft.abinit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.Elements;
import org.shredgw.dft.PseudopotentialFile;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.SpaceGroup;
import org.shredgw.dft.xc.Functional;
import org.shredgw.math.Vector3;

/**
 * What ABINIT's wavefunction and density files both say of their run. A species is named by its number, from 1.
 *
 * @param cutoff of the stored plane waves, which is above ecut if dilatmx is set
 * @param fields the components of the density, nspden
 * @param pseudopotentials their MD5 checksums, joined; empty if the file has none
 */
record AbinitHeader(Crystal crystal, double cutoff, double electrons, int ixc, int fields, String pseudopotentials) {
    private static final Map<Integer, Functional> OWN_FUNCTIONALS =
            Map.of(1, Functional.TETER, 2, Functional.PZ, 7, Functional.PW92, 11, Functional.PBE);

    static AbinitHeader read(ArrayFile file) {
        Path path = file.path();
        int count = Damage.requireRange(path, "the number of atoms", file.shape("atom_species", 1)[0], 1, Limits.ATOMS);
        double[] species = file.numbers("atom_species", count);
        List<Vector3> positions =
                Limits.reducedList(path, "an atom", file.numbers("reduced_atom_positions", 3L * count));
        int kinds = file.shape("atomic_numbers", 1)[0];
        double[] numbers = file.numbers("atomic_numbers", kinds);
        List<Crystal.Atom> atoms = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            atoms.add(new Crystal.Atom(
                    Integer.toString(Damage.requireRange(path, "typat", (long) species[i], 1, kinds)),
                    positions.get(i),
                    Elements.symbol(numbers[(int) species[i] - 1])));
        }
        Crystal crystal = new Crystal(Limits.lattice(path, file.numbers("primitive_vectors", 9)), atoms);
        return new AbinitHeader(
                crystal,
                Limits.cutoff(
                        path,
                        crystal.lattice(),
                        file.number(file.has("ecut_eff") ? "ecut_eff" : "kinetic_energy_cutoff")),
                file.number(file.has("nelect") ? "nelect" : "number_of_electrons"),
                file.integer("ixc", -999_999, 999_999),
                Damage.requireRange(
                        path, "nspden", file.dimension("number_of_components").orElse(0), 1, 4),
                file.has("md5_pseudos") ? file.text("md5_pseudos") : "");
    }

    static String program(ArrayFile file) {
        return ("ABINIT " + (file.has("codvsn") ? file.text("codvsn").replaceAll("[^\\w.-]", "") : "")).strip();
    }

    /** NaN if the file has none. */
    static double totalEnergy(ArrayFile file) {
        return file.has("etot") ? file.number("etot") : Double.NaN;
    }

    /** A negative ixc joins two Libxc numbers. */
    Optional<Functional> functional() {
        return ixc >= 0 ? Optional.ofNullable(OWN_FUNCTIONALS.get(ixc)) : Functional.ofLibxc(-ixc / 1000, -ixc % 1000);
    }

    /** ABINIT keeps each file's checksum, in 32 characters, but not its name. */
    List<PseudopotentialFile> pseudopotentialFiles() {
        Map<Integer, PseudopotentialFile> files = new TreeMap<>();
        for (Crystal.Atom atom : crystal.atoms()) {
            int end = 32 * Integer.parseInt(atom.species());
            Optional<String> md5 = Optional.of(pseudopotentials)
                    .filter(all -> all.length() >= end)
                    .map(all -> all.substring(end - 32, end))
                    .filter(sum -> sum.matches("[0-9a-f]+"));
            files.put(end, new PseudopotentialFile(atom.label(), Optional.empty(), md5));
        }
        return List.copyOf(files.values());
    }

    /** Whether two files have the same structure, functional, spin, electrons and pseudopotentials. Cutoffs may differ. */
    boolean isSameSystem(AbinitHeader other) {
        return ixc == other.ixc
                && fields == other.fields
                && Math.abs(electrons - other.electrons) < 1e-6
                && pseudopotentials.equals(other.pseudopotentials)
                && SpaceGroup.isSameCrystal(crystal, other.crystal);
    }
}
