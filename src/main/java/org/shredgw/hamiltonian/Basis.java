package org.shredgw.hamiltonian;

import java.io.Serializable;
import org.shredgw.crystal.GSphere;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.LowestEigenpairs;
import org.shredgw.math.Vector3;

/** The functions in which the Hamiltonian of one k point is a matrix. */
sealed interface Basis extends Serializable permits TravellingWaves, StandingWaves {
    Vector3 k();

    /** The G vectors on which states are stored. */
    GSphere waves();

    int size();

    /** Whether the matrix is real. */
    boolean isReal();

    /** The reduced position from which the functions' phases are measured. */
    Vector3 origin();

    /** The G vector, as an index into {@link #waves}, that a function is made of. */
    int wave(int function);

    /** Sets a strip, as {@link LowestEigenpairs.Source#fill} does, to the local potential. */
    void fillLocal(Couplings potential, int first, ComplexMatrix strip);

    /** Turns rows of coefficients on {@link #waves} into rows in this basis, and takes over the argument. */
    ComplexMatrix fromWaves(ComplexMatrix rows);

    /** The states that rows in this basis stand for, in new memory. */
    BlochStates states(ComplexMatrix vectors);
}
