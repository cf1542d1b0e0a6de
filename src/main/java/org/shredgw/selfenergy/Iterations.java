package org.shredgw.selfenergy;

import java.util.List;
import java.util.Optional;

/**
 * The history of evgw0 or evgw. Energies are in Hartree.
 *
 * @param steps the first of which is G0W0
 * @param g0w0 the reported states as that first step gave them
 * @param failure a warning, if the energies did not become self-consistent
 * @param gapOpened whether the DFT run has no gap, and the last iteration filled the states as an insulator's
 */
public record Iterations(List<Step> steps, List<QuasiparticleState> g0w0, Optional<String> failure, boolean gapOpened) {
    /** Of a method that does not iterate. */
    public static final Iterations NONE = new Iterations(List.of(), List.of(), Optional.empty(), false);

    /**
     * One pass through the self-energy stage.
     *
     * @param gap over the reported states; empty while they are filled as a metal
     * @param largestChange between an energy that went in and the one that came out
     */
    public record Step(Optional<Double> gap, double largestChange) {}
}
