package org.shredgw.study;

import java.util.List;
import org.shredgw.math.Vector3;

/**
 * One piece of work in a search for an accuracy.
 *
 * @param offMesh empty for a whole run. Otherwise the points of one shifted mesh, whose Σ takes the W of that run.
 */
record Step(Resolution resolution, List<Vector3> offMesh) {
    static Step whole(Resolution resolution) {
        return new Step(resolution, List.of());
    }

    boolean isWhole() {
        return offMesh.isEmpty();
    }
}
