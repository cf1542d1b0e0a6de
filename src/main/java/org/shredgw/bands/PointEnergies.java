package org.shredgw.bands;

import org.shredgw.math.Vector3;

/**
 * The energies at one point, in Hartree, by spin channel and band of the range.
 *
 * @param dftComputed whether the DFT energies are the run's own or the Hamiltonian's
 * @param qpComputed whether the self-energy was computed here
 */
@SuppressWarnings("ArrayRecordComponent")
record PointEnergies(Vector3 k, double[][] dft, double[][] qp, boolean dftComputed, boolean qpComputed) {}
