package org.shredgw.dft.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.shredgw.core.InputException;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.engine.Threads;

/**
 * An HDF5 file, which netCDF-4 is too. jHDF finds the arrays; those of doubles that lie in one piece, as wavefunctions
 * do, are then read in bulk from the file itself.
 */
public final class Hdf5File implements ArrayFile {
    /** The bytes that every HDF5 file starts with. */
    public static final long SIGNATURE = 0x894844460D0A1A0AL;

    /** Deflate shrinks data by at most about 1030 times, so a larger array cannot be in the file. */
    private static final int MAX_COMPRESSION = 1100;

    private static final int SUPERBLOCK_BYTES = 64;

    private final BinaryFile bytes;
    private final HdfFile file;
    private final Map<String, Dataset> arrays = new HashMap<>();

    private Hdf5File(BinaryFile bytes) {
        this.bytes = bytes;
        requireWhole(bytes);
        this.file = guard(() -> new HdfFile(bytes.path()));
    }

    static boolean canStart(BinaryFile file) {
        return file.canStartWith(
                ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
    }

    public static ArrayFile open(Path path) {
        BinaryFile bytes = BinaryFile.open(path);
        return BinaryFile.closeOnFailure(bytes::close, () -> new Hdf5File(bytes));
    }

    @Override
    public Path path() {
        return bytes.path();
    }

    @Override
    public boolean has(String name) {
        return guard(() -> node(name).isPresent());
    }

    @Override
    public Set<String> names() {
        return guard(() -> Set.copyOf(file.getChildren().keySet()));
    }

    @Override
    public int[] shape(String name) {
        return guard(() -> array(name).getDimensions().clone());
    }

    @Override
    public void read(String name, int[] start, int[] count, double[] into) {
        requireBox(name, start, count);
        guard(() -> {
            Dataset array = array(name);
            if (array instanceof ContiguousDataset plain
                    && !plain.isEmpty()
                    && array.getDataType() instanceof FloatingPoint type
                    && type.getSize() == Double.BYTES) {
                Hyperslab.forEachRun(
                        array.getDimensions(),
                        start,
                        count,
                        (first, offset, length) -> bytes.readDoubles(
                                plain.getDataAddress() + Double.BYTES * first,
                                type.getByteOrder(),
                                into,
                                offset,
                                length));
                return 0;
            }
            boolean whole = Arrays.equals(count, array.getDimensions());
            return flatten(
                    whole
                            ? array.getData()
                            : array.getData(Arrays.stream(start).asLongStream().toArray(), count),
                    into,
                    0);
        });
    }

    @Override
    public String text(String name) {
        return guard(() -> {
            Dataset array = array(name);
            if (array instanceof ContiguousDataset plain
                    && !plain.isEmpty()
                    && array.getDataType().getSize() == 1) {
                // jHDF would make a string of each character, and ABINIT's copy of its deck has two million.
                int length = Math.toIntExact(array.getSize());
                return join(
                        bytes.read(plain.getDataAddress(), length, ByteOrder.BIG_ENDIAN)
                                .array(),
                        "");
            }
            return join(array.getData(), "");
        });
    }

    @Override
    public Optional<String> attribute(String name, String attribute) {
        return guard(
                () -> node(name).map(owner -> owner.getAttribute(attribute)).map(this::attributeText));
    }

    @Override
    public OptionalInt dimension(String name) {
        // netCDF-4 keeps a dimension as an array of that length with no data.
        int[] shape = guard(
                () -> node(name).map(node -> ((Dataset) node).getDimensions()).orElse(new int[0]));
        return shape.length == 1 ? OptionalInt.of(shape[0]) : OptionalInt.empty();
    }

    @Override
    public void close() {
        try (bytes) {
            file.close();
        }
    }

    /** The superblock gives the length of the finished file. */
    private static void requireWhole(BinaryFile bytes) {
        if (!canStart(bytes)) {
            throw Damage.in(bytes.path(), "it does not start as a netCDF or HDF5 file does");
        }
        ByteBuffer head = bytes.read(0, SUPERBLOCK_BYTES, ByteOrder.BIG_ENDIAN);
        if (head.getLong(0) == 0) {
            throw IncompleteInputException.cutShort(bytes.path(), "its start is not written yet");
        }

        int version = head.get(8);
        if (head.get(version < 2 ? 13 : 9) == Long.BYTES) {
            bytes.requireSize(head.order(ByteOrder.LITTLE_ENDIAN).getLong(version == 0 ? 40 : version == 1 ? 44 : 28));
        }
    }

    private Optional<Node> node(String name) {
        Node node = file;
        for (String part : name.isEmpty() ? new String[0] : name.split("/")) {
            node = node instanceof Group group ? group.getChildren().get(part) : null;
            if (node != null && node.isLink()) {
                throw Damage.in(path(), name + " is a link, and links are not followed");
            }
        }
        return Optional.ofNullable(node);
    }

    private Dataset array(String name) {
        return arrays.computeIfAbsent(name, key -> {
            Dataset array = (Dataset) node(name).orElseThrow(() -> Damage.in(path(), "it has no " + name));
            double size = (double) ArrayFile.size(array.getDimensions())
                    * array.getDataType().getSize();
            if (size < 0 || size > (double) bytes.size() * (array instanceof ContiguousDataset ? 1 : MAX_COMPRESSION)) {
                throw Damage.in(
                        path(),
                        name + " has the shape " + Arrays.toString(array.getDimensions())
                                + ", which the file's size cannot hold");
            }
            return array;
        });
    }

    private String attributeText(Attribute attribute) {
        Damage.requireRange(
                path(), "the size of the attribute " + attribute.getName(), attribute.getSizeInBytes(), 0, 1 << 16);
        return join(attribute.getData(), " ");
    }

    private static String join(Object data, String separator) {
        if (data instanceof byte[] characters) {
            return new String(characters, StandardCharsets.ISO_8859_1);
        }
        if (!data.getClass().isArray()) {
            return data.toString();
        }
        StringJoiner joined = new StringJoiner(separator);
        for (int i = 0; i < Array.getLength(data); i++) {
            joined.add(join(Array.get(data, i), separator));
        }
        return joined.toString();
    }

    /** Copies nested arrays of numbers, and returns the next free place. */
    private static int flatten(Object data, double[] into, int offset) {
        if (data instanceof Number number) {
            into[offset] = number.doubleValue();
            return offset + 1;
        }
        if (data instanceof double[] doubles) {
            System.arraycopy(doubles, 0, into, offset, doubles.length);
            return offset + doubles.length;
        }
        int next = offset;
        if (data instanceof int[] integers) {
            for (int integer : integers) {
                into[next++] = integer;
            }
            return next;
        }
        for (int i = 0; i < Array.getLength(data); i++) {
            next = flatten(Array.get(data, i), into, next);
        }
        return next;
    }

    /** Turns jHDF's failures into refusals. It trusts a damaged file's sizes and links, so it may throw anything. */
    private <T> T guard(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | CancellationException refusal) {
            throw refusal;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError problem) {
            Threads.stopIfInterrupted();
            InputException refusal = Damage.in(
                    bytes.path(),
                    "its HDF5 structure cannot be read: " + Damage.quote(String.valueOf(problem.getMessage())));
            refusal.initCause(problem);
            throw refusal;
        }
    }
}
