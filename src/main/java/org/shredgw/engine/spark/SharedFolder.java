package org.shredgw.engine.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.Folders;
import org.shredgw.engine.Board;
import org.shredgw.engine.Threads;
import org.shredgw.engine.cache.MatrixFile;
import org.shredgw.math.Matrix;

/** Lists of matrices, by name, in a folder that the driver and the executors all see. */
record SharedFolder(String path) implements Board, Serializable {
    SharedFolder below(String name) {
        return new SharedFolder(Path.of(path, name).toString());
    }

    /** A folder that no other attempt at a task writes to. */
    SharedFolder fresh() {
        return below(AtomicFiles.randomName());
    }

    @Override
    public void write(String name, List<Matrix> matrices) {
        try {
            MatrixFile.write(Path.of(path, name), name, matrices);
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            throw new UncheckedIOException(problem);
        }
    }

    @Override
    public List<Matrix> read(String name) {
        try {
            return MatrixFile.read(Path.of(path, name), name);
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            throw new UncheckedIOException(problem);
        }
    }

    void delete() {
        try {
            Folders.delete(Path.of(path));
        } catch (IOException inUse) {
            // A cancelled task is still writing. The folder goes with its parent.
        }
    }
}
