/**
 * Reads the save folder of Quantum ESPRESSO's pw.x.
 *
 * <p>An automatic mesh is used as it was asked for, with only the operations that keep it. A listed operation counts
 * only if it takes atoms to atoms and keeps the density. For a run with one k point, those that pw.x drops in a
 * supercell are found again, unless the deck has nosym, nosym_evc or force_symmorphic. Wavefunction files beyond the
 * XML's k points are stale, and ignored.
 */
@NullMarked
package org.shredgw.dft.espresso;

import org.jspecify.annotations.NullMarked;
