package org.shredgw.dft.ingest;

import java.nio.file.Path;
import java.util.List;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.run.DftRun;
import org.shredgw.dft.run.GroundStates;
import org.shredgw.engine.Threads;

/** The ingest stage. An input is a pw.x save folder, an ABINIT WFK.nc, a BerkeleyGW WFN, or a folder that holds one. */
public final class Ingest {
    private Ingest() {}

    /**
     * Reads and checks a run. It streams through every coefficient once, and holds none afterwards.
     *
     * @throws InputException if the input cannot be used; an {@link IncompleteInputException} if waiting may mend that
     */
    public static GroundState read(Path input, Threads threads) {
        GroundState run = GroundStates.of(RunFinder.open(input), threads);
        return run.suppliedBy(new StatesInFiles(input, run));
    }

    /**
     * The save folders and wavefunction files in a folder, usable or not, apart from VASP's.
     *
     * @throws InputException if one is cut short
     */
    public static List<Path> runsIn(Path folder) {
        return RunFinder.runsIn(folder);
    }

    /** Whether a folder holds a run or any part of one, usable or not. */
    public static boolean holdsRun(Path folder) {
        return RunFinder.holdsRun(folder);
    }

    /**
     * Looks at headers and sizes only. {@link #read} may still refuse a run that is whole.
     *
     * @throws InputException for what no amount of waiting can mend
     */
    public static Inventory inspect(Path input) {
        try {
            DftRun run = RunFinder.open(input);
            run.optionalFiles().requireWhole();
            return new Inventory.Whole(run.source().path(), run.source().files());
        } catch (IncompleteInputException unfinished) {
            return new Inventory.Incomplete(String.valueOf(unfinished.getMessage()));
        }
    }
}
