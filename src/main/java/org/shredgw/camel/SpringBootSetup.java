package org.shredgw.camel;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.camel.Component;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.spi.ComponentCustomizer;
import org.apache.camel.support.PropertyBindingSupport;
import org.shredgw.core.InputException;
import org.shredgw.job.AllKeys;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** Hands Spring Boot's camel.component.gw.* to the component, as a Camel starter would. Only Spring Boot loads it. */
@AutoConfiguration
public class SpringBootSetup {
    private static final String PREFIX = "camel.component.gw";

    @Bean
    public ComponentCustomizer gwComponentCustomizer(Environment environment) {
        // A map of texts keeps the dots in a key such as screening.cutoff.
        Map<String, String> options = Binder.get(environment)
                .bind(PREFIX, Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of);
        return (String name, Component component) -> {
            if (name.equals("gw") && component instanceof GwComponent gw) {
                options.forEach((key, value) -> set(gw, key, value));
            }
        };
    }

    private static void set(GwComponent gw, String key, String value) {
        String[] parts = key.split("\\.", 2);
        if (parts.length == 2 && parts[0].equals("settings")) {
            gw.setSettings(with(gw.getSettings(), parts[1], value));
        } else if (parts.length == 2 && parts[0].equals("overrides")) {
            gw.setOverrides(with(gw.getOverrides(), parts[1], value));
        } else {
            try {
                PropertyBindingSupport.build()
                        .withIgnoreCase(true)
                        .withMandatory(true)
                        .bind(gw.getCamelContext(), gw, key, value);
            } catch (PropertyBindingException unknown) {
                InputException refusal = new InputException(
                        PREFIX + "." + key,
                        "the component has no such option, or not with this value",
                        "A setting is given as " + PREFIX + ".settings." + key + ".");
                refusal.initCause(unknown);
                throw refusal;
            }
        }
    }

    private static Map<String, Object> with(Map<String, Object> settings, String key, String value) {
        Map<String, Object> all = new LinkedHashMap<>(settings);
        all.putAll(AllKeys.CATALOG.check(PREFIX, Map.of(key, value)).given());
        return all;
    }
}
