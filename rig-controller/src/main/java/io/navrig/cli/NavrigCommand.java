package io.navrig.cli;

import io.navrig.accel.BackendException;
import io.navrig.check.Verdict;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The commands, and how their failures become messages and exit statuses. */
@Command(
        name = "navrig",
        description = "A hardware-in-the-loop test rig for vehicle positioning.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        versionProvider = NavrigCommand.Version.class,
        footer = {"", "Exit status: 0 PASS, 1 FAIL, 2 bad usage or input, 3 INCONCLUSIVE, 4 ERROR."})
final class NavrigCommand {
    private static final int BAD_INPUT = 2;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"navrig " + RunRecord.currentToolVersion()};
        }
    }

    static int execute(Terminal terminal, String... arguments) {
        CommandLine commands = withSubcommands(terminal, arguments.length == 0 ? "" : arguments[0])
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, _) -> {
                    terminal.say("navrig: " + failure.getMessage() + " (see '"
                            + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help')");
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((failure, _, _) -> explain(terminal, failure));
        if (arguments.length == 0) {
            commands.usage(terminal.err());
            return BAD_INPUT;
        }
        try {
            return commands.execute(arguments);
        } catch (Error e) {
            // Left to the JVM this would be status 1, which blames the device.
            return explain(terminal, e);
        }
    }

    /** Only the one that is asked for, if there is such a one: setting them all up takes a noticeable time. */
    private static CommandLine withSubcommands(Terminal terminal, String asked) {
        Map<String, Supplier<Object>> makers = new LinkedHashMap<>();
        makers.put("run", () -> new RunCommand(terminal));
        makers.put("evaluate", () -> new EvaluateCommand(terminal));
        makers.put("solve", () -> SolveHelp.listing(new SolveCommand(terminal)));
        makers.put("score", () -> new ScoreCommand(terminal));
        makers.put("allan", () -> new AllanCommand(terminal));
        makers.put("burg", () -> new BurgCommand(terminal));
        makers.put("survey", () -> new SurveyCommand(terminal));
        makers.put("inspect", () -> new InspectCommand(terminal));
        makers.put("convert", () -> new ConvertCommand(terminal));
        makers.put("export", () -> new ExportCommand(terminal));
        makers.put("record", () -> new RecordCommand(terminal));
        makers.put("doctor", () -> new DoctorCommand(terminal));
        makers.put("bench", () -> BenchCommand.withBenchmarks(terminal));
        if (makers.containsKey(asked)) {
            makers.keySet().retainAll(List.of(asked));
        }
        CommandLine commands = new CommandLine(new NavrigCommand());
        makers.values().forEach(maker -> commands.addSubcommand(maker.get()));
        return commands;
    }

    /** One of the choices, or an error that names the option. */
    static String choose(String option, String value, List<String> choices) {
        if (!choices.contains(value)) {
            throw new InputException(option + ": " + Wording.unknown("value", value, choices));
        }
        return value;
    }

    /** A count from one up to the maximum, or an error that names the option. */
    static int within(String option, int value, int max) {
        if (value < 1 || value > max) {
            throw new InputException(option + ": must be from 1 to " + max + ", not " + value);
        }
        return value;
    }

    /** A time with its unit, or an error that names the option. */
    static double seconds(String option, String value, int minS, int maxS) {
        double seconds = Dimension.TIME.parse(value, cause -> new InputException(option + ": " + cause));
        if (seconds < minS || seconds > maxS) {
            throw new InputException(option + ": must be from " + minS + " s to " + maxS + " s, not " + value);
        }
        return seconds;
    }

    private static int explain(Terminal terminal, Throwable failure) {
        if (failure instanceof InputException) {
            terminal.say("navrig: " + failure.getMessage());
            return BAD_INPUT;
        }
        if (failure instanceof IOException io) {
            terminal.say("navrig: ERROR: " + (io instanceof FileSystemException system ? system.getFile() + ": " : "")
                    + Wording.cause(io));
        } else if (failure instanceof BackendException backend) {
            terminal.say("navrig: ERROR: " + Wording.printable(backend.reason()));
        } else {
            terminal.say("navrig: ERROR: an internal fault, " + failure + "; NAVRIG_DEBUG=1 shows where");
        }
        if (System.getenv("NAVRIG_DEBUG") != null) {
            failure.printStackTrace(terminal.err());
        }
        return Verdict.ERROR.exitStatus();
    }
}
