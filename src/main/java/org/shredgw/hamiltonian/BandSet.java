package org.shredgw.hamiltonian;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.shredgw.dft.Bands;
import org.shredgw.dft.BlochStates;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;

/** Which states are made at each k point, how they are stored, and what that takes. */
sealed interface BandSet extends Serializable permits ExactBands, CompleteBands {
    /** How many of the lowest states are eigenstates. */
    int exact();

    /** About how many states a point with this basis gets. */
    int count(Hamiltonian hamiltonian, Basis basis);

    /**
     * The ascending energies as one row, and then the vectors in the form that {@link #rows} reads.
     *
     * @param known loads approximate states at this k, if there are any
     */
    List<Matrix> solve(Hamiltonian hamiltonian, BlochHamiltonian operator, Supplier<Optional<BlochStates>> known);

    /** The coordinates of the lowest states, in new memory. */
    ComplexMatrix rows(Basis basis, List<Matrix> solved, int bands);

    /** The bands of a ground state with these energies, by channel and point. Points may differ in their number. */
    Bands bands(Bands run, double[][][] energies);

    Cost cost(Hamiltonian hamiltonian, Basis basis);

    /**
     * What one k point and spin takes.
     *
     * @param how for the plan, to be followed by the number of matrices
     * @param seconds on one core of the reference machine
     */
    record Cost(String how, double seconds, double workBytes, double keptBytes) {}
}
