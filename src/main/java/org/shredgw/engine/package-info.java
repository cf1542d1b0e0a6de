/**
 * Runs the independent pieces of a stage.
 *
 * <p>Heavy work is a Job of independent pieces, which an Engine runs. The cache, checkpoints, progress and Spark all
 * sit at that seam, so the physics knows none of them.
 *
 * <p>Each job states its time and memory once, as a Demand made from sizes. The plan prints these, the scheduler ranks
 * jobs by them, and the planner shrinks blocks, then uses fewer threads, and then refuses. Times are those of a fixed
 * reference machine, so all machines choose the same methods. They choose between ways that hold the same tolerance,
 * and never the tolerance.
 *
 * <p>Large arrays are off the heap, and each has an owner that closes it. A worker frees its work space. The driver
 * frees P once W exists, W before the next run or at the end, and computed states unless a replaced stage made them.
 * The self-energy stage frees the states on the grid. A route that ends before the last stage hands its record to the
 * caller, who closes it.
 */
@NullMarked
package org.shredgw.engine;

import org.jspecify.annotations.NullMarked;
