package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.shredgw.core.Units;
import org.shredgw.selfenergy.QuasiparticleState.Flag;
import org.shredgw.selfenergy.QuasiparticleState.Solution;
import org.shredgw.selfenergy.QuasiparticleState.SpectralPoint;

/** Turns one state's Σ into its quasiparticle energy. */
final class QuasiparticleEquation {
    /** The first offsets are those for Z. */
    private static final int SLOPE_POINTS = 3;
    /** A second solution is flagged if it has this share of the first one's weight. */
    private static final double RIVAL_SHARE = 0.5;

    /** A second difference of Σc beyond this means a pole within about 1 eV. */
    private static final double SHARP_BEND = Units.fromEv(0.03);

    private final SelfEnergySettings settings;
    private final double[] offsets;

    QuasiparticleEquation(SelfEnergySettings settings) {
        this.settings = settings;
        this.offsets = settings.offsets();
    }

    /** @param sigmaC the real parts at each offset from the range's energy, and then the imaginary ones */
    QuasiparticleState solve(
            Targets.Range range, int n, double eDft, double occupation, double vxc, double sigmaX, double[] sigmaC) {
        double energy = range.energies()[n];
        double z = 1 / (1 - (sigmaC[2] - sigmaC[0]) / (2 * SelfEnergySettings.SLOPE_STEP));
        List<SpectralPoint> spectrum = new ArrayList<>();
        double[] mismatch = new double[offsets.length - SLOPE_POINTS];
        for (int e = SLOPE_POINTS; e < offsets.length; e++) {
            double distance = (energy - eDft) + offsets[e] - (sigmaX + sigmaC[e] - vxc);
            // The broadening gives a width to a peak that would otherwise fall between the points.
            double width =
                    Math.abs(sigmaC[offsets.length + e]) + settings.broadened().width();
            spectrum.add(new SpectralPoint(
                    energy + offsets[e],
                    sigmaC[e],
                    sigmaC[offsets.length + e],
                    width / Math.PI / (distance * distance + width * width)));
            mismatch[e - SLOPE_POINTS] = distance;
        }
        List<Solution> solutions = roots(spectrum, mismatch);
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (!(z > 0 && z <= 1)) {
            flags.add(Flag.UNPHYSICAL_Z);
        } else if (Math.abs(sigmaC[0] - 2 * sigmaC[1] + sigmaC[2]) > SHARP_BEND) {
            flags.add(Flag.NEAR_POLE);
        }
        if (solutions.size() > 1
                && solutions.get(1).z() > RIVAL_SHARE * solutions.get(0).z()) {
            flags.add(Flag.SEVERAL_SOLUTIONS);
        }
        if (solutions.isEmpty() && !spectrum.isEmpty()) {
            flags.add(Flag.NO_SOLUTION);
        }
        boolean solved = settings.equation() == SelfEnergySettings.Equation.SOLVED && !solutions.isEmpty();
        double eQp = solved ? solutions.get(0).energy() : energy + z * (sigmaX + sigmaC[1] - vxc - (energy - eDft));
        return new QuasiparticleState(
                range.k(),
                range.channel() + 1,
                range.firstBand() + n + 1,
                occupation,
                eDft,
                vxc,
                sigmaX,
                sigmaC[1],
                z,
                eQp,
                solutions,
                List.copyOf(spectrum),
                flags);
    }

    /** Rising crossings alone: a falling one lies on a broadened pole, and is no peak. */
    private static List<Solution> roots(List<SpectralPoint> spectrum, double[] mismatch) {
        List<Solution> roots = new ArrayList<>();
        for (int e = 1; e < mismatch.length; e++) {
            if (mismatch[e - 1] < 0 && mismatch[e] >= 0) {
                SpectralPoint left = spectrum.get(e - 1);
                SpectralPoint right = spectrum.get(e);
                double z = (right.energy() - left.energy()) / (mismatch[e] - mismatch[e - 1]);
                roots.add(new Solution(left.energy() - z * mismatch[e - 1], z));
            }
        }
        return roots.stream()
                .sorted(Comparator.comparingDouble(root -> -root.z()))
                .toList();
    }
}
