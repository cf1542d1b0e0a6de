package org.shredgw.dft.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/** Loads states from a run's files, band by band, straight into their matrices. */
public final class StoredWavefunctions implements Wavefunctions {
    private final DftRun run;
    private final boolean real;

    public StoredWavefunctions(DftRun run) {
        this.run = run;
        List<Vector3> points = run.sampling().points();
        try (StateBlock first = run.states().open(0, 0)) {
            this.real = first.half() && points.size() == 1 && points.get(0).norm() == 0;
        }
    }

    @Override
    public boolean real() {
        return real;
    }

    @Override
    public BlochStates load(int spin, int point, int bands) {
        Objects.checkFromIndexSize(0, bands, run.bands().count());
        Vector3 k = run.sampling().points().get(point);
        List<ComplexMatrix> components = new ArrayList<>();
        try (StateBlock stored = run.states().open(spin, point)) {
            StateBlock block = real ? stored : stored.onWholeSphere(k);
            GSphere waves = block.waves();
            for (int i = 0; i < run.bands().spin().components(); i++) {
                components.add(ComplexMatrix.zeros(Precision.DOUBLE, bands, waves.size(), false));
            }
            double[] state = new double[2 * components.size() * waves.size()];
            double[][] parts = new double[2][waves.size()];
            for (int band = 0; band < bands; band++) {
                block.reader().read(band, state);
                for (int i = 0; i < components.size(); i++) {
                    split(state, 2 * i * waves.size(), parts[0], parts[1]);
                    components.get(i).re().writeRow(band, parts[0]);
                    components.get(i).im().writeRow(band, parts[1]);
                }
            }
            return new BlochStates(k, waves, components, real);
        } catch (RuntimeException problem) {
            components.forEach(ComplexMatrix::close);
            throw problem;
        }
    }

    private static void split(double[] pairs, int offset, double[] re, double[] im) {
        for (int i = 0; i < re.length; i++) {
            re[i] = pairs[offset + 2 * i];
            im[i] = pairs[offset + 2 * i + 1];
        }
    }
}
