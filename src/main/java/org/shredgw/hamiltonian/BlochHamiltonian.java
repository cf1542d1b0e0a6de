package org.shredgw.hamiltonian;

import org.jspecify.annotations.Nullable;
import org.shredgw.engine.Threads;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.LowestEigenpairs;
import org.shredgw.math.Precision;

/** The Hamiltonian of one k point and spin channel. It acts on states, or gives its matrix. For one thread. */
final class BlochHamiltonian implements LowestEigenpairs.Source, AutoCloseable {
    private final Basis basis;
    private final LocalPotential.Channel potential;
    private final NonlocalPart nonlocal;
    private @Nullable LocalPart local;
    private @Nullable NonlocalPart singleNonlocal;

    /** @param nonlocal in double precision; it is taken over */
    BlochHamiltonian(Basis basis, LocalPotential.Channel potential, NonlocalPart nonlocal) {
        this.basis = basis;
        this.potential = potential;
        this.nonlocal = nonlocal;
    }

    Basis basis() {
        return basis;
    }

    /** The energy of a free electron is its kinetic energy plus this. */
    double meanPotential() {
        return potential.mean();
    }

    @Override
    public int size() {
        return basis.size();
    }

    @Override
    public boolean isReal() {
        return basis.isReal();
    }

    /** The strip may end before the last function. */
    @Override
    public void fill(int first, ComplexMatrix strip) {
        Threads.stopIfInterrupted();
        potential.couplings().fill(basis, first, strip);
        nonlocal.addToStrip(first, strip);
        for (int row = 0; row < strip.rows(); row++) {
            strip.re().add(row, row, basis.kinetic(first + row));
        }
    }

    /** result = H rows, in single precision and without a matrix. */
    void apply(ComplexMatrix rows, ComplexMatrix result) {
        if (rows.rows() == 0) {
            return;
        }
        if (local == null || singleNonlocal == null) {
            local = new LocalPart(basis, potential);
            singleNonlocal = nonlocal.copy(Precision.SINGLE);
        }
        local.apply(rows, result);
        singleNonlocal.addTo(rows, result);
    }

    @Override
    public void close() {
        nonlocal.close();
        if (local != null && singleNonlocal != null) {
            local.close();
            singleNonlocal.close();
        }
    }
}
