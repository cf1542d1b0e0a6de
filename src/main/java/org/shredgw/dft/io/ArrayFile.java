package org.shredgw.dft.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** A file of named arrays, netCDF or HDF5, for one thread. The last index of an array runs fastest. */
public interface ArrayFile extends AutoCloseable {
    /** The most numbers that one read may return. */
    int MAX_NUMBERS = 1 << 28;

    Path path();

    boolean has(String name);

    /** The names at the top of the file. In netCDF-4 they include those of the dimensions. */
    Set<String> names();

    /** Empty for a scalar. Refuses the file if it lacks the array, or is too small to hold it. */
    int[] shape(String name);

    /** Reads the box that starts at {@code start} and has the extents {@code count}, to the front of {@code into}. */
    void read(String name, int[] start, int[] count, double[] into);

    /** An array of characters or strings, joined. */
    String text(String name);

    /** An attribute of an array, or of the file for the name "". Numbers are separated by spaces. */
    Optional<String> attribute(String name, String attribute);

    /** The length of a netCDF dimension. */
    OptionalInt dimension(String name);

    @Override
    void close();

    /** A box of an array, in a new array. */
    default double[] read(String name, int[] start, int[] count) {
        requireBox(name, start, count);
        double[] values = new double[(int) size(count)];
        read(name, start, count, values);
        return values;
    }

    /** A whole array of finite numbers. */
    default double[] numbers(String name) {
        int[] shape = shape(name);
        return Damage.requireFinite(path(), name, read(name, new int[shape.length], shape));
    }

    /** A whole array of exactly so many finite numbers. */
    default double[] numbers(String name, long count) {
        if (size(shape(name)) != count) {
            throw Damage.in(
                    path(), name + " has the shape " + Arrays.toString(shape(name)) + ", not " + count + " numbers");
        }
        return numbers(name);
    }

    default double number(String name) {
        return numbers(name, 1)[0];
    }

    default int integer(String name, int lowest, int highest) {
        return Damage.requireRange(path(), name, Math.round(number(name)), lowest, highest);
    }

    /** The shape of an array that must have so many indices. */
    default int[] shape(String name, int rank) {
        int[] shape = shape(name);
        Damage.requireRange(path(), "the number of indices of " + name, shape.length, rank, rank);
        return shape;
    }

    /** Refuses the file unless the array holds this box. */
    default void requireBox(String name, int[] start, int[] count) {
        int[] shape = shape(name, start.length);
        for (int axis = 0; axis < shape.length; axis++) {
            if (start[axis] < 0 || count[axis] < 0 || (long) start[axis] + count[axis] > shape[axis]) {
                throw Damage.in(
                        path(), name + " has the shape " + Arrays.toString(shape) + ", which does not fit the header");
            }
        }
        Damage.requireRange(path(), "the size of " + name, size(count), 0, MAX_NUMBERS);
    }

    /** The product of the extents, or the largest long if that overflows. */
    static long size(int[] shape) {
        double size = 1;
        for (int extent : shape) {
            size *= extent;
        }
        return (long) size;
    }

    static int[] toInts(double[] values) {
        int[] integers = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            integers[i] = (int) values[i];
        }
        return integers;
    }
}
