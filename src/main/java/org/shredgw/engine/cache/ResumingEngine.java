package org.shredgw.engine.cache;

import java.util.List;
import org.shredgw.engine.SummedJob;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;

/** An engine whose pieces never reach the caller, so that it has to read and write a sum's checkpoints itself. */
public interface ResumingEngine {
    List<Matrix> sum(SummedJob job, Threads threads, Checkpoints checkpoints);
}
