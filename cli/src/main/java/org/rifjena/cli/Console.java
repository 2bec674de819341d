package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.BatchJob;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleStatistics;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Hints;

/** The streams of one command. Results go to standard output, all else to standard error, both in UTF-8. */
final class Console implements BatchJob.Listener {
    private static final String CLEAR_LINE = "\r\u001B[K";

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean terminal;
    private final Set<Diagnostic> reported = new HashSet<>();
    private final Set<Code> muted = new HashSet<>();
    private @Nullable Observation observation;
    private boolean statusShown;
    private boolean inputTaken;

    /** @param terminal whether standard error is a terminal */
    Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, UTF_8);
        this.terminal = terminal;
    }

    /** What an argument names: standard input if it is a dash, else a path or a URL. */
    Input locate(String argument, Rif.Builder options) {
        if (!argument.equals("-")) {
            return options.locate(argument);
        }
        if (inputTaken) {
            throw new RifException(CommandCode.INPUT_TWICE.at(Span.NONE));
        }
        inputTaken = true;
        return Input.ofStream("<stdin>", in);
    }

    boolean isTerminal() {
        return terminal;
    }

    /** Writes a result, or throws a {@code RifException} that says why it could not. */
    void write(CheckedStream.Content content) {
        clearStatus();
        CheckedStream.write(out, content);
    }

    void print(String result) {
        write(stream -> stream.write(result.getBytes(UTF_8)));
    }

    /** Shows each message that has not been shown yet. */
    void report(List<Diagnostic> messages) {
        messages.forEach(this::message);
    }

    @Override
    public synchronized void message(Diagnostic message) {
        if (reported.add(message) && !muted.contains(message.code())) {
            note(Hints.FLAGS.reword(message).render());
        }
    }

    /** Shows no more messages of a kind. */
    synchronized void mute(Code code) {
        muted.add(code);
    }

    @Override
    public void statistics(RuleStatistics statistics) {
        if (observation != null) {
            observation.statistics.add(statistics);
        }
        if (observation == null || observation.showsStatistics) {
            note(statistics.toString());
        }
    }

    /** From now on, notes what the command loads and what its rules do. */
    Observation observe() {
        observation = new Observation();
        return observation;
    }

    Optional<Observation> observation() {
        return Optional.ofNullable(observation);
    }

    /** Writes a line to standard error. */
    synchronized void note(String line) {
        clearStatus();
        err.println(line);
    }

    synchronized void trace(Throwable failure) {
        failure.printStackTrace(err);
    }

    /** Shows a line that the next one replaces. */
    synchronized void status(String line) {
        err.print(CLEAR_LINE + line);
        err.flush();
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) {
            status("");
            statusShown = false;
        }
    }
}
