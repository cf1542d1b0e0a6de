package org.shredgw.math;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bytedeco.openblas.global.openblas;

/**
 * The one owner of OpenBLAS's thread count, which is a setting of the whole process. It is above 1 only while a single
 * job is at work, and then no higher than any open request, so no job ever runs on more threads than it was given.
 */
public final class BlasThreads {
    private static final List<Integer> REQUESTS = new ArrayList<>();
    private static int jobs;
    private static int granted = 1;

    private BlasThreads() {}

    /** Ends what it was returned for. */
    public interface Lease extends AutoCloseable {
        @Override
        void close();
    }

    /** Counts the caller as a job that is at work. */
    public static synchronized Lease enterJob() {
        jobs++;
        apply();
        return BlasThreads::leaveJob;
    }

    static synchronized Lease request(int threads) {
        REQUESTS.add(threads);
        apply();
        return () -> withdraw(threads);
    }

    private static synchronized void leaveJob() {
        jobs--;
        apply();
    }

    private static synchronized void withdraw(Integer threads) {
        REQUESTS.remove(threads);
        apply();
    }

    private static void apply() {
        int wanted = jobs > 1 || REQUESTS.isEmpty() ? 1 : Collections.min(REQUESTS);
        if (wanted != granted) {
            granted = wanted;
            openblas.blas_set_num_threads(wanted);
        }
    }
}
