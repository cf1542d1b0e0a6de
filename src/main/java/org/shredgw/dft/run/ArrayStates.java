package org.shredgw.dft.run;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.dft.pseudo.KleinmanBylander;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.engine.Resident;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/** States that were given as arrays, with the pseudopotentials for their velocities. A cluster is sent all of it. */
final class ArrayStates implements Wavefunctions, NonlocalVelocity, Resident {
    private static final long serialVersionUID = 1L;

    private final Crystal crystal;
    private final HashMap<String, Pseudopotential> species;
    private final Block[][] blocks;
    private transient @Nullable NonlocalVelocity velocity;

    /**
     * The states of one spin channel at one k point.
     *
     * @param re the real parts, as [spinor component][band][G]
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Block(Vector3 k, GSphere waves, double[][][] re, double[][][] im) implements Serializable {}

    /** @param blocks by spin channel and k point */
    ArrayStates(Crystal crystal, Map<String, Pseudopotential> species, Block[][] blocks) {
        this.crystal = crystal;
        this.species = new HashMap<>(species);
        this.blocks = blocks.clone();
    }

    @Override
    public BlochStates load(int spin, int point, int bands) {
        Block block = blocks[spin][point];
        Objects.checkFromIndexSize(0, bands, block.re[0].length);
        List<ComplexMatrix> components = new ArrayList<>();
        for (int i = 0; i < block.re.length; i++) {
            ComplexMatrix matrix = ComplexMatrix.zeros(Precision.DOUBLE, bands, block.waves.size(), false);
            for (int band = 0; band < bands; band++) {
                matrix.re().writeRow(band, block.re[i][band]);
                matrix.im().writeRow(band, block.im[i][band]);
            }
            components.add(matrix);
        }
        return new BlochStates(block.k, block.waves, components, false);
    }

    /** The states as a reader presents them for checking. Refusals name {@code source}. */
    StateBlock open(Path source, int spin, int point) {
        Block block = blocks[spin][point];
        int size = block.waves.size();
        StateBlock.BandReader reader = (band, into) -> {
            for (int i = 0; i < block.re.length * size; i++) {
                into[2 * i] = block.re[i / size][band][i % size];
                into[2 * i + 1] = block.im[i / size][band][i % size];
            }
        };
        return new StateBlock(source, block.waves, false, reader, () -> {});
    }

    @Override
    public boolean real() {
        return false;
    }

    @Override
    public long residentBytes() {
        return Arrays.stream(blocks)
                .flatMap(Arrays::stream)
                .mapToLong(block -> 2L * Double.BYTES * block.re.length * block.re[0].length * block.waves.size())
                .sum();
    }

    @Override
    public List<ComplexMatrix> elements(int spin, int point, BlochStates bras, BlochStates kets) {
        return velocity().elements(spin, point, bras, kets);
    }

    @Override
    public void close() {
        // The arrays are on the Java heap.
    }

    private synchronized NonlocalVelocity velocity() {
        if (velocity == null) {
            velocity = new KleinmanBylander(crystal, species);
        }
        return velocity;
    }
}
