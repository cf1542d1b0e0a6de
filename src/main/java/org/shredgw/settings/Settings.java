package org.shredgw.settings;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.shredgw.core.InputException;
import org.shredgw.core.PublicApi;

/** The values that a user gave, as text. */
@PublicApi
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<String, String> given;

    private Settings(Map<String, String> given) {
        this.given = Collections.unmodifiableMap(new TreeMap<>(given));
    }

    public static Settings of(Map<String, String> given) {
        return new Settings(given);
    }

    public Settings with(String name, String value) {
        return overriddenBy(new Settings(Map.of(name, value)));
    }

    /** These settings, with those of {@code later} winning. */
    public Settings overriddenBy(Settings later) {
        Map<String, String> changed = new TreeMap<>(given);
        changed.putAll(later.given);
        return new Settings(changed);
    }

    public Map<String, String> given() {
        return given;
    }

    public String text(Key<?> key) {
        return given.getOrDefault(key.name(), key.defaultText());
    }

    public <T> T get(Key<T> key) {
        try {
            return key.parser().apply(text(key).strip());
        } catch (IllegalArgumentException problem) {
            throw new InputException(
                    key.name() + "=" + text(key), String.valueOf(problem.getMessage()), "Give " + key.values() + ".");
        }
    }

    /** A text that is the same for 4Ha and 8 Ry, and differs wherever the values differ. */
    public String canonical(Key<?> key) {
        Object value = get(key);
        Object inner = value instanceof Optional<?> optional && optional.isPresent() ? optional.get() : value;
        boolean plain = inner instanceof Number || inner instanceof Boolean || inner instanceof Enum;
        return plain || inner instanceof Optional ? inner.toString() : text(key).strip();
    }
}
