/** pw.x relaxation decks: finding them, making them safe to run, and judging how the run went. */
@NullMarked
package org.shredgw.job.relax;

import org.jspecify.annotations.NullMarked;
