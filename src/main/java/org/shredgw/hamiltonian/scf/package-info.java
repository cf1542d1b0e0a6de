/** Converges a run's density: to finish a loose scf, or on another k mesh. */
@NullMarked
package org.shredgw.hamiltonian.scf;

import org.jspecify.annotations.NullMarked;
