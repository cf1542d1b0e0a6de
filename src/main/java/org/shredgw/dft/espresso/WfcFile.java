package org.shredgw.dft.espresso;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.BinaryFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranFile;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.io.Hdf5File;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.StateBlock;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/** One open wfc file, in either format. Opening reads the header, and checks that the file can hold what it announces. */
record WfcFile(Path path, Header header, Supplier<int[]> miller, StateBlock.BandReader reader, Runnable closer)
        implements AutoCloseable {
    static final String MILLER = "MillerIndices";
    private static final int FIRST_RECORD = 44;

    /** What the file says of itself. Its k is Cartesian, in 1/bohr. */
    record Header(Vector3 k, int spin, boolean gammaOnly, int waves, int components, int bands, Matrix3 reciprocal) {}

    static WfcFile open(Path path) {
        if (Folders.name(path).endsWith(".hdf5")) {
            ArrayFile file = Hdf5File.open(path);
            return BinaryFile.closeOnFailure(file::close, () -> hdf5(file));
        }
        FortranFile file = FortranFile.open(path, FIRST_RECORD);
        return BinaryFile.closeOnFailure(file::close, () -> fortran(file));
    }

    /** Reads the Miller indices. The block takes over the open file. */
    StateBlock states() {
        return BinaryFile.closeOnFailure(
                closer, () -> new StateBlock(path, Limits.waves(path, miller.get()), header.gammaOnly, reader, closer));
    }

    @Override
    public void close() {
        closer.run();
    }

    static boolean gammaOnly(ArrayFile file) {
        return file.attribute("", "gamma_only").filter(XmlElement::isTrue).isPresent();
    }

    static Matrix3 reciprocal(ArrayFile file) {
        return new Matrix3(
                Vector3.of(attribute(file, MILLER, "bg1", 3)),
                Vector3.of(attribute(file, MILLER, "bg2", 3)),
                Vector3.of(attribute(file, MILLER, "bg3", 3)));
    }

    /** The records of wfcN.dat are: k and flags; counts; b_1 to b_3; the Miller indices; then one for each band. */
    private static WfcFile fortran(FortranFile file) {
        ByteBuffer first = file.next(FIRST_RECORD);
        int[] counts = file.nextInts(4);
        Header header = new Header(
                new Vector3(first.getDouble(4), first.getDouble(12), first.getDouble(20)),
                first.getInt(28),
                first.getInt(32) != 0,
                Damage.requireRange(file.path(), "the number of plane waves", counts[1], 1, Limits.WAVES),
                Damage.requireRange(file.path(), "the number of spinor components", counts[2], 1, 2),
                Damage.requireRange(file.path(), "the number of bands", counts[3], 1, Limits.BANDS),
                Matrix3.of(file.nextDoubles(9)));
        long wavesStart = file.position();
        file.skip(3L * Integer.BYTES * header.waves);
        long bandsStart = file.position();
        int length = 2 * header.components * header.waves;
        long bandSpan = FortranFile.span((long) Double.BYTES * length);
        file.requireSize(bandsStart + header.bands * bandSpan);
        file.seek(bandsStart + (header.bands - 1) * bandSpan).skip((long) Double.BYTES * length);
        return new WfcFile(
                file.path(),
                header,
                () -> file.seek(wavesStart).nextInts(3 * header.waves),
                (band, into) -> file.seek(bandsStart + band * bandSpan).nextDoubles(length, 0, into, 0, length),
                file::close);
    }

    /** wfcN.hdf5 has its header in attributes, the array MillerIndices, and the array evc with a row for each band. */
    private static WfcFile hdf5(ArrayFile file) {
        Header header = new Header(
                Vector3.of(attribute(file, "", "xk", 3)),
                count(file, "ispin", 2),
                gammaOnly(file),
                count(file, "igwx", Limits.WAVES),
                count(file, "npol", 2),
                count(file, "nbnd", Limits.BANDS),
                reciprocal(file));
        int[] row = {1, 2 * header.components * header.waves};
        file.requireBox("evc", new int[] {header.bands - 1, 0}, row);
        return new WfcFile(
                file.path(),
                header,
                () -> ArrayFile.toInts(file.numbers(MILLER, 3L * header.waves)),
                (band, into) -> file.read("evc", new int[] {band, 0}, row, into),
                file::close);
    }

    private static int count(ArrayFile file, String name, int highest) {
        return Damage.requireRange(file.path(), name, (long) attribute(file, "", name, 1)[0], 1, highest);
    }

    private static double[] attribute(ArrayFile file, String owner, String name, int count) {
        double[] values = FortranNumbers.parseAll(
                file.path(), name, file.attribute(owner, name).orElse(""));
        Damage.requireRange(file.path(), "the length of the attribute " + name, values.length, count, count);
        return values;
    }
}
