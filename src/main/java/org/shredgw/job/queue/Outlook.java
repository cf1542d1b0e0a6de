package org.shredgw.job.queue;

import org.jspecify.annotations.Nullable;

/**
 * Where a queued or running job stands, as status.json has it.
 *
 * @param stage empty before the job starts
 * @param secondsLeft on the cores that it has, or on all of them if it has none; null if it cannot be planned yet
 */
public record Outlook(String stage, @Nullable Long secondsLeft) {
    /** Of a job that has not been planned. */
    public static final Outlook NONE = new Outlook("", null);
}
