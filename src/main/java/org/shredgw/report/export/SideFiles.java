package org.shredgw.report.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.core.files.AtomicFiles;
import org.shredgw.report.Result;
import org.shredgw.report.html.ReportPage;
import org.shredgw.settings.Settings;
import org.shredgw.study.Outcome;

/**
 * The files beside result.json. All are on the disk under other names before any takes its own, so a failure, such as a
 * full disk, leaves the last result's files as they were.
 */
public final class SideFiles {
    private static final String DIELECTRIC = "dielectric.h5";

    private SideFiles() {}

    /** Only the dielectric matrix needs {@code found}. */
    public static void save(Result result, @Nullable Outcome found, Path folder) throws IOException {
        List<Double> frequencies = Settings.of(result.settings()).get(ExportSettings.DIELECTRIC);
        Map<String, String> texts = Map.of(
                "states.csv",
                Tables.states(result),
                "bands.csv",
                Tables.bands(result),
                "eqp0.dat",
                Tables.eqp0(result),
                "eqp1.dat",
                Tables.eqp1(result),
                ReportPage.FILE,
                ReportPage.of(result));
        Map<String, Path> unfinished = new LinkedHashMap<>();
        Files.createDirectories(folder);
        try {
            for (Map.Entry<String, String> text : texts.entrySet()) {
                Path file = AtomicFiles.unfinishedIn(folder);
                unfinished.put(text.getKey(), file);
                Files.write(file, text.getValue().getBytes(UTF_8), StandardOpenOption.CREATE_NEW);
            }
            if (!frequencies.isEmpty()) {
                if (found == null) {
                    throw new InputException(
                            ExportSettings.DIELECTRIC.name(),
                            "gw:save got a result without its screening",
                            "Save in the exchange that passed gw:self-energy.");
                }
                Path file = AtomicFiles.unfinishedIn(folder);
                unfinished.put(DIELECTRIC, file);
                DielectricFile.write(found.screening(), found.plan(), frequencies, result, file);
            }
            publish(unfinished, folder);
        } catch (IOException problem) {
            throw AtomicFiles.naming(folder, problem);
        } finally {
            for (Path file : unfinished.values()) {
                Files.deleteIfExists(file);
            }
        }
    }

    private static void publish(Map<String, Path> unfinished, Path folder) throws IOException {
        for (Path file : unfinished.values()) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
        }
        // An earlier job's matrix must not pass for this one's.
        Path matrix = folder.resolve(DIELECTRIC);
        if (!unfinished.containsKey(DIELECTRIC) && Files.exists(matrix)) {
            Path earlier = Files.createDirectories(folder.resolve("earlier"));
            Files.move(matrix, earlier.resolve(DIELECTRIC), StandardCopyOption.ATOMIC_MOVE);
        }
        for (Map.Entry<String, Path> file : unfinished.entrySet()) {
            Files.move(file.getValue(), folder.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
