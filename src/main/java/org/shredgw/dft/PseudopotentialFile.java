package org.shredgw.dft;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import org.shredgw.core.TextFiles;
import org.shredgw.core.files.Folders;

/**
 * Identifies the pseudopotential of one species.
 *
 * @param species its label, such as "Si"
 * @param name the file's name, if the input tells it
 * @param md5 the checksum that pw.x, ABINIT and md5sum print; empty if the input lacks the file
 */
public record PseudopotentialFile(String species, Optional<String> name, Optional<String> md5) {

    public static PseudopotentialFile of(String species, Path file) {
        try (DigestInputStream content =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("MD5"))) {
            content.transferTo(OutputStream.nullOutputStream());
            String md5 = HexFormat.of().formatHex(content.getMessageDigest().digest());
            return new PseudopotentialFile(species, Optional.of(Folders.name(file)), Optional.of(md5));
        } catch (IOException problem) {
            throw TextFiles.unreadable(file, problem);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
