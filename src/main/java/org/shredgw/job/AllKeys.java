package org.shredgw.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shredgw.job.scf.ScfKeys;
import org.shredgw.report.export.ExportSettings;
import org.shredgw.settings.Catalog;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import org.shredgw.study.AccuracySettings;
import org.shredgw.study.ConvergeSettings;
import org.shredgw.study.IterationSettings;
import org.shredgw.study.Stage;

/** Every key of the product. Checks, result.json, the manual and the schema all draw on this one list. */
public final class AllKeys {
    /** The keys that decide a result, and that a gw.properties may set. */
    public static final List<Key<?>> PHYSICS = Stream.concat(
                    Arrays.stream(Stage.values()).<Key<?>>flatMap(stage -> stage.keys().stream()),
                    Stream.of(
                                    List.<Key<?>>of(IterationSettings.LIMIT, AccuracySettings.TARGET),
                                    ScfKeys.KEYS,
                                    ConvergeSettings.KEYS,
                                    ExportSettings.KEYS)
                            .flatMap(List::stream))
            .toList();

    public static final Catalog CATALOG = new Catalog(
            Stream.concat(PHYSICS.stream(), OperatorKeys.all().stream()).toList());

    private AllKeys() {}

    /**
     * The choices that decide a result, in a fixed spelling. Defaults are left out, so that a release with a new key does
     * not make every finished job look changed.
     */
    public static List<String> choices(Settings settings) {
        List<Key<?>> keys = new ArrayList<>(PHYSICS);
        keys.add(ScfKeys.STAGE);
        Arrays.stream(Stage.values()).map(OperatorKeys::replacement).forEach(keys::add);
        return keys.stream()
                .filter(key -> !settings.canonical(key).equals(Settings.DEFAULTS.canonical(key)))
                .map(key -> key.name() + "=" + settings.canonical(key))
                .sorted()
                .toList();
    }
}
