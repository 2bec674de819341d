package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Hints;

/** What a user is told where an answer is missing, or an option would help. */
class HintsTest extends Folder {
    @Test
    void aHintNamesTheOptionAsItsReaderWritesIt() {
        assertThat(rif("run", rules(RUNAWAY), "--max-facts", 10).exits(3).err())
                .contains("raise --max-facts")
                .doesNotContain("maxFacts");
        Diagnostic limit = EngineCode.FACT_LIMIT.at(Span.NONE, "rule r", 10, 0);
        assertThat(limit.hint()).endsWith("raise Rif.Builder.maxFacts(...)");
        assertThat(Hints.SETTINGS.reword(limit).hint()).endsWith("raise rj:maxFacts");
        Diagnostic violation = ReasonerCode.CONSTRAINT_VIOLATED.at(Span.NONE, "rule r", "");
        assertThat(Hints.SETTINGS.reword(violation).hint()).contains("rj:onInconsistency \"warn\"");
        assertThat(Hints.FLAGS.reword(violation).hint()).contains("--on-inconsistency warn ");
    }

    @Test
    void aRunThatConcludesOnlyAtomsSaysSo() {
        Run run = rif("run", rules("Forall ?x ?y (ex:r(?x ?y) :- ?x[ex:p -> ?y])"), "--data", data("ex:a ex:p ex:b ."));
        run.fails(0, "1 fact(s)", "ex:r(ex:a ex:b)", "--format rif");
    }

    @Test
    void aListPatternOverCollectionsIsWarnedOf() {
        String rules = "Forall ?s ?x ?y (?s[ex:x -> ?x] :- ?s[ex:p -> List(?x ?y)])\n"
                + "Forall ?s ?x ?l (?s[ex:y -> ?x] :- And(?s[ex:p -> ?l] List(?x) = ?l))";
        rif("run", rules(rules), "--data", data("ex:a ex:p (1 2) ."))
                .fails(0, ":2:47: warning[LIST_AND_COLLECTION]", ":3:55: warning[LIST_AND_COLLECTION]");
        assertThat(rif("run", rules(rules), "--data", data("ex:a ex:p 1 ; ex:q 2 ."))
                        .err())
                .isEmpty();
    }

    @Test
    void rulesInTheDataLeaveAnEntailmentUnknown() {
        Object data = data("""
                PREFIX sh: <http://www.w3.org/ns/shacl#>
                ex:a ex:p ex:b .
                ex:S sh:targetNode ex:a ; sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate ex:r ; sh:object 1 ] .""");
        Run run = rif("entails", rules(COPY), "ex:a[ex:r -> 1]", "--data", data).exits(3);
        assertThat(run.lines()).containsExactly("unknown");
        assertThat(run.err()).containsOnlyOnce("RULES_IN_DATA");
        rif("entails", rules(COPY), "ex:a[ex:q -> ex:b]", "--data", data).succeeds();
    }

    @Test
    void deeplyNestedSparqlIsCalledThat() {
        String query = "ASK " + "{".repeat(200_000) + "}".repeat(200_000);
        rif("query", rules(COPY), "--sparql", query).fails(2, "nested too deeply");
    }
}
