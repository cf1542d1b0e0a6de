package org.shredgw.report.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.shredgw.report.plot.Text;

/** A table as RFC 4180 has it, but with plain line feeds. */
final class Csv {
    /** Some spreadsheets split cells at a semicolon or a tab, so a text that holds one is quoted too. */
    private static final CSVFormat QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

    private final StringBuilder table = new StringBuilder();

    Csv(String header) {
        table.append(header).append('\n');
    }

    /** A Double gets six decimals, and NaN an empty cell. A text that would run as a formula gets an apostrophe. */
    Csv row(Object... cells) {
        try {
            for (int i = 0; i < cells.length; i++) {
                String text = cells[i] instanceof Double x ? x.isNaN() ? "" : Text.fixed(x, 6) : cells[i].toString();
                boolean formula = cells[i] instanceof String
                        && !text.isBlank()
                        && "=+-@".indexOf(text.strip().charAt(0)) >= 0;
                CSVFormat format = text.contains(";") || text.contains("\t") ? QUOTED : CSVFormat.RFC4180;
                format.print(formula ? "'" + text : text, table, i == 0);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        table.append('\n');
        return this;
    }

    @Override
    public String toString() {
        return table.toString();
    }
}
