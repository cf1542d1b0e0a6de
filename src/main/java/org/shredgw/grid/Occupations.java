package org.shredgw.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.shredgw.dft.Filling.Smearing;
import org.shredgw.dft.GroundState;

/** The occupation f, from 0 to 1, as a function of energy in each spin channel. */
public final class Occupations implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Smearing smearing;
    private final double width;
    private final double[] levels;

    /** @param levels the Fermi level of each channel: mid-gap where there is no smearing */
    public Occupations(Smearing smearing, double width, double... levels) {
        this.smearing = smearing;
        this.width = width;
        this.levels = levels.clone();
    }

    /** Whether a DFT run shows no gap on its own mesh. One without empty states is taken for an insulator. */
    public static boolean isMetal(GroundState run) {
        OccupationSolver solver = new OccupationSolver(run);
        return solver.hasEmptyStates()
                && solver.fill(GridSettings.OccupationKind.AUTO, new ArrayList<>())
                        .isMetal();
    }

    public boolean isMetal() {
        return smearing != Smearing.NONE;
    }

    public double fermiLevel(int channel) {
        return levels[channel];
    }

    public double of(int channel, double energy) {
        double x = energy - levels[channel];
        return switch (smearing) {
            case NONE -> x < 0 ? 1 : 0;
            case FERMI_DIRAC -> 1 / (1 + Math.exp(x / width));
            case GAUSSIAN -> Math.abs(x) > 7 * width ? (x < 0 ? 1 : 0) : Erf.erfc(x / width) / 2;
        };
    }

    /** f(E) of one channel. */
    public DoubleUnaryOperator filled(int channel) {
        return new Share(this, channel, true);
    }

    /** 1 − f(E) of one channel. */
    public DoubleUnaryOperator empty(int channel) {
        return new Share(this, channel, false);
    }

    private record Share(Occupations occupations, int channel, boolean filled)
            implements DoubleUnaryOperator, Serializable {
        @Override
        public double applyAsDouble(double energy) {
            double f = occupations.of(channel, energy);
            return filled ? f : 1 - f;
        }
    }

    /** The same smearing at other Fermi levels. */
    Occupations at(double[] fermiLevels) {
        return new Occupations(smearing, width, fermiLevels);
    }

    /** J = (f − f')/(E' − E), which is smooth in a metal and tends to −df/dE. */
    public double quotient(int channel, double energy, double other) {
        if (isMetal() && Math.abs(other - energy) < 1e-4 * width) {
            double x = ((energy + other) / 2 - levels[channel]) / width;
            return smearing == Smearing.GAUSSIAN
                    ? Math.exp(-x * x) / (Math.sqrt(Math.PI) * width)
                    : 1 / (2 * width * (1 + Math.cosh(x)));
        }
        return energy == other ? 0 : (of(channel, energy) - of(channel, other)) / (other - energy);
    }

    /** How far from the Fermi level f is still more than {@code negligible} away from 0 and 1. */
    public double tail(double negligible) {
        return switch (smearing) {
            case NONE -> 0;
            case FERMI_DIRAC -> -width * Math.log(negligible);
            case GAUSSIAN -> width * Math.sqrt(-Math.log(negligible));
        };
    }

    /**
     * The Fermi level at which this smearing holds a number of states.
     *
     * @param energies by channel and k point
     * @param weights of the k points
     */
    public double levelHolding(double states, double[][][] energies, double[] weights) {
        double[] all = Arrays.stream(energies)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        double low = all[0] - 40 * width;
        double high = all[all.length - 1] + 40 * width;
        for (int step = 0; step < 60; step++) {
            Occupations trial = new Occupations(smearing, width, (low + high) / 2);
            double held = 0;
            for (double[][] channel : energies) {
                for (int point = 0; point < weights.length; point++) {
                    held += weights[point]
                            * Arrays.stream(channel[point])
                                    .map(e -> trial.of(0, e))
                                    .sum();
                }
            }
            if (held < states) {
                low = trial.levels[0];
            } else {
                high = trial.levels[0];
            }
        }
        return (low + high) / 2;
    }
}
