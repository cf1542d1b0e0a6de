package org.shredgw.hamiltonian;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.TabulatedXc;
import org.shredgw.dft.XcPotential;
import org.shredgw.dft.run.XcSource;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.GridPotential;
import org.shredgw.math.ComplexMatrix;

/**
 * Checks a run whose states are used as they are. A few of its eigenvalues must equal ⟨ψ|T + V_ion + V_H + V_xc|ψ⟩ with the
 * V_xc that GW is about to subtract. That shows any potential of the run's that is not known here, whatever its name.
 */
public final class EigenvalueCheck {
    /** An error that differs by this much from state to state makes the result useless. */
    private static final double REFUSED_SPREAD = Units.fromEv(0.3);
    /** A table has few digits, and is made on the exporter's own grid. */
    private static final double TABLE_TOLERANCE = Units.fromEv(0.03);
    /** The share of the core correction by which a table's own functional may differ from the one that stands in for it. */
    private static final double CORE_DOUBT = 0.3;

    private static final int BANDS_AT_GAP = 4;
    private static final int TABLE_BANDS = 32;

    private EigenvalueCheck() {}

    /** The run, with a warning if it misses slightly. A run whose Hamiltonian cannot be rebuilt passes unchecked. */
    public static GroundState of(GroundState run) {
        Optional<String> warning = run.xc() instanceof TabulatedXc table
                ? table.reference().flatMap(reference -> checkTable(run, table, reference))
                : run.wholeIngredients()
                        .flatMap(ingredients -> Hamiltonian.of(run))
                        .flatMap(hamiltonian -> check(run, hamiltonian));
        return run.withWarning(warning);
    }

    /** Tries the lowest state and those at the gap, at the first k point. */
    private static Optional<String> check(GroundState run, Hamiltonian hamiltonian) {
        int end = Math.min(run.bands().usable(), SelfCheck.filledBands(run) + BANDS_AT_GAP / 2);
        int first = Math.max(0, end - BANDS_AT_GAP);
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (int spin = 0; spin < run.spinChannels(); spin++) {
            int[] chosen = IntStream.concat(IntStream.of(0), IntStream.range(first, end))
                    .distinct()
                    .toArray();
            try (BlochStates states = load(run, spin, 0, chosen)) {
                double[] found = hamiltonian.expectation(spin, states);
                for (int i = 0; i < found.length; i++) {
                    errors.accept(found[i] - run.bands().energy(spin, 0, chosen[i]));
                }
            }
        }
        double worst = Math.max(errors.getMax(), -errors.getMin());
        if (worst <= SelfCheck.TOLERANCE) {
            return Optional.empty();
        }
        String miss = "rebuilt from its density and pseudopotentials misses its own eigenvalues by " + milliEv(worst);
        String causes =
                "A loose conv_thr (use 1e-8 or less), a pseudopotential that is not the run's, or a potential that ShredGW"
                        + " does not know does that.";
        if (!(errors.getMax() - errors.getMin() <= REFUSED_SPREAD)) {
            throw new InputException(
                    run.source().path(),
                    "the Hamiltonian " + miss,
                    causes + " Repeat the run with plain LDA, PBE or PBEsol.");
        }
        return Optional.of(
                "The run's Hamiltonian " + miss + ", and the quasiparticle energies may be off by as much. " + causes);
    }

    /**
     * With a known functional f in place of the run's, ε − table = ⟨H_f⟩ − ⟨V_f[n]⟩. Both sides hold the core correction
     * V[n + n_core] − V[n], unless the table wrongly includes it.
     */
    private static Optional<String> checkTable(GroundState run, TabulatedXc table, Ingredients reference) {
        int end = Math.min(run.bands().usable(), SelfCheck.filledBands(run) + BANDS_AT_GAP);
        GroundState standIn = run.withIngredients(reference);
        Hamiltonian hamiltonian = Hamiltonian.of(standIn).orElseThrow();
        XcPotential withCore = GridPotential.of(reference.functional(), withCore(run, reference));
        double miss = 0;
        double missWithCore = 0;
        double core = 0;
        for (int channel = 0; channel < run.spinChannels(); channel++) {
            int spin = channel;
            int point = IntStream.range(0, run.kPoints().stored().size())
                    .filter(k -> table.find(spin, k, Math.min(end, SelfCheck.filledBands(run)) - 1)
                            .isPresent())
                    .findFirst()
                    .orElse(0);
            int[] chosen = IntStream.range(Math.max(0, end - TABLE_BANDS), end)
                    .filter(band -> table.find(spin, point, band).isPresent())
                    .toArray();
            if (chosen.length == 0) {
                continue;
            }
            try (BlochStates states = load(run, spin, point, chosen)) {
                double[] total = hamiltonian.expectation(spin, states);
                double[] plain = standIn.xc().expectation(spin, point, 0, states);
                double[] corrected = withCore.expectation(spin, point, 0, states);
                for (int i = 0; i < chosen.length; i++) {
                    double rest = run.bands().energy(spin, point, chosen[i])
                            - table.find(spin, point, chosen[i]).orElseThrow();
                    miss = Math.max(miss, Math.abs(total[i] - plain[i] - rest));
                    missWithCore = Math.max(missWithCore, Math.abs(total[i] - corrected[i] - rest));
                    core = Math.max(core, Math.abs(corrected[i] - plain[i]));
                }
            }
        }
        // DFT+U adds to a functional that is known, so its core correction is exact.
        boolean exact = table.nonlocalTerm().filter("DFT+U"::equals).isPresent();
        if (miss <= TABLE_TOLERANCE + (exact ? 0 : CORE_DOUBT * core)) {
            return Optional.empty();
        }
        if (missWithCore <= TABLE_TOLERANCE) {
            return Optional.of(
                    "The table of V_xc includes the core correction, which the self-energy does not replace. That"
                            + " moves the quasiparticle energies by up to " + milliEv(core)
                            + ": write it with vxc_zero_rho_core=.true.");
        }
        throw new InputException(
                table.table().file(),
                "it does not hold the run's whole potential"
                        + table.nonlocalTerm()
                                .map(term -> ", which is that of " + term)
                                .orElse("")
                        + ": with it, the eigenvalues are missed by " + milliEv(miss),
                table.nonlocalTerm().isPresent() ? XcSource.WHOLE_TABLE_REMEDY : "Export it again from this run.");
    }

    private static Density withCore(GroundState run, Ingredients reference) {
        Density density = reference.density();
        List<double[]> fields = IntStream.range(0, density.fieldCount())
                .mapToObj(density::coefficients)
                .toList();
        double[] core = new IonFields(run.crystal(), reference.species(), density.waves()).core();
        Arrays.setAll(fields.get(0), i -> fields.get(0)[i] + core[i]);
        return new Density(density.lattice(), density.grid(), density.waves(), fields);
    }

    /** @param bands ascending */
    private static BlochStates load(GroundState run, int spin, int point, int[] bands) {
        try (BlochStates all = run.wavefunctions().load(spin, point, bands[bands.length - 1] + 1)) {
            List<ComplexMatrix> chosen = all.components().stream()
                    .map(rows -> rows.map(part -> part.copyRows(bands)))
                    .toList();
            return new BlochStates(all.k(), all.waves(), chosen, all.real());
        }
    }

    private static String milliEv(double hartree) {
        return String.format(Locale.ROOT, "%.0f meV", 1000 * Units.toEv(hartree));
    }
}
