package org.shredgw.report;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shredgw.bands.BandStructure;
import org.shredgw.bands.DensityOfStates;
import org.shredgw.bands.FundamentalGap;
import org.shredgw.bands.Semimetal;
import org.shredgw.core.PublicApi;
import org.shredgw.report.data.Material;
import org.shredgw.report.data.Window;

/** The content of result.json, and the body after gw:self-energy. Energies are in eV. The schema is made from this. */
@PublicApi
@JsonIgnoreProperties(ignoreUnknown = true)
public record Result(
        @JsonPropertyDescription("Fields may be added without a change of this number.")
        int formatVersion,

        @JsonPropertyDescription("The version of ShredGW.") String version,
        Source input,

        @JsonPropertyDescription("Every key, with the value used.")
        Map<String, String> settings,

        @JsonPropertyDescription("Null for a metal, a slab, a wire or a molecule.") @Nullable
        Double epsilonInfinity,

        @JsonPropertyDescription("Null for a metal, a slab, a wire or a molecule.") @Nullable
        Double epsilonInfinityNoLocalFields,

        double coulombHead,

        @JsonPropertyDescription(
                "Over the states computed. Null for a metal, or if they all lie on one side of the gap.")
        @Nullable
        Gap gap,

        @JsonPropertyDescription(
                "Null unless converge asks for it. The gap is then extrapolated, and the states are the last step's.")
        @Nullable
        ConvergenceResult convergence,

        @JsonPropertyDescription("Null unless the system is a metal.") @Nullable
        Metal metal,

        List<State> states,

        @JsonPropertyDescription("Null unless optics.range asks for it.") @Nullable
        Optics optics,

        @Nullable Material material,

        @JsonPropertyDescription(
                "Over the whole zone, so perhaps interpolated; 0 for a semimetal. Null for other metals, or without a band structure.")
        @Nullable
        FundamentalGap fundamentalGap,

        @JsonPropertyDescription("Null if it is turned off, and by default for a mesh of one point.") @Nullable
        BandStructure bandStructure,

        @Nullable DensityOfStates densityOfStates,

        @JsonPropertyDescription("Of the polarizability. Empty for the direct sum.") @Nullable
        List<Window> windows,

        List<StageTime> stages,
        List<String> warnings,

        @JsonPropertyDescription("Null unless the DFT bands touch.") @Nullable
        Semimetal semimetal,

        @JsonPropertyDescription(
                "In a few words each, what makes the gap or the metal's figures doubtful. The warnings say more.")
        @Nullable
        List<String> doubts,

        @JsonPropertyDescription("Null unless accuracy asks for it.") @Nullable
        ErrorBudget errorBudget,

        @JsonPropertyDescription("Null unless accuracy asks for it.") @Nullable
        AccuracyResult accuracy,

        @JsonPropertyDescription("Null unless the method is evgw0 or evgw.") @Nullable
        List<Iteration> iterations,

        @JsonPropertyDescription(
                "The electrostatic potential far from a slab, a wire or a molecule, on the scale of eDft. Of a polar slab, the lower side's.")
        @Nullable
        Double vacuumLevel,

        @JsonPropertyDescription("The higher side's. Null unless a slab is polar.") @Nullable
        Double vacuumLevelOtherSide,

        @JsonPropertyDescription("The vacuum level less the highest filled eQp, or less a metal's Fermi level.")
        @Nullable
        Double ionisationEnergy,

        @JsonPropertyDescription("The vacuum level less the lowest empty eQp, or less a metal's Fermi level.") @Nullable
        Double electronAffinity,

        @JsonPropertyDescription(
                "Static, with local fields: in a slab's plane in Å, along a wire in Å², or a molecule's mean in Å³. Null for a crystal or a metal.")
        @Nullable
        Double polarizability) {
    public static final int FORMAT_VERSION = 1;

    /** The constructor of version 1.0.0. */
    @SuppressWarnings("checkstyle:ParameterNumber")
    public Result(
            int formatVersion,
            String version,
            Source input,
            Map<String, String> settings,
            @Nullable Double epsilonInfinity,
            @Nullable Double epsilonInfinityNoLocalFields,
            double coulombHead,
            @Nullable Gap gap,
            @Nullable ConvergenceResult convergence,
            @Nullable Metal metal,
            List<State> states,
            @Nullable Optics optics,
            @Nullable Material material,
            @Nullable FundamentalGap fundamentalGap,
            @Nullable BandStructure bandStructure,
            @Nullable DensityOfStates densityOfStates,
            @Nullable List<Window> windows,
            List<StageTime> stages,
            List<String> warnings) {
        this(
                formatVersion,
                version,
                input,
                settings,
                epsilonInfinity,
                epsilonInfinityNoLocalFields,
                coulombHead,
                gap,
                convergence,
                metal,
                states,
                optics,
                material,
                fundamentalGap,
                bandStructure,
                densityOfStates,
                windows,
                stages,
                warnings,
                null,
                null,
                null,
                null);
    }

    /** The constructor of version 1.1.0. */
    @SuppressWarnings("checkstyle:ParameterNumber")
    public Result(
            int formatVersion,
            String version,
            Source input,
            Map<String, String> settings,
            @Nullable Double epsilonInfinity,
            @Nullable Double epsilonInfinityNoLocalFields,
            double coulombHead,
            @Nullable Gap gap,
            @Nullable ConvergenceResult convergence,
            @Nullable Metal metal,
            List<State> states,
            @Nullable Optics optics,
            @Nullable Material material,
            @Nullable FundamentalGap fundamentalGap,
            @Nullable BandStructure bandStructure,
            @Nullable DensityOfStates densityOfStates,
            @Nullable List<Window> windows,
            List<StageTime> stages,
            List<String> warnings,
            @Nullable Semimetal semimetal,
            @Nullable List<String> doubts,
            @Nullable ErrorBudget errorBudget,
            @Nullable AccuracyResult accuracy) {
        this(
                formatVersion,
                version,
                input,
                settings,
                epsilonInfinity,
                epsilonInfinityNoLocalFields,
                coulombHead,
                gap,
                convergence,
                metal,
                states,
                optics,
                material,
                fundamentalGap,
                bandStructure,
                densityOfStates,
                windows,
                stages,
                warnings,
                semimetal,
                doubts,
                errorBudget,
                accuracy,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** The DFT run. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Source(
            String path,
            String program,
            String functional,

            @JsonPropertyDescription("A fingerprint of the content of its files.")
            String hash,

            @JsonPropertyDescription("Null unless the ground state was computed from a structure.") @Nullable
            Recomputed recomputed) {
        /** The constructor of version 1.0.0. */
        public Source(String path, String program, String functional, String hash) {
            this(path, program, functional, hash, null);
        }
    }

    /** The fundamental gap, and the smallest one at a single k point. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Gap(double dft, double qp, double directDft, double directQp) {}

    /** A metal's Fermi level and occupied bandwidth. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Metal(double fermiDft, double fermiQp, double bandwidthDft, double bandwidthQp) {}

    /** One quasiparticle. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record State(
            @JsonPropertyDescription("Reduced coordinates, as asked for.")
            List<Double> k,

            @JsonPropertyDescription("From 1.") int spin,
            @JsonPropertyDescription("From 1.") int band,
            double eDft,
            double vxc,
            double sigmaX,
            double sigmaC,
            double z,
            double eQp,

            @JsonPropertyDescription("From 0 to 1, at the DFT energy; in evgw0 and evgw, at eQp.")
            double occupation,

            @JsonPropertyDescription(
                    "Why eQp may be unreliable: unphysical-z, near-pole, several-solutions, no-solution or unbound.")
            List<String> flags,

            @JsonPropertyDescription("Null unless sigma.range or sigma.equation asks for it.") @Nullable
            Spectrum spectrum,

            @JsonPropertyDescription("Of eQp. Null unless accuracy asks for it and its runs can tell.") @Nullable
            Double uncertainty) {

        /** The constructor of version 1.0.0. */
        @SuppressWarnings("checkstyle:ParameterNumber")
        public State(
                List<Double> k,
                int spin,
                int band,
                double eDft,
                double vxc,
                double sigmaX,
                double sigmaC,
                double z,
                double eQp,
                double occupation,
                List<String> flags,
                @Nullable Spectrum spectrum) {
            this(k, spin, band, eDft, vxc, sigmaX, sigmaC, z, eQp, occupation, flags, spectrum, null);
        }
    }

    /** A state's self-energy on a grid of energies. The first four lists have one length. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Spectrum(
            List<Double> energy,
            List<Double> sigmaCReal,
            List<Double> sigmaCImaginary,
            @JsonPropertyDescription("In 1/eV.") List<Double> spectralFunction,
            double eQpLinearised,

            @JsonPropertyDescription("Of the quasiparticle equation, the strongest first.")
            List<Solution> solutions) {}

    /** A root of the quasiparticle equation, with its weight. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Solution(double energy, double z) {}

    /** The dielectric function at q → 0, averaged over directions. The lists have one length. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Optics(
            List<Double> energy,
            List<Double> real,
            List<Double> imaginary,
            List<Double> realNoLocalFields,
            List<Double> imaginaryNoLocalFields,
            List<Double> loss) {}

    /** One stage of the pipeline. */
    @PublicApi
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record StageTime(
            String name,
            double seconds,

            @JsonPropertyDescription("Whether all its heavy work came from the cache.")
            boolean reused) {}
}
