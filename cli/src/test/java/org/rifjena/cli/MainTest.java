package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.jena.riot.system.StreamRDFLib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Input;
import org.rifjena.Rif;

/** What all commands share: help, usage, failures and progress. */
class MainTest extends Folder {
    @ParameterizedTest
    @ValueSource(strings = {"--help", "run --help", "query -h", "entails -h", "check --help", "convert --help"})
    void helpShowsExamples(String command) {
        Run run = rif((Object[]) command.split(" ")).succeeds();
        assertThat(run.out()).contains("Usage: rif", "Examples:");
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rnu | did you mean",
                "run r --dta d | --data",
                "run | no rule file",
                "run r --format xls | ttl",
                "run r --profile owl | owl-rdf-based",
                "run r --threads 0 | from 1",
                "run r --max-facts many | --max-facts",
                "run r --timeout -1 | above zero",
                "run r --map nothing | URL=FILE",
                "run r --prefix ex | NAME=IRI",
                "run r --graphs | --graphs needs",
                "run r --graphs each --format rdfxml | several graphs",
                "query r -q caf\uFFFD | UTF-8 locale",
                "query r | --sparql",
                "query r --sparql x --file y | mutually exclusive",
                "convert r | --to"
            })
    void badUsageSaysWhatToDo(String command, String advice) {
        rif((Object[]) command.split(" ")).fails(2, "error[", advice);
    }

    @Test
    void noCommandIsBadUsage() {
        rif().fails(2, "Usage: rif");
    }

    @Test
    void debugShowsTheStackTrace() {
        assertThat(rif("run", rules("("), "--debug").err()).contains("error[", "\tat org.rifjena");
    }

    @Test
    void anErrorOfTheMachineIsALimit() {
        InputStream tooLarge = new InputStream() {
            @Override
            public int read() {
                throw new OutOfMemoryError();
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(new String[] {"run", "--data", "-"}, tooLarge, OutputStream.nullOutputStream(), err))
                .isEqualTo(3);
        assertThat(err.toString(UTF_8)).contains("OUT_OF_MEMORY", "-Xmx");
    }

    @Test
    void aTerminalShowsProgressAndIsLeftClean() {
        CompletableFuture<Void> shown = new CompletableFuture<>();
        ByteArrayOutputStream err = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                shown.complete(null);
            }
        };
        Console console = new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);
        Input data = Input.ofText("data.ttl", "<a> <p> 1, 2, 3 .");
        Progress.during(console, Rif.builder().build().batch(List.of(data), console), job -> {
            job.read(StreamRDFLib.sinkNull());
            return shown.orTimeout(1, TimeUnit.MINUTES).join();
        });
        assertThat(err.toString(UTF_8)).contains("reading data: 3 triples").endsWith("\r\u001B[K");
    }
}
