package org.rifjena.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.check.Checking.CHECKER;
import static org.rifjena.check.Checking.check;
import static org.rifjena.check.Checking.documents;
import static org.rifjena.check.Checking.only;
import static org.rifjena.model.Signatures.ATOMIC;
import static org.rifjena.model.Signatures.TERM;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Arrow;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.ExternalSchema;
import org.rifjena.model.Feature;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Signatures;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.syntax.Reading;

/** Dialects defined in Java, with the examples of the FLD draft of 2008 and its verdicts, and the sorts of Core 2007. */
class SignaturesTest {
    private static Const bare(String name) {
        return Const.iri(Namespaces.BARE + name);
    }

    private static Arrow arrow(String arguments, String result) {
        return Arrow.of(arguments.isEmpty() ? List.of() : List.of(arguments.split(" ", -1)), result);
    }

    private static Signatures giving(String symbol, Arrow... arrows) {
        return Signatures.builder()
                .define("mysig", arrows)
                .constant(bare(symbol), "mysig")
                .build();
    }

    private static Term term(String text) {
        return documents(text).get(0).formulas().get(0);
    }

    private static Set<String> signaturesOf(String term, Signatures signatures) {
        Statement statement = Statement.of(documents(term)).get(0);
        return new Typing(signatures, statement, new Findings()).of(statement.formula());
    }

    private static Dialect.Builder dialect() {
        return Dialect.FLD.toBuilder("Mine").contexts(Dialect.Contexts.ANY);
    }

    private static ExternalSchema schema(String variables, String pattern) {
        return new ExternalSchema(
                variables
                        .chars()
                        .mapToObj(name -> new Var(Character.toString(name), Meta.NONE))
                        .toList(),
                term(pattern));
    }

    @Test
    void aSymbolStandsOnlyWhereItHasAnArrow() {
        Signatures signatures = giving("f", arrow("term term", TERM), arrow("term", TERM));
        assertThat(List.of("f(a b)", "f(f(a b) a)", "f(f(a))"))
                .allSatisfy(term -> assertThat(signaturesOf(term, signatures)).containsExactly(TERM));
        assertThat(List.of("f(a b a)", "f(f)", "f()"))
                .allSatisfy(term -> assertThat(signaturesOf(term, signatures)).isEmpty());
    }

    @Test
    void aPolymorphicSymbol() {
        Arrow two = arrow("term term", TERM);
        Arrow three = arrow("term term term", TERM);
        assertThat(signaturesOf("p(p(a) p(a b c))", giving("p", arrow("term", TERM), two, three)))
                .containsExactly(TERM);
        assertThat(only(
                        check(dialect().signatures(giving("p", two, three)).build(), "p(p(a) p(a b c))"),
                        CheckCode.NO_MATCHING_SIGNATURE))
                .contains("2:3", "p(a) is not well formed");
    }

    @Test
    void anAtomicFormulaAsAnArgument() {
        Arrow one = arrow("term", ATOMIC);
        Arrow three = arrow("term term term", TERM);
        String term = "r(r(a) r(a b c))";
        Signatures mysig3 = giving("r", one, arrow("atomic term", TERM), three);
        assertThat(signaturesOf(term, mysig3)).containsExactly(TERM);
        assertThat(only(check(dialect().signatures(mysig3).build(), term), CheckCode.NO_MATCHING_SIGNATURE))
                .contains("not a formula");
        assertThat(check(
                        dialect()
                                .signatures(giving("r", one, arrow("atomic term", ATOMIC), three))
                                .build(),
                        term))
                .isEmpty();
    }

    @Test
    void aPredicateConstructor() {
        Dialect hilog = dialect()
                .signatures(Signatures.builder()
                        .define("h2", arrow("term term", ATOMIC))
                        .define("p2", arrow("term term", ATOMIC))
                        .define("hh1", arrow("h2", "p2"))
                        .constant(bare("flight"), "h2")
                        .constant(bare("parent"), "h2")
                        .constant(bare("closure"), "hh1")
                        .build())
                .build();
        assertThat(
                        check(
                                hilog,
                                "flight(NewYork Boston) closure(flight)(NewYork Boston) parent(John Mary) closure(parent)(John Mary)"))
                .isEmpty();
        only(check(hilog, "closure(John)(John Mary)"), CheckCode.NO_MATCHING_SIGNATURE);
        only(check(hilog, "closure(closure(parent))(John Mary)"), CheckCode.NO_MATCHING_SIGNATURE);
    }

    @Test
    void theOrderAndNamedArguments() {
        Signatures signatures = Signatures.builder()
                .define("person")
                .order("person", TERM)
                .define("likes", Arrow.of(Map.of("who", "person", "what", TERM), ATOMIC))
                .constant(bare("likes"), "likes")
                .constant(bare("Ann"), "person")
                .variable("p", "person")
                .build();
        assertThat(signaturesOf("likes(what -> Ann who -> ?p)", signatures)).containsExactly(ATOMIC);
        assertThat(List.of("likes(what -> Ann who -> ?x)", "likes(who -> Ann)", "likes(Ann Ann)"))
                .allSatisfy(term -> assertThat(signaturesOf(term, signatures)).isEmpty());
    }

