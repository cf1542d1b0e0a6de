package org.shredgw.structure;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.shredgw.core.InputException;
import org.shredgw.core.TextFiles;
import org.shredgw.core.Units;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.engine.Threads;

/** The text of a structure's files. Workflow tools often leave them gzipped. */
final class StructureText {
    private static final int MAX_BYTES = 64 << 20;
    private static final long MAX_STREAMED_BYTES = 4L << 30;

    private StructureText() {}

    static InputStream open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.mark(2);
            boolean gzipped = (in.read() | in.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
            in.reset();
            return gzipped ? new GZIPInputStream(in) : in;
        } catch (IOException problem) {
            in.close();
            throw problem;
        }
    }

    static String read(Path file) {
        byte[] bytes = start(file, MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw tooLarge(file, MAX_BYTES);
        }
        return text(bytes);
    }

    static String head(Path file, int bytes) {
        return text(start(file, bytes));
    }

    /** At least the last so many bytes. */
    static String tail(Path file, int bytes) {
        try (InputStream in = open(file)) {
            byte[] before = new byte[0];
            byte[] last = in.readNBytes(bytes);
            for (long read = bytes; last.length == bytes; read += bytes) {
                requireStreamable(file, read);
                before = last;
                last = in.readNBytes(bytes);
            }
            return new String(before, StandardCharsets.ISO_8859_1) + new String(last, StandardCharsets.ISO_8859_1);
        } catch (IOException problem) {
            throw refusal(file, problem);
        }
    }

    static void requireStreamable(Path file, long bytes) {
        Threads.stopIfInterrupted();
        if (bytes > MAX_STREAMED_BYTES) {
            throw tooLarge(file, MAX_STREAMED_BYTES);
        }
    }

    static InputException refusal(Path file, IOException problem) {
        return problem instanceof EOFException
                ? IncompleteInputException.cutShort(file, "its compressed stream does not end")
                : TextFiles.unreadable(file, problem);
    }

    static List<String> words(String line) {
        return line.isBlank() ? List.of() : List.of(line.strip().split("\\s+"));
    }

    /** The numbers at the start of a line. */
    static double[] numbers(String line) {
        return words(line).stream()
                .mapToDouble(FortranNumbers::parseOrNaN)
                .takeWhile(Double::isFinite)
                .toArray();
    }

    static InputException badLine(Path file, int index, String line, String expected) {
        return new InputException(
                file + " line " + (index + 1), Damage.quote(line) + " is not " + expected, "Correct that line.");
    }

    private static byte[] start(Path file, int bytes) {
        try (InputStream in = open(file)) {
            return in.readNBytes(bytes);
        } catch (IOException problem) {
            throw refusal(file, problem);
        }
    }

    /** With a word processor's spaces and minus signs undone. */
    private static String text(byte[] bytes) {
        return TextFiles.decode(bytes).replace('\u00a0', ' ').replace('−', '-').replace("\u001a", "");
    }

    private static InputException tooLarge(Path file, long limit) {
        return new InputException(
                file, "it holds more than " + Units.formatBytes(limit), "Give a file with the last structure alone.");
    }
}
