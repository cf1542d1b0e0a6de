package org.shredgw.dft.abinit;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.shredgw.core.InputException;
import org.shredgw.dft.Bands;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;

/** Reads the eigenvalues of a WFK.nc, and how they are filled. */
final class WfkBands {
    private static final int FERMI_DIRAC = 3;
    private static final int LAST_SMEARING = 8;

    private WfkBands() {}

    /** @param stored the bands that the file has room for at each point */
    static Bands read(ArrayFile file, Spin spin, int points, int stored, double electrons, AbinitDeck deck) {
        long size = (long) spin.channels() * points * stored;
        double fewest = Arrays.stream(file.numbers("number_of_states")).min().orElse(0);
        int count = Damage.requireRange(file.path(), "nband", (long) fewest, 1, stored);
        double[] all = file.numbers("eigenvalues", size);
        double[][][] energies = new double[spin.channels()][points][];
        for (int i = 0; i < spin.channels() * points; i++) {
            energies[i / points][i % points] = Arrays.copyOfRange(all, i * stored, i * stored + count);
        }
        int occopt = file.integer("occopt", 0, 100);
        OptionalDouble moment = spin == Spin.COLLINEAR ? deck.fixedMoment() : OptionalDouble.empty();
        Filling filling;
        if (occopt > LAST_SMEARING) {
            throw excited(file);
        } else if (occopt >= FERMI_DIRAC) {
            Filling.Smearing smearing =
                    occopt == FERMI_DIRAC ? Filling.Smearing.FERMI_DIRAC : Filling.Smearing.GAUSSIAN;
            filling = new Filling(electrons, moment, smearing, file.number("tsmear"));
        } else {
            double[] held = electronsByChannel(file, spin, points, stored, count);
            boolean given = spin == Spin.COLLINEAR && Math.abs(held[0] + held[1] - electrons) < 1e-4;
            filling = new Filling(
                    electrons,
                    given ? OptionalDouble.of(Math.rint(1e6 * (held[0] - held[1])) / 1e6) : moment,
                    Filling.Smearing.NONE,
                    0);
        }
        // A run with hardly any empty states still has its filled ones converged.
        int filled = (int) Math.ceil(
                (electrons + Math.abs(filling.moment().orElse(0))) / (spin.channels() * spin.electronsPerState()));
        return new Bands(
                spin,
                energies,
                filling,
                Math.max(Math.min(filled, count), count - deck.buffer(count, spin.components())));
    }

    private static double[] electronsByChannel(ArrayFile file, Spin spin, int points, int stored, int count) {
        double[] occupations = file.numbers("occupations", (long) spin.channels() * points * stored);
        double[] weights = file.numbers("kpoint_weights", points);
        double total = Arrays.stream(weights).sum();
        double[] held = new double[2];
        for (int i = 0; i < spin.channels() * points; i++) {
            for (int band = 0; band < count; band++) {
                held[i / points] += weights[i % points] / total * occupations[i * stored + band];
                if (band > 0 && occupations[i * stored + band] > occupations[i * stored + band - 1] + 1e-6) {
                    throw excited(file);
                }
            }
        }
        return held;
    }

    private static InputException excited(ArrayFile file) {
        return new InputException(
                file.path(),
                "its occupations are those of an excited state",
                "Repeat the run with occopt 1, or from 3 to 7.");
    }
}
