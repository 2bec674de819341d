package org.rifjena.backend.clingo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.StableCode;

/**
 * One clingo process. A search counts as finished only if both its exit status and its last words say so. Other threads
 * do all that can block, so that the caller's can always be stopped.
 */
public final class ClingoRun implements AutoCloseable {
    /** The exit statuses of a finished search: there is no model, and all were found. */
    private static final int UNSATISFIABLE = 20;

    private static final int EXHAUSTED = 30;
    private static final int POLL_MILLIS = 20;
    private static final int COMPLAINT_LENGTH = 300;
    private static final Pattern TOTAL = Pattern.compile("Models\\s*: (\\d{1,18})\\+?");
    private static final Pattern ATOMS = Pattern.compile("[\\d ]*");
    private static final Pattern BANNER = Pattern.compile("|\\w+ version .*|Reading from.*|Solving\\.\\.\\.");

    private final BlockingQueue<Optional<String>> lines = new ArrayBlockingQueue<>(64);
    private final String command;
    private final Runnable poll;
    private final Process process;
    private final Thread reader;
    private final Thread atExit = new Thread(this::kill);
    private String complaint = "";
    private long total = -1;
    private boolean hasEnded;

    ClingoRun(String command, List<String> options, GroundProgram program, Runnable poll) {
        this.command = command;
        this.poll = poll;
        List<String> words = new ArrayList<>(List.of(command, "--mode=clasp", "--models=0"));
        words.addAll(options);
        try {
            this.process = new ProcessBuilder(words).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new RifException(RifException.Kind.INPUT, List.of(StableCode.NO_CLINGO.at(Span.NONE, command)), e);
        }
        Runtime.getRuntime().addShutdownHook(atExit);
        background(() -> send(program));
        this.reader = background(this::receive);
    }

    /** The atoms of the next model, or nothing once the search is finished. */
    public Optional<BitSet> next() {
        for (String line = line(); line != null; line = line()) {
            Matcher summary = TOTAL.matcher(line);
            if (line.startsWith("Answer: ")) {
                return Optional.of(atoms(line()));
            } else if (summary.matches()) {
                total = Long.parseLong(summary.group(1));
            } else if (complaint.isEmpty() && !BANNER.matcher(line).matches()) {
                complaint = line.substring(0, Math.min(line.length(), COMPLAINT_LENGTH));
            }
        }
        requireFinished();
        return Optional.empty();
    }

    long count() {
        while (next().isPresent()) {
            poll.run();
        }
        return total;
    }

    private BitSet atoms(@Nullable String line) {
        if (line == null || !ATOMS.matcher(line).matches()) {
            throw failure("its answer cannot be read");
        }
        BitSet atoms = new BitSet();
        for (String number : line.split(" ", -1)) {
            if (!number.isEmpty()) {
                atoms.set(Integer.parseInt(number));
            }
        }
        return atoms;
    }

    private @Nullable String line() {
        Optional<String> line = hasEnded ? Optional.empty() : await(() -> lines.poll(POLL_MILLIS, MILLISECONDS));
        hasEnded = line.isEmpty();
        return line.orElse(null);
    }

    private void requireFinished() {
        int status = await(() -> process.waitFor(POLL_MILLIS, MILLISECONDS) ? process.exitValue() : null);
        if (total < 0 || status != (total == 0 ? UNSATISFIABLE : EXHAUSTED)) {
            throw failure(
                    "it ended with status " + status + (complaint.isEmpty() ? "" : ", after saying: " + complaint));
        }
    }

    private RifException failure(String reason) {
        return new RifException(StableCode.CLINGO_FAILED.at(Span.NONE, command, reason));
    }

    /** A short wait, which gives null if it was in vain. */
    private interface Wait<T> {
        @Nullable
        T briefly() throws InterruptedException;
    }

    private <T> T await(Wait<T> wait) {
        while (true) {
            poll.run();
            try {
                T result = wait.briefly();
                if (result != null) {
                    return result;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Thread background(Runnable work) {
        Thread thread = new Thread(work, "rif-clingo");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void send(GroundProgram program) {
        try (Writer in = process.outputWriter(UTF_8)) {
            program.write(in);
        } catch (IOException e) {
            // The process has gone, and its status says why. It takes no program whose last line is missing.
        }
    }

    private void receive() {
        try {
            try (BufferedReader out = process.inputReader(UTF_8)) {
                // A line without its end may be part of a model, so it is never passed on.
                StringBuilder line = new StringBuilder();
                for (int next = out.read(); next >= 0; next = out.read()) {
                    if (next == '\n') {
                        lines.put(Optional.of(line.toString().strip()));
                        line.setLength(0);
                    } else {
                        line.append((char) next);
                    }
                }
            } catch (IOException e) {
                // The summary is then missing, which is reported as a failure.
            }
            lines.put(Optional.empty());
        } catch (InterruptedException e) {
            // The run has been closed.
        }
    }

    /** The command may be a script that starts the solver. */
    private void kill() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    /** Ends the process, if it is still searching. */
    @Override
    public void close() {
        if (process.isAlive()) {
            kill();
        }
        hasEnded = true;
        reader.interrupt();
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException e) {
            // The virtual machine is already stopping.
        }
    }
}
