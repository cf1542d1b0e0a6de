package org.shredgw.engine;

import java.nio.file.Path;
import java.util.Optional;
import org.shredgw.core.Units;

/**
 * A process that lacks memory for a job.
 *
 * @param who such as "this job" or "the driver"
 * @param key the setting that gives it its memory
 */
public record Shortage(String who, long neededBytes, String key, long allowedBytes) {
    /** Empty if there is enough. */
    public static Optional<Shortage> of(String who, double needed, String key, long allowed) {
        return needed > allowed ? Optional.of(new Shortage(who, (long) needed, key, allowed)) : Optional.empty();
    }

    public TooLargeException refusal(Path input) {
        return new TooLargeException(
                input,
                who + " needs " + Units.formatBytes(neededBytes) + " of memory, and " + key + " is "
                        + Units.formatBytes(allowedBytes),
                "Raise " + key + ", or lower bands or screening.cutoff.");
    }
}
