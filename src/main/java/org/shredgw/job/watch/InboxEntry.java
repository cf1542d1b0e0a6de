package org.shredgw.job.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.Folders;
import org.shredgw.job.AllKeys;
import org.shredgw.job.Input;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.relax.DeckFinder;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.job.scf.ScfKeys;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;

/** A file or folder in the inbox. It is only ever read. */
record InboxEntry(Path path, SettingsLayers layers) {
    boolean exists() {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    /** A cheap fingerprint of the operator's settings and the names, sizes and times of all files, hidden ones too. */
    String stamp() {
        // A lone wavefunction file has its density and other companions beside it.
        List<Path> files = new ArrayList<>(Files.isRegularFile(path) ? survey().files() : Folders.filesBelow(path));
        if (Files.isDirectory(path)
                && layers.operator().get(RelaxKeys.COMMAND).isPresent()
                && !DeckFinder.in(path).isEmpty()) {
            // A deck's pseudopotentials may lie outside its folder.
            files.addAll(survey().files());
        }
        // A file that is added to the operator's table may mend a job that lacked it.
        layers.operator().get(ScfKeys.PSEUDO_DIR).ifPresent(files::add);

        files.addAll(Input.settingsBeside(path));
        return Fingerprints.ofTexts(List.of(
                Fingerprints.ofAttributes(files), layers.operator().given().toString()));
    }

    /** Which file or record is still missing, judged by the files' headers. */
    Optional<String> missing() {
        if (!Files.exists(path)) {
            return Optional.of(path + ": the link points to nothing yet.");
        }
        boolean ownReader =
                layers.operator().get(OperatorKeys.replacement(Stage.INGEST)).isPresent();
        return ownReader ? Optional.empty() : Optional.ofNullable(survey().missing());
    }

    /** A fingerprint of all that the result depends on. It reads every file, and is empty if it cannot. */
    String content() {
        try {
            Input input = survey();
            Settings settings = layers.over(layers.withFiles(input.settingsFiles(), warning -> {}));
            List<String> parts = new ArrayList<>(AllKeys.choices(settings));
            parts.add(Fingerprints.ofContent(Stream.concat(input.files().stream(), input.tableFiles(settings).stream())
                    .toList()));
            return Fingerprints.ofTexts(parts);
        } catch (IOException | InputException leftToTheRun) {
            return "";
        }
    }

    private Input survey() {
        return Input.survey(path, layers.operator());
    }
}
