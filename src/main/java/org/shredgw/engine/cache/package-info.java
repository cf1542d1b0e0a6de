/**
 * Keeps the output of stages, and checkpoints inside them.
 *
 * <p>An output is keyed by the input's content, the build, the code and settings of every stage up to its own, and the
 * layout of its numbers. A total's key leaves out how the work was cut, so it serves any number of threads; a
 * checkpoint fits one cut only. Entries carry a format version and a checksum.
 */
@NullMarked
package org.shredgw.engine.cache;

import org.jspecify.annotations.NullMarked;
