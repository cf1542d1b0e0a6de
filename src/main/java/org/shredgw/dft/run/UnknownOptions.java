package org.shredgw.dft.run;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;

/** The warning for options of a newer DFT code, whose effect on the Hamiltonian is not known here. */
public final class UnknownOptions {
    private static final int MOST_NAMED = 6;

    private UnknownOptions() {}

    public static Optional<String> warning(String where, Collection<String> options) {
        String names = options.stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
        return Optional.of(
                        "The run has an unknown option switched on in " + where + ": " + names
                                + (options.size() > MOST_NAMED ? " and others" : "")
                                + ". If that adds a potential or changes the occupations, the result is wrong: repeat the run without it.")
                .filter(text -> !options.isEmpty());
    }
}
