/**
 * The cluster engine. Jobs are not serializable, so an executor rebuilds each one from the input and the settings. Only the
 * classes named Spark* use Spark, and the launcher's default build leaves them out.
 */
@NullMarked
package org.shredgw.engine.spark;

import org.jspecify.annotations.NullMarked;
