package org.shredgw.dft.run;

import java.nio.file.Path;
import org.shredgw.crystal.GSphere;
import org.shredgw.math.Vector3;

/**
 * The open coefficients of one k point and spin channel, for one thread.
 *
 * @param half whether the file holds only one wave of each pair ±(k+G). The other's coefficient is the conjugate.
 */
public record StateBlock(Path file, GSphere waves, boolean half, BandReader reader, Runnable closer)
        implements AutoCloseable {

    /** Reads one band, counted from 0: for each spinor component and wave, the real and then the imaginary part. */
    @FunctionalInterface
    public interface BandReader {
        void read(int band, double[] into);
    }

    /** A view that has both waves of each pair. */
    StateBlock onWholeSphere(Vector3 k) {
        if (!half) {
            return this;
        }
        HalfSphere sphere = new HalfSphere(waves, k);
        BandReader completed = (band, into) -> {
            reader.read(band, into);
            sphere.complete(into);
        };
        return new StateBlock(file, new GSphere(sphere.millerIndices()), false, completed, closer);
    }

    @Override
    public void close() {
        closer.run();
    }
}
