package org.shredgw.dft.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The header of a classic netCDF file: CDF-1, CDF-2 with 64-bit offsets, or CDF-5 with 64-bit counts too. */
final class NetcdfHeader {
    static final int CHAR = 2;
    static final int DOUBLE = 6;

    /** By type number: byte, char, short, int, float, double, and CDF-5's ubyte, ushort, uint, int64, uint64. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};

    private static final int MAX_ENTRIES = 8192;
    private static final int MAX_ATTRIBUTE_BYTES = 1 << 22;
    private static final int WINDOW_BYTES = 1 << 15;

    final Map<String, Integer> dimensions = new HashMap<>();
    final Map<String, Variable> variables = new HashMap<>();
    final Map<String, String> globalAttributes;

    private final BinaryFile file;
    private final int version;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long position;

    /** A variable along the unlimited dimension has an extent of 0 there. */
    record Variable(List<Integer> extents, int type, long begin, Map<String, String> attributes) {
        int[] shape() {
            return extents.stream().mapToInt(Integer::intValue).toArray();
        }

        int typeBytes() {
            return TYPE_BYTES[type];
        }
    }

    NetcdfHeader(BinaryFile file) {
        this.file = file;
        this.version = take(4).getInt() & 0xFF;

        take(version == 5 ? 8 : 4);
        List<Integer> lengths = new ArrayList<>();
        for (int left = listLength(); left > 0; left--) {
            String name = name();
            lengths.add(count("the dimension " + Damage.quote(name), Integer.MAX_VALUE));
            dimensions.put(name, lengths.get(lengths.size() - 1));
        }
        this.globalAttributes = attributes();
        for (int left = listLength(); left > 0; left--) {
            variables.put(name(), variable(lengths));
        }
    }

    /** The next number of a buffer, which is of the given type. */
    static double number(ByteBuffer data, int type) {
        return switch (TYPE_BYTES[type]) {
            case 1 -> data.get();
            case 2 -> data.getShort();
            case 4 -> type == 5 ? (double) data.getFloat() : (double) data.getInt();
            default -> type == DOUBLE ? data.getDouble() : (double) data.getLong();
        };
    }

    private Variable variable(List<Integer> lengths) {
        List<Integer> extents = new ArrayList<>();
        for (int left = count("a variable's rank", 32); left > 0; left--) {
            extents.add(lengths.get(count("a dimension's number", lengths.size() - 1)));
        }
        Map<String, String> attributes = attributes();
        int type = type();
        take(version == 5 ? 8 : 4);
        long begin = version == 1 ? Integer.toUnsignedLong(take(4).getInt()) : take(8).getLong();
        if (begin < position) {
            throw Damage.in(file.path(), "a variable starts inside the header");
        }
        return new Variable(extents, type, begin, attributes);
    }

    private Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (int left = listLength(); left > 0; left--) {
            String name = name();
            int type = type();
            int count = count("the length of an attribute", MAX_ATTRIBUTE_BYTES / TYPE_BYTES[type]);
            ByteBuffer data = take(count * TYPE_BYTES[type]);
            StringBuilder value = new StringBuilder();
            while (data.hasRemaining()) {
                value.append(type == CHAR ? String.valueOf((char) (data.get() & 0xFF)) : number(data, type) + " ");
            }
            attributes.put(name, value.toString());
        }
        return attributes;
    }

    private int listLength() {
        take(4);
        return count("the length of a list in the header", MAX_ENTRIES);
    }

    private int type() {
        return Damage.requireRange(file.path(), "a netCDF type", take(4).getInt(), 1, TYPE_BYTES.length - 1);
    }

    private String name() {
        return StandardCharsets.UTF_8
                .decode(take(count("the length of a name", 256)))
                .toString();
    }

    private int count(String what, int highest) {
        return Damage.requireRange(file.path(), what, version == 5 ? take(8).getLong() : take(4).getInt(), 0, highest);
    }

    /** The next bytes. Every item is padded to a multiple of four. */
    private ByteBuffer take(int bytes) {
        int padded = (bytes + 3) & ~3;
        if (window.remaining() < padded) {
            window = file.read(
                    position,
                    (int) Math.max(padded, Math.min(WINDOW_BYTES, file.size() - position)),
                    ByteOrder.BIG_ENDIAN);
        }
        ByteBuffer item = window.slice(window.position(), bytes);
        window.position(window.position() + padded);
        position += padded;
        return item;
    }
}
