package org.shredgw.job;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.engine.Threads;

/** Unpacks a .tar, .tar.gz or .zip. Only plain files come out, only inside the target, and only up to a limit. */
final class Archives {
    private static final int MAX_ENTRIES = 100_000;
    private static final int TAR_MAGIC_AT = 257;

    private final Path archive;
    private final Path target;
    private final long limit;
    private final boolean write;
    private final byte[] buffer = new byte[1 << 16];
    private long bytes;
    private int entries;

    private Archives(Path archive, Path target, long limit, boolean write) {
        this.write = write;
        this.archive = archive;
        this.target = target.toAbsolutePath().normalize();
        this.limit = limit;
    }

    private enum Format {
        NONE,
        TAR,
        GZIP,
        ZIP
    }

    static boolean isArchive(Path path) {
        return format(path) != Format.NONE;
    }

    /** Throws InputException for the archive's faults, and UncheckedIOException when the target cannot be written. */
    static void unpack(Path archive, Path target, long limit) {
        new Archives(archive, target, limit, true).read();
    }

    /** Refuses what {@link #unpack} would, and writes nothing. */
    static void test(Path archive, long limit) {
        new Archives(archive, archive, limit, false).read();
    }

    private void read() {
        Format format = format(archive);
        try {
            if (format == Format.ZIP) {
                unzip();
            } else {
                untar(format == Format.GZIP);
            }
        } catch (IOException | IllegalArgumentException problem) {
            Threads.stopIfInterrupted();
            if (problem instanceof EOFException
                    || String.valueOf(problem.getMessage()).startsWith("Truncated")) {
                throw new IncompleteInputException(archive, "the archive is cut short", "Copy it again.");
            }
            throw refuse("the archive is damaged (" + problem.getMessage() + ")");
        }
    }

    /** By content, or by name while too little has arrived to tell. */
    private static Format format(Path path) {
        if (!Files.isRegularFile(path)) {
            return Format.NONE;
        }
        String start;
        try (InputStream in = Files.newInputStream(path)) {
            start = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
        } catch (IOException unreadable) {
            return Format.NONE;
        }
        String name = start.length() < 512 ? Folders.name(path).toLowerCase(Locale.ROOT) : "";
        if (start.startsWith("PK\3\4") || name.endsWith(".zip")) {
            return Format.ZIP;
        }
        if (start.startsWith("\37\213") || name.endsWith(".tar.gz") || name.endsWith(".tgz")) {
            return Format.GZIP;
        }
        return start.startsWith("ustar", TAR_MAGIC_AT) ? Format.TAR : Format.NONE;
    }

    private void untar(boolean gzipped) throws IOException {
        try (InputStream file = new BufferedInputStream(Files.newInputStream(archive));
                InputStream plain = gzipped ? new GZIPInputStream(file, buffer.length) : file;
                TarArchiveInputStream tar = new TarArchiveInputStream(plain, "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                boolean link = entry.isSymbolicLink() || entry.isLink();
                extract(entry.getName(), entry.isFile() && !entry.isDirectory() && !link, entry.getRealSize(), tar);
            }
            // gzip checks its checksum only at the very end.
            copy(plain, OutputStream.nullOutputStream());
        }
    }

    private void unzip() throws IOException {
        ZipFile opened;
        try {
            opened = ZipFile.builder().setPath(archive).get();
        } catch (IOException noDirectory) {
            throw new EOFException("the directory at its end is missing");
        }
        try (ZipFile zip = opened) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    extract(entry.getName(), !entry.isDirectory() && !entry.isUnixSymlink(), entry.getSize(), in);
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("wrong checksum for " + entry.getName());
                    }
                }
            }
        }
    }

    private void extract(String name, boolean plainFile, long size, InputStream content) throws IOException {
        Path file = target.resolve(name.replace('\\', '/')).normalize();
        if (!file.startsWith(target)) {
            throw refuse("its entry '" + name + "' points outside the archive");
        }
        if (++entries > MAX_ENTRIES) {
            throw refuse("it has more than " + MAX_ENTRIES + " entries");
        }
        requireRoom(size);
        // macOS adds a ._ twin to each file, which would pass for a second run.
        if (!write || !plainFile || Folders.name(file).startsWith("._")) {
            copy(content, OutputStream.nullOutputStream());
            return;
        }
        try (OutputStream out = create(file, name)) {
            copy(content, out);
        }
    }

    private OutputStream create(Path file, String name) {
        try {
            Files.createDirectories(file.getParent());
            return Files.newOutputStream(file);
        } catch (IOException problem) {
            if (target.toFile().getUsableSpace() < buffer.length) {
                throw new UncheckedIOException(problem);
            }
            throw refuse("its entry '" + name + "' cannot be a file here (" + problem + ")");
        }
    }

    private void copy(InputStream in, OutputStream out) throws IOException {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            Threads.stopIfInterrupted();
            requireRoom(count);
            bytes += count;
            try {
                out.write(buffer, 0, count);
            } catch (IOException full) {
                throw new UncheckedIOException("Cannot unpack into " + target, full);
            }
        }
    }

    private void requireRoom(long more) {
        if (more > limit - bytes) {
            throw new InputException(
                    archive,
                    "it unpacks to more than archive.size, " + Units.formatBytes(limit),
                    "Unpack it yourself, or have the operator raise archive.size.");
        }
    }

    private InputException refuse(String cause) {
        return new InputException(archive, cause, "Pack the run again with tar or zip.");
    }
}
