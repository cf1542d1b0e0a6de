package org.shredgw.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Resources;
import org.shredgw.grid.GridStates;
import org.shredgw.plan.Plan;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stages;

/** An input with the settings that its ABINIT deck has. */
record Case(Path input, Settings settings) {
    private static final long MEMORY = 16L << 30;
    private static final Settings COMMON =
            Settings.of(Map.of("screening.probe", "16 eV", "screening.nonlocal", "false"));

    /** Displaced silicon at Γ: 16 bands for each atom, and four states on each side of the gap. */
    static Case silicon(int atoms) throws IOException, InterruptedException {
        return silicon(Inputs.espresso("si" + atoms), atoms);
    }

    static Case silicon(Path input, int atoms) {
        return new Case(input, COMMON)
                .with("bands", Integer.toString(16 * atoms))
                .with("screening.cutoff", "3 Ha")
                .with("exchange.cutoff", "6 Ha")
                .with("states.bands", (2 * atoms - 3) + "-" + (2 * atoms + 4));
    }

    /** Two atoms on an n x n x n mesh, with 8 bands at every irreducible point. */
    static Case mesh(int n) throws IOException, InterruptedException {
        return new Case(Inputs.espresso("si-k" + n), COMMON)
                .with("bands", "100")
                .with("screening.cutoff", "4 Ha")
                .with("exchange.cutoff", "8 Ha")
                .with("states.bands", "1-8");
    }

    static Case magnesia() throws IOException, InterruptedException {
        return new Case(Inputs.espresso("mgo16"), COMMON)
                .with("bands", "256")
                .with("screening.cutoff", "4 Ha")
                .with("states.bands", "32-33");
    }

    static Resources resources(int threads) {
        return Resources.local(threads, MEMORY);
    }

    Case with(String key, String value) {
        return new Case(input, settings.with(key, value));
    }

    Plan plan(int threads) {
        Resources resources = resources(threads);
        GroundState run = Stages.ingest(input, settings, resources);
        return Plan.of(GridStates.of(run, settings, resources), settings, resources);
    }

    /** The best of a few warm runs of the polarizability stage on one thread, in seconds. */
    double polarizabilitySeconds() {
        double best = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int trial = 0; trial < 2 || (trial < 6 && spent < 2); trial++) {
            Plan plan = plan(1);
            long start = System.nanoTime();
            Stages.polarizability(plan, resources(1).engine()).close();
            double seconds = (System.nanoTime() - start) / 1e9;
            best = Math.min(best, seconds);
            spent += seconds;
        }
        return best;
    }
}
