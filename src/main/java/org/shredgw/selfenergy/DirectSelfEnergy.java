package org.shredgw.selfenergy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shredgw.engine.Demand;
import org.shredgw.engine.MatrixTotal;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.grid.GridBands;
import org.shredgw.grid.Levels;
import org.shredgw.grid.MeshStates;
import org.shredgw.grid.waves.PairElements;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Scratch;
import org.shredgw.math.Span;
import org.shredgw.propagator.PairSpace;
import org.shredgw.propagator.Transitions;

/**
 * Σ by its definition: a sum over q and states m of M_G = ⟨ψ*_m,k−q e^{−i(q+G)·r} ψ_nk⟩. A piece is a pair ±q, a share of
 * the targets and, if those are too few for the threads, a slice of the states m. The total has a row for each target and a
 * column for each output of the pole sum. Only one q of each star is summed, so a row is right once it has been averaged
 * over its degenerate set.
 */
final class DirectSelfEnergy implements SummedJob, Serializable {
    private static final long serialVersionUID = 1L;

    /** A slice of the states m has at least so many. */
    private static final int LEAST_SLICE = 256;

    private static final int LEAST_PIECES = 32;
    /** Pieces for each thread, so that the threads finish at about the same time. */
    private static final int PIECES_PER_THREAD = 16;

    private final Demand demand;
    private final MeshStates states;
    private final Levels levels;
    private final Threads threads;
    private final Interaction interaction;
    private final PoleSum poleSum;
    private final Targets targets;
    private final Stars stars;
    private final int[] qPoints;

    /** Targets of one k point, whose pair densities are taken together. */
    private final List<Targets.Range> groups;

    private final int turns;
    private final int slices;

    DirectSelfEnergy(
            Demand demand,
            PairSpace pairs,
            Levels levels,
            Threads threads,
            Interaction interaction,
            PoleSum poleSum,
            Targets targets) {
        this.demand = demand;
        this.states = pairs.states();
        this.stars = new Stars(pairs, targets);
        this.levels = levels;
        this.threads = threads;
        this.interaction = interaction;
        this.poleSum = poleSum;
        this.targets = targets;
        int together = PairElements.together(pairs.transform(interaction.waves().largest()));
        this.groups = targets.ranges().stream()
                .flatMap(range -> new Span(0, range.count())
                        .cut(together).stream().map(span -> range.part(span.first(), span.first() + span.count())))
                .toList();
        // Images of one irreducible point follow each other, so that what is built from its poles is used again.
        this.qPoints = Arrays.stream(interaction.waves().half().points())
                .boxed()
                .sorted(Comparator.comparingInt(interaction.waves()::irreducibleOf))
                .mapToInt(Integer::intValue)
                .toArray();
        this.turns = Math.max(1, Math.min(groups.size(), Math.max(LEAST_PIECES, 2 * threads.count()) / qPoints.length));
        int batches = poleSum.needsEmptyStates() ? states.bands() / LEAST_SLICE : 1;
        this.slices =
                Math.max(1, Math.min(batches, PIECES_PER_THREAD * (threads.count() - 1) / (qPoints.length * turns)));
    }

    /**
     * @param poleBytes 0 for the bare interaction
     * @param tableBytes what a thread holds for distant partners
     */
    static Demand demand(
            String name, PairSpace pairs, double poleBytes, double tableBytes, int targets, double seconds) {
        int pieces = Math.max(LEAST_PIECES, pairs.waves().half().size() * targets);
        return new Demand(
                name,
                "direct sum on " + pairs.grid().box(),
                seconds,
                pieces,
                pairs.states().bytes() + poleBytes,
                0,
                0,
                pairs.directWorkerBytes() + tableBytes);
    }

    @Override
    public String name() {
        return demand.name();
    }

    @Override
    public Demand demand() {
        return demand;
    }

    @Override
    public String totalLayout() {
        return "direct, " + poleSum.outputs() + " outputs at " + targets.layout();
    }

    @Override
    public String layout() {
        return totalLayout() + " in " + turns + " turns of " + slices + " slices";
    }

    @Override
    public int pieces() {
        return qPoints.length * turns * slices;
    }

    @Override
    public Total newTotal() {
        return new MatrixTotal(List.of(zeros()));
    }

    @Override
    public Worker newWorker() {
        states.load(threads);
        return new PairWorker();
    }

    private Matrix zeros() {
        return Matrix.zeros(Precision.DOUBLE, targets.size(), poleSum.outputs());
    }

    private final class PairWorker implements Worker {
        private final PairElements pairs = new PairElements(states.precision());
        private final Scratch elements = new Scratch(states.precision());
        private final Scratch unmoved = new Scratch(states.precision());
        private final Scratch work = new Scratch(states.precision());

        /** What has been built from the poles of the latest irreducible q. */
        private final Map<Integer, DistantPartners> distant = new HashMap<>();

