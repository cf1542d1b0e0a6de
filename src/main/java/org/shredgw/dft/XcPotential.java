package org.shredgw.dft;

/** The exchange-correlation potential that the self-energy replaces: of the valence density alone. */
@FunctionalInterface
public interface XcPotential {
    /**
     * ⟨ψ|V_xc|ψ⟩ of each given state, in Hartree. Safe from many threads.
     *
     * @param point the stored k point that the states belong to
     * @param firstBand the band, from 0, of the first of the states
     */
    double[] expectation(int spin, int point, int firstBand, BlochStates states);

    /** Refuses, before any heavy work, if a table of values lacks one of these bands. */
    default void requireBands(int spin, int point, int firstBand, int count) {}

    /** This potential, plus the one that moves each eigenvalue from {@code before} to {@code after}. */
    default XcPotential plusChange(Bands before, Bands after) {
        XcPotential original = this;
        return new XcPotential() {
            @Override
            public double[] expectation(int spin, int point, int firstBand, BlochStates states) {
                double[] values =
                        original.expectation(spin, point, firstBand, states).clone();
                for (int i = 0; i < values.length; i++) {
                    values[i] += after.energy(spin, point, firstBand + i) - before.energy(spin, point, firstBand + i);
                }
                return values;
            }

            @Override
            public void requireBands(int spin, int point, int firstBand, int count) {
                original.requireBands(spin, point, firstBand, count);
            }
        };
    }
}
