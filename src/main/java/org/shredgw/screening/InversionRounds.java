package org.shredgw.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.engine.Board;
import org.shredgw.engine.JobInRounds;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.PencilBasis;
import org.shredgw.polarizability.Response;

/**
 * One q of the dielectric stage, for processes that share only a board. With several of them, ε is inverted at each
 * frequency side by side, one task solves the eigenproblem, and each then forms a share of the modes.
 *
 * @param width how many processes share this q
 */
record InversionRounds(Inverter inverter, int width) implements JobInRounds.Rounds {
    private static final String PIECE = "piece";
    private static final String BASIS = "basis";
    private static final String ENERGIES = "energies";

    /** Leaves one sample of P for the first round. It has the body of this q alone. */
    static void post(int sample, Response response, Board board) {
        List<Matrix> stored = response.stored();
        board.write("sample" + sample, stored);
        stored.get(0).close();
    }

    @Override
    public List<Integer> tasks() {
        if (width == 1) {
            return List.of(1);
        }
        return inverter.fit().findsModes()
                ? List.of(inverter.frequencies(), 1, width)
                : List.of(inverter.frequencies(), 1);
    }

    @Override
    public void run(int round, int task, Board board, Threads threads) {
        if (width == 1) {
            List<Response> samples = samples(
                    IntStream.range(0, inverter.fit().frequencies().size())
                            .boxed()
                            .toList(),
                    board);
            leave(PIECE, inverter.piece(samples, threads), board);
            samples.forEach(Response::close);
            return;
        }
        Blas.withThreads(threads.count(), () -> {
            switch (round) {
                case 0 -> invert(task, board);
                case 1 -> fit(board);
                default -> expand(task, board);
            }
            return round;
        });
    }

    @Override
    public List<Matrix> result(Board board) {
        if (tasks().size() < 3) {
            return board.read(PIECE);
        }
        List<Matrix> numbers = board.read(ENERGIES);
        double[] energies = numbers.get(1).row(0);
        ComplexMatrix columns = ComplexMatrix.zeros(
                inverter.fit().precision(),
                inverter.point().size(),
                energies.length,
                inverter.point().real());
        for (int task = 0; task < width; task++) {
            try (ComplexMatrix share = ComplexMatrix.ofParts(board.read("modes" + task))) {
                columns.columnRange(firstMode(task, energies.length), share.columns())
                        .copyFrom(share);
            }
        }
        return Inverter.piece(numbers.get(0).get(0, 0), new Modes(energies, columns));
    }

    private void invert(int frequency, Board board) {
        List<Response> samples = samples(inverter.fit().samplesAt(frequency), board);
        Inverse inverse = inverter.invert(frequency, samples);
        samples.forEach(Response::close);
        List<Matrix> stored = new ArrayList<>(List.of(Matrix.of(new double[] {inverse.macroscopic()})));
        stored.addAll(inverse.value().parts());
        inverse.slope().forEach(slope -> stored.addAll(slope.parts()));
        leave("inverse" + frequency, stored, board);
    }

    private Inverse inverse(int frequency, Board board) {
        List<Matrix> stored = board.read("inverse" + frequency);
        int parts = inverter.point().real() ? 1 : 2;
        List<Matrix> slope = stored.subList(1 + parts, stored.size());
        return new Inverse(
                ComplexMatrix.ofParts(stored.subList(1, 1 + parts)),
                slope.isEmpty() ? List.of() : List.of(ComplexMatrix.ofParts(slope)),
                stored.get(0).get(0, 0));
    }

    private void fit(Board board) {
        List<Inverse> inverses = IntStream.range(0, inverter.frequencies())
                .mapToObj(i -> inverse(i, board))
                .toList();
        double macroscopic = inverses.get(0).macroscopic();
        if (!inverter.fit().findsModes()) {
            leave(PIECE, Inverter.piece(macroscopic, inverter.fit().poles(inverses)), board);
            return;
        }
        try (ModeFit.Outline outline = inverter.fit().outline(inverses)) {
            int modes = outline.energies().length;
            leave(ENERGIES, List.of(Matrix.of(new double[] {macroscopic}), Matrix.of(outline.energies())), board);
            board.write(BASIS, outline.basis().stored());
            for (int task = 0; task < width; task++) {
                int first = firstMode(task, modes);
                board.write(
                        "coordinates" + task,
                        List.of(outline.coordinates().rowRange(first, firstMode(task + 1, modes) - first)));
            }
        }
    }

    private static void expand(int task, Board board) {
        try (PencilBasis basis = PencilBasis.restore(board.read(BASIS));
                Matrix coordinates = board.read("coordinates" + task).get(0)) {
            leave("modes" + task, basis.images(coordinates).parts(), board);
        }
    }

    private static List<Response> samples(List<Integer> wanted, Board board) {
        return wanted.stream()
                .map(sample -> Response.restore(board.read("sample" + sample)))
                .toList();
    }

    private int firstMode(int task, int modes) {
        return (int) ((long) modes * task / width);
    }

    private static void leave(String name, List<Matrix> matrices, Board board) {
        board.write(name, matrices);
        matrices.forEach(Matrix::close);
    }
}
