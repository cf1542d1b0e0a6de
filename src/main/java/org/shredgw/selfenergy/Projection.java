package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Symmetry;
import org.shredgw.grid.Grid;
import org.shredgw.grid.GridBands;
import org.shredgw.grid.MeshStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Op;
import org.shredgw.math.Scratch;
import org.shredgw.propagator.LatticeSum;
import org.shredgw.propagator.RowBlocks;
import org.shredgw.propagator.RowStates;

/**
 * Takes Σ_R(x, y) to ⟨⟨ψ*_nk(x) Σ_k(x, y) ψ_nk(y)⟩⟩ for the targets of one spin channel. Irreducible rows give the right sum
 * once it is averaged over the star of k and over each degenerate set. Each thread needs its own.
 */
final class Projection implements AutoCloseable {
    private final MeshStates states;
    private final List<Member> members = new ArrayList<>();
    private final LatticeSum lattice;
    private final int totalBands;
    private final RowStates rowStates;
    private final Scratch partial;
    private final Scratch byPoint;
    private final Scratch work;
    private final List<ComplexMatrix> sums = new ArrayList<>();

    /** One point of a target's star, by its place among the points of the lattice sum. */
    private record Member(Targets.Range range, int place, GridBands bands, double share) {}

    Projection(MeshStates states, Grid grid, Targets targets, int channel) {
        List<Targets.Range> ranges = targets.ranges().stream()
                .filter(range -> range.channel() == channel)
                .toList();
        List<Map<Integer, Double>> stars = ranges.stream()
                .map(range -> star(states, grid, range.meshIndex()))
                .toList();
        int[] points = stars.stream()
                .flatMap(star -> star.keySet().stream())
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
        for (int i = 0; i < ranges.size(); i++) {
            Targets.Range range = ranges.get(i);
            stars.get(i)
                    .forEach((k, share) -> members.add(new Member(
                            range,
                            Arrays.binarySearch(points, k),
                            states.at(channel, k).bandRange(range.firstBand(), range.count()),
                            share)));
        }
        this.states = states;
        this.lattice =
                new LatticeSum(states.half().mesh(), points, states.half().isHalved(), states.precision());
        this.totalBands =
                members.stream().mapToInt(member -> member.range().count()).sum();
        this.rowStates = new RowStates(states.precision());
        this.partial = new Scratch(states.precision());
        this.byPoint = new Scratch(states.precision());
        this.work = new Scratch(states.precision());
    }

    void start(RowBlocks.Block block) {
        ComplexMatrix all = partial.takeComplex(totalBands, block.rows(), states.isReal());
        all.parts().forEach(Matrix::clear);
        sums.clear();
        int first = 0;
        for (Member member : members) {
            sums.add(all.rowRange(first, member.range().count()));
            first += member.range().count();
        }
    }

    /** Sums over the tile's points x, with one spinor component of the states there. */
    void add(Matrix byCell, RowBlocks.Tile tile, int component) {
        Matrix planes = lattice.toPoints(byCell, byPoint, work);
        for (int i = 0; i < members.size(); i++) {
            ComplexMatrix sigma = ComplexMatrix.stacked(
                    lattice.block(planes, members.get(i).place(), tile.count()), lattice.realPoints());
            ComplexMatrix psi =
                    members.get(i).bands().components().get(component).rowRange(tile.first(), tile.count());
            sums.get(i).gemm(tile.weight(), psi, Op.ADJOINT, sigma, Op.PLAIN, 1);
        }
    }

    /** Sums over the block's rows y, with one spinor component of the states there, into a number for each target. */
    void finish(RowBlocks.Block block, int component, double[] results) {
        double norm = Math.pow(states.box().weight(), 2);
        double[] row = new double[block.rows()];
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            ComplexMatrix psi = rowStates.of(member.bands(), component, block);
            for (int part = 0; part < psi.parts().size(); part++) {
                for (int n = 0; n < member.range().count(); n++) {
                    sums.get(i).parts().get(part).readRow(n, row);
                    double sum = 0;
                    for (int y = 0; y < row.length; y++) {
                        sum += block.orbitSizes()[y]
                                * row[y]
                                * psi.parts().get(part).get(y, n);
                    }
                    results[member.range().offset() + n] += (part == 0 ? 1 : -1) * member.share() * norm * sum;
                }
            }
        }
    }

    @Override
    public void close() {
        rowStates.close();
        partial.close();
        byPoint.close();
        work.close();
    }

    /** The kept points of the star, with the share of the grid's symmetries that lead to each. */
    private static Map<Integer, Double> star(MeshStates states, Grid grid, int meshIndex) {
        KMesh mesh = states.half().mesh();
        List<Symmetry> group = grid.group().isEmpty() ? List.of(Symmetry.IDENTITY) : grid.group();
        Map<Integer, Double> shares = new TreeMap<>();
        for (Symmetry symmetry : group) {
            int image = mesh.indexOf(symmetry.moveWave(mesh.point(meshIndex)));
            shares.merge(states.half().representative(image), 1.0 / group.size(), Double::sum);
        }
        return shares;
    }
}
