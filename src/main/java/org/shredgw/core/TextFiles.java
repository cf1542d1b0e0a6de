package org.shredgw.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place that decodes users' text. */
public final class TextFiles {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;
    private static final int SAMPLE_BYTES = 512;

    private TextFiles() {}

    /**
     * The text of a file in UTF-8, UTF-16, UTF-32 or Latin-1, with no byte-order mark and with {@code \n} for every line
     * end.
     *
     * @throws InputException if the file cannot be read or is larger than {@code maxBytes}
     */
    public static String read(Path file, long maxBytes) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file, Files.exists(file) ? "it is not a file" : "there is no such file", "Check the path.");
        }
        int limit = (int) Math.min(maxBytes, LARGEST_ARRAY);
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > limit) {
                String cause = "it has " + Files.size(file) + " bytes, and the limit for such a file is " + limit;
                throw new InputException(file, cause, "Check that this is the file that you meant.");
            }
            return decode(in.readNBytes(limit));
        } catch (IOException problem) {
            throw unreadable(file, problem);
        }
    }

    /** The refusal of a file that the system would not let us read. */
    public static InputException unreadable(Path file, IOException problem) {
        String reason = problem instanceof AccessDeniedException ? "permission denied" : problem.getMessage();
        return new InputException(file, "it cannot be read (" + reason + ")", "Check its permissions and its disk.");
    }

    /** As {@link #read} does. */
    public static String decode(byte[] bytes) {
        String text;
        Charset charset = charset(bytes);
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException malformed) {
            text = new String(bytes, charset.equals(StandardCharsets.UTF_8) ? StandardCharsets.ISO_8859_1 : charset);
        }
        // Concatenated files have byte-order marks in the middle too. The second form is UTF-8's, read as Latin-1.
        return text.replace("\uFEFF", "")
                .replace("\u00EF\u00BB\u00BF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static Charset charset(byte[] bytes) {
        int first = bytes.length < 2 ? -1 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        int second = bytes.length < 4 ? -1 : (bytes[2] & 0xFF) << 8 | (bytes[3] & 0xFF);
        if (first == 0xFFFE) {
            return second == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (first == 0xFEFF) {
            return StandardCharsets.UTF_16BE;
        }
        if (first == 0 && second == 0xFEFF) {
            return Charset.forName("UTF-32BE");
        }
        // With no byte-order mark, UTF-16 shows as a zero in every other byte of mostly ASCII text.
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (2 * Math.abs(zeros[0] - zeros[1]) > pairs) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
