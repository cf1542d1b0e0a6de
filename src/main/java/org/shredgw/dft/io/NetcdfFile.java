package org.shredgw.dft.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** A netCDF file. The classic forms are read here, and netCDF-4 as the HDF5 that it is. */
public final class NetcdfFile implements ArrayFile {
    /** The first three bytes of a classic file: "CDF". */
    public static final int SIGNATURE = 0x434446;

    private static final int MAX_BYTES = 1 << 30;

    private final BinaryFile file;
    private final NetcdfHeader header;

    private NetcdfFile(BinaryFile file) {
        this.file = file;
        this.header = new NetcdfHeader(file);
        double end = 0;
        for (NetcdfHeader.Variable variable : header.variables.values()) {
            double bytes = (double) ArrayFile.size(variable.shape()) * variable.typeBytes();
            end = bytes == 0 ? end : Math.max(end, variable.begin() + bytes);
        }
        file.requireSize((long) end);
    }

    /** Whether the file, however short, may be the start of a netCDF or HDF5 file. */
    public static boolean canStart(BinaryFile file) {
        return Hdf5File.canStart(file)
                || IntStream.of(1, 2, 5)
                        .anyMatch(version -> file.canStartWith(new byte[] {'C', 'D', 'F', (byte) version}));
    }

    public static ArrayFile open(Path path) {
        BinaryFile file = BinaryFile.open(path);
        return BinaryFile.closeOnFailure(file::close, () -> {
            if (!Hdf5File.canStart(file) && canStart(file)) {
                return new NetcdfFile(file);
            }
            file.close();
            return Hdf5File.open(path);
        });
    }

    @Override
    public Path path() {
        return file.path();
    }

    @Override
    public boolean has(String name) {
        return header.variables.containsKey(name);
    }

    @Override
    public Set<String> names() {
        return Set.copyOf(header.variables.keySet());
    }

    @Override
    public int[] shape(String name) {
        return variable(name).shape();
    }

    @Override
    public void read(String name, int[] start, int[] count, double[] into) {
        requireBox(name, start, count);
        NetcdfHeader.Variable variable = variable(name);
        Hyperslab.forEachRun(variable.shape(), start, count, (first, offset, length) -> {
            if (variable.type() == NetcdfHeader.DOUBLE) {
                file.readDoubles(variable.begin() + first * Double.BYTES, ByteOrder.BIG_ENDIAN, into, offset, length);
            } else {
                ByteBuffer data = bytes(name, first, length);
                for (int i = 0; i < length; i++) {
                    into[offset + i] = NetcdfHeader.number(data, variable.type());
                }
            }
        });
    }

    @Override
    public String text(String name) {
        return new String(bytes(name, 0, ArrayFile.size(shape(name))).array(), StandardCharsets.ISO_8859_1);
    }

    @Override
    public Optional<String> attribute(String name, String attribute) {
        return Optional.ofNullable(
                (name.isEmpty() ? header.globalAttributes : variable(name).attributes()).get(attribute));
    }

    @Override
    public OptionalInt dimension(String name) {
        Integer length = header.dimensions.get(name);
        return length == null ? OptionalInt.empty() : OptionalInt.of(length);
    }

    @Override
    public void close() {
        file.close();
    }

    private ByteBuffer bytes(String name, long first, long count) {
        NetcdfHeader.Variable variable = variable(name);
        int bytes = Damage.requireRange(path(), "the size of " + name, count * variable.typeBytes(), 0, MAX_BYTES);
        return file.read(variable.begin() + first * variable.typeBytes(), bytes, ByteOrder.BIG_ENDIAN);
    }

    private NetcdfHeader.Variable variable(String name) {
        NetcdfHeader.Variable variable = header.variables.get(name);
        if (variable == null) {
            throw Damage.in(path(), "it has no " + name);
        }
        return variable;
    }
}
