package org.shredgw.hamiltonian;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Precision;

/**
 * The complete set of vectors at one k point, as they are kept. Each lies in a reduced basis, apart from the few that also
 * have a merged wave. So the memory goes as the square of the screening's sphere, not as the basis times the bands.
 *
 * @param energies one row, ascending
 * @param places one row, with the band that each merged wave belongs to
 * @param coordinates of each band in the reduced basis
 * @param outer the reduced basis's combinations of the waves outside its sphere
 * @param waves the merged waves, on the first functions of the basis
 */
record CompactStates(
        Matrix energies, Matrix places, ComplexMatrix coordinates, ComplexMatrix outer, ComplexMatrix waves) {
    /** Sorts the Ritz states and the merged waves by energy. It takes over {@code waves}, and copies the rest. */
    static CompactStates of(
            ReducedBasis reduced,
            double[] ritzEnergies,
            ComplexMatrix ritzStates,
            double[] waveEnergies,
            ComplexMatrix waves,
            ComplexMatrix admixture) {
        double[] energies = new double[ritzEnergies.length + waveEnergies.length];
        double[] places = new double[waveEnergies.length];
        ComplexMatrix coordinates =
                ComplexMatrix.zeros(Precision.SINGLE, energies.length, reduced.size(), waves.isReal());
        int ritz = 0;
        int wave = 0;
        for (int band = 0; band < energies.length; band++) {
            if (wave == places.length || (ritz < ritzEnergies.length && ritzEnergies[ritz] <= waveEnergies[wave])) {
                energies[band] = ritzEnergies[ritz];
                coordinates.rowRange(band, 1).copyFrom(ritzStates.rowRange(ritz++, 1));
            } else {
                energies[band] = waveEnergies[wave];
                places[wave] = band;
                coordinates.rowRange(band, 1).copyFrom(admixture.rowRange(wave++, 1));
            }
        }
        return new CompactStates(
                Matrix.of(energies),
                Matrix.of(places),
                coordinates,
                reduced.outer().copy(Precision.SINGLE),
                waves);
    }

    /** A view of what {@link #matrices} gave. */
    static CompactStates of(List<Matrix> matrices) {
        int parts = (matrices.size() - 2) / 3;
        IntFunction<ComplexMatrix> set =
                i -> ComplexMatrix.ofParts(matrices.subList(2 + i * parts, 2 + (i + 1) * parts));
        return new CompactStates(matrices.get(0), matrices.get(1), set.apply(0), set.apply(1), set.apply(2));
    }

    List<Matrix> matrices() {
        return Stream.of(List.of(energies, places), coordinates.parts(), outer.parts(), waves.parts())
                .flatMap(List::stream)
                .toList();
    }

    /** The lowest vectors in the whole basis, in new memory. Those beyond the last are zero. */
    ComplexMatrix rows(Basis basis, int bands) {
        ComplexMatrix rows = basis.newRows(bands);
        double[] bandOfWave = places.row(0);
        for (int wave = 0; wave < bandOfWave.length && bandOfWave[wave] < bands; wave++) {
            rows.rowRange((int) bandOfWave[wave], 1)
                    .columnRange(0, waves.columns())
                    .copyFrom(waves.rowRange(wave, 1));
        }
        int held = Math.min(bands, coordinates.rows());
        new ReducedBasis(basis.size() - outer.columns(), outer)
                .expand(1, coordinates.rowRange(0, held), rows.rowRange(0, held));
        return rows;
    }
}
