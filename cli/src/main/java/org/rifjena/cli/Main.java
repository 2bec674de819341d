package org.rifjena.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.jena.sys.JenaSystem;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Dialect;
import org.rifjena.spi.CommandLines;
import org.rifjena.spi.ExitStatus;
import org.rifjena.spi.Texts;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: it chooses a command, runs it, and turns any failure into a message and an exit status. */
@Command(
        name = "rif",
        synopsisSubcommandLabel = "COMMAND",
        description = "Run W3C RIF rules over RDF data.",
        footer = {
            "",
            "Examples:",
            "  rif run family.rifps --data family.ttl",
            "  rif check family.rifps",
            "  rif run --help",
            "",
            "Exit status: 0 done or yes; 1 no; 2 bad input or usage; 3 a limit was reached, or unknown;",
            "4 inconsistent."
        })
public final class Main {
    private static final Map<String, Supplier<RifCommand>> COMMANDS = new LinkedHashMap<>();
    private static final Pattern CHOICES = Pattern.compile("\\[([A-Z, ]+)] \\(case-insensitive\\)");
    private static final int HELP_WIDTH = 100;

    static {
        COMMANDS.put("run", RunCommand::new);
        COMMANDS.put("query", QueryCommand::new);
        COMMANDS.put("entails", EntailsCommand::new);
        COMMANDS.put("explain", ExplainCommand::new);
        COMMANDS.put("models", ModelsCommand::new);
        COMMANDS.put("check", CheckCommand::new);
        COMMANDS.put("test", TestCommand::new);
        COMMANDS.put("convert", ConvertCommand::new);
        COMMANDS.put("serve", ServeCommand::new);
    }

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", hidden = true)
    boolean debug;

    private Main() {}

    public static void main(String[] args) {
        // Neither Groovy nor these converters are used, and looking for them costs start-up time.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        // Unlike System.out, this stream tells when a write fails.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        System.exit(new Main().execute(args, new Console(System.in, out, System.err, Boolean.getBoolean("rif.tty"))));
    }

    /** Runs a command line inside this process, and gives its exit status. */
    public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
        return run(args, new Console(in, out, err, false));
    }

    static int run(String[] args, Console console) {
        return new Main().execute(args, console);
    }

    private int execute(String[] args, Console console) {
        try {
            return dispatch(args, console);
        } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError failure) {
            RifException told = failure instanceof ParameterException wrong
                    ? new RifException(usage(wrong))
                    : CommandLines.explain(failure);
            console.report(told.diagnostics());
            if (debug) {
                console.trace(failure);
            }
            return ExitStatus.of(told);
        }
    }

    private int dispatch(String[] args, Console console) {
        for (String argument : args) {
            // Java puts this in the place of what it cannot decode, and a query with it would silently match nothing.
            if (argument.indexOf('\uFFFD') >= 0) {
                throw new RifException(CommandCode.UNDECODED_ARGUMENT.at(Span.NONE, argument));
            }
        }
        CompletableFuture<Void> jena =
                CompletableFuture.runAsync(JenaSystem::init, task -> new Thread(task, "rif-start").start());
        ParseResult parsed;
        try {
            parsed = parser(args).parseArgs(args);
            // The dialects need nothing of Jena's, so they can be set up while that is still starting.
            Objects.requireNonNull(Dialect.BLD);
        } finally {
            jena.join();
        }
        CommandLine chosen = (parsed.hasSubcommand() && !help ? parsed.subcommand() : parsed)
                .commandSpec()
                .commandLine();
        if (version) {
            String number = Main.class.getPackage().getImplementationVersion();
            console.print("rif " + (number == null ? "(not packaged)" : number) + "\n");
        } else if (chosen.isUsageHelpRequested()) {
            console.print(chosen.getUsageMessage(Ansi.OFF));
        } else if (chosen.getCommand() instanceof RifCommand command) {
            debug |= command.debug;
            return command.run(console);
        } else {
            console.note(chosen.getUsageMessage(Ansi.OFF).stripTrailing());
            return ExitStatus.BAD_INPUT;
        }
        return ExitStatus.DONE;
    }

    /** Reading a command's annotations is slow, so a command that is named is the only one that is read. */
    private CommandLine parser(String[] args) {
        CommandLine parser = new CommandLine(this);
        boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
        COMMANDS.forEach((name, maker) -> {
            if (!named || name.equals(args[0])) {
                CommandLine command = new CommandLine(maker.get());
                command.getCommandSpec().usageMessage().abbreviateSynopsis(true).sortOptions(false);
                parser.addSubcommand(name, command);
            }
        });
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(HELP_WIDTH / 3)
                .setUsageHelpWidth(HELP_WIDTH);
    }

    private static Diagnostic usage(ParameterException failure) {
        CommandSpec command = failure.getCommandLine().getCommandSpec();
        String message = CHOICES.matcher(String.valueOf(failure.getMessage()).replaceFirst("^Error: ", ""))
                .replaceFirst(choices -> choices.group(1).toLowerCase(Locale.ROOT));
        String suggestion = "";
        if (failure instanceof UnmatchedArgumentException unknown
                && !unknown.getUnmatched().isEmpty()) {
            String word = unknown.getUnmatched().get(0).replaceFirst("=.*", "");
            Set<String> known = (word.startsWith("-") ? command.optionsMap() : command.subcommands()).keySet();
            suggestion = Texts.nearest(word, known)
                    .map(near -> "did you mean " + near + "? Or ")
                    .orElse("");
            if (command.parent() == null && !word.startsWith("-")) {
                message = "there is no command '" + word + "'";
            }
        }
        return CommandCode.USAGE.at(Span.NONE, message, suggestion, command.qualifiedName());
    }
}
