package org.shredgw.polarizability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.grid.waves.RowTransform;
import org.shredgw.grid.waves.WaveMap;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Hermitian;
import org.shredgw.math.Matrix;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.RowBlocks;

/** Takes the rows y of P to the basis, and restores those that symmetry or Hermiticity left out by averaging. */
final class RowTotal implements SummedJob.Total {
    private final PairSpace pairs;
    private final RowBlocks blocks;
    private final RowLayout layout;
    private final Bodies bodies;
    private final Map<Integer, Matrix> pieces = new TreeMap<>();

    RowTotal(PairSpace pairs, RowBlocks blocks, RowLayout layout, Bodies bodies) {
        this.pairs = pairs;
        this.blocks = blocks;
        this.layout = layout;
        this.bodies = bodies;
    }

    @Override
    public void add(int piece, List<Matrix> result) {
        pieces.put(piece, result.get(0));
    }

    @Override
    public List<Matrix> finish(Threads threads) {
        List<Matrix> matrices = bodies.zeros(pairs.states().precision());
        int[] rows = pieces.keySet().stream()
                .flatMapToInt(piece -> Arrays.stream(blocks.block(piece).points()))
                .toArray();
        int count = pieces.isEmpty() ? 0 : bodies.points().size();
        threads.forEach(count, wanted -> assemble(wanted, rows, matrices, threads.share(count)));
        pieces.values().forEach(Matrix::close);
        return matrices;
    }

    private void assemble(int wanted, int[] rows, List<Matrix> matrices, Threads threads) {
        List<List<WaveMap>> maps = mapsOnto(bodies.points().get(wanted));
        double weight = pairs.grid().box().weight();
        int images = maps.stream().mapToInt(List::size).sum();
        double scale = Bodies.prefactor(pairs.states().levels()) * pairs.cells() * weight * weight / images;
        for (int j = 0; j < maps.size(); j++) {
            RowTransform transform = new RowTransform(
                    layout.qPoints().get(j),
                    pairs.grid().box(),
                    rows,
                    pairs.states().precision());
            for (int sample = 0; sample < bodies.samples() && !maps.get(j).isEmpty(); sample++) {
                List<ComplexMatrix> parts = new ArrayList<>();
                for (Matrix piece : pieces.values()) {
                    parts.add(layout.part(piece, sample, j));
                }
                ComplexMatrix body = bodies.get(matrices, sample, wanted);
                if (images == 1 && maps.get(j).get(0).isIdentity()) {
                    transform.analyse(parts, scale, body, threads);
                    continue;
                }
                int size = layout.qPoints().get(j).size();
                try (ComplexMatrix partial = ComplexMatrix.zeros(body.precision(), size, size, body.isReal())) {
                    transform.analyse(parts, scale, partial, threads);
                    maps.get(j).forEach(map -> map.addImage(1, partial, body));
                }
            }
        }
        threads.forEach(bodies.samples(), sample -> Hermitian.symmetrise(bodies.get(matrices, sample, wanted)));
    }

    /** For each q of the layout, the grid's symmetries that take it to the target, with time reversal or without. */
    private List<List<WaveMap>> mapsOnto(QPoint target) {
        List<Symmetry> operations = new ArrayList<>();
        for (Symmetry symmetry : Symmetry.onePerRotation(pairs.grid().group())) {
            operations.add(symmetry);
            if (layout.qPoints().size() > 1) {
                operations.add(symmetry.reversed());
            }
        }
        if (operations.isEmpty()) {
            operations.add(Symmetry.IDENTITY);
        }
        return layout.qPoints().stream()
                .map(source -> operations.stream()
                        .filter(operation ->
                                operation.moveWave(source.q()).minus(target.q()).isIntegral(KMesh.TOLERANCE))
                        .map(operation -> new WaveMap(source, target, operation))
                        .toList())
                .toList();
    }
}