        @Override
        public List<Matrix> compute(int number) {
            int piece = number / slices;
            double[][] sums = new double[targets.size()][poleSum.outputs()];
            for (QMesh.Image image : interaction.waves().bothSigns(qPoints[piece / turns])) {
                Step step = null;
                int counted = 0;
                for (Targets.Range group : groups) {
                    int star = stars.size(group, image.point().q());
                    if (star > 0 && counted++ % turns == piece % turns) {
                        step = step == null ? new Step(image) : step;
                        double[][] added = step.sum(group, number % slices);
                        for (int n = 0; n < added.length; n++) {
                            double[] sum = added[n];
                            double[] into = sums[group.offset() + n];
                            Arrays.setAll(into, e -> into[e] + star * image.share() * sum[e]);
                        }
                    }
                }
            }
            return List.of(Matrix.of(sums));
        }

        @Override
        public void close() {
            pairs.close();
            elements.close();
            unmoved.close();
            work.close();
            distant.values().forEach(DistantPartners::close);
        }

        /** The sum over m at one q. */
        private final class Step {
            private final QMesh.Image image;
            private final WaveTransform transform;
            private final double[] roots;
            private final double[] poles;

            Step(QMesh.Image image) {
                this.image = image;
                this.transform = new WaveTransform(image.point(), states.box(), states.isReal(), states.precision());
                this.roots = interaction.roots(image.point());
                this.poles = interaction.poleEnergies(image.irreducible());
            }

            double[][] sum(Targets.Range range, int slice) {
                int channel = range.channel();
                int other = levels.mesh()
                        .indexOf(levels.mesh()
                                .point(range.meshIndex())
                                .minus(image.point().q()));
                double[] energies = levels.at(channel, other);
                int bands = poleSum.needsEmptyStates()
                        ? energies.length
                        : levels.holes(channel, energies, Transitions.NEGLIGIBLE);
                GridBands partners = states.at(channel, other).conjugate();
                pairs.fix(
                        states.at(channel, range.meshIndex()).bandRange(range.firstBand(), range.count()),
                        partners.conjugated(),
                        transform);
                double[][] sums = new double[range.count()][poleSum.outputs()];
                for (Span m : new Span(0, bands).part(slice, slices).cut(PairElements.MOST_PAIRS / range.count())) {
                    Threads.stopIfInterrupted();
                    WaveTransform.Coefficients batch = transform.take(range.count() * m.count(), elements);
                    pairs.compute(partners.bandRange(m.first(), m.count()), transform, batch);
                    batch.values().scaleRows(roots);
                    ComplexMatrix scaled =
                            interaction.isBare() ? batch.values() : image.map().pullBack(batch.values(), unmoved);
                    for (int n = 0; n < sums.length; n++) {
                        ComplexMatrix own = scaled.columnRange(n * m.count(), m.count());
                        add(own, channel, range.energies()[n], m.of(energies), sums[n]);
                    }
                }
                return sums;
            }

            /** The distant filled partners come first and the distant empty ones last. A band that has crossed another counts as near. */
            private void add(ComplexMatrix scaled, int channel, double energy, double[] partners, double[] sums) {
                int from = 0;
                int to = partners.length;
                if (poleSum instanceof PoleSum.Dynamic dynamic && dynamic.nodes() > 0) {
                    double fermi = levels.occupations().fermiLevel(channel);
                    double tail = levels.occupations().tail(Transitions.NEGLIGIBLE);
                    double[] below = Arrays.stream(partners)
                            .takeWhile(e -> e < fermi - tail && energy - e >= DistantPartners.NEAREST)
                            .map(e -> energy - e)
                            .toArray();
                    while (to > 0
                            && partners[to - 1] > fermi + tail
                            && partners[to - 1] - energy >= DistantPartners.NEAREST) {
                        to--;
                    }
                    double[] above = Arrays.stream(partners, to, partners.length)
                            .map(e -> e - energy)
                            .toArray();
                    from = below.length;

                    distant(dynamic).add(scaled.columnRange(0, from), below, 1, dynamic.offsets(), work, sums);
                    distant(dynamic)
                            .add(scaled.columnRange(to, above.length), above, -1, dynamic.offsets(), work, sums);
                }
                int first = from;
                if (to > from) {
                    interaction.strengths(
                            image.irreducible(), scaled.columnRange(from, to - from), work, (m, strengths) -> {
                                double partner = partners[first + m];
                                poleSum.add(
                                        energy - partner,
                                        levels.occupations().of(channel, partner),
                                        poles,
                                        strengths,
                                        sums);
                            });
                }
            }

            private DistantPartners distant(PoleSum.Dynamic dynamic) {
                if (!distant.containsKey(image.irreducible())) {
                    distant.values().forEach(DistantPartners::close);
                    distant.clear();
                }
                return distant.computeIfAbsent(
                        image.irreducible(),
                        q -> new DistantPartners(
                                interaction.screening().orElseThrow().poles().get(q),
                                dynamic.broadened(),
                                states.precision(),
                                dynamic.nodes()));
            }
        }
    }
}
