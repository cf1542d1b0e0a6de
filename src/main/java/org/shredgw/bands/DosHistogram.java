package org.shredgw.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.core.Units;
import org.shredgw.crystal.Unfolding;
import org.shredgw.math.Vector3;

/** The density of states, counted in equal bins of energy. */
final class DosHistogram {
    private static final int BINS = 240;
    private static final double LEAST_WIDTH = Units.fromEv(0.1);

    private final InterpolatedBands model;
    private final double low;
    private final double bin;
    /** By DFT or corrected, channel and bin. */
    private final double[][][] counts;

    private DosHistogram(InterpolatedBands model, List<PointEnergies> samples) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (PointEnergies sample : samples) {
            for (int channel = 0; channel < model.channels(); channel++) {
                for (int n = 0; n < model.bands().count(); n++) {
                    least = Math.min(least, Math.min(sample.dft()[channel][n], sample.qp()[channel][n]));
                    most = Math.max(most, Math.max(sample.dft()[channel][n], sample.qp()[channel][n]));
                }
            }
        }
        double margin = Math.max(5 * LEAST_WIDTH, (most - least) / 40);
        this.model = model;
        this.low = least - margin;
        this.bin = (most - least + 2 * margin) / BINS;
        this.counts = new double[2][model.channels()][BINS];
    }

    /** Linear tetrahedra. Each has four corners, so a point stands for a quarter of each of the 24 around it. */
    static DensityOfStates tetrahedra(InterpolatedBands model, FineMesh fine) {
        DosHistogram counter = new DosHistogram(model, fine.samples());
        Unfolding unfolding = fine.unfolding();
        List<List<Vector3>> star = new Tetrahedra(unfolding.mesh(), model.lattice()).star();
        double[] weights = unfolding.weights();
        // Symmetry-equivalent tetrahedra are integrated once, with their weights added.
        Map<List<Integer>, Double> shares = new LinkedHashMap<>();
        for (int point = 0; point < weights.length; point++) {
            for (List<Vector3> offsets : star) {
                List<Integer> corners = new ArrayList<>(List.of(point));
                for (Vector3 offset : offsets) {
                    corners.add(unfolding.source(unfolding
                            .mesh()
                            .indexOf(unfolding.stored().get(point).plus(offset))));
                }
                corners.sort(null);
                shares.merge(corners, weights[point] / star.size(), Double::sum);
            }
        }
        shares.forEach((corners, share) ->
                counter.addTetrahedron(corners.stream().map(fine.samples()::get).toList(), share));
        return counter.published("tetrahedra");
    }

    /** The computed states alone, each as a Gaussian, and each point with the weight of its star. */
    static DensityOfStates gaussians(InterpolatedBands model) {
        List<PointEnergies> samples = model.computed().stream()
                .filter(sample -> model.isOnMesh(sample.k()))
                .toList();
        DosHistogram counter = new DosHistogram(model, samples);
        double total =
                samples.stream().mapToDouble(sample -> model.weight(sample.k())).sum();
        for (PointEnergies sample : samples) {
            for (int channel = 0; channel < model.channels(); channel++) {
                for (int n = 0; n < model.bands().count(); n++) {
                    double weight = model.weight(sample.k()) / total;
                    counter.addGaussian(sample.dft()[channel][n], weight, counter.counts[0][channel]);
                    counter.addGaussian(sample.qp()[channel][n], weight, counter.counts[1][channel]);
                }
            }
        }
        return counter.published("gaussians");
    }

    private void addGaussian(double energy, double weight, double[] into) {
        double centre = (energy - low) / bin - 0.5;
        double width = Math.max(1, LEAST_WIDTH / bin);
        for (int i = (int) Math.max(0, centre - 6 * width); i < Math.min(BINS, centre + 6 * width); i++) {
            double x = (i - centre) / width;
            into[i] += weight * Math.exp(-x * x / 2) / (width * Math.sqrt(2 * Math.PI));
        }
    }

    private void addTetrahedron(List<PointEnergies> corners, double weight) {
        double[] e = new double[4];
        for (int kind = 0; kind < 2; kind++) {
            for (int channel = 0; channel < model.channels(); channel++) {
                for (int n = 0; n < model.bands().count(); n++) {
                    for (int i = 0; i < 4; i++) {
                        e[i] = ((kind == 0
                                                        ? corners.get(i).dft()
                                                        : corners.get(i).qp())
                                                [channel][n]
                                        - low)
                                / bin;
                    }
                    Arrays.sort(e);
                    double below = 0;
                    for (int i = (int) e[0]; i <= e[3]; i++) {
                        double next = fractionBelow(i + 1, e);
                        counts[kind][channel][i] += weight * (next - below);
                        below = next;
                    }
                }
            }
        }
    }

    /** The share of a tetrahedron below x, for ascending energies e at its corners and x above the first. */
    static double fractionBelow(double x, double[] e) {
        if (x >= e[3]) {
            return 1;
        }
        if (x <= e[1]) {
            return cube(x - e[0]) / ((e[1] - e[0]) * (e[2] - e[0]) * (e[3] - e[0]));
        }
        if (x >= e[2]) {
            return 1 - cube(e[3] - x) / ((e[3] - e[0]) * (e[3] - e[1]) * (e[3] - e[2]));
        }
        double first = e[1] - e[0];
        double past = x - e[1];
        double bend = (e[2] - e[0] + e[3] - e[1]) / ((e[2] - e[1]) * (e[3] - e[1]));
        return (first * first + 3 * past * (first + past) - bend * cube(past)) / ((e[2] - e[0]) * (e[3] - e[0]));
    }

    private static double cube(double x) {
        return x * x * x;
    }

    private DensityOfStates published(String method) {
        List<Double> energies = new ArrayList<>();
        for (int i = 0; i < BINS; i++) {
            energies.add(ResultUnits.energy(low + (i + 0.5) * bin));
        }
        BandRange bands = model.bands();
        return new DensityOfStates(
                method, bands.first() + 1, bands.end(), energies, perEv(counts[0]), perEv(counts[1]));
    }

    private List<List<Double>> perEv(double[][] channels) {
        double scale = model.levels().spin().electronsPerState() / Units.toEv(bin);
        return Arrays.stream(channels)
                .map(bins -> Arrays.stream(bins)
                        .mapToObj(count -> ResultUnits.rounded(scale * count))
                        .toList())
                .toList();
    }
}
