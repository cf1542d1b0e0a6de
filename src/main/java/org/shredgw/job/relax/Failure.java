package org.shredgw.job.relax;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Why a run of pw.x gave no converged run. Its log says more than its XML does. */
record Failure(String cause, String remedy) {
    private static final Pattern ERROR = Pattern.compile("Error in routine +(.*)\\n(.*)");
    private static final int LONGEST_QUOTE = 300;
    private static final int QUOTED_LINES = 3;
    private static final int LONGEST_COMPLAINT = 60;
    private static final int SIGNALLED = 128;
    private static final int LAST_SIGNAL = 64;

    static Failure of(String log, int exitStatus, Optional<String> readError) {
        Matcher error = ERROR.matcher(log);
        if (error.find()) {
            return new Failure(
                    "pw.x stopped with an error in " + quote(error.group(1) + " " + error.group(2)), "Mend the deck.");
        }
        if (log.contains("Maximum CPU time exceeded")) {
            return new Failure("pw.x reached max_seconds before it ended", "Raise it, or remove it.");
        }
        if (log.contains("convergence NOT achieved")) {
            return new Failure(
                    "pw.x stopped before the electrons converged",
                    "Give a larger electron_maxstep or a smaller mixing_beta.");
        }
        if (log.contains("The maximum number of steps has been reached")) {
            return new Failure(
                    "pw.x used up nstep before the relaxation converged",
                    "Give a larger nstep, or start from the last structure in the log.");
        }
        if (readError.isPresent() && (exitStatus == 0 || log.contains("JOB DONE"))) {
            String reason = readError.get().replaceFirst("\\.$", "");
            return new Failure("pw.x ended without a usable run.  " + reason, "Check the deck and relax.command.");
        }
        boolean signalled = exitStatus > SIGNALLED && exitStatus <= SIGNALLED + LAST_SIGNAL;
        List<String> lines = log.lines().filter(line -> line.matches(".*\\w.*")).toList();
        // If pw.x never started, the log is an error of mpirun or the like, whose first lines give the cause.
        int from = log.contains("Program PWSCF") || lines.size() > LONGEST_COMPLAINT
                ? Math.max(0, lines.size() - QUOTED_LINES)
                : 0;
        String words = String.join(" ", lines.subList(from, Math.min(lines.size(), from + QUOTED_LINES)));
        return new Failure(
                "pw.x " + (signalled ? "died of signal " + (exitStatus - SIGNALLED) : "ended with status " + exitStatus)
                        + (words.isEmpty() ? "" : ", after \"" + quote(words) + "\""),
                "Check relax.command, the memory and the disk.");
    }

    private static String quote(String text) {
        String line = text.replaceAll("[^!-~]+", " ").strip();
        return line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
    }
}
