package org.shredgw.engine;

import java.io.Serializable;
import java.util.List;
import org.shredgw.math.Matrix;

/** A job whose pieces are few and large. Each has an input of its own, and several processes can share one. */
public interface JobInRounds extends Job {
    /** The steps of one piece, for {@code width} processes. */
    Rounds rounds(int piece, int width);

    /** Leaves the input of one piece where its first round will read it. */
    void post(int piece, Board board, Threads threads);

    /** Tasks that share only a board. A task may run twice, but a round starts only when the one before has ended. */
    interface Rounds extends Serializable {
        /** How many tasks each round has. */
        List<Integer> tasks();

        void run(int round, int task, Board board, Threads threads);

        /** After the last round: the piece's result. */
        List<Matrix> result(Board board);
    }
}
