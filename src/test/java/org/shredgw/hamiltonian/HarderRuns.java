package org.shredgw.hamiltonian;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.Lattice;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.ingest.Ingest;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.GridPotential;
import org.shredgw.engine.Threads;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** The fixtures' Hamiltonians at a higher cutoff, where the basis is much larger than the states that are wanted. */
final class HarderRuns {
    private HarderRuns() {}

    /** The density stays, on a grid that is fine enough. The stored states are then only approximate. */
    static GroundState of(String fixture, double cutoff) {
        GroundState run = Ingest.read(Path.of("fixtures", fixture), Threads.ONE);
        Ingredients own = run.ingredients().get().orElseThrow();
        Lattice lattice = run.crystal().lattice();
        GSphere waves = GSphere.around(lattice, Vector3.ZERO, 4 * cutoff);
        List<double[]> fields = new ArrayList<>();
        for (int field = 0; field < own.density().fieldCount(); field++) {
            double[] given = own.density().coefficients(field);
            double[] padded = new double[2 * waves.size()];
            for (int i = 0; i < own.density().waves().size(); i++) {
                System.arraycopy(
                        given,
                        2 * i,
                        padded,
                        2 * waves.indexOf(own.density().waves().vector(i)),
                        2);
            }
            fields.add(padded);
        }
        int widest = 2 * IntStream.of(waves.millerIndices()).max().orElseThrow() + 1;
        int points = (widest + 3) / 4 * 4;
        Density density = new Density(lattice, new Shape(points, points, points), waves, fields);
        Ingredients harder = new Ingredients(own.functional(), density, own.species(), own.group());
        return new GroundState(
                run.source(),
                run.crystal(),
                run.kPoints(),
                run.bands(),
                cutoff,
                run.wavefunctions(),
                GridPotential.of(own.functional(), density),
                run.nonlocalVelocity(),
                List.of(),
                () -> Optional.of(harder));
    }
}
