package org.shredgw.dft.pseudo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.shredgw.core.TextFiles;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.pseudo.Pseudopotential.Beta;

/**
 * Reads ABINIT's pseudopotential format 8, which ONCVPSP writes. It is in Hartree, on a uniform radial mesh. After the
 * header come tables with a line for each radius: the projectors of each l, the local potential, the spin-orbit
 * projectors, and the core charge.
 */
public final class Psp8 {
    private static final long MAX_BYTES = 64L << 20;
    private static final int MAX_POINTS = 100_000;
    private static final int MAX_PROJECTORS = 16;
    private static final int FORMAT = 8;

    private final Path file;
    private final Iterator<String> lines;
    private final List<Beta> projectors = new ArrayList<>();
    private final List<Double> strengths = new ArrayList<>();
    private double[] radii = new double[0];

    private Psp8(Path file) {
        this.file = file;
        this.lines = TextFiles.read(file, MAX_BYTES).lines().iterator();
    }

    /** Reads a file, with its spin-orbit term if it has one and the run used it. */
    public static Pseudopotential read(Path file, boolean spinOrbit) {
        return new Psp8(file).parse(spinOrbit);
    }

    private Pseudopotential parse(boolean spinOrbit) {
        numbers(0);
        double valence = numbers(2)[1];
        double[] sizes = numbers(5);
        Damage.requireRange(file, "pspcod", (long) sizes[0], FORMAT, FORMAT);
        int highestL = Damage.requireRange(file, "lmax", (long) sizes[2], 0, Coupling.MAX_L);
        int localL = (int) sizes[3];
        radii = new double[Damage.requireRange(file, "mmax", (long) sizes[4], 3, MAX_POINTS)];
        boolean hasCore = numbers(2)[1] > 0;
        double[] counts = numbers(highestL + 1);
        double extension = numbers(1)[0];
        double[] spinOrbitCounts = extension == 2 || extension == 3 ? numbers(highestL) : new double[highestL];

        double[] local = new double[0];
        for (int l = 0; l <= highestL; l++) {
            if (counts[l] > 0) {
                readProjectors(l, counts[l], 0, 1);
            } else if (l == localL) {
                local = readLocal();
            }
        }
        local = local.length == 0 ? readLocal() : local;
        for (int l = 1; l <= highestL; l++) {
            if (spinOrbitCounts[l - 1] > 0) {
                // L·S is l/2 for j = l + ½, and −(l + 1)/2 for j = l − ½.
                double[] levels = spinOrbit ? new double[] {l + 0.5, l / 2.0, l - 0.5, -(l + 1) / 2.0} : new double[0];
                readProjectors(l, spinOrbitCounts[l - 1], levels);
            }
        }
        // The file holds 4π times the core's density.
        double[] core = hasCore
                ? Arrays.stream(table(1)[0]).map(value -> value / (4 * Math.PI)).toArray()
                : new double[0];
        double[][] diagonal = new double[strengths.size()][strengths.size()];
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i][i] = strengths.get(i);
        }
        double[] steps = new double[radii.length];
        Arrays.fill(steps, (radii[radii.length - 1] - radii[0]) / (radii.length - 1));
        return new Pseudopotential(
                valence, new RadialMesh(radii, steps), local, core, List.copyOf(projectors), diagonal);
    }

    /** @param levels pairs of j and a factor on the strength: each radial function becomes a projector for each pair */
    private void readProjectors(int l, double number, double... levels) {
        int count = Damage.requireRange(file, "nproj", (long) number, 1, MAX_PROJECTORS);
        double[] header = numbers(1 + count);
        Damage.requireRange(file, "the l of a table", (long) header[0], l, l);
        double[][] functions = table(count);
        for (int i = 0; i < count; i++) {
            for (int level = 0; level < levels.length; level += 2) {
                projectors.add(new Beta(l, levels[level], withoutTrailingZeros(functions[i])));
                strengths.add(levels[level + 1] * header[1 + i]);
            }
        }
    }

    private double[] readLocal() {
        numbers(1);
        return table(1)[0];
    }

    /** Each line has its number, the radius, and a value of each function. */
    private double[][] table(int functions) {
        double[][] values = new double[functions][radii.length];
        for (int i = 0; i < radii.length; i++) {
            double[] line = numbers(2 + functions);
            Damage.requireRange(file, "the number of a table's line", (long) line[0], i + 1, i + 1);
            radii[i] = line[1];
            for (int function = 0; function < functions; function++) {
                values[function][i] = line[2 + function];
            }
        }
        return values;
    }

    /** The first numbers of the next line. */
    private double[] numbers(int count) {
        if (!lines.hasNext()) {
            throw IncompleteInputException.cutShort(file, "a table ends too soon");
        }
        String[] words = lines.next().strip().split("[\\s,]+", count + 1);
        if (words.length < count) {
            throw Damage.in(file, "a line has " + words.length + " numbers instead of " + count);
        }
        return Arrays.stream(words, 0, count)
                .mapToDouble(word -> FortranNumbers.parse(file, "a line", word))
                .toArray();
    }

    /** Two zeros stay, so that Simpson's rule reaches the last value. */
    private static double[] withoutTrailingZeros(double[] values) {
        int end = values.length;
        while (end > 1 && values[end - 1] == 0) {
            end--;
        }
        return Arrays.copyOf(values, Math.min(values.length, end + 2));
    }
}
