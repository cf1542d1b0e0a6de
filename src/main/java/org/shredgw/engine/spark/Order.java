package org.shredgw.engine.spark;

import java.io.Serializable;
import java.util.Map;
import org.shredgw.core.InputException;
import org.shredgw.engine.Job;
import org.shredgw.study.Stage;

/**
 * Names a job to an executor.
 *
 * @param folder has the stage's input, and its name is unique to this run of the stage
 * @param settings of the stage
 * @param executors that the job is cut for
 * @param executorCores of each
 * @param cores that one task may use
 */
record Order(
        Recipe recipe,
        PlanSignature signature,
        Stage stage,
        Map<String, String> settings,
        SharedFolder folder,
        String name,
        String layout,
        int executors,
        int executorCores,
        int cores)
        implements Serializable {
    Order withCores(int others) {
        return new Order(recipe, signature, stage, settings, folder, name, layout, executors, executorCores, others);
    }

    static String layoutOf(Job job) {
        return job.pieces() + " pieces, " + job.layout();
    }

    static InputException mismatch(String what, String driver, String executor) {
        return new InputException(
                "engine=spark",
                "an executor's " + what + " (" + executor + ") differs from the driver's (" + driver + ")",
                "Give every node the same plug-ins and kind of processor, or use engine=local.");
    }
}
