package org.shredgw.job.scf;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Layer;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.job.relax.Recipe;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.structure.VacuumBox;

/**
 * A deck for pw.x. It is made of numbers and elements' symbols alone, so no text of the user's can reach it.
 *
 * @param cutoff in Hartree, like the smearing, which is 0 for fixed occupations
 * @param threshold of the energy's error for each atom, in Rydberg
 */
record ScfDeck(
        Crystal crystal, double charge, Spins spins, double cutoff, KMesh mesh, double smearing, double threshold) {
    Recipe recipe(Path source, Map<String, UpfHeader> table) {
        Map<String, UpfHeader> species = new LinkedHashMap<>();
        crystal.atoms().forEach(atom -> species.put(atom.species(), Objects.requireNonNull(table.get(atom.label()))));
        Map<String, Path> files = new LinkedHashMap<>();
        species.values().forEach(upf -> files.put(upf.element() + ".upf", upf.file()));
        StringBuilder text = new StringBuilder("&control\n" + Recipe.OUR_PATHS + "  calculation = 'scf'\n/\n");
        text.append(system(species));
        text.append(print(
                "&electrons\n  conv_thr = %.1e\n  electron_maxstep = 200\n",
                threshold * crystal.atoms().size()));
        text.append(smearing > 0 || spins.polarised() ? "  mixing_beta = 0.4\n/\n" : "/\n");
        text.append("ATOMIC_SPECIES\n");
        species.forEach((name, upf) -> text.append(print("  %s 1.0 %s.upf\n", name, upf.element())));
        text.append("CELL_PARAMETERS bohr\n");
        IntStream.range(0, 3)
                .forEach(
                        axis -> text.append(line("", crystal.lattice().vectors().row(axis))));
        text.append("ATOMIC_POSITIONS crystal\n");
        crystal.atoms().forEach(atom -> text.append(line(atom.species(), atom.position())));
        return new Recipe(source, text + points(), files, true);
    }

    private String system(Map<String, UpfHeader> species) {
        StringBuilder text = new StringBuilder(print(
                "&system\n  ibrav = 0\n  nat = %d\n  ntyp = %d\n  ecutwfc = %.4f\n",
                crystal.atoms().size(), species.size(), cutoff / Units.HARTREE_PER_RYDBERG));
        if (smearing > 0) {
            text.append(print("  occupations = 'smearing'\n  degauss = %.8f\n", smearing / Units.HARTREE_PER_RYDBERG));
        }
        if (charge != 0) {
            text.append(print("  tot_charge = %.6f\n", charge));
        }
        isolation().ifPresent(kind -> text.append("  assume_isolated = '" + kind + "'\n"));
        if (spins.polarised()) {
            text.append("  nspin = 2\n");
            if (smearing > 0) {
                text.append(print("  nbnd = %d\n", bands(species)));
            }
            spins.total().ifPresent(total -> text.append(print("  tot_magnetization = %.6f\n", total)));
            int index = 1;
            for (Map.Entry<String, UpfHeader> kind : species.entrySet()) {
                // From version 7.3 on, pw.x reads a value of 1 or more as a moment and not as a share.
                double share = spins.moments().getOrDefault(kind.getKey(), 0.0)
                        / kind.getValue().valence();
                text.append(print(
                        "  starting_magnetization(%d) = %.3f\n", index++, Math.max(-0.99, Math.min(0.99, share))));
            }
        }
        return text + "/\n";
    }

    /** pw.x's cutoffs of the Coulomb interaction need the density within half the box, and a slab's normal as a_3. */
    private Optional<String> isolation() {
        List<Integer> open = VacuumBox.openAxes(crystal);
        boolean roomy = open.stream()
                .map(axis -> Layer.across(crystal, axis))
                .allMatch(layer -> layer.vacuum() > layer.thickness() + (open.size() == 1 ? 16 : 5));
        boolean upright = open.equals(List.of(2))
                && Math.abs(crystal.lattice().vectors().row3().unit().z()) > 1 - 1e-12;
        return Optional.of(upright ? "2D" : "mt").filter(any -> roomy && (upright || open.size() == 3));
    }

    /** A fifth more than the majority spin fills. pw.x's default ignores the moment, and would cap a large one. */
    private int bands(Map<String, UpfHeader> species) {
        double electrons = -charge;
        double moment = 0;
        for (Crystal.Atom atom : crystal.atoms()) {
            electrons += Objects.requireNonNull(species.get(atom.species())).valence();
            moment += spins.moments().getOrDefault(atom.species(), 0.0);
        }
        return (int) (1.2
                        * (electrons
                                + Math.abs(spins.found().orElse(spins.total().orElse(moment))))
                        / 2)
                + 4;
    }

    private String points() {
        Shape shape = mesh.shape();
        int shift = mesh.shift().isIntegral(1e-9) ? 0 : 1;
        return mesh.size() == 1 && shift == 0
                ? "K_POINTS gamma\n"
                : print(
                        "K_POINTS automatic\n  %d %d %d %d %d %d\n",
                        shape.n1(), shape.n2(), shape.n3(), shift, shift, shift);
    }

    /** Rounding first keeps −0 out, so that equal decks are equal texts. */
    private static String line(String name, Vector3 vector) {
        Vector3 shown = vector.times(1e10).rounded().times(1e-10).plus(Vector3.ZERO);
        return print("  %-3s %15.10f %15.10f %15.10f\n", name, shown.x(), shown.y(), shown.z());
    }

    static String print(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
