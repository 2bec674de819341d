package org.rifjena.cli;

import org.rifjena.spi.ExitStatus;
import picocli.CommandLine.Option;

/**
 * One command. Its options are parsed while Jena starts on another thread, so their types must not touch Jena's
 * classes: two threads that initialise those at once can deadlock.
 */
abstract class RifCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    @Option(names = "--debug", order = Integer.MAX_VALUE - 1, description = "Show the stack trace of a failure.")
    boolean debug;

    /**
     * Does the work, and gives an {@link ExitStatus}.
     *
     * @throws org.rifjena.diagnostic.RifException which is reported, with the status of its kind
     */
    abstract int run(Console console);
}
