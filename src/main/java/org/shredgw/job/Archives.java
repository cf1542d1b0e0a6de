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
import java.util.EnumSet;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.core.files.Folders;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.engine.Threads;
import org.shredgw.structure.StructureFinder;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Unpacks a zip or a tar, compressed or not. Only plain files come out, only inside the target, and up to a limit. */
public final class Archives {
    private static final int MAX_ENTRIES = 100_000;
    private static final int TAR_MAGIC_AT = 257;

    /** The memory that an xz stream may ask for. The highest preset, xz -9, needs 65 MB. */
    private static final int XZ_KIBIBYTES = 256 << 10;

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
        NONE("", ""),
        /** A file with an archive's name, whose first bytes are those of no archive. */
        MISNAMED("", "zip|tar|tar.(gz|xz|bz2)|tgz|txz|tbz2?"),
        TAR("", "tar"),
        ZIP("PK\3\4", "zip"),
        GZIP("\37\213", "tar.gz|tgz"),
        XZ("\3757zXZ\0", "tar.xz|txz"),
        BZIP2("BZh", "tar.bz2|tbz2?");

        /** The first bytes of such a file. */
        final String magic;

        final String extensions;

        Format(String magic, String extensions) {
            this.magic = magic;
            this.extensions = extensions;
        }

        boolean names(Path file) {
            return Folders.name(file).matches("(?is).*\\.(" + extensions + ")");
        }
    }

    public static boolean isArchive(Path path) {
        Format format = format(path);
        // A structure's file may be gzipped by itself.
        return format != Format.NONE
                && (format != Format.GZIP || StructureFinder.in(path).isEmpty());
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
        if (format == Format.MISNAMED) {
            throw refuse("it has the name of an archive, but does not start like one");
        }
        try {
            if (format == Format.ZIP) {
                unzip();
            } else {
                untar(format);
            }
        } catch (MemoryLimitException greedy) {
            throw refuse("unpacking it would take more than " + Units.formatBytes(1024L * XZ_KIBIBYTES) + " of memory");
        } catch (IOException | IllegalArgumentException problem) {
            Threads.stopIfInterrupted();
            // A tar that is cut short inside a complete compressed stream will never grow, so it counts as damaged.
            String cut = format == Format.TAR ? "Truncated" : "Unexpected end of stream";
            if (problem instanceof EOFException
                    || String.valueOf(problem.getMessage()).startsWith(cut)
                    || archive.toFile().length() <= format.magic.length()) {
                throw new IncompleteInputException(archive, "the archive is cut short", "Copy it again.");
            }
            throw refuse("the archive is damaged (" + problem.getMessage() + ")");
        }
    }

    /** By its first bytes; or by its name, while those are too few and may yet become the format's signature. */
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
        if (start.startsWith("ustar", TAR_MAGIC_AT)) {
            return Format.TAR;
        }
        for (Format format : EnumSet.range(Format.ZIP, Format.BZIP2)) {
            if (start.startsWith(format.magic) || (format.magic.startsWith(start) && format.names(path))) {
                return format;
            }
        }
        // A tar starts with a file's name, and its signature comes later.
        boolean youngTar = Format.TAR.names(path) && start.length() < TAR_MAGIC_AT + 5 && !start.contains("\n");
        return youngTar ? Format.TAR : Format.MISNAMED.names(path) ? Format.MISNAMED : Format.NONE;
    }

    /** Parallel compressors, such as pbzip2, write several streams one after another. */
    private InputStream decompressed(InputStream file, Format format) throws IOException {
        return switch (format) {
            case GZIP -> new GZIPInputStream(file, buffer.length);
            case XZ -> new XZInputStream(file, XZ_KIBIBYTES);
            case BZIP2 -> new BZip2CompressorInputStream(file, true);
            default -> file;
        };
    }

    private void untar(Format format) throws IOException {
        try (InputStream file = new BufferedInputStream(Files.newInputStream(archive));
                InputStream plain = decompressed(file, format);
                TarArchiveInputStream tar = new TarArchiveInputStream(plain, "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                boolean link = entry.isSymbolicLink() || entry.isLink();
                extract(entry.getName(), entry.isFile() && !entry.isDirectory() && !link, entry.getRealSize(), tar);
            }
            if (entries == 0 && format == Format.TAR) {
                throw new EOFException("the first header is incomplete");
            }
            // The compressed stream's checksum is at its very end.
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
                throw new UncheckedIOException(AtomicFiles.naming(target, full));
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
