package org.shredgw.core.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Hashes of texts and files. Users' output folders store them, so the algorithms must not change between releases. */
public final class Fingerprints {
    private static final int BLOCK = 1 << 18;
    private static final int LENGTH = 16;

    private Fingerprints() {}

    public static String ofTexts(Collection<String> texts) {
        MessageDigest digest = sha256();
        for (String text : texts) {
            digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        }
        return finish(digest);
    }

    /** A hash of the files' names, sizes and times. It reads no content, and a touch changes it. */
    public static String ofAttributes(Collection<Path> files) {
        return ofTexts(files.stream().map(Fingerprints::attributes).toList());
    }

    /**
     * A hash of the files' names, without their folders, and content. Each block goes through two different CRCs, which
     * the processor computes as fast as it reads, and SHA-256 combines the blocks.
     */
    public static String ofContent(Collection<Path> files) throws IOException {
        MessageDigest digest = sha256();
        ByteBuffer block = ByteBuffer.allocate(BLOCK);
        List<Checksum> checksums = List.of(new CRC32(), new CRC32C());
        for (Path file : files.stream().sorted().distinct().toList()) {
            digest.update((Folders.name(file) + "/").getBytes(StandardCharsets.UTF_8));
            if (!Files.isRegularFile(file)) {
                continue;
            }
            try (FileChannel channel = FileChannel.open(file)) {
                while (fill(channel, block)) {
                    ByteBuffer summary = ByteBuffer.allocate(3 * Integer.BYTES).putInt(block.position());
                    for (Checksum checksum : checksums) {
                        checksum.reset();
                        checksum.update(block.array(), 0, block.position());
                        summary.putInt((int) checksum.getValue());
                    }
                    digest.update(summary.array());
                }
            }
        }
        return finish(digest);
    }

    private static boolean fill(FileChannel channel, ByteBuffer block) throws IOException {
        block.clear();
        int read = 0;
        while (block.hasRemaining() && read >= 0) {
            read = channel.read(block);
        }
        return block.position() > 0;
    }

    /** The change time shows a rewrite that kept the size and set the modification time back, as cp -p does. */
    private static String attributes(Path file) {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        try {
            Map<String, Object> found =
                    Files.readAttributes(file, unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime");
            return Folders.name(file) + new TreeMap<>(found).values();
        } catch (IOException missing) {
            return Folders.name(file);
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String finish(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest(), 0, LENGTH);
    }
}
