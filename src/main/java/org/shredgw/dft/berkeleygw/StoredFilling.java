package org.shredgw.dft.berkeleygw;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.shredgw.core.Units;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Spin;

/** A WFN has occupations but neither an electron count nor a smearing, so both are worked out from them. */
final class StoredFilling {
    /** Only occupations from this to 1 minus this are fitted. There, every kind of smearing is monotonic in energy. */
    private static final double PARTLY = 0.02;

    private StoredFilling() {}

    static Filling of(WfnHeader.Levels levels, double[] weights) {
        Spin spin = levels.spin();
        double total = Arrays.stream(weights).sum();
        double[] held = new double[2];
        SimpleRegression fermiDirac = new SimpleRegression();
        SimpleRegression gaussian = new SimpleRegression();
        for (int i = 0; i < levels.occupations().length; i++) {
            double f = levels.occupations()[i];
            int block = i / levels.bands();
            held[block / weights.length] += spin.electronsPerState() * weights[block % weights.length] / total * f;
            if (f > PARTLY && f < 1 - PARTLY) {
                // E = μ + width × x(f), a straight line for the right kind of smearing.
                double energy = levels.energies()[i] * Units.HARTREE_PER_RYDBERG;
                fermiDirac.addData(Math.log(1 / f - 1), energy);
                gaussian.addData(Erf.erfcInv(2 * f), energy);
            }
        }
        double electrons = tidy(held[0] + held[1]);
        if (gaussian.getXSumSquares() > 1e-6 && gaussian.getSlope() > 0) {
            return fermiDirac.getSumSquaredErrors() < gaussian.getSumSquaredErrors() - 1e-14
                    ? new Filling(
                            electrons, OptionalDouble.empty(), Filling.Smearing.FERMI_DIRAC, fermiDirac.getSlope())
                    : new Filling(electrons, OptionalDouble.empty(), Filling.Smearing.GAUSSIAN, gaussian.getSlope());
        }
        OptionalDouble moment =
                spin == Spin.COLLINEAR ? OptionalDouble.of(tidy(held[0] - held[1])) : OptionalDouble.empty();
        return new Filling(electrons, moment, Filling.Smearing.NONE, 0);
    }

    private static double tidy(double count) {
        return Math.abs(count - Math.rint(count)) < 1e-4 ? Math.rint(count) : count;
    }
}
