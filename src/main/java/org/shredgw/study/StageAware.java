package org.shredgw.study;

import java.util.function.Function;
import org.shredgw.engine.Resources;
import org.shredgw.settings.Settings;

/** An engine that rebuilds jobs in other processes, and so must see each built-in stage that runs on it. */
public interface StageAware {
    /** Runs {@code work}, which makes the stage's record from {@code input}, perhaps with other resources. */
    <T> T runStage(Stage stage, Object input, Settings settings, Resources resources, Function<Resources, T> work);
}
