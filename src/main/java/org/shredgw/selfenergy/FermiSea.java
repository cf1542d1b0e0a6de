package org.shredgw.selfenergy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.crystal.Unfolding;
import org.shredgw.grid.Levels;

/**
 * A metal's Fermi level and occupied bandwidth, in Hartree. The quasiparticle level holds the same electrons; a state that
 * was not computed takes a correction interpolated in energy from those that were. The bandwidth runs from the bottom of
 * the bands that join those at the Fermi level, so it leaves out semicore states.
 */
public record FermiSea(double dft, double qp, double bandwidthDft, double bandwidthQp) {
    /** In Hartree. */
    private static final double SEMICORE_GAP = 0.15;
    /** A depth below the Fermi level, in widths of the free electrons' band. */
    private static final double SEMICORE_DEPTH = 1.3;

    static FermiSea of(Levels levels, List<QuasiparticleState> states) {
        Unfolding unfolding = levels.kPoints();
        int channels = levels.spin().channels();
        double[][][] dft = new double[channels][unfolding.stored().size()][];
        double[][][] qp = new double[channels][unfolding.stored().size()][];
        for (int channel = 0; channel < channels; channel++) {
            int spin = channel + 1;
            // An unphysical Z can throw an empty state far below the Fermi level.
            boolean anySound = states.stream()
                    .anyMatch(s -> s.spin() == spin && !s.flags().contains(QuasiparticleState.Flag.UNPHYSICAL_Z));
            List<QuasiparticleState> known = states.stream()
                    .filter(s ->
                            s.spin() == spin && !(anySound && s.flags().contains(QuasiparticleState.Flag.UNPHYSICAL_Z)))
                    .sorted(Comparator.comparingDouble(QuasiparticleState::eDft))
                    .toList();
            for (int point = 0; point < dft[channel].length; point++) {
                dft[channel][point] = levels.atStored(channel, point);
                qp[channel][point] = Arrays.stream(dft[channel][point])
                        .map(energy -> corrected(known, energy))
                        .toArray();
            }
        }
        double held = levels.electrons() / levels.spin().electronsPerState();
        double dftLevel = levels.occupations().levelHolding(held, dft, unfolding.weights());
        double qpLevel = levels.occupations().levelHolding(held, qp, unfolding.weights());
        int band = IntStream.range(0, levels.bands())
                .filter(n -> edge(dft, n, 1) > dftLevel)
                .findFirst()
                .orElse(0);
        while (band > 0 && !isSemicore(levels, dft, band - 1, dftLevel)) {
            band--;
        }
        return new FermiSea(dftLevel, qpLevel, dftLevel - edge(dft, band, -1), qpLevel - edge(qp, band, -1));
    }

    /** A coarse mesh opens false gaps, so a semicore band must also lie too deep for an electron gas of that density. */
    private static boolean isSemicore(Levels levels, double[][][] energies, int band, double level) {
        double below = (double) band * levels.spin().channels() * levels.spin().electronsPerState();
        double density = (levels.electrons() - below) / levels.lattice().volume();
        double freeWidth = Math.pow(3 * Math.PI * Math.PI * density, 2.0 / 3) / 2;
        return edge(energies, band + 1, -1) - edge(energies, band, 1) > SEMICORE_GAP
                && level - edge(energies, band, -1) > SEMICORE_DEPTH * freeWidth;
    }

    /** The top of a band for a sign of 1, and its bottom for −1. */
    private static double edge(double[][][] energies, int band, int sign) {
        return sign
                * Arrays.stream(energies)
                        .flatMap(Arrays::stream)
                        .filter(point -> band < point.length)
                        .mapToDouble(point -> sign * point[band])
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY);
    }

    private static double corrected(List<QuasiparticleState> known, double energy) {
        int next = (int) known.stream().filter(state -> state.eDft() < energy).count();
        QuasiparticleState below = known.get(Math.max(0, next - 1));
        QuasiparticleState above = known.get(Math.min(known.size() - 1, next));
        double share = above.eDft() > below.eDft() ? (energy - below.eDft()) / (above.eDft() - below.eDft()) : 0;
        return energy + (1 - share) * (below.eQp() - below.eDft()) + share * (above.eQp() - above.eDft());
    }
}
