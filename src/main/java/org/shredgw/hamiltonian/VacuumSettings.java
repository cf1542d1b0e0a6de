package org.shredgw.hamiltonian;

import java.util.Optional;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Truncation;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.boundary.FixedPotential;
import org.shredgw.settings.Key;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/** The settings of slabs, wires and molecules. They belong to the ingest stage, because they decide the cell of the states. */
public final class VacuumSettings {
    public static final Key<Truncation> TRUNCATION = new Key<>(
            "coulomb.truncation",
            "auto, none, slab, wire or molecule",
            "auto",
            "Cuts the Coulomb interaction between periodic images. With auto, across every empty layer of at least 10 bohr.",
            Parsers.choice(Truncation.class));

    public static final Key<Optional<Double>> VACUUM = new Key<>(
            "vacuum",
            "a length with its unit, such as 20 bohr, or auto",
            "auto",
            "The empty layer of the working cell, in which the states of a slab, a wire or a molecule are computed. With auto, what its states and the truncation need, unless a count of bands keeps the run's own cell.",
            Parsers.unless("auto", VacuumSettings::parseVacuum));

    /** In bohr. */
    public static final double LEAST_VACUUM = 6;

    private static final double MOST_VACUUM = 200;

    private VacuumSettings() {}

    private static double parseVacuum(String text) {
        double length = Parsers.length(text);
        if (length < LEAST_VACUUM || length > MOST_VACUUM) {
            throw new IllegalArgumentException("it is not between 6 and 200 bohr");
        }
        return length;
    }

    /** The lattice vectors along which a run is not periodic. */
    public static OpenAxes openAxes(GroundState run, Settings settings) {
        return openAxes(run, settings.get(TRUNCATION));
    }

    /** A working cell keeps those of the run that it was made from. */
    public static OpenAxes openAxes(GroundState run, Truncation truncation) {
        return run.workingCell().map(FixedPotential::open).orElseGet(() -> OpenAxes.of(run.crystal(), truncation));
    }
}
