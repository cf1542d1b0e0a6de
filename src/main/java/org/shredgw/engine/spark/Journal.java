package org.shredgw.engine.spark;

import java.util.List;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.engine.Engine;
import org.shredgw.engine.Job;

/**
 * The results of the jobs before the plan, such as the making of empty states. They run on the driver alone, since
 * eigenvectors that each executor found for itself would differ within degenerate sets.
 */
final class Journal {
    private final SharedFolder folder;
    private int jobs;

    /** For one run of one stage. */
    Journal(SharedFolder folder) {
        this.folder = folder;
    }

    /** Gives jobs to {@code engine}, and notes what comes back. */
    Engine recording(Engine engine) {
        return (job, threads, sink) -> {
            String entry = next(job);
            engine.run(job, threads, (piece, result) -> {
                folder.write(entry + piece, result);
                sink.accept(piece, result);
            });
        };
    }

    /** Answers the same jobs from the notes. */
    Engine playback() {
        return (job, threads, sink) -> {
            String entry = next(job);
            for (int piece = 0; piece < job.pieces(); piece++) {
                sink.accept(piece, folder.read(entry + piece));
            }
        };
    }

    private String next(Job job) {
        return Fingerprints.ofTexts(List.of(job.name(), job.layout(), Integer.toString(jobs++))) + "-";
    }
}
