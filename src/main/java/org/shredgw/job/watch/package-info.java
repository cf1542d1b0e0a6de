/** Decides when an entry of a watched folder is computed, and records what became of it. */
@NullMarked
package org.shredgw.job.watch;

import org.jspecify.annotations.NullMarked;
