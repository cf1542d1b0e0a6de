package org.shredgw.selfenergy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.grid.waves.QPoint;
import org.shredgw.grid.waves.RowTransform;
import org.shredgw.grid.waves.WaveTransform;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.GridBox;
import org.shredgw.math.Precision;
import org.shredgw.quadrature.Weight;

/** The interaction with its second index on the grid: Σ_G' W_GG' φ*_G'(y), for some rows y and each kept q. */
final class InteractionRows implements AutoCloseable {
    private final Interaction interaction;
    private final GridBox box;
    private final Precision precision;
    private final int[] points;
    private final int[] kept;
    /** The adjoint, with a row for each y. The bare interaction is diagonal, and needs no table. */
    private final List<ComplexMatrix> tables = new ArrayList<>();

    /** @param weight of each pole */
    InteractionRows(Interaction interaction, Weight weight, GridBox box, Precision precision, int[] points) {
        this.interaction = interaction;
        this.box = box;
        this.precision = precision;
        this.points = points;
        this.kept = interaction.waves().half().points();
        List<ComplexMatrix> irreducible = interaction.weighted(weight, precision);
        for (int j = 0; j < kept.length && !interaction.isBare(); j++) {
            QMesh.Image image = interaction.waves().image(kept[j]);
            tables.add(new RowTransform(image.point(), box, points, precision)
                    .synthesise(irreducible.get(image.irreducible()), image.map()));
        }
        irreducible.forEach(ComplexMatrix::close);
    }

    /** Fills a column for each of a range of this object's rows, counting q and −q together. */
    void copy(int point, int firstRow, WaveTransform.Coefficients into) {
        int rows = into.values().columns();
        double multiplicity = interaction.waves().half().multiplicity(kept[point]);
        if (!interaction.isBare()) {
            into.values().copyAdjoint(tables.get(point).rowRange(firstRow, rows), multiplicity);
            return;
        }
        QPoint basis = interaction.waves().image(kept[point]).point();
        try (ComplexMatrix functions = new RowTransform(
                        basis, box, Arrays.copyOfRange(points, firstRow, firstRow + rows), precision)
                .functions()) {
            functions.scaleColumns(Arrays.stream(interaction.roots(basis))
                    .map(root -> root * root)
                    .toArray());
            into.values().copyAdjoint(functions, multiplicity);
        }
    }

    @Override
    public void close() {
        tables.forEach(ComplexMatrix::close);
    }
}
