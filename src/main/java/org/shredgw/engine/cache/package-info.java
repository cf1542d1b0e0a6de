/** Keeps the output of stages, and checkpoints inside them. */
@NullMarked
package org.shredgw.engine.cache;

import org.jspecify.annotations.NullMarked;
