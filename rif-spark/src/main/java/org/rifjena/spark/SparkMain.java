package org.rifjena.spark;

import static org.rifjena.spi.ExitStatus.BAD_INPUT;
import static org.rifjena.spi.ExitStatus.DONE;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.CommandLines;
import org.rifjena.spi.ExitStatus;
import org.rifjena.spi.Hints;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The entry point of {@code rif-spark}. Its messages and its exit status are those of {@code rif}. */
public final class SparkMain implements RifSpark.Listener {

    private final PrintStream err;
    private final Set<Diagnostic> told = new HashSet<>();

    SparkMain(PrintStream err) {
        this.err = err;
    }

    public static void main(String[] args) {
        int status =
                new SparkMain(new PrintStream(System.err, true, StandardCharsets.UTF_8)).run(args, Thresholds.DEFAULT);
        SparkSession.getDefaultSession().foreach(session -> {
            session.stop();
            return session;
        });
        // Under YARN an exit, even with 0, counts as a failure.
        if (status != DONE) {
            System.exit(status);
        }
    }

    int run(String[] args, Thresholds thresholds) {
        SparkCommand command = new SparkCommand();
        CommandLine run = new CommandLine(command);
        CommandLine parser = new CommandLine(CommandSpec.create().name("rif-spark"))
                .addSubcommand(run)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true);
        try {
            if (args.length == 0
                    || args[0].matches("-h|--help")
                    || parser.parseArgs(args).subcommand().isUsageHelpRequested()) {
                run.usage(args.length == 0 ? err : System.out, CommandLine.Help.Ansi.OFF);
                return args.length == 0 ? BAD_INPUT : DONE;
            }
            command.run(this, err::println, thresholds);
            return DONE;
        } catch (ParameterException failure) {
            message(CommandCode.USAGE.at(Span.NONE, String.valueOf(failure.getMessage()), "", "rif-spark"));
            return BAD_INPUT;
        } catch (Exception | LinkageError | VirtualMachineError failure) {
            if (command.debug) {
                failure.printStackTrace(err);
            }
            RifException told = CommandLines.explain(
                    failure instanceof Exception exception ? SparkRun.explain(exception) : failure);
            told.diagnostics().forEach(this::message);
            return ExitStatus.of(told);
        }
    }

    @Override
    public void message(Diagnostic message) {
        if (told.add(message)) {
            err.println(Hints.FLAGS.reword(message).render());
        }
    }

    @Override
    public void round(int number, long newFacts, long derivedFacts) {
        err.printf(Locale.ROOT, "round %d: %,d new facts, %,d in all%n", number, newFacts, derivedFacts);
    }
}
