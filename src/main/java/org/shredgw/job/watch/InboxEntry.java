package org.shredgw.job.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Fingerprints;
import org.shredgw.core.files.Folders;
import org.shredgw.job.AllKeys;
import org.shredgw.job.Input;
import org.shredgw.job.OperatorKeys;
import org.shredgw.job.SettingsLayers;
import org.shredgw.job.relax.DeckFinder;
import org.shredgw.job.relax.RelaxKeys;
import org.shredgw.study.Stage;

/** The questions that the watcher asks about a file or folder in the inbox. It only ever reads. */
record InboxEntry(Path path, SettingsLayers layers) {
    boolean exists() {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    /** A cheap fingerprint that changes with any file, rsync's hidden ones too, and with the operator's settings. */
    String look() {
        // A lone wavefunction file has its density and other companions beside it.
        List<Path> files = new ArrayList<>(Files.isRegularFile(path) ? survey().files() : Folders.filesBelow(path));
        if (Files.isDirectory(path)
                && layers.operator().get(RelaxKeys.COMMAND).isPresent()
                && !DeckFinder.in(path).isEmpty()) {
            // Its pseudopotentials may lie elsewhere.
            files.addAll(survey().files());
        }
        files.addAll(Input.settingsBeside(path));
        return Fingerprints.ofTexts(List.of(
                Fingerprints.ofAttributes(files), layers.operator().given().toString()));
    }

    /** What the headers promise that has not arrived. */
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
            List<String> parts = new ArrayList<>(
                    AllKeys.choices(layers.over(layers.withFiles(input.settingsFiles(), warning -> {}))));
            parts.add(Fingerprints.ofContent(input.files()));
            return Fingerprints.ofTexts(parts);
        } catch (IOException | InputException leftToTheRun) {
            return "";
        }
    }

    private Input survey() {
        return Input.survey(path, layers.operator());
    }
}
