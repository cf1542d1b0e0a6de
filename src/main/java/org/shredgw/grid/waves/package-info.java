/** The plane waves q + G of P and W, their symmetry, and the transforms between them and the grid. */
@NullMarked
package org.shredgw.grid.waves;

import org.jspecify.annotations.NullMarked;
