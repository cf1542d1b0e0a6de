package org.shredgw.dft.abinit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.NetcdfFile;
import org.shredgw.dft.pseudo.Coupling;
import org.shredgw.dft.pseudo.FormFactors;
import org.shredgw.math.Vector3;

/**
 * The form factors that prtkbff 1 writes for every k + G: V_nl = Σ sign f(K) f(K') P_l(cos θ), with L·S between them for
 * a spin-orbit term. vkb is f and vkbd is df/dK.
 */
final class StoredFormFactors implements FormFactors {
    private static final int SPIN_ORBIT = 2;
    private static final double SAME_LENGTH = 1e-7;

    private final Path path;
    private final Crystal crystal;
    private final List<Vector3> points;
    private final List<WfkStates> bases;
    private final List<List<Term>> species = new ArrayList<>();

    private record Term(int row, int l, double sign, boolean spinOrbit) {}

    /** Checks every stored value now. They are read again when they are needed. */
    StoredFormFactors(Path path, Crystal crystal, List<Vector3> points, List<WfkStates> bases) {
        this.path = path;
        this.crystal = crystal;
        this.points = points;
        this.bases = bases;
        try (ArrayFile file = NetcdfFile.open(path)) {
            int[] shape = file.shape("vkbsign", 2);
            int kinds = file.shape("atomic_numbers", 1)[0];
            for (int kind = 0; kind < kinds; kind++) {
                species.add(terms(file, kind, file.read("vkbsign", new int[] {kind, 0}, new int[] {1, shape[1]})));
                for (int point = 0; point < points.size(); point++) {
                    for (Term term : species.get(kind)) {
                        values(file, "vkb", point, kind, term);
                        values(file, "vkbd", point, kind, term);
                    }
                }
            }
        }
    }

    static boolean areIn(ArrayFile file) {
        return file.has("vkb") && file.has("vkbd") && file.has("vkbsign") && file.has("indlmn");
    }

    @Override
    public Coupling coupling(String name) {
        List<Term> terms = species.get(Integer.parseInt(name) - 1);
        Coupling coupling = new Coupling(terms.stream().mapToInt(Term::l).toArray());
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            coupling.set(i, i, term.spinOrbit ? 0 : term.sign, term.spinOrbit ? term.sign : 0);
        }
        return coupling;
    }

    @Override
    public List<Radial> radial(String name, int point, double[] lengths) {
        int kind = Integer.parseInt(name) - 1;
        try (ArrayFile file = NetcdfFile.open(path)) {
            // A factor depends on |K| alone, so looking it up by length also serves the waves that istwfk left out.
            GSphere waves = bases.get(point).readWaves(file);
            TreeMap<Double, Integer> byLength = new TreeMap<>();
            for (int i = 0; i < waves.size(); i++) {
                byLength.put(
                        crystal.lattice()
                                .waveVector(points.get(point).plus(waves.vector(i)))
                                .norm(),
                        i);
            }
            int[] places = Arrays.stream(lengths)
                    .mapToInt(length -> place(byLength, length))
                    .toArray();
            List<Radial> radial = new ArrayList<>();
            for (Term term : species.get(kind)) {
                radial.add(convert(
                        term.l,
                        values(file, "vkb", point, kind, term),
                        values(file, "vkbd", point, kind, term),
                        lengths,
                        places));
            }
            return radial;
        }
    }

    private static int place(NavigableMap<Double, Integer> byLength, double length) {
        Map.Entry<Double, Integer> match = byLength.ceilingEntry(length - SAME_LENGTH);
        if (match == null || match.getKey() > length + SAME_LENGTH) {
            throw new IllegalArgumentException("No stored plane wave has the length " + length);
        }
        return match.getValue();
    }

    /** P_l = 4π/(2l + 1) Σ Y_lm Y_lm, so g = √(4π/(2l + 1)) f/K^l. */
    private static Radial convert(int l, double[] f, double[] slope, double[] lengths, int[] places) {
        double norm = Math.sqrt(4 * Math.PI / (2 * l + 1));
        double[] g = new double[lengths.length];
        double[] h = new double[lengths.length];
        for (int i = 0; i < lengths.length; i++) {
            double length = lengths[i];
            double scale = norm / Math.pow(length, l);
            if (length < SAME_LENGTH) {
                // For l = 1 this should be the slope of f, but ABINIT stores 0 there, and its own GW uses that.
                g[i] = l == 0 ? norm * f[places[i]] : 0;
            } else {
                g[i] = scale * f[places[i]];
                h[i] = scale * (slope[places[i]] - l * f[places[i]] / length) / length;
            }
        }
        return new Radial(g, h);
    }

    /** A row of indlmn is l, m, n, lm, ln and spin; n = 0 marks an unused one. */
    private List<Term> terms(ArrayFile file, int kind, double[] signs) {
        int rows = file.shape("indlmn", 3)[1];
        double[] indices = file.read("indlmn", new int[] {kind, 0, 0}, new int[] {1, rows, 6});
        List<Term> terms = new ArrayList<>();
        for (int i = 0, previous = 0; i < indices.length; i += 6) {
            if (indices[i + 2] > 0 && indices[i + 4] > previous) {
                previous = Damage.requireRange(path, "a projector's number", (long) indices[i + 4], 1, signs.length);
                int l = Damage.requireRange(path, "a projector's l", (long) indices[i], 0, Coupling.MAX_L);
                double sign = signs[previous - 1];
                if (sign != 0 && Math.abs(sign) != 1) {
                    throw Damage.in(path, "vkbsign holds " + sign);
                }
                if (sign != 0) {
                    terms.add(new Term(previous - 1, l, sign, indices[i + 5] == SPIN_ORBIT));
                }
            }
        }
        return terms;
    }

    private double[] values(ArrayFile file, String name, int point, int kind, Term term) {
        double[] values = file.read(name, new int[] {point, kind, term.row, 0}, new int[] {
            1, 1, 1, bases.get(point).waves()
        });
        for (double value : values) {
            if (!(Math.abs(value) < 1e4)) {
                throw Damage.in(path, name + " holds " + value + " at k point " + (point + 1));
            }
        }
        return values;
    }
}
