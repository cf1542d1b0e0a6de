package org.shredgw.engine;

import java.util.List;
import org.shredgw.math.Matrix;

/** Lists of matrices, by name, that one process leaves for others. */
public interface Board {
    /** The matrices stay the caller's. Writing a name again replaces it whole. */
    void write(String name, List<Matrix> matrices);

    /** In new memory, which the caller owns. */
    List<Matrix> read(String name);
}
