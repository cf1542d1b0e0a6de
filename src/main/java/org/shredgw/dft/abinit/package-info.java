/**
 * Reads ABINIT's netCDF wavefunction and density files.
 *
 * <p>ABINIT stores 0 for the slope of a p form factor at k + G = 0. The factors are used as stored, which gives
 * ABINIT's own screening with inclvkb 2. The missing term fades with the mesh. With the slope extrapolated, ε∞ without
 * local fields would be 59.613 for 59.611 in Si on 2x2x2, 12.968 for 12.956 in SiC on 3x3x3, and 6.889 for 6.383 in MgO
 * on 2x2x2.
 */
@NullMarked
package org.shredgw.dft.abinit;

import org.jspecify.annotations.NullMarked;
