package org.shredgw.report.html;

import java.util.List;
import java.util.StringJoiner;
import org.shredgw.report.JobRow;
import org.shredgw.report.Result;
import org.shredgw.report.Templates;
import org.shredgw.report.plot.Text;

/** A job's report.html, which is made from its result alone, and the watcher's index.html. */
public final class ReportPage {
    public static final String FILE = "report.html";

    private ReportPage() {}

    public static String of(Result result) {
        return Templates.fill("html/report.jte", result);
    }

    public static String index(List<JobRow> jobs) {
        return Templates.fill("html/index.jte", jobs);
    }

    static String title(Result result) {
        String name = result.input().path().replaceAll("([/\\\\]\\.?)+$", "").replaceAll("(?s)^.*[/\\\\]", "");
        return result.material() == null ? name : result.material().formula() + " · " + name;
    }

    /** Such as: 3 done, 1 failed. */
    static String counts(List<JobRow> jobs) {
        StringJoiner counts = new StringJoiner(", ").setEmptyValue("No jobs yet");
        for (String state : List.of("done", "running", "waiting", "failed")) {
            long count = jobs.stream().filter(job -> job.state().equals(state)).count();
            if (count > 0) {
                counts.add(count + " " + state);
            }
        }
        return counts.toString();
    }

    /** What accuracy says of the gap, or of a metal's bandwidth; empty without it. */
    static String errorBar(Result result) {
        Double total =
                result.errorBudget() == null ? null : result.errorBudget().total();
        return result.accuracy() == null
                ? ""
                : (total == null ? "" : "± " + Text.ev(total) + ", ")
                        + (result.accuracy().converged() ? "converged" : "NOT converged");
    }
}
