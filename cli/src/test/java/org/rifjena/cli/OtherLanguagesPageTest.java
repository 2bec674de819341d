package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Translated;

/** The examples of the guide, through the command. */
class OtherLanguagesPageTest extends Folder {
    private static final Manual PAGE = Manual.page("other-languages.md");
    private static final String CARS = ":a a :Car ; :knows :b . :b a :Car ; :paint :red . :c a :Car ; :colour :red .";

    private void concludes(Path rules, String expected) {
        Path data = file("data.ttl", Translated.PROLOGUE + CARS);
        Path converted = file(
                "converted.rifps",
                rif("convert", rules, "--to", "ps").succeeds().out());
        for (Path file : new Path[] {rules, converted}) {
            Run run = rif("run", file, "--data", data, "--strict").succeeds();
            Translated.assertSame(Translated.graph(run.out()), Translated.graph(expected), file.toString());
            assertThat(run.err()).isEmpty();
        }
    }

    @Test
    void construct() {
        Path rules = file("cars.rq", PAGE.block("?car :paint ?c"));
        concludes(rules, ":b :knows :a ; :colour :red . :a :colour :grey .");
        assertThat(rif("explain", rules, "--data", folder.resolve("data.ttl"), "-q", ":a[:colour -> :grey]")
                        .succeeds()
                        .out())
                .contains("cars.rq:4:1", "FILTER NOT EXISTS { ?car :colour ?any }");
        assertThat(rif("check", rules).succeeds().err()).isEmpty();
    }

    @Test
    void sparqlRl() {
        concludes(
                file("cars.txt", PAGE.block("NOT DATA")),
                ":a :colour :grey . :b :colour :grey . :grey :cars 2 . :red :cars 1 .");
    }

    @Test
    void anExtensionCountsOnlyForWhatIsNotRif() {
        rif("run", file("rif.rq", "Document(Group(<urn:a>[<urn:p> -> 1]))")).succeeds();
        rif("run", file("empty.srl", "")).succeeds();
        rif("run", file("typo.rq", "CONSTRUKT { } WHERE { }")).fails(2, "typo.rq:1:", "not SPARQL");
    }

    @Test
    void rulesThatCannotRunAreListed() {
        Path rules =
                file("two.rq", "CONSTRUCT { <urn:a> <urn:p> 1 } {}\nCONSTRUCT { ?s ?p ?o } { GRAPH ?g { ?s ?p ?o } }");
        rif("run", rules).fails(2, "two.rq:2:1", "GRAPH", "--skip-unsupported");
        Run run = rif("run", rules, "--skip-unsupported", "--engine", "jena").succeeds();
        assertThat(run.out()).contains("<urn:p> 1");
        assertThat(run.err()).contains("two.rq:2:1: warning[RULE_SKIPPED]");
    }
}
