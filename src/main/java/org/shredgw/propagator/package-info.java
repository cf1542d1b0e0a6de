/**
 * Weighted propagators on blocks of grid rows, with their lattice sums: the kernel of P, exchange and Σc.
 *
 * <p>Every rule reduces its denominator to terms of the form coefficient × w₁(E) × w₂(E′). A weight and its states make
 * a Shred, and Propagator turns one into G_R(x, y) for a block of rows y, one cache-sized tile of x at a time: G_R(r,
 * r′) = (1/N_k) Σ_k e^{ik·R} Σ_n w(E_nk) ψ_nk(r) ψ*_nk(r′). P multiplies two such tiles. Exchange and Σc multiply one
 * by a tile of the interaction.
 *
 * <p>These products are real GEMMs: a complex matrix is two real ones. With symmetry, only irreducible y are rows, and
 * the result is averaged over the group; without, only x ≥ y is computed. With time reversal, half the k points are
 * kept and G_R is real. Propagators are in single precision unless the tolerance is below 5e-5.
 */
@NullMarked
package org.shredgw.propagator;

import org.jspecify.annotations.NullMarked;
