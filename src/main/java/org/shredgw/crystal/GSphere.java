package org.shredgw.crystal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.shredgw.math.Vector3;

/** A list of reciprocal lattice vectors, as Miller indices. */
public final class GSphere implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Added to the cutoff, so that rounding cannot split a shell of equal |G| that lies exactly on it. */
    private static final double SHELL_MARGIN = 1e-9;

    private static final int BITS = 21;
    private static final int BIAS = 1 << (BITS - 1);

    private final int[] miller;

    /** @param miller three indices for each vector, in any order of vectors */
    public GSphere(int[] miller) {
        this.miller = miller.clone();
    }

    /** Every G with ½|centre + G|² ≤ cutoff, in lexicographic order. */
    public static GSphere around(Lattice lattice, Vector3 centre, double cutoff) {
        int[] low = new int[3];
        int[] high = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            double reach = Math.sqrt(2 * cutoff) * lattice.vectors().row(axis).norm() / (2 * Math.PI) + 1e-6;
            low[axis] = (int) Math.ceil(-reach - centre.get(axis));
            high[axis] = (int) Math.floor(reach - centre.get(axis));
        }
        IntStream.Builder found = IntStream.builder();
        for (int i = low[0]; i <= high[0]; i++) {
            for (int j = low[1]; j <= high[1]; j++) {
                for (int k = low[2]; k <= high[2]; k++) {
                    Vector3 wave = new Vector3(centre.x() + i, centre.y() + j, centre.z() + k);
                    if (lattice.kineticEnergy(wave) <= cutoff + SHELL_MARGIN) {
                        found.add(i).add(j).add(k);
                    }
                }
            }
        }
        return new GSphere(found.build().toArray());
    }

    /** About how many vectors lie within a cutoff, for sizing before anything is allocated. */
    public static double estimateSize(Lattice lattice, double cutoff) {
        return lattice.volume() * Math.pow(2 * cutoff, 1.5) / (6 * Math.PI * Math.PI);
    }

    public int size() {
        return miller.length / 3;
    }

    public int miller(int index, int axis) {
        return miller[3 * index + axis];
    }

    public int[] millerIndices() {
        return miller.clone();
    }

    public Vector3 vector(int index) {
        return new Vector3(miller[3 * index], miller[3 * index + 1], miller[3 * index + 2]);
    }

    /** G = 0 and the one of each pair ±G that is lexicographically positive, in this list's order. */
    public GSphere positiveHalf() {
        long origin = key(0, 0, 0);
        return select(IntStream.range(0, size()).filter(i -> key(i) >= origin).toArray());
    }

    /** Whether G is lexicographically negative, so that {@link #positiveHalf} holds −G instead. */
    public static boolean isNegative(Vector3 g) {
        return key(Math.round(g.x()), Math.round(g.y()), Math.round(g.z())) < key(0, 0, 0);
    }

    public GSphere select(int[] indices) {
        int[] chosen = new int[3 * indices.length];
        for (int i = 0; i < indices.length; i++) {
            System.arraycopy(miller, 3 * indices[i], chosen, 3 * i, 3);
        }
        return new GSphere(chosen);
    }

    /** The permutation that sorts the vectors lexicographically. They must be distinct. */
    public int[] lexicographicOrder() {
        long[] keys = new long[size()];
        Arrays.setAll(keys, this::key);
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] order = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            order[Arrays.binarySearch(sorted, keys[i])] = i;
        }
        return order;
    }

    /** The index of a vector, or −1 if it is absent. The list must be in lexicographic order. */
    public int indexOf(Vector3 g) {
        long wanted = key(Math.round(g.x()), Math.round(g.y()), Math.round(g.z()));
        int low = 0;
        int high = size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long found = key(middle);
            if (found == wanted) {
                return middle;
            }
            if (found < wanted) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }

    private long key(int index) {
        return key(miller[3 * index], miller[3 * index + 1], miller[3 * index + 2]);
    }

    private static long key(long i, long j, long k) {
        return ((i + BIAS) << (2 * BITS)) | ((j + BIAS) << BITS) | (k + BIAS);
    }
}
