package org.shredgw.hamiltonian;

import org.shredgw.crystal.OpenAxes;
import org.shredgw.crystal.Truncation;
import org.shredgw.dft.GroundState;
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

    private VacuumSettings() {}

    /** The lattice vectors along which a run is not periodic. */
    public static OpenAxes openAxes(GroundState run, Settings settings) {
        return OpenAxes.of(run.crystal(), settings.get(TRUNCATION));
    }
}
