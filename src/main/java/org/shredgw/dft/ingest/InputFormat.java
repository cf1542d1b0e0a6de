package org.shredgw.dft.ingest;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.abinit.AbinitRun;
import org.shredgw.dft.berkeleygw.BerkeleyGwRun;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.BinaryFile;
import org.shredgw.dft.io.Hdf5File;
import org.shredgw.dft.io.NetcdfFile;

/** What a file or folder is, by its content. */
enum InputFormat {
    ESPRESSO,
    ABINIT,
    BERKELEYGW,
    BERKELEYGW_HDF5,
    ABINIT_FORTRAN,
    WAVECAR,
    /** The mere start of a file that is read, or zeros that are still to be overwritten. */
    UNWRITTEN,
    OTHER;

    private static final int HEAD_BYTES = 32;
    private static final Set<Double> WAVECAR_TAGS = Set.of(45200.0, 45210.0, 53300.0, 53310.0);

    /** Whether it holds wavefunctions in a form that is read. */
    boolean isReadable() {
        return this == ESPRESSO || this == ABINIT || this == BERKELEYGW || this == BERKELEYGW_HDF5;
    }

    /** Refuses a netCDF or HDF5 file that cannot be opened. */
    static InputFormat of(Path path) {
        if (Files.isDirectory(path)) {
            return isSaveFolder(path) ? ESPRESSO : OTHER;
        }
        ByteBuffer head;
        try (BinaryFile file = BinaryFile.open(path)) {
            if (file.size() < HEAD_BYTES) {
                return NetcdfFile.canStart(file) || BerkeleyGwRun.canStart(file) ? UNWRITTEN : OTHER;
            }
            head = file.read(0, HEAD_BYTES, ByteOrder.BIG_ENDIAN);
        }
        if (head.getLong(0) == Hdf5File.SIGNATURE || head.getInt(0) >> Byte.SIZE == NetcdfFile.SIGNATURE) {
            try (ArrayFile file = NetcdfFile.open(path)) {
                return AbinitRun.holdsStates(file) ? ABINIT : BerkeleyGwRun.holdsStates(file) ? BERKELEYGW_HDF5 : OTHER;
            }
        }
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            InputFormat format = ofFortran(head.order(order));
            if (format != OTHER) {
                return format;
            }
        }
        return head.equals(ByteBuffer.allocate(HEAD_BYTES)) ? UNWRITTEN : OTHER;
    }

    private static InputFormat ofFortran(ByteBuffer head) {
        int record = head.getInt(0);
        String text =
                StandardCharsets.ISO_8859_1.decode(head.slice(Integer.BYTES, 8)).toString();
        // The title may follow a version number.
        if (text.startsWith("WFN-") || text.endsWith("WFN-")) {
            return BERKELEYGW;
        }
        // ABINIT's first record: its version in 6 or 8 characters, the header's form, and 2 for wavefunctions.
        if ((record == 14 || record == 16) && text.matches("(?s) *\\d+\\.\\d.*") && head.getInt(record) == 2) {
            return ABINIT_FORTRAN;
        }
        return WAVECAR_TAGS.contains(head.getDouble(16)) ? WAVECAR : OTHER;
    }

    private static boolean isSaveFolder(Path folder) {
        return Folders.name(folder).endsWith(".save")
                || List.of(
                                EspressoRun.SCHEMA_FILE,
                                "data-file.xml",
                                "charge-density.dat",
                                "charge-density.hdf5",
                                "wfc1.dat")
                        .stream()
                        .anyMatch(name -> Files.exists(folder.resolve(name)));
    }
}
