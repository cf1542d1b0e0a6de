package org.shredgw.polarizability;

import java.util.ArrayList;
import java.util.List;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * One sample of the polarizability: a value or a slope at one frequency.
 *
 * @param bodies P_GG'(q) at each irreducible q, in its basis
 * @param head P_00(q → 0) = q·head·q, in Cartesian coordinates
 * @param wings P_G0(q → 0) = i wings·q, with a row for each G and three columns
 */
public record Response(List<ComplexMatrix> bodies, Matrix3 head, ComplexMatrix wings) implements AutoCloseable {
    public Response {
        bodies = List.copyOf(bodies);
    }

    /** Takes over what {@link #stored} gave. */
    public static Response restore(List<Matrix> stored) {
        try (Matrix head = stored.get(0)) {
            int parts = (int) head.get(3, 0);
            List<ComplexMatrix> bodies = new ArrayList<>();
            for (int first = 1 + (int) head.get(3, 1); first < stored.size(); first += parts) {
                bodies.add(ComplexMatrix.ofParts(stored.subList(first, first + parts)));
            }
            return new Response(
                    bodies,
                    new Matrix3(Vector3.of(head.row(0)), Vector3.of(head.row(1)), Vector3.of(head.row(2))),
                    ComplexMatrix.ofParts(stored.subList(1, 1 + (int) head.get(3, 1))));
        }
    }

    /** A new matrix with the head and the number of parts of a body and of the wings; then the wings and bodies themselves. */
    public List<Matrix> stored() {
        double[] parts = {bodies.get(0).parts().size(), wings.parts().size(), 0};
        List<Matrix> stored = new ArrayList<>();
        stored.add(Matrix.of(
                head.row1().toArray(), head.row2().toArray(), head.row3().toArray(), parts));
        stored.addAll(wings.parts());
        bodies.forEach(body -> stored.addAll(body.parts()));
        return stored;
    }

    /** A view with the body of one q alone. */
    public Response at(int q) {
        return new Response(List.of(bodies.get(q)), head, wings);
    }

    @Override
    public void close() {
        bodies.forEach(ComplexMatrix::close);
        wings.close();
    }
}
