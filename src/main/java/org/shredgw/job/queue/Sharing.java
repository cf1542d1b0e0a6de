package org.shredgw.job.queue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * One division of the cores and the memory. Among the jobs of the highest priority, the oldest gets half of the cores, so
 * that none starves. The other cores go to the jobs with the least work left, so that no large job holds up the small.
 */
final class Sharing {
    /** A job gets a further core for each so many seconds of work, unless cores would be left idle. */
    private static final double SECONDS_PER_CORE = 10;

    private static final Comparator<Claim> BY_PRIORITY =
            Comparator.<Claim>comparingInt(claim -> claim.priority).reversed();

    private final Limits limits;
    private final List<Claim> byAge;
    private final List<Claim> bySize;
    private final List<Claim> open;
    private int freeCores;

    /** @param jobs how many may be open at once */
    record Limits(int cores, long bytes, int jobs) {}

    private Sharing(List<Claim> claims, Limits limits) {
        this.limits = limits;
        this.byAge = claims.stream()
                .sorted(BY_PRIORITY.thenComparingLong(claim -> claim.since))
                .toList();
        this.bySize = byAge.stream()
                .sorted(BY_PRIORITY.thenComparingDouble(claim -> claim.seconds))
                .toList();
        this.open = new ArrayList<>(claims.stream().filter(claim -> claim.open).toList());
        this.freeCores = limits.cores;
    }

    /** @param oldestsTurn who gets a single core, which cannot be halved */
    static void divide(List<Claim> claims, Limits limits, boolean oldestsTurn) {
        Sharing sharing = new Sharing(claims, limits);
        claims.forEach(claim -> claim.cores = 0);
        sharing.byAge.stream()
                .filter(sharing::hasPlace)
                .findFirst()
                .ifPresent(oldest -> sharing.divide(oldest, oldestsTurn));
    }

    private void divide(Claim oldest, boolean oldestsTurn) {
        evictFor(oldest);
        if (limits.cores > 1 || oldestsTurn) {
            // If the oldest is waiting for memory, its cores go to the next, so that memory does come free.
            for (Claim claim : byAge) {
                if (admit(claim, oldest)) {
                    give(claim, Math.max(1, limits.cores / 2));
                    break;
                }
            }
        }
        for (Claim claim : bySize) {
            if (freeCores > 0 && admit(claim, oldest)) {
                give(claim, freeCores);
            }
        }
        List<Claim> running = byAge.stream().filter(claim -> claim.cores > 0).toList();
        for (int i = 0; i < freeCores && !running.isEmpty(); i++) {
            running.get(i % running.size()).cores++;
        }
    }

    /** Jobs that hold memory while they wait for more could wait for each other for ever, so they yield to the oldest. */
    private void evictFor(Claim oldest) {
        List<Claim> stuck = open.stream()
                .filter(claim -> !claim.equals(oldest) && claim.held > 0 && !fits(claim))
                .toList();
        if (stuck.stream().mapToLong(claim -> claim.held).sum() + oldest.wanted > limits.bytes) {
            stuck.forEach(claim -> claim.evicted = true);
        }
    }

    /** Gives a job its memory and opens it, if it can work now. */
    private boolean admit(Claim claim, Claim oldest) {
        if (claim.away || claim.evicted || !hasPlace(claim) || !fits(claim)) {
            return false;
        }
        if (!claim.open) {
            claim.cutIn = !fits(oldest);
            // Those that cut in must leave the oldest its room, or a stream of them would keep it out.
            if (claim.cutIn
                    && claim.wanted > 0
                    && held(other -> other.cutIn) + claim.wanted + oldest.wanted > limits.bytes) {
                return false;
            }
            claim.open = true;
            open.add(claim);
        }
        claim.held += claim.lacking();
        return true;
    }

    private void give(Claim claim, int most) {
        int useful = (int) Math.max(1, Math.ceil(claim.seconds / SECONDS_PER_CORE));
        int more = Math.min(most, useful - claim.cores);
        claim.cores += more;
        freeCores -= more;
    }

    private boolean hasPlace(Claim claim) {
        return claim.open
                || (open.size() < limits.jobs && !(claim.alone && open.stream().anyMatch(other -> other.alone)));
    }

    private boolean fits(Claim claim) {
        return held(any -> true) + claim.lacking() <= limits.bytes;
    }

    private long held(Predicate<Claim> which) {
        return open.stream().filter(which).mapToLong(claim -> claim.held).sum();
    }
}
