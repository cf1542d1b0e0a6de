package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.XcPotential;
import org.shredgw.dft.xc.Functional;
import org.shredgw.dft.xc.VxcTable;

/** Where a run's V_xc comes from. */
public sealed interface XcSource {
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

    /** The user's vxc.dat. */
    record Tabulated(Path file, VxcTable table) implements XcSource {
        public Tabulated(Path file) {
            this(file, VxcTable.read(file));
        }

        @Override
        public List<Path> files() {
            return List.of(file);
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
     * @param what the run uses, such as "a hybrid functional"
     * @param folders where the table may be, the likeliest first
     */
    static XcSource tableFor(Path run, String what, List<Path> folders) {
        Optional<Path> table = folders.stream()
                .flatMap(folder -> RunFolders.find(folder, VxcTable.FILE_NAME).stream())
                .findFirst();
        return new Tabulated(table.orElseThrow(() -> new InputException(
                run,
                "the run uses " + what + ", whose potential ShredGW does not compute, and there is no vxc.dat",
                "Put a vxc.dat with the matrix elements of that whole potential in " + folders.get(0)
                        + ", or repeat the run with LDA (PZ, PW92, Teter), PBE or PBEsol.")));
    }

    /** The warning for a run whose vxc.dat has to include exact exchange or a Hubbard term. */
    static String nonlocalTableWarning(String what) {
        return "The run uses " + what
                + ", so V_xc comes from vxc.dat, which must hold that whole potential: pw2bgw.x's vxc_flag leaves"
                + " out exact exchange and the Hubbard term. The velocity at q -> 0 lacks that potential's commutator.";
    }
}
