package org.shredgw.job.scf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.espresso.PwSummary;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.job.relax.PwRuns;

/** Has pw.x run the decks that are written for one structure. */
record ScfRuns(Path source, Map<String, UpfHeader> table, PwRuns pw) {
    /** A run of which only the figures are wanted. */
    PwSummary test(String name, ScfDeck deck) throws IOException {
        return PwSummary.read(
                pw.run("scf-tests/" + name, deck.recipe(source, table)).resolve(EspressoRun.SCHEMA_FILE));
    }

    /** Returns the save folder. */
    Path groundState(ScfDeck deck) throws IOException {
        return pw.run("scf", deck.recipe(source, table));
    }
}
