/**
 * The grid stage: which states are summed, how they are filled, and their values on a real-space grid.
 *
 * <p>The cost goes as the square of the number of grid points, so the grid is the coarsest that keeps aliasing within
 * the tolerance. At the default one, the sharpest states' norms may err by 5e-5, and the shortest alias vector may add
 * 0.0015 meV to a model self-energy. These allowances were set against exact grids for Si, SiC, diamond, MgO, LiH,
 * GaAs, Al and O₂, to hold about 1 meV.
 *
 * <p>Levels within 1e-5 Ha are degenerate, and up to 1e-3 Ha apart if a symmetry turns one state into the other.
 */
@NullMarked
package org.shredgw.grid;

import org.jspecify.annotations.NullMarked;
