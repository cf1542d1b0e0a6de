package org.shredgw.camel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.component.exec.ExecCommand;
import org.apache.camel.component.exec.ExecCommandExecutor;
import org.apache.camel.component.exec.ExecResult;
import org.shredgw.core.PublicApi;
import org.shredgw.job.relax.LoggedProcess;

/**
 * camel-exec's executor for relaxations. The default one holds all output in memory, and leaves the processes under
 * mpirun or a script running when a job is stopped.
 */
@PublicApi
public final class StoppableExecutor implements ExecCommandExecutor {
    @Override
    public ExecResult execute(ExecCommand command) throws IOException {
        List<String> words = new ArrayList<>(List.of(command.getExecutable()));
        words.addAll(command.getArgs());
        int status = LoggedProcess.run(words, Path.of(command.getWorkingDir()), command.getTimeout());
        return new ExecResult(command, null, null, status);
    }
}
