package org.shredgw.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.BlochStates;
import org.shredgw.engine.Threads;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.PrunedDft;
import org.shredgw.math.Scratch;
import org.shredgw.math.Vector3;

/** Evaluates states on a grid. The values are exact however coarse it is, because waves that alias add up. */
public record GridSampler(Lattice lattice, GridBox box, Precision precision) implements Serializable {
    /** Functions that are transformed together: enough for GEMM, and few enough for the cache. */
    public static final int BATCH = 64;

    /** Where a symmetry takes stored states. */
    public record Image(Symmetry symmetry, Vector3 k) {}

    public GridBands sample(BlochStates states, Threads threads) {
        return sample(states, List.of(new Image(Symmetry.IDENTITY, states.k())), threads)
                .get(0);
    }

    /** The states at each image. */
    public List<GridBands> sample(BlochStates states, List<Image> images, Threads threads) {
        int points = box.size();
        List<GridBands> sampled = new ArrayList<>();
        for (int i = 0; i < images.size(); i++) {
            List<ComplexMatrix> components = states.components().stream()
                    .map(c -> ComplexMatrix.zeros(precision, points, states.bands(), states.real()))
                    .toList();
            sampled.add(new GridBands(components, false));
        }
        int batches = (states.bands() + 2 * BATCH - 1) / (2 * BATCH);
        threads.forEach(batches, batch -> {
            int first = batch * 2 * BATCH;
            int count = Math.min(2 * BATCH, states.bands() - first);
            try (StateMover mover = new StateMover(states.bandRange(first, count), lattice, precision);
                    Scratch work = new Scratch(precision);
                    Matrix grid = Matrix.zeros(precision, states.real() ? points : 2 * points, count)) {
                for (int i = 0; i < images.size(); i++) {
                    Image image = images.get(i);
                    try (StateMover.Moved moved = mover.move(image.symmetry(), image.k())) {
                        PrunedDft dft = new PrunedDft(
                                box, moved.waves().millerIndices(), image.k().toArray(), states.real(), precision);
                        for (int s = 0; s < moved.components().size(); s++) {
                            dft.toGrid(moved.components().get(s), grid, work);
                            sampled.get(i)
                                    .components()
                                    .get(s)
                                    .columnRange(first, count)
                                    .copyFrom(ComplexMatrix.stacked(grid, states.real()));
                        }
                    }
                }
            }
        });
        return sampled;
    }
}
