/** Several jobs in one process: how large each is, which goes first, and how they share the threads and the memory. */
@NullMarked
package org.shredgw.job.queue;

import org.jspecify.annotations.NullMarked;
