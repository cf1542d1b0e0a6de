package org.shredgw.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shredgw.engine.Board;
import org.shredgw.engine.Threads;
import org.shredgw.math.Blas;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix;
import org.shredgw.math.PencilBasis;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Response;

/**
 * One piece of the dielectric stage's job, for processes that share only a board. With several of them, ε is inverted at
 * each frequency side by side, one task solves the eigenproblem, and each then forms a share of the modes. A task may run
 * twice, but a round starts only when the one before has ended.
 */
public final class InversionRounds {
    private static final String PIECE = "piece";
    private static final String BASIS = "basis";
    private static final String ENERGIES = "energies";

    private final Inverter inverter;
    private final int width;
    private final Board board;

    /** What the tasks of one round do. */
    public enum Round {
        WHOLE,
        INVERT,
        FIT,
        EXPAND
    }

    /** @param width how many processes share this q */
    public InversionRounds(Plan plan, int q, int width, Board board) {
        this.inverter = new Inverter(plan, q);
        this.width = width;
        this.board = board;
    }

    public List<Round> rounds() {
        if (width == 1) {
            return List.of(Round.WHOLE);
        }
        return inverter.findsModes()
                ? List.of(Round.INVERT, Round.FIT, Round.EXPAND)
                : List.of(Round.INVERT, Round.FIT);
    }

    public int tasks(Round round) {
        return switch (round) {
            case WHOLE, FIT -> 1;
            case INVERT -> inverter.frequencies();
            case EXPAND -> width;
        };
    }

    /** Leaves one sample of P for the first round. It has the body of this q alone. */
    public void post(int sample, Response response) {
        board.write("sample" + sample, response.stored());
    }

    public void run(Round round, int task, Threads threads) {
        Runnable work = switch (round) {
            case WHOLE -> () -> solve(threads);
            case INVERT -> () -> invert(task);
            case FIT -> this::fit;
            case EXPAND -> () -> expand(task);
        };
        Blas.withThreads(round == Round.WHOLE ? 1 : threads.count(), () -> {
            work.run();
            return round;
        });
    }

    /** After the last round: what the job's piece is. */
    public List<Matrix> result() {
        if (!rounds().contains(Round.EXPAND)) {
            return board.read(PIECE);
        }
        List<Matrix> numbers = board.read(ENERGIES);
        double[] energies = numbers.get(1).row(0);
        ComplexMatrix columns;
        try (ComplexMatrix first = share(0)) {
            columns = ComplexMatrix.zeros(first.precision(), first.rows(), energies.length, first.isReal());
            columns.columnRange(0, first.columns()).copyFrom(first);
        }
        for (int task = 1; task < width; task++) {
            try (ComplexMatrix share = share(task)) {
                columns.columnRange(firstMode(task, energies.length), share.columns())
                        .copyFrom(share);
            }
        }
        return Inverter.piece(numbers.get(0).get(0, 0), new Modes(energies, columns));
    }

    private void solve(Threads threads) {
        int count = inverter.plan().polarizability().denominators().size();
        List<Response> samples =
                IntStream.range(0, count).mapToObj(this::sample).toList();
        leave(PIECE, inverter.piece(samples, threads));
        samples.forEach(Response::close);
    }

    private void invert(int frequency) {
        List<Response> samples =
                inverter.samplesAt(frequency).stream().map(this::sample).toList();
        Inverter.Inverse inverse = inverter.invert(frequency, samples);
        samples.forEach(Response::close);
        List<Matrix> stored = new ArrayList<>(List.of(Matrix.of(new double[] {inverse.constant()})));
        stored.addAll(inverse.value().parts());
        inverse.slope().forEach(slope -> stored.addAll(slope.parts()));
        leave("inverse" + frequency, stored);
    }

    private Inverter.Inverse inverse(int frequency) {
        List<Matrix> stored = board.read("inverse" + frequency);
        int parts = (stored.size() - 1) / inverter.samplesAt(frequency).size();
        List<Matrix> slope = stored.subList(1 + parts, stored.size());
        return new Inverter.Inverse(
                ComplexMatrix.ofParts(stored.subList(1, 1 + parts)),
                slope.isEmpty() ? List.of() : List.of(ComplexMatrix.ofParts(slope)),
                stored.get(0).get(0, 0));
    }

    private void fit() {
        List<Inverter.Inverse> inverses = IntStream.range(0, inverter.frequencies())
                .mapToObj(this::inverse)
                .toList();
        double constant = inverses.get(0).constant();
        if (!inverter.findsModes()) {
            leave(PIECE, Inverter.piece(constant, inverter.poles(inverses)));
            return;
        }
        try (ModeFit.Outline outline = inverter.outline(inverses)) {
            int modes = outline.energies().length;
            leave(ENERGIES, List.of(Matrix.of(new double[] {constant}), Matrix.of(outline.energies())));
            board.write(BASIS, outline.basis().stored());
            for (int task = 0; task < width; task++) {
                int first = firstMode(task, modes);
                board.write(
                        "coordinates" + task,
                        List.of(outline.coordinates().rowRange(first, firstMode(task + 1, modes) - first)));
            }
        }
    }

    private void expand(int task) {
        try (PencilBasis basis = PencilBasis.restore(board.read(BASIS));
                Matrix coordinates = board.read("coordinates" + task).get(0)) {
            leave("modes" + task, basis.images(coordinates).parts());
        }
    }

    private Response sample(int sample) {
        return Response.restore(board.read("sample" + sample));
    }

    private ComplexMatrix share(int task) {
        return ComplexMatrix.ofParts(board.read("modes" + task));
    }

    private int firstMode(int task, int modes) {
        return (int) ((long) modes * task / width);
    }

    private void leave(String name, List<Matrix> matrices) {
        board.write(name, matrices);
        matrices.forEach(Matrix::close);
    }
}
