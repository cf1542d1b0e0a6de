package org.shredgw.dft.ingest;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.dft.run.GroundStates;
import org.shredgw.engine.Resident;
import org.shredgw.engine.Threads;
import org.shredgw.math.ComplexMatrix;

/**
 * The states and velocities in a run's files. Another process is sent only the path and a fingerprint, and reads the files
 * for itself.
 */
final class StatesInFiles implements Wavefunctions, NonlocalVelocity, Resident {
    private static final long serialVersionUID = 1L;

    private final String input;
    private final ArrayList<String> files = new ArrayList<>();

    /** The fingerprint of the files' content, taken when they are first sent. */
    private String content = "";

    private transient @Nullable GroundState run;

    /** In another process: the sizes and dates that the files had when they were opened. */
    private transient @Nullable String attributes;

    StatesInFiles(Path input, GroundState run) {
        this.input = input.toAbsolutePath().toString();
        this.run = run;
        run.source().files().forEach(file -> files.add(file.toAbsolutePath().toString()));
    }

    @Override
    public BlochStates load(int spin, int point, int bands) {
        BlochStates states = run().wavefunctions().load(spin, point, bands);
        requireUnchanged(states::close);
        return states;
    }

    @Override
    public boolean real() {
        return run().wavefunctions().real();
    }

    @Override
    public List<ComplexMatrix> elements(int spin, int point, BlochStates bras, BlochStates kets) {
        List<ComplexMatrix> elements = run().nonlocalVelocity().orElseThrow().elements(spin, point, bras, kets);
        requireUnchanged(() -> elements.forEach(ComplexMatrix::close));
        return elements;
    }

    @Override
    public void close() {
        // The coefficients stay in the files.
    }

    private synchronized GroundState run() {
        if (run == null) {
            attributes = Fingerprints.ofAttributes(paths());
            if (!Files.exists(Path.of(input)) || !content.equals(fingerprint())) {
                throw differs();
            }
            run = GroundStates.of(RunFinder.open(Path.of(input)), Threads.ONE);
        }
        return run;
    }

    /** Refuses files that changed while an executor read them, so that no checkpoint holds what it computed from them. */
    private void requireUnchanged(Runnable discard) {
        if (attributes != null
                && !attributes.equals(Fingerprints.ofAttributes(paths()))
                && !content.equals(fingerprint())) {
            discard.run();
            throw differs();
        }
    }

    private InputException differs() {
        return new InputException(
                input,
                "an executor does not find there the files that the driver read",
                "Put the input on storage that every node sees at the same path, and leave it unchanged.");
    }

    private List<Path> paths() {
        return files.stream().map(Path::of).toList();
    }

    private String fingerprint() {
        try {
            return Fingerprints.ofContent(paths());
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            throw new UncheckedIOException(problem);
        }
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        content = content.isEmpty() ? fingerprint() : content;
        out.defaultWriteObject();
    }
}
