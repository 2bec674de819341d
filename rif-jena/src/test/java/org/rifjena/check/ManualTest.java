package org.rifjena.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.rifjena.Rif;
import org.rifjena.model.Arrow;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Feature;
import org.rifjena.model.Signatures;
import org.rifjena.syntax.Reading;
import org.rifjena.syntax.RifReader;
import org.rifjena.testing.Manual;

/** The examples of the pages on the presentation syntax and on checking. */
class ManualTest {
    @Test
    void theRulesOf2007AreWellFormed() {
        List<Document> documents = List.of(
                Reading.of(Manual.page("syntax.md").block(":- signature")).document());
        assertThat(Checking.CHECKER.check(documents, Dialect.LP)).isEmpty();
    }

    @Test
    void theFaultyRuleGetsTheMessagesShown() {
        Manual page = Manual.page("checking.md");
        Document document =
                new RifReader(Map.of(), true, warning -> {}).document(page.block("Document("), "hot.rifps", null);
        assertThat(Checking.CHECKER.check(List.of(document), Dialect.FLD).stream()
                        .map(found -> found.render() + "\n")
                        .collect(Collectors.joining()))
                .isEqualTo(page.block("error[UNDECLARED_VARIABLE]"));
    }

    @Test
    void aDialectOfOnesOwn() {
        Manual.page("checking.md").assertJavaIsIn(ManualTest.class);
        Signatures signatures = Signatures.builder()
                .define("binary", Arrow.of(List.of("term", "term"), "atomic"))
                .constant(Const.iri("http://example.org/parent"), "binary")
                .build();
        Dialect family = Dialect.CORE.toBuilder("Family")
                .signatures(signatures)
                .forbid(Feature.DISJUNCTIVE_CONDITION)
                .build();
        Rif.Builder builder = Rif.builder().dialect(family);

        builder.rulesFromString("<http://example.org/parent>(_ann _bob)").build();
        assertThatThrownBy(() -> builder.rulesFromString("<http://example.org/parent>(_ann)")
                        .build())
                .hasMessageContaining("the signatures allow (term term) => atomic");
    }
}