    @Test
    void incoherentSignatures() {
        Arrow none = arrow("", ATOMIC);
        Arrow one = arrow(ATOMIC, ATOMIC);
        assertThatThrownBy(() -> Signatures.builder().define("mysig", none).define("mysig", one))
                .hasMessageContaining("two different signatures are named mysig");
        assertThatThrownBy(() -> Signatures.builder()
                        .define("a", none)
                        .define("b", one)
                        .order("a", "b")
                        .build())
                .hasMessageContaining("lacks its arrow (atomic) => atomic");
        assertThatThrownBy(() -> Signatures.builder()
                        .define("a")
                        .order("a", TERM)
                        .order(TERM, "a")
                        .build())
                .hasMessageContaining("each below the other");
        assertThatThrownBy(() -> Signatures.builder().define(ATOMIC, none).build())
                .hasMessageContaining("no arrow");
        assertThatThrownBy(() -> Signatures.builder()
                        .define("=", arrow("term atomic", ATOMIC))
                        .build())
                .hasMessageContaining("both sides");
        assertThatThrownBy(() -> Signatures.builder()
                        .define("#", arrow("term term", TERM))
                        .build())
                .hasMessageContaining("gives atomic");
        assertThatThrownBy(() -> Signatures.builder().otherConstants("missing").build())
                .hasMessageContaining("not defined");
    }

    @Test
    void externalSchemas() {
        ExternalSchema foo = schema("XY", "?X[foo->?Y]");
        assertThat(foo.hasInstance(term("?Z[foo->f(a ?P)]"))).isTrue();
        assertThat(foo.hasInstance(term("?Z[?K->a]"))).isFalse();
        assertThat(schema("X", "?X = ?X").hasInstance(term("a = b"))).isFalse();
        Dialect dialect = dialect()
                .external(foo)
                .external(schema("X", "p(?X f(?X))"))
                .external(schema("X", "p(?X ?X)"))
                .build();
        assertThat(check(dialect, "q() :- External(a[foo->123])")).isEmpty();
        only(check(dialect, "Forall ?X (q() :- External(?X))"), CheckCode.NO_EXTERNAL_SCHEMA);
        assertThatThrownBy(() -> dialect().external(foo).external(schema("YX", "?X[foo->?Y]")))
                .hasMessageContaining("INCOHERENT_DIALECT");
        assertThatThrownBy(() -> dialect().external(schema("X", "p(?X a)")).external(schema("X", "p(b ?X)")))
                .hasMessageContaining("INCOHERENT_DIALECT");
    }

    @Test
    void symbolSpacesFeaturesAndSemantics() {
        Dialect supported = Dialect.LP.toBuilder("Supported")
                .semantics("supported")
                .forbid(Feature.FRAME)
                .symbolSpaces(Set.of(Const.IRI))
                .build();
        assertThat(check(supported, "ex:p() :- Naf ex:q()")).isEmpty();
        assertThat(only(check(supported, "ex:p(1)"), CheckCode.OUTSIDE_DIALECT))
                .contains("the symbol space xs:integer is outside Supported");
        assertThat(only(check(supported, "ex:a[]"), CheckCode.OUTSIDE_DIALECT))
                .contains("a frame is outside Supported");
        only(CHECKER.checkForEvaluation(documents("ex:p()"), supported), CheckCode.SEMANTICS_NOT_EVALUATED);
        assertThatThrownBy(() -> Dialect.BLD.toBuilder("Odd").allow(Feature.NAF).build())
                .hasMessageContaining("Horn");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            true ¦ price('tea' 12) price('tea' 1.5) price(John) price('tea' twice(2)) price('tea' other('x'))
            true ¦ Forall ?n^^xsd:long ?s price(?s ?n) :- other(?s ?n)
            false ¦ price(12 'tea')
            false ¦ price('tea' 1 2)
            false ¦ price('tea' twice(1.5))
            false ¦ price(twice(1) 1)
            false ¦ twice(1)
            false ¦ Forall ?n^^xsd:string price('tea' ?n) :- other(?n)
            """)
    void theSignaturesOf2007(boolean wellFormed, String rules) {
        Document document = Reading.of(
                        "other(1)\n:- signature price xsd:string * xsd:decimal, rif:uri\n:- signature twice xsd:long → xsd:long\n"
                                + rules)
                .document();
        assertThat(CHECKER.check(List.of(document), Dialect.LP))
                .extracting(Diagnostic::code)
                .isEqualTo(wellFormed ? List.of() : List.of(CheckCode.NO_MATCHING_SIGNATURE));
    }
}
