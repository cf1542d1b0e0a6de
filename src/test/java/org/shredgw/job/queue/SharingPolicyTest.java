package org.shredgw.job.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The division of cores and memory, played through second by second without any thread. */
class SharingPolicyTest {
    private final List<Claim> claims = new ArrayList<>();
    /** The memory that a job will ask for once it has started. */
    private final Map<Claim, Long> later = new HashMap<>();

    private final Map<Claim, Double> sizes = new HashMap<>();
    private Sharing.Limits limits = new Sharing.Limits(4, 100, Integer.MAX_VALUE);
    private int now;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 16})
    void aSmallJobDoesNotWaitForLargeOnes(int cores) {
        limits = new Sharing.Limits(cores, 100, Integer.MAX_VALUE);
        IntStream.range(0, 40).forEach(i -> add(1e5, 30));
        IntStream.range(0, 100).forEach(i -> tick());
        Claim small = add(5, 10);

        IntStream.range(0, 15).forEach(i -> tick());

        assertFalse(claims.contains(small));
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "4, 10", "4, 100"})
    void aLargeJobEndsAlthoughSmallOnesNeverStopComing(int cores, long bytes) {
        limits = new Sharing.Limits(cores, 100, Integer.MAX_VALUE);
        add(7, 10);
        tick();
        Claim large = add(100, bytes);

        for (int second = 0; second < 250; second++) {
            add(3, 10);
            add(4, 10);
            tick();
        }

        assertFalse(claims.contains(large));
    }

    @Test
    void aPriorityWinsOverAgeAndSize() {
        add(5, 10);
        Claim urgent = add(1000, 10);
        urgent.priority = 1;

        tick();

        assertEquals(4, urgent.cores);
    }

    @Test
    void smallJobsPassOneThatWaitsForMemory() {
        add(1e4, 30);
        tick();
        add(1e4, 80).priority = 1;
        Claim small = add(2, 10);

        IntStream.range(0, 3).forEach(i -> tick());

        assertFalse(claims.contains(small));
    }

    /** Each tick checks the limits too. */
    @Test
    void everyJobEndsWhateverItAsksForLater() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            limits = new Sharing.Limits(1 + random.nextInt(8), 100, 1 + random.nextInt(8));
            for (int i = 0; i < 12; i++) {
                Claim claim = add(1 + random.nextInt(60), random.nextInt(50));
                claim.alone = random.nextInt(4) == 0;
                claim.priority = random.nextInt(2);
                later.put(claim, claim.wanted + random.nextInt(51));
                tick();
            }
            for (int second = 0; second < 2000 && !claims.isEmpty(); second++) {
                tick();
            }
            assertEquals(0, claims.size(), "with the seed " + seed);
        }
    }

    private Claim add(double seconds, long bytes) {
        Claim claim = new Claim(sizes.size(), 0);
        claim.seconds = seconds;
        claim.wanted = bytes;
        claims.add(claim);
        sizes.put(claim, seconds);
        return claim;
    }

    private void tick() {
        Sharing.divide(claims, limits, now++ / 10 % 2 == 1);
        assertTrue(claims.stream().mapToInt(claim -> claim.cores).sum() <= limits.cores());
        assertTrue(claims.stream().mapToLong(claim -> claim.held).sum() <= limits.bytes());
        assertTrue(claims.stream().filter(claim -> claim.open).count() <= limits.jobs());
        assertTrue(claims.stream().filter(claim -> claim.open && claim.alone).count() <= 1);
        for (Claim claim : claims) {
            assertTrue(claim.cores == 0 || (claim.open && claim.lacking() == 0));
            claim.seconds -= claim.cores;
            if (claim.evicted) {
                claim.evicted = false;
                claim.open = false;
                claim.held = 0;
                claim.seconds = sizes.get(claim);
            } else if (claim.seconds < sizes.get(claim) / 2) {
                claim.wanted = later.getOrDefault(claim, claim.wanted);
            }
        }
        claims.removeIf(claim -> claim.seconds <= 0);
    }
}
