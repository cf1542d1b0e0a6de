package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.core.Units;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Spin;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Demand;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * Stands in for states that are yet to be computed, so that a job can be sized. Each k point borrows the states of the
 * run's nearest one, and free electrons follow above them.
 */
final class FreeElectronPreview implements Wavefunctions {
    private static final double GUESSED_GAP = Units.fromEv(1);

    private final GroundState run;
    private final Unfolding kPoints;
    private final Demand work;

    private FreeElectronPreview(GroundState run, Unfolding kPoints, Demand work) {
        this.run = run;
        this.kPoints = kPoints;
        this.work = work;
    }

    static GroundState of(GroundState run, Unfolding kPoints, BandSet set, int bands, Demand work) {
        FreeElectronPreview preview = new FreeElectronPreview(run, kPoints, work);
        double floor = SelfCheck.highestFilled(run) + GUESSED_GAP;
        double[][][] energies =
                new double[run.bands().spin().channels()][kPoints.stored().size()][];
        for (int point = 0; point < kPoints.stored().size(); point++) {
            int nearest = preview.nearest(point);
            for (int spin = 0; spin < energies.length; spin++) {
                energies[spin][point] = preview.continued(run.bands().energies(spin, nearest), floor, bands + 1);
            }
        }
        return EmptyStates.replaceStates(
                run,
                kPoints,
                set.bands(run.bands(), energies),
                preview,
                List.of(
                        "The empty states are not computed yet, so this plan takes free electrons for them. Its windows and grid are estimates."));
    }

    @Override
    public BlochStates load(int spin, int point, int bands) {
        int borrowed = Math.min(bands, run.bands().count());
        try (BlochStates own = run.wavefunctions().load(spin, nearest(point), borrowed)) {
            GSphere waves = own.waves();
            List<ComplexMatrix> components = new ArrayList<>();
            for (ComplexMatrix component : own.components()) {
                ComplexMatrix all = ComplexMatrix.zeros(Precision.DOUBLE, bands, waves.size(), false);
                all.rowRange(0, borrowed).copyFrom(component);
                components.add(all);
            }
            List<Integer> byEnergy = IntStream.range(0, waves.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            i -> run.crystal().lattice().kineticEnergy(own.k().plus(waves.vector(i)))))
                    .toList();
            int bandsPerWave = own.real() ? 2 : components.size();
            for (int band = borrowed; band < bands; band++) {
                components
                        .get(0)
                        .set(
                                band,
                                byEnergy.get(Math.min(waves.size() - 1, band / bandsPerWave)),
                                own.real() ? Math.sqrt(0.5) : 1,
                                0);
            }
            return new BlochStates(own.k(), waves, components, own.real());
        }
    }

    @Override
    public boolean real() {
        return Sizing.isGammaAlone(kPoints) && run.bands().spin() != Spin.SPINOR;
    }

    @Override
    public long residentBytes() {
        return (long) work.output();
    }

    @Override
    public Optional<Demand> pending() {
        return Optional.of(work);
    }

    /** The run's own energies, and then those of free electrons, which start no lower than {@code floor}. */
    private double[] continued(double[] own, double floor, int count) {
        double[] energies = Arrays.copyOf(own, count);
        double offset = Math.max(floor, own[own.length - 1]) - freeEnergy(own.length - 0.5);
        for (int band = own.length; band < count; band++) {
            energies[band] = offset + freeEnergy(band);
        }
        return energies;
    }

    private double freeEnergy(double band) {
        double perVolume =
                band / run.bands().spin().components() / run.crystal().lattice().volume();
        return Math.pow(6 * Math.PI * Math.PI * perVolume, 2.0 / 3) / 2;
    }

    private int nearest(int point) {
        KMesh mesh = run.kPoints().mesh();
        Vector3 k = kPoints.stored().get(point);
        int best = mesh.indexOf(k);
        double least = best < 0 ? Double.POSITIVE_INFINITY : 0;
        for (int index = 0; least > 0 && index < mesh.size(); index++) {
            Vector3 step = mesh.point(index).minus(k);
            double distance = step.minus(step.rounded()).norm();
            if (distance < least) {
                least = distance;
                best = index;
            }
        }
        return run.kPoints().source(best);
    }
}
