package org.shredgw.dft.berkeleygw;

import java.util.Arrays;
import java.util.List;
import org.shredgw.core.InputException;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.ArrayFile;

/** What ParaBands, and the pseudobands script that may follow it, add to a WFN.h5. */
final class ParaBands {
    private static final double NORM_TOLERANCE = 1e-4;
    private static final List<String> PROTECTED_EMPTY_BANDS =
            List.of("parabands/pseudobands/nc", "pseudobands/conduction/nprot");

    private ParaBands() {}

    /**
     * How many of the lowest bands are eigenstates. Above them come pseudobands: random sums over a slice of the spectrum,
     * which are neither normalised nor symmetric. The file may state their start, and their norms always show it.
     */
    static int eigenstates(ArrayFile file) {
        int[] shape = file.shape(Hdf5Wfn.STATES, 4);
        if (!file.has("parabands") && !file.has("pseudobands")) {
            return shape[0];
        }
        int filled = (int)
                Arrays.stream(file.numbers("mf_header/kpoints/ifmax")).max().orElse(0);
        int most = shape[0];
        for (String name : PROTECTED_EMPTY_BANDS) {
            most = file.has(name) && file.number(name) >= 0 ? Math.min(most, filled + (int) file.number(name)) : most;
        }
        int components = shape[1] / file.integer("mf_header/kpoints/nspin", 1, 2);
        int[] box = {1, components, (int) file.numbers("mf_header/kpoints/ngk")[0], shape[3]};
        for (int band = 0; band < most; band++) {
            double norm = Arrays.stream(file.read(Hdf5Wfn.STATES, new int[] {band, 0, 0, 0}, box))
                    .map(c -> c * c)
                    .sum();
            if (norm > 0 && Math.abs(norm - 1) > NORM_TOLERANCE) {
                if (band < filled) {
                    throw new InputException(
                            file.path(),
                            "its filled bands are stochastic pseudobands, not eigenstates",
                            "Give the WFN.h5 from before the pseudobands script.");
                }
                return band;
            }
        }
        return Math.max(1, most);
    }

    /** ParaBands makes the file at its full size, with every energy 0, and then fills in one k point after another. */
    static void requireFinished(ArrayFile file, double[] energies, int bands) {
        for (int first = 0; file.has("parabands") && first < energies.length; first += bands) {
            if (Arrays.stream(energies, first, first + bands).allMatch(energy -> energy == 0)) {
                throw new IncompleteInputException(
                        file.path(), "ParaBands has not written every k point yet", "Let it finish, or restart it.");
            }
        }
    }
}
