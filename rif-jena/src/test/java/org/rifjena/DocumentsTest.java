package org.rifjena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.Samples.COPY;
import static org.rifjena.Samples.EX;
import static org.rifjena.Samples.ex;
import static org.rifjena.Samples.rules;

import java.nio.file.Path;
import java.util.List;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Group;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Prologue;
import org.rifjena.model.Term;
import org.rifjena.testing.Shared;

/** Parsing, writing and checking. */
class DocumentsTest {

    private static final Path FAMILY = Shared.project("examples/family/family.rifps");

    @Test
    void aDocumentIsTheSameInEverySyntax() {
        Document document = Rif.parse(Input.of(FAMILY));
        assertThat(document.formulas()).hasSize(4);
        assertThat(List.of(Rif.write(document), Rif.writeXml(document), Rif.writeRdf(document, Lang.TURTLE)))
                .map(text -> Rif.parse(Input.ofText("copy", text)).formulas())
                .containsOnly(document.formulas());
    }

    @Test
    void aDocumentThatWasBuiltRuns() {
        Term fact = new Member(Const.iri(EX + "a"), Const.iri(EX + "C"), Meta.NONE);
        Document document =
                new Document(null, Prologue.EMPTY, List.of(), new Group(List.of(fact), Meta.NONE), Meta.NONE);
        Answers answers = Rif.builder().rules(document).build().query(ModelFactory.createDefaultModel(), "?x # ?c");
        assertThat(answers.rows()).toIterable().containsExactly(List.of(ex("a"), ex("C")));
    }

    @Test
    void checkingNamesTheDialectAndWarnsOfSlips() {
        CheckReport report = rules("Forall ?x ?y (?x # ex:C :- ?x[ex:p -> ?y])").check();
        assertThat(report.ok()).isTrue();
        assertThat(report.leastDialect()).contains(Dialect.BLD);
        assertThat(report.diagnostics()).extracting(Diagnostic::code).containsExactly(CheckCode.SINGLE_USE_VARIABLE);
    }

    @Test
    void checkingThrowsForNoFault() {
        assertThat(Rif.check(FAMILY.resolveSibling("absent.rifps")).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(ImportCode.CANNOT_READ);
        assertThat(Rif.check("http://localhost/rules.rifps").diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(ImportCode.REMOTE_NOT_ALLOWED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            CANNOT_LIST;         Forall ?x (?x[ex:big -> "yes"] :- External(<http://www.w3.org/2007/rif-builtin-predicate#numeric-greater-than>(?x 5)))
            RECURSIVE_AGGREGATE; ex:n(1) Forall ?c (ex:n(?c) :- ?c = Count{?v | ex:n(?v)})
            OUTSIDE_DIALECT;     Forall ?x (Or(?x # ex:A ?x # ex:B) :- ?x # ex:C)
            """)
    void checkingRefusesWhatRunningWouldAndUnderFldWarnsOfIt(String code, String sentences) {
        assertThatThrownBy(() ->
                        rules(sentences).build().batch(List.of(), warning -> {}).infer())
                .hasMessageContaining(code);
        CheckReport report = rules(sentences).check();
        assertThat(report.leastDialect()).isEmpty();
        assertThat(report.diagnostics())
                .filteredOn(Diagnostic::isError)
                .extracting(it -> it.code().name())
                .containsOnly(code);

        CheckReport asFld = rules(sentences).dialect(Dialect.FLD).check();
        assertThat(asFld.ok()).isTrue();
        assertThat(asFld.diagnostics()).extracting(it -> it.code().name()).contains(code);
    }

    @Test
    void checkingHeedsTheEngine() {
        Rif.Builder cycle = rules("ex:p() :- Naf ex:q()  ex:q() :- Naf ex:p()");
        assertThat(cycle.check().ok()).isTrue();
        assertThat(cycle.engine(Rif.EngineType.JENA).check().diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(NegationCode.NOT_STRATIFIED);
    }

    @Test
    void checkingComparesTheRulesWithData() {
        Input data = Input.ofText("data.ttl", "<%1$sa> <%1$sparnt> <%1$sb> .".formatted(EX));
        assertThat(rules(COPY.replace("ex:p", "ex:parent")).check(List.of(data)).diagnostics())
                .singleElement()
                .asString()
                .contains("NEVER_SUPPLIED", "ex:parnt");
    }

    @Test
    void confinedRulesImportOnlyWhatIsAllowed() {
        String importing = "Document(Import(<" + FAMILY.toUri() + ">))";
        assertThatThrownBy(Rif.builder().rulesFromString(importing).confineTo(List.of())::build)
                .hasMessageContaining("LOCATION_NOT_ALLOWED");
        assertThat(Rif.builder()
                        .rulesFromString(importing)
                        .confineTo(List.of(FAMILY.toString()))
                        .build()
                        .documents())
                .hasSize(2);
    }
}
