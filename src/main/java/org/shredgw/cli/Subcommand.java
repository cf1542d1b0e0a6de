package org.shredgw.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that has succeeded unless it throws, or says otherwise. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    private int status;

    abstract void run() throws Exception;

    @Override
    public final Integer call() throws Exception {
        run();
        out().flush();
        return status;
    }

    /** Reports a failure after which the command goes on. The status is 2 only if every one was due to bad input. */
    final void report(Trouble trouble) {
        int own = trouble.print(err());
        status = status == Trouble.OTHER_FAILURE ? status : own;
    }

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress and warnings. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
