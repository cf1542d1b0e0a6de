package org.shredgw.core;

import org.jspecify.annotations.Nullable;

/** Makes users' text safe for a log or a terminal, where a control character could fake a line or send a code. */
public final class Printable {
    private Printable() {}

    /** The text with a question mark for each control character and line separator. */
    public static String of(@Nullable Object text) {
        return String.valueOf(text).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }
}
