package org.shredgw.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.shredgw.job.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The shredgw command. */
@Command(
        name = "shredgw",
        description = "GW quasiparticle energies and band gaps from a finished DFT run.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Main.VersionText.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  shredgw run silicon.save",
            "  shredgw plan silicon.save --set screening.cutoff=4Ha",
            "  shredgw watch inbox --out results",
            "  source <(shredgw completion)",
            "",
            "Exit status: 0 done, 2 bad input or setting, 1 anything else."
        })
public final class Main {

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        logDefault("defaultLogLevel", "warn");
        logDefault("log.org.shredgw", "info");
        logDefault("showThreadName", "false");
        logDefault("showLogName", "false");
        // A library's jar holds settings that would send the log to standard output.
        logDefault("logFile", "System.err");
        // These would repeat, with stack traces, failures that the command reports anyway.
        logDefault("log.org.apache.camel.impl", "off");
        logDefault("log.org.apache.camel.dsl", "error");
        logDefault("log.org.apache.camel.component.exec", "off");
        // jhdf warns each time that its writer is experimental. Our files are checked with h5py.
        logDefault("log.io.jhdf.WritableHdfFile", "error");
        // picocli would otherwise look for Groovy, and load the SQL and time classes for converters.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.exit(commandLine(arguments).execute(arguments));
    }

    private static void logDefault(String name, String value) {
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + name, value);
    }

    static CommandLine commandLine(String... arguments) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand::new);
        commands.put("plan", PlanCommand::new);
        commands.put("watch", WatchCommand::new);
        commands.put("status", StatusCommand::new);
        commands.put("cancel", JobCommand.Cancel::new);
        commands.put("retry", JobCommand.Retry::new);
        commands.put("priority", JobCommand.Priority::new);
        commands.put("settings", SettingsCommand::new);
        // Reading annotations is slow, so only the command that was typed is registered.
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(List.of(arguments[0]));
        } else {
            commands.put("completion", CompletionCommand::new);
        }
        CommandLine root = new CommandLine(new Main());
        commands.values().forEach(command -> root.addSubcommand(command.get()));
        return root.setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setParameterExceptionHandler((problem, given) -> misuse(problem, List.of(given)))
                .setExecutionExceptionHandler(
                        (problem, command, parsed) -> Trouble.of(problem).print(command.getErr()));
    }

    private static int misuse(ParameterException problem, List<String> given) {
        CommandLine command = problem.getCommandLine();
        PrintWriter err = command.getErr();
        Trouble trouble = new Trouble(Trouble.BAD_INPUT, String.valueOf(problem.getMessage()), null);
        trouble.print(err);
        if (given.contains("--json")) {
            RunCommand.printJson(trouble.json(null), command.getOut());
        }
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return trouble.status();
    }

    static final class VersionText implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"ShredGW " + Version.NUMBER};
        }
    }
}
