package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;

/** One command line, run inside the test's process, and what came of it. */
record Run(int status, String out, String err) {
    /** Each argument is given as its string, so paths can be passed as they are. */
    static Run rif(Object... arguments) {
        return withInput("", arguments);
    }

    static Run withInput(String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(words, new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    Run succeeds() {
        return exits(0);
    }

    Run exits(int expected) {
        assertThat(status).as("the exit status, after: %s", err).isEqualTo(expected);
        assertThat(err).as("a stack trace").doesNotContain("\tat ");
        return this;
    }

    /** Checks the status, that there is no result, and that standard error has each of the fragments. */
    void fails(int expected, String... fragments) {
        exits(expected);
        assertThat(out).isEmpty();
        assertThat(err).contains(fragments);
    }

    List<String> lines() {
        return out.lines().toList();
    }
}
