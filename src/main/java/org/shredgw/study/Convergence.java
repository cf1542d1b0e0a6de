package org.shredgw.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.selfenergy.Gap;

/**
 * How a search for the converged gap went. Energies are in Hartree.
 *
 *
 * @param basis the most bands that the run's plane waves hold
 * @param stop what ended the search before the gap was certain enough
 */
public record Convergence(double target, int basis, List<Step> steps, Optional<Limit> stop) {
    public Convergence {
        steps = List.copyOf(steps);
    }

    /** What keeps a gap from the accuracy wanted. */
    public enum Limit {
        WAVEFUNCTION_CUTOFF,
        BANDS,
        MEMORY,
        BUDGET
    }

    /** One calculation, and the estimates from it and those before. */
    public record Step(int bands, double cutoff, Gap found, Estimate gap, Estimate directGap, double seconds) {}

    public Step lastStep() {
        return steps.get(steps.size() - 1);
    }

    /** With the extrapolated quasiparticle gaps. */
    public Gap gap() {
        Step step = lastStep();
        double gap = step.gap.value();
        return new Gap(step.found.dft(), gap, step.found.directDft(), Math.max(gap, step.directGap.value()));
    }

    /** Whether the gap is as certain as was asked, within the run's plane waves and on its mesh. */
    public boolean converged() {
        return stop.isEmpty();
    }

    /** A converged gap has one too, if a higher wavefunction cutoff would move it by more than the target. */
    public Optional<Limit> limit() {
        return stop.or(() -> Optional.of(Limit.WAVEFUNCTION_CUTOFF).filter(limit -> Math.abs(beyondBasis()) > target));
    }

    /** Whole sentences, for the result. */
    public List<String> warnings(GroundState run) {
        List<String> sentences = new ArrayList<>();
        Estimate gap = lastStep().gap;
        stop.ifPresent(limit -> sentences.add("The gap did NOT converge to " + ev(target) + ": "
                + (steps.size() == 1
                        ? "one step gives no extrapolation and no uncertainty"
                        : "it is uncertain by " + ev(gap.uncertainty()))
                + ". " + remedy(limit)));

        if (Math.abs(beyondBasis()) > target) {
            sentences.add(String.format(
                    Locale.ROOT,
                    "The wavefunction cutoff is the limit: its plane waves hold %d bands, and with a complete basis the gap would be about %s, not %s. Repeat the DFT run with a cutoff of %.0f Ry or more.",
                    basis,
                    ev(gap.infiniteBasis()),
                    ev(gap.value()),
                    Math.ceil(2 * run.cutoff() * Math.pow(1.1 * Math.abs(beyondBasis()) / target, 2.0 / 3))));
        }
        sentences.add(
                "The k mesh is a separate matter: the gap's uncertainty covers bands and screening cutoff on the mesh "
                        + run.kPoints().mesh() + " alone. Compare with a finer one through the setting mesh.");
        return sentences;
    }

    private double beyondBasis() {
        return lastStep().gap.infiniteBasis() - lastStep().gap.value();
    }

    private String remedy(Limit limit) {
        int bands = lastStep().bands;
        return switch (limit) {
            case WAVEFUNCTION_CUTOFF ->
                "All " + bands
                        + " bands that the wavefunction cutoff allows are in use, and what is left is numerical error.";
            case BANDS ->
                "Only " + bands
                        + " bands were at hand: give a DFT run with more or, for a pw.x run, raise bands or memory.";
            case MEMORY -> "The step after " + bands + " bands does not fit: raise memory.";
            case BUDGET ->
                "The step after " + bands
                        + " bands would overrun the budget: raise converge.budget. Finished steps are reused from the cache.";
        };
    }

    private static String ev(double energy) {
        return String.format(Locale.ROOT, "%.3f eV", Units.toEv(energy));
    }
}
