/** From a structure to a norm-conserving ground state: the pseudopotentials, the choices, and pw.x's decks. */
@NullMarked
package org.shredgw.job.scf;

import org.jspecify.annotations.NullMarked;
