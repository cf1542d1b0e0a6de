package org.shredgw.dft.espresso;

import java.nio.file.Path;
import java.util.Optional;
import org.shredgw.core.InputException;
import org.shredgw.dft.IncompleteInputException;
import org.shredgw.dft.io.XmlElement;

/** What data-file-schema.xml says of how a run went, and of whether GW can start from it. */
final class RunStatus {
    private static final int INTERRUPTED = 255;
    private static final int SCF_FAILED = 2;
    private static final int IONS_FAILED = 3;
    /** In Hartree. pw.x converges the states of a non-self-consistent run to conv_thr/10 for each electron. */
    private static final double LOOSE_THRESHOLD = 1e-6;

    private final XmlElement root;
    private final Path file;
    private final String calculation;

    RunStatus(XmlElement root) {
        this.root = root;
        this.file = root.file();
        this.calculation = root.find("input/control_variables/calculation")
                .map(XmlElement::text)
                .orElse("scf");
    }

    /** Whether the density was read from an earlier run. */
    boolean nonSelfConsistent() {
        return calculation.equals("nscf") || calculation.equals("bands");
    }

    /** pw.x's estimate of the total energy's error from the unfinished scf; 0 for a run that is not self-consistent. */
    double scfError() {
        double error = number("output/convergence_info/scf_conv/scf_error");
        return error > 0 && !nonSelfConsistent() ? error : 0;
    }

    void requireUsable() {
        requireFinished();
        if (!collected()) {
            throw new InputException(
                    file,
                    "the wavefunctions were not collected into the save folder",
                    "Repeat the run with wf_collect=.true. and disk_io='low'.");
        }
    }

    /** The warning that the empty states are loosely converged, if the run's thresholds allow that. */
    Optional<String> convergenceWarning() {
        double threshold = root.find("input/electron_control/diago_thr_init")
                .map(XmlElement::number)
                .orElse(0.0);
        boolean loose = nonSelfConsistent()
                && (threshold > 0
                                ? threshold
                                : root.find("input/electron_control/conv_thr")
                                                .map(XmlElement::number)
                                                .orElse(0.0)
                                        / 100)
                        > LOOSE_THRESHOLD;
        if (!loose && root.flag("input/electron_control/diago_full_acc")) {
            return Optional.empty();
        }
        return Optional.of("The empty states may be loosely converged: pw.x ran "
                + (loose ? "with a loose conv_thr or diago_thr_init" : "without diago_full_acc")
                + ". Repeat the run with diago_full_acc=.true. and conv_thr=1e-10.");
    }

    private boolean failed(String cycle) {
        String path = "output/convergence_info/" + cycle + "/convergence_achieved";
        return root.has(path) && !root.flag(path);
    }

    private boolean collected() {
        return root.find("output/band_structure/wf_collected")
                .map(flag -> XmlElement.isTrue(flag.text()))
                .orElse(true);
    }

    /** The number at a path, or NaN if it is absent, which makes every comparison false. */
    private double number(String path) {
        return root.find(path).map(XmlElement::number).orElse(Double.NaN);
    }

    /** pw.x 6.7 writes the status 0 after every step and however a relaxation ends, so other fields must tell. */
    private void requireRelaxationEnded() {
        String scf = "output/convergence_info/scf_conv/";
        if (root.has(scf + "n_scf_steps") && failed("scf_conv")) {
            throw number(scf + "n_scf_steps") < number("input/electron_control/max_nstep")
                    ? new InputException(
                            file,
                            "pw.x was stopped, by max_seconds or an EXIT file, before the relaxation ended",
                            "Restart it with restart_mode='restart', and let it finish.")
                    : electronsUnconverged();
        }
        if (failed("opt_conv") && !collected()) {
            if (root.find("input/control_variables/disk_io")
                    .filter(level -> level.text().equals("none") || level.text().equals("nowf"))
                    .isPresent()) {
                throw new InputException(
                        file, "its disk_io keeps no wavefunctions", "Repeat the run with disk_io='low'.");
            }
            // The wavefunctions are collected only at the end, after a vc-relax's last scf.
            throw stillRunning();
        }
        // The factor allows for an error in Rydberg beside a threshold in Hartree.
        if (!failed("opt_conv") && number(scf + "scf_error") > 2 * number("input/electron_control/conv_thr")) {
            throw new InputException(
                    file,
                    "the relaxation ended with electrons that had not reached conv_thr",
                    "Repeat it without scf_must_converge=.false., or run scf on its last structure.");
        }
    }

    private InputException stillRunning() {
        return new IncompleteInputException(
                file, "pw.x is still running, or stopped early", "Let it finish, or restart it.");
    }

    private InputException electronsUnconverged() {
        return new InputException(
                file,
                "pw.x stopped before the electrons converged",
                "Repeat the run with a larger electron_maxstep or a smaller mixing_beta.");
    }

    void requireFinished() {
        int status = root.find("exit_status")
                .or(() -> root.find("status"))
                .map(code -> code.integer(-1000, 1000))
                .orElse(0);
        if (calculation.endsWith("relax")) {
            requireRelaxationEnded();
        }
        boolean moving = calculation.endsWith("relax") || calculation.endsWith("md");
        if (!root.has("output/band_structure") || (status == INTERRUPTED && moving)) {
            throw stillRunning();
        }
        // A good nscf run says convergence_achieved=false, since it has no self-consistent cycle.
        boolean unconverged = !nonSelfConsistent() && failed("scf_conv");
        if (status == SCF_FAILED || (status == 0 && unconverged)) {
            throw electronsUnconverged();
        }
        if (calculation.endsWith("relax") && (status == IONS_FAILED || failed("opt_conv"))) {
            throw new InputException(
                    file,
                    "pw.x stopped before the relaxation converged",
                    "Continue it with a larger nstep, or run scf on the structure that you want.");
        }
        if (status != 0) {
            throw new InputException(
                    file,
                    "pw.x stopped early, with exit status " + status,
                    "Restart it with restart_mode='restart', and let it finish.");
        }
    }
}
