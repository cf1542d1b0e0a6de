/**
 * The cluster engine. Jobs are not serializable, so an executor rebuilds each one from the input and the settings. Only
 * the classes named Spark* use Spark, and the launcher's default build leaves them out.
 *
 * <p>Ingest, grid and plan run on the driver. Each later job is serialized to shared storage. An executor reads stored
 * wavefunctions from the input and computed ones from shared storage, and samples them once for each grid. It checks
 * its code, its input and each job's fingerprint against the driver's.
 *
 * <p>Tasks take a sum's pieces in ever smaller batches, so a late or slow executor gets fewer. The subtotals of P meet
 * in a tree, and the last two reach the driver through shared storage. An inversion is a task for each q or, with
 * executors to spare, three rounds: ε⁻¹ at each frequency, one eigenproblem, and the poles' vectors.
 *
 * <p>Under the launcher and a spark:// master, an executor that sees the driver's installation starts from its jars and
 * its class-data archive, which saves about 1.5 s. Setting spark.executor.extraClassPath or extraJavaOptions turns that
 * off, and the second also replaces our compiler options. An executor keeps the memory that it frees, so it stays at
 * its peak until the job ends.
 */
@NullMarked
package org.shredgw.engine.spark;

import org.jspecify.annotations.NullMarked;
