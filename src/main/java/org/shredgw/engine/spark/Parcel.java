package org.shredgw.engine.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.engine.Resident;
import org.shredgw.engine.Threads;
import org.shredgw.math.Matrix;

/**
 * An object on shared storage, for executors: its serialized form in one file, and the numbers of its matrices in another.
 * Each {@link Resident} within it has a parcel of its own, so it is written once for all jobs.
 *
 * @param fingerprint of the serialized form. It comes with the task, so bytes that the driver did not write are never
 *     deserialized.
 */
record Parcel(SharedFolder folder, String fingerprint) implements Serializable {
    private static final String OBJECT = "object";
    private static final String MATRICES = "matrices";

    /** An object that was read, with the memory that it was given. */
    record Opened(Object content, List<Matrix> matrices) implements AutoCloseable {
        @Override
        public void close() {
            if (content instanceof Resident resident) {
                resident.close();
            }
            matrices.forEach(Matrix::close);
        }
    }

    private record MatrixNumber(int number) implements Serializable {}

    /** Optional is not serializable. */
    private record OptionalValue(@Nullable Object value) implements Serializable {}

    /** @param residents gives the parcel of each resident that the object refers to */
    static Parcel pack(Object content, SharedFolder folder, Function<Resident, Parcel> residents) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        List<Matrix> matrices = new ArrayList<>();
        try {
            try (ObjectOutputStream out = new Packer(bytes, content, matrices, residents)) {
                out.writeObject(content);
            }
            folder.write(MATRICES, matrices);
            Files.write(Path.of(folder.path(), OBJECT), bytes.toByteArray());
        } catch (NotSerializableException foreign) {
            throw new InputException(
                    String.valueOf(foreign.getMessage()),
                    "it is not serializable, so Spark's executors cannot be sent it",
                    "Make that class serializable and list its jar in spark.jars, or use engine=local.");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return new Parcel(folder, fingerprint(bytes.toByteArray()));
    }

    /** @param residents gives the content of each resident's parcel */
    Opened open(Function<Parcel, Object> residents) {
        try {
            byte[] bytes = Files.readAllBytes(Path.of(folder.path(), OBJECT));
            if (!fingerprint(bytes).equals(fingerprint)) {
                throw new IOException(folder.path() + " is not what the driver wrote");
            }
            List<Matrix> matrices = folder.read(MATRICES);
            try (ObjectInputStream in = new Unpacker(bytes, matrices, residents)) {
                return new Opened(in.readObject(), matrices);
            }
        } catch (ClassNotFoundException missing) {
            throw new InputException(
                    String.valueOf(missing.getMessage()),
                    "an executor lacks this class",
                    "List its jar in spark.jars.");
        } catch (IOException problem) {
            Threads.stopIfInterrupted();
            throw new UncheckedIOException(problem);
        }
    }

    private static String fingerprint(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static final class Packer extends ObjectOutputStream {
        private final Object root;
        private final List<Matrix> matrices;
        private final Function<Resident, Parcel> residents;

        Packer(OutputStream out, Object root, List<Matrix> matrices, Function<Resident, Parcel> residents)
                throws IOException {
            super(out);
            this.root = root;
            this.matrices = matrices;
            this.residents = residents;
            enableReplaceObject(true);
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        protected Object replaceObject(Object part) {
            if (part instanceof Matrix matrix) {
                matrices.add(matrix);
                return new MatrixNumber(matrices.size() - 1);
            }
            if (part instanceof Optional<?> optional) {
                return new OptionalValue(optional.orElse(null));
            }
            return part instanceof Resident resident && part != root ? residents.apply(resident) : part;
        }
    }

    private static final class Unpacker extends ObjectInputStream {
        private final List<Matrix> matrices;
        private final Function<Parcel, Object> residents;

        Unpacker(byte[] bytes, List<Matrix> matrices, Function<Parcel, Object> residents) throws IOException {
            super(new ByteArrayInputStream(bytes));
            this.matrices = matrices;
            this.residents = residents;
            enableResolveObject(true);
        }

        /** The jars that the driver sent are known only to the task's loader. */
        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return super.resolveClass(type);
            } catch (ClassNotFoundException plugIn) {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            }
        }

        @Override
        protected Object resolveObject(Object part) {
            if (part instanceof MatrixNumber matrix) {
                return matrices.get(matrix.number());
            }
            if (part instanceof OptionalValue optional) {
                return Optional.ofNullable(optional.value());
            }
            return part instanceof Parcel parcel ? residents.apply(parcel) : part;
        }
    }
}
