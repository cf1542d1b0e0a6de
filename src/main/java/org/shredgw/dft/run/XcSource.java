package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.XcPotential;
import org.shredgw.dft.xc.Functional;
import org.shredgw.dft.xc.VxcTable;

/** Where a run's V_xc comes from. */
public sealed interface XcSource {
    String WHOLE_TABLE_REMEDY =
            "Repeat the run with plain LDA (PZ, PW92, Teter), PBE or PBEsol. Or put a table of the whole"
                    + " potential beside it as " + VxcTable.WHOLE_FILE_NAME
                    + ": pw2bgw.x's vxc_flag writes the local part alone.";

    /** The files that it needs, beyond the density. */
    List<Path> files();

    /** How the result names the functional, given what the run's files call it. */
    default String label(String stated) {
        return this instanceof Computed computed
                ? computed.functional().label()
                : stated + ", from " + Folders.name(files().get(0));
    }

    /** A known functional of the run's density. */
    record Computed(Functional functional) implements XcSource {
        @Override
        public List<Path> files() {
            return List.of();
        }
    }

    /**
     * The user's table.
     *
     * @param nonlocalTerm what the run has beyond a local potential, such as "DFT+U"
     * @param nearest the known functional that is most like the run's
     */
    record Tabulated(VxcTable table, Optional<String> nonlocalTerm, Functional nearest) implements XcSource {
        public Tabulated(Path file) {
            this(VxcTable.read(file), Optional.empty(), Functional.PBE);
        }

        @Override
        public List<Path> files() {
            return List.of(table.file());
        }
    }

    /** A potential that the DFT code stored. */
    record Stored(Path file, Supplier<XcPotential> reader) implements XcSource {
        @Override
        public List<Path> files() {
            return List.of(file);
        }
    }

    /**
     * The table of a run whose potential is not computed here.
     *
     * @param functional the run's, as messages are to name it
     * @param nonlocalTerm what the run has beyond a local potential, such as "a hybrid functional"
     * @param folders where the table may be, the likeliest first
     */
    static XcSource tableFor(
            Path run, String functional, Optional<String> nonlocalTerm, Functional nearest, List<Path> folders) {
        Path table = Stream.of(VxcTable.WHOLE_FILE_NAME, VxcTable.FILE_NAME)
                .skip(nonlocalTerm.isPresent() ? 0 : 1)
                .flatMap(name -> folders.stream().flatMap(folder -> RunFolders.find(folder, name).stream()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        run,
                        "the run uses " + nonlocalTerm.orElse(functional)
                                + ", whose potential ShredGW does not compute, and there is no vxc.dat",
                        nonlocalTerm.isPresent()
                                ? WHOLE_TABLE_REMEDY
                                : "Put a vxc.dat with the matrix elements of that potential in " + folders.get(0)
                                        + ", or repeat the run with LDA (PZ, PW92, Teter), PBE or PBEsol."));
        return new Tabulated(VxcTable.read(table), nonlocalTerm, nearest);
    }
}
