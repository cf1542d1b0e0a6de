package org.shredgw.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bytedeco.openblas.global.openblas;
import org.junit.jupiter.api.Test;

/** Requests overlap here as those of two threads would, in a fixed order. */
class BlasThreadsTest {
    @Test
    void aJobThatEndsItsRequestLeavesAnothersInForce() {
        Blas.load();
        try (BlasThreads.Lease unused = BlasThreads.request(2)) {
            assertEquals(2, Blas.withThreads(3, openblas::blas_get_num_threads));
            assertEquals(2, openblas.blas_get_num_threads());
        }
        assertEquals(1, openblas.blas_get_num_threads());
    }

    @Test
    void aSecondJobIsNeverRunOnTheFirstOnesThreads() {
        Blas.load();
        try (BlasThreads.Lease first = BlasThreads.enterJob();
                BlasThreads.Lease wide = BlasThreads.request(2)) {
            assertEquals(2, openblas.blas_get_num_threads());
            try (BlasThreads.Lease second = BlasThreads.enterJob()) {
                assertEquals(1, openblas.blas_get_num_threads());
            }
            assertEquals(2, openblas.blas_get_num_threads());
        }
    }
}
