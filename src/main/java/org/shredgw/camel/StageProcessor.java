package org.shredgw.camel;

import org.apache.camel.Processor;
import org.shredgw.core.PublicApi;

/**
 * A replacement for a stage that ServiceLoader finds in another jar, and that a key such as {@code stage.dielectric}
 * picks by name. It turns the body, the record of the stage before, into its own stage's record; see {@link StageCall}.
 * Its output must follow from that record, the plan and the settings alone, since later stages are cached. The calculation
 * owns the record that it returns, and frees it.
 *
 * <p>Records are in Hartree and bohr, and a complex matrix is a ComplexArray of two double[][].
 *
 * <ul>
 *   <li>GroundState: read it with latticeVectors, storedKPoints, energies, states and vxc; build it with GroundStateBuilder or
 *       withEnergies.
 *   <li>GridStates and Plan: build them with {@code of}, from settings of your own.
 *   <li>Polarizability: read it with waves, frequencies, matrix, head and wings; build it with {@code of}, at the plan's
 *       frequencies. With optics.range, its stage is also called for real frequencies, at q = 0 alone.
 *   <li>Screening: read it with waves, inverse and poleEnergies; build it with fromInverse, which fits the poles, or fromModes.
 *   <li>Quasiparticles: build them with {@code of} and QuasiparticleState.of.
 * </ul>
 *
 * <p>{@code waves} lists the irreducible q points and the G of each row. P is freed as soon as the dielectric stage returns,
 * and W when the exchange ends. To keep either, copy its arrays, or {@code save} it to a file that {@code load} reads in any
 * process.
 *
 * <p>Screening.fromInverse is cached like a built-in stage, and so is every built-in stage after a replaced one. That output
 * is reused while a provider's jar is unchanged, or while that very bean lives, so do not change a bean's state. After a step
 * of the route that swaps the body between two stages, nothing is reused.
 */
@PublicApi
public interface StageProcessor extends Processor {
    String name();
}
