package org.shredgw.grid;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Resident;
import org.shredgw.engine.Threads;
import org.shredgw.math.GridBox;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;

/** The states of the whole mesh on a grid. They are sampled on first use, and again after {@link #close()}. */
public final class MeshStates implements Resident {
    private static final long serialVersionUID = 1L;

    private static final double SLIGHTLY_FILLED = 1e-4;

    private final Wavefunctions wavefunctions;
    private final Levels levels;
    private final Levels dft;
    private final HalfMesh half;
    private final GridSampler sampler;
    private final int bands;
    private final int[] points;
    private final boolean orthonormal;
    private final boolean real;
    private final double bytesPerStoredState;

    /** Another process samples the states for itself. */
    private transient Map<Integer, GridBands> sampled = new ConcurrentHashMap<>();

    /** @param bands the most that any k point keeps */
    MeshStates(GroundState run, Levels levels, GridBox box, Precision precision, int bands) {
        this.wavefunctions = levels.weigh(run.wavefunctions());
        this.bytesPerStoredState = bytesPerStoredState(run);
        this.real = wavefunctions.real();
        this.levels = levels;
        this.dft = levels;
        this.half = HalfMesh.of(levels);
        this.sampler = new GridSampler(levels.lattice(), box, precision);
        this.bands = bands;
        this.points = half.points();
        this.orthonormal = false;
    }

    private MeshStates(MeshStates all, int[] points, boolean orthonormal) {
        this(all, points, orthonormal, all.levels);
    }

    private MeshStates(MeshStates all, int[] points, boolean orthonormal, Levels levels) {
        this.orthonormal = orthonormal;
        this.wavefunctions = all.wavefunctions;
        this.bytesPerStoredState = all.bytesPerStoredState;
        this.real = all.real;
        this.levels = levels;
        this.dft = all.dft;
        this.half = all.half;
        this.sampler = all.sampler;
        this.bands = all.bands;
        this.points = points;
    }

    /** A copy that samples the states only at the given points of the k mesh. */
    public MeshStates only(Set<Integer> places) {
        return new MeshStates(
                this,
                places.stream()
                        .mapToInt(half::representative)
                        .distinct()
                        .sorted()
                        .toArray(),
                orthonormal);
    }

    /** The same states, with the filled ones orthonormal on the grid and the empty ones orthogonal to them. */
    public MeshStates orthonormalised() {
        return new MeshStates(this, points, true);
    }

    /** The same states at other energies. The two share their values on the grid, so only one may be in use at a time. */
    public MeshStates at(Levels others) {
        MeshStates moved = new MeshStates(this, points, orthonormal, others);
        moved.sampled = sampled;
        return moved;
    }

    /** How many points are sampled. */
    public int size() {
        return points.length;
    }

    public Wavefunctions wavefunctions() {
        return wavefunctions;
    }

    /** At the DFT run's energies, whatever {@link #at(Levels)} was given. */
    public Levels dftLevels() {
        return dft;
    }

    public Levels levels() {
        return levels;
    }

    public HalfMesh half() {
        return half;
    }

    /** The kept points of the mesh, grouped by the stored point that they come from. */
    public List<List<Integer>> stars() {
        return List.copyOf(Arrays.stream(points)
                .boxed()
                .collect(Collectors.groupingBy(levels.kPoints()::source))
                .values());
    }

    public GridBox box() {
        return sampler.box();
    }

    public Precision precision() {
        return sampler.precision();
    }

    public int bands() {
        return bands;
    }

    public boolean isReal() {
        return real;
    }

    /** Memory that the states take: on the grid, and as coefficients if those are not in files. */
    public double bytes() {
        return gridBytes() + wavefunctions.residentBytes();
    }

    /** About what the plane-wave coefficients of one k point take when they are loaded. */
    public double coefficientBytes() {
        return bytesPerStoredState * bands;
    }

    static double bytesPerStoredState(GroundState run) {
        double waves = GSphere.estimateSize(run.crystal().lattice(), run.cutoff());
        return waves * run.bands().spin().components() * (run.wavefunctions().real() ? 1 : 2) * Double.BYTES;
    }

    public double gridBytes() {
        double functions = (double) levels.spin().channels()
                * levels.spin().components()
                * points.length
                * levels.meanBands(bands);
        return functions * box().size() * (isReal() ? 1 : 2) * precision().bytes();
    }

    /** Samples the states, unless that has been done. */
    public synchronized void load(Threads threads) {
        if (!sampled.isEmpty()) {
            return;
        }
        List<List<Integer>> stars = stars();
        int tasks = levels.spin().channels() * stars.size();
        try {
            threads.forEach(
                    tasks, task -> load(task / stars.size(), stars.get(task % stars.size()), threads.share(tasks)));
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    public GridBands at(int channel, int meshIndex) {
        int kept = half.representative(meshIndex);
        GridBands found = sampled.get(key(channel, kept));
        if (found == null) {
            throw new IllegalStateException("The states have not been loaded");
        }
        return kept == meshIndex ? found : found.conjugate();
    }

    @Override
    public synchronized void close() {
        sampled.values().forEach(GridBands::close);
        sampled.clear();
    }

    private record Copy(int from, int to, GridImage way) {}

    private void load(int channel, List<Integer> star, Threads threads) {

        int source = levels.kPoints().source(star.get(0));
        double[] energies = dft.atStored(channel, source);
        // An image is transformed only if no symmetry of the grid leads to it from one that is.
        List<GridSampler.Image> transformed = new ArrayList<>();
        List<Integer> places = new ArrayList<>();
        List<Copy> copies = new ArrayList<>();
        for (int k : star) {
            GridSampler.Image image = new GridSampler.Image(
                    levels.kPoints().operation(k), levels.mesh().point(k));
            IntStream.range(0, real || levels.spin().components() > 1 ? 0 : places.size())
                    .mapToObj(i -> GridImage.between(transformed.get(i), image, box())
                            .map(way -> new Copy(places.get(i), k, way)))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresentOrElse(copies::add, () -> {
                        transformed.add(image);
                        places.add(k);
                    });
        }
        try (BlochStates states = wavefunctions.load(channel, source, Math.min(bands, energies.length))) {
            List<GridBands> values = sampler.sample(states, transformed, threads);
            for (int i = 0; i < places.size(); i++) {
                sampled.put(key(channel, places.get(i)), values.get(i));
                if (orthonormal) {
                    values.get(i).orthonormalise(dft.holes(channel, energies, SLIGHTLY_FILLED), box().weight());
                }
            }
        }
        threads.forEach(copies.size(), () -> new Scratch(precision()), (scratch, i) -> {
            Copy copy = copies.get(i);
            sampled.put(key(channel, copy.to), copy.way.of(at(channel, copy.from), scratch));
        });
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        sampled = new ConcurrentHashMap<>();
    }

    private int key(int channel, int meshIndex) {
        return channel * levels.mesh().size() + meshIndex;
    }
}
