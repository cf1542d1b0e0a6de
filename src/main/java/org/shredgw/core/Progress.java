package org.shredgw.core;

/** Is told how far a long task has come. Calls may come from any thread, one at a time. */
@PublicApi
@FunctionalInterface
public interface Progress {
    Progress SILENT = (task, done, total) -> {};

    /** Called with {@code done} 0 at the start of a task, and with {@code done == total} at its end. */
    void report(String task, int done, int total);

    /** Called just after the start of a task that the plan expects to take more than a few seconds. */
    default void expect(String task, double seconds) {}
}
