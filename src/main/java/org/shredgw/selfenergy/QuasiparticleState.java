package org.shredgw.selfenergy;

import java.util.List;
import java.util.Set;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.math.Vector3;

/**
 * One corrected state. Energies are in Hartree. In evgw0 and evgw, the energy of the last iteration stands for the DFT energy
 * in what follows.
 *
 * @param k in reduced coordinates, as the user asked for it
 * @param spin the channel, from 1
 * @param band from 1
 * @param occupation from 0 to 1, at the DFT energy
 * @param sigmaC at the DFT energy
 * @param z 1/(1 − dΣc/dE) at the DFT energy
 * @param eQp the linearised energy, or the first solution if the equation was to be solved and has one
 * @param solutions of the quasiparticle equation, the strongest first; empty unless a spectrum was computed
 * @param spectrum in ascending energy; empty unless it was asked for
 */
@PublicApi
public record QuasiparticleState(
        @Internal Vector3 k,
        int spin,
        int band,
        double occupation,
        double eDft,
        double vxc,
        double sigmaX,
        double sigmaC,
        double z,
        double eQp,
        List<Solution> solutions,
        List<SpectralPoint> spectrum,
        Set<Flag> flags) {
    @Internal
    public QuasiparticleState {
        solutions = List.copyOf(solutions);
        spectrum = List.copyOf(spectrum);
        flags = Set.copyOf(flags);
    }

    /** A state with the linearised energy eDft + z (Σx + Σc − V_xc), and no spectrum. */
    public static QuasiparticleState of(
            double[] k,
            int spin,
            int band,
            double occupation,
            double eDft,
            double vxc,
            double sigmaX,
            double sigmaC,
            double z) {
        double eQp = eDft + z * (sigmaX + sigmaC - vxc);
        Set<Flag> flags = z > 0 && z <= 1 ? Set.of() : Set.of(Flag.UNPHYSICAL_Z);
        return new QuasiparticleState(
                Vector3.of(k), spin, band, occupation, eDft, vxc, sigmaX, sigmaC, z, eQp, List.of(), List.of(), flags);
    }

    /** With its energy moved, and Σc by as much as keeps eQp = eDft + z (Σx + Σc − V_xc). */
    public QuasiparticleState shifted(double change) {
        return new QuasiparticleState(
                k,
                spin,
                band,
                occupation,
                eDft,
                vxc,
                sigmaX,
                sigmaC + change / z,
                z,
                eQp + change,
                solutions,
                spectrum,
                flags);
    }

    /** With another energy, at a k point that is equivalent to its own. */
    @Internal
    public QuasiparticleState at(Vector3 point, double energy) {
        return new QuasiparticleState(
                point, spin, band, occupation, eDft, vxc, sigmaX, sigmaC, z, energy, solutions, spectrum, flags);
    }

    /** The same state, named by a point that is equivalent to its own. */
    @Internal
    public QuasiparticleState at(Vector3 image) {
        return new QuasiparticleState(
                image, spin, band, occupation, eDft, vxc, sigmaX, sigmaC, z, eQp, solutions, spectrum, flags);
    }

    /** In reduced coordinates. */
    public double[] kPoint() {
        return k.toArray();
    }

    /** Why a state's energy should not be trusted as it stands. */
    public enum Flag {
        /** Z is outside (0, 1]: a pole of Σc is near. */
        UNPHYSICAL_Z,
        /** Z is in range, but Σc bends so sharply that a pole is near, and small changes move the energy much. */
        NEAR_POLE,
        /** A second solution has a weight comparable to the first. */
        SEVERAL_SOLUTIONS,
        /** The equation has no solution within the range of the spectrum. */
        NO_SOLUTION
    }

    /** A root of E = eDft + Σx + Re Σc(E) − V_xc, with its Z. */
    public record Solution(double energy, double z) {}

    /** The retarded Σc and the spectral function, in 1/Hartree, at one energy. */
    public record SpectralPoint(double energy, double realSigmaC, double imaginarySigmaC, double spectralFunction) {}

    public double eQpLinearised() {
        return eDft + z * (sigmaX + sigmaC - vxc);
    }

    public boolean isFilled() {
        return occupation > 0.5;
    }
}
