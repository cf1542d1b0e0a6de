package org.shredgw.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.shredgw.report.plot.Text;

/**
 * One job in the watcher's index. Fields of its result are named by JSON pointers, such as /gap/qp, so that a result of
 * any release can be shown.
 *
 * @param link to its report, relative and percent-encoded; empty if it has none
 * @param result the content of its result.json, or a missing node
 */
public record JobRow(String name, String link, String state, String message, JsonNode result) {
    public JobRow {
        // The watcher keeps a row for every job, so the long lists are dropped.
        if (result instanceof ObjectNode fields) {
            fields.remove(List.of("states", "bandStructure", "densityOfStates", "optics", "windows"));
            if (fields.get("material") instanceof ObjectNode material) {
                material.remove("atoms");
            }
        }
    }

    /** Empty if there is no such field. */
    public String text(String pointer) {
        return result.at(pointer).asText("");
    }

    /** NaN if there is no such field. */
    public double number(String pointer) {
        return result.at(pointer).asDouble(Double.NaN);
    }

    /** A number after its prefix; empty if there is no such field. */
    public String shown(String prefix, String pointer, int decimals) {
        return shown(prefix, number(pointer), decimals);
    }

    public String shown(String prefix, double number, int decimals) {
        return Double.isNaN(number) ? "" : prefix + Text.shown(number, decimals);
    }

    /** Of the gap, from accuracy or from converge; NaN if there is none. */
    public double uncertainty() {
        return number(result.path("errorBudget").isObject() ? "/errorBudget/total" : "/convergence/uncertainty");
    }

    /** The accuracy that was asked for, in eV; NaN if none was. */
    public double target() {
        return number(result.path("accuracy").isObject() ? "/accuracy/target" : "/convergence/target");
    }

    /** True or false after accuracy or converge, and else empty. */
    public String converged() {
        return text("/accuracy/converged") + text("/convergence/converged");
    }

    public boolean isMetal() {
        return result.path("metal").isObject();
    }

    public boolean isInterpolated() {
        return result.at("/fundamentalGap/interpolated").asBoolean();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        result.path("warnings").forEach(warning -> warnings.add(warning.asText()));
        return warnings;
    }

    /** What the gap's column says in place of a number; empty if there is a gap. */
    public String withoutGap() {
        boolean negative = number("/gap/qp") < 0 || number("/gap/dft") < 0;
        return result.path("semimetal").isObject() ? "semimetal" : isMetal() ? "metal" : negative ? "no gap" : "";
    }

    /** A result of version 1.0.0 lists none, but says whether it converged. */
    public String doubts() {
        StringJoiner doubts = new StringJoiner(", ")
                .setEmptyValue(text("/convergence/converged").equals("false") ? "NOT converged" : "");
        result.path("doubts").forEach(doubt -> doubts.add(doubt.asText()));
        return doubts.toString();
    }

    /** The job's message, if the row has no numbers. */
    public String notes() {
        return !isMetal() && Double.isNaN(number("/gap/qp")) ? message : "";
    }
}
