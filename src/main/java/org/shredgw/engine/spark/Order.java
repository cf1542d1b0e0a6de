package org.shredgw.engine.spark;

import java.io.Serializable;

/**
 * What a task is told of its job.
 *
 * @param calculation the folder that all jobs of one calculation lie below
 * @param code the fingerprint of the driver's jar
 * @param executorCores of each executor
 * @param cores that one task may use
 */
record Order(String name, Parcel job, SharedFolder calculation, String code, int executorCores, int cores)
        implements Serializable {
    Order withCores(int others) {
        return new Order(name, job, calculation, code, executorCores, others);
    }
}
