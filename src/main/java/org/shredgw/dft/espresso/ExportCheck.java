package org.shredgw.dft.espresso;

import java.nio.file.Path;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.dft.run.DftRun;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.run.XcSource;
import org.shredgw.dft.xc.VxcTable;

/** A WFN does not name its Hamiltonian. pw2bgw.x writes it beside the save folder, which does, so that is consulted. */
public final class ExportCheck {
    private ExportCheck() {}

    /** Refuses an export whose run has a potential that pw2bgw.x leaves out of V_xc. */
    public static void requireWholePotential(DftRun export) {
        Path wfn = export.source().path();
        boolean vouched = export.xc().files().stream()
                .anyMatch(file -> Folders.name(file).equalsIgnoreCase(VxcTable.WHOLE_FILE_NAME));
        for (Path folder : RunFolders.list(RunFolders.parent(wfn))) {
            original(folder.resolve(EspressoRun.SCHEMA_FILE), export).ifPresent(root -> {
                new SchemaElements(root).requireSupported();
                new DataFileSchema(root)
                        .nonlocalPotential()
                        .filter(term -> !vouched)
                        .ifPresent(term -> {
                            throw new InputException(
                                    wfn,
                                    "it was exported from " + Folders.name(folder) + ", which uses " + term,
                                    XcSource.WHOLE_TABLE_REMEDY);
                        });
            });
        }
    }

    /** The content of an XML file, if it can be read and has the export's lowest eigenvalue. */
    private static Optional<XmlElement> original(Path xml, DftRun export) {
        try {
            return Optional.of(XmlElement.read(xml, "espresso", EspressoRun.MAX_XML_BYTES))
                    .filter(root -> Math.abs(new DataFileSchema(root).bands().energy(0, 0, 0)
                                    - export.bands().energy(0, 0, 0))
                            < 1e-8);
        } catch (InputException noSaveFolder) {
            return Optional.empty();
        }
    }
}
