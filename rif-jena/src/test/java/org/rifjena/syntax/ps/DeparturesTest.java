package org.rifjena.syntax.ps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.diagnostic.SyntaxCode.BARE_NAME;
import static org.rifjena.diagnostic.SyntaxCode.COMMAS;
import static org.rifjena.diagnostic.SyntaxCode.LINE_COMMENT;
import static org.rifjena.diagnostic.SyntaxCode.MISSING_WRAPPER;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Document;
import org.rifjena.syntax.Reading;

/** Untidy files read to the same model as their standard twins, with one warning for each kind of departure. */
class DeparturesTest {
    static Reading group(String sentences) {
        return Reading.of("Document(Prefix(ex <http://example.org/>) Group(\n" + sentences.replace('~', '\n') + "\n))");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            COMMAS ¦ ex:p(1,2, 3,), ex:q(a -> 1, b -> 2) ¦ ex:p(1 2 3) ex:q(a -> 1 b -> 2)
            COMMAS ¦ ex:a[ex:p -> List(1, 2), ex:q -> 2] ¦ ex:a[ex:p -> List(1 2) ex:q -> 2]
            COMMAS ¦ Forall ?x (ex:p(?x) :- ex:q(?x), ex:r(?x)), ex:s() ¦ Forall ?x (ex:p(?x) :- And(ex:q(?x) ex:r(?x))) ex:s()
            COMMAS ¦ ex:p() :- Exists ?x (ex:q(?x), Naf(ex:r(?x), ex:s())) ¦ ex:p() :- Exists ?x (And(ex:q(?x) Naf And(ex:r(?x) ex:s())))
            FULL_STOP ¦ ex:p() :- ex:q();~ex:r(); ex:s() :- ex:q(); ex:t() :- ex:q() ¦ ex:p() :- ex:q() ex:r() ex:s() :- ex:q() ex:t() :- ex:q()
            LINE_COMMENT ¦ ex:p(1)~#ex:p(2)~ex:p(3) ¦ ex:p(1) ex:p(3)
            LINE_COMMENT ¦ ex:p(1)~# ex:a # ex:B ¦ ex:p(1)
            LINE_COMMENT ¦ ex:p(1)~# ex:a = ex:b ¦ ex:p(1)
            LINE_COMMENT ¦ ex:p() :- And(?x = ?y~# ?y # ex:D~) ¦ ex:p() :- And(?x = ?y)
            LINE_COMMENT ¦ ex:p() :- And(?x = 1~# ex:q(?x)~) ¦ ex:p() :- And(?x = 1)
            LINE_COMMENT ¦ ex:p() :- And(External(<http://www.w3.org/2007/rif-builtin-predicate#is-list>(1))~# ex:q()~) ¦ ex:p() :- And(External(pred:is-list(1)))
            LINE_COMMENT ¦ Forall ?x ( # 1st rule (of two)~ex:p(?x) :- # see ex:q~ex:q(?x % 1 item~)) ¦ Forall ?x (ex:p(?x) :- ex:q(?x))
            FULL_STOP ¦ ex:a # ex:B. ex:p() :- ex:q(); ¦ ex:a # ex:B ex:p() :- ex:q()
            LINE_COMMENT ¦ ex:p(1)~# note~## heading~#~ex:q(1) ¦ ex:p(1) ex:q(1)
            LINE_COMMENT ¦ ex:a[ex:p -> 1]~# ex:b[ex:p -> 2] ¦ ex:a[ex:p -> 1]
            LINE_COMMENT ¦ ex:p(1)~# ex:b[ex:p -> 2] ¦ ex:p(1)
            LINE_COMMENT ¦ ex:p(1)~# Forall ?x (ex:p(?x)) don't (* ¦ ex:p(1)
            LINE_COMMENT ¦ ex:p(1) # the first one~ex:a[ex:p -> 1] # second ¦ ex:p(1) ex:a[ex:p -> 1]
            LINE_COMMENT ¦ ex:a[ex:p -> 1 # one~ex:q -> ex:b # the other~] ¦ ex:a[ex:p -> 1 ex:q -> ex:b]
            IF_THEN ¦ Forall ?x (if ?x # ex:A then ?x # ex:B) ¦ Forall ?x (?x # ex:B :- ?x # ex:A)
            MISSING_WRAPPER ¦ Ruleset(ex:p()) ¦ Group(ex:p())
            PROSE_ANNOTATION ¦ (* /* old *) ex:p() ¦ ex:p()
            LINE_COMMENT ¦ // a~ex:p(1 /* b */ 2) % c ¦ ex:p(1 2)
            LINE_COMMENT ¦ # a~ex:p("x~# y") ¦ ex:p("x\\n# y")
            PROSE_ANNOTATION ¦ (* draft *) (* Note: *) (* TODO: it's "odd *) ex:p((* 1 *) 2) (* see [1] *) ¦ ex:p(2)
            PROSE_ANNOTATION ¦ (* Forall ?x ((* ex:id *) ?x[ex:p -> 1] :- ex:q(?x)) *) ex:p() ¦ ex:p()
            PROSE_ANNOTATION ¦ (***** Rules *****) (* ex:r1 *) ex:p() ¦ (* ex:r1 *) ex:p()
            STRAY_ANNOTATION ¦ (* ex:r *) (* ex:r[ex:p -> 1] *) Forall ?x (ex:p(?x)) ¦ (* ex:r ex:r[ex:p -> 1] *) Forall ?x (ex:p(?x))
            STRAY_ANNOTATION ¦ ex:p() (* ex:r *) ¦ ex:p()
            IF_THEN ¦ (* ex:r *) If ex:p(1) Then And(ex:q(1) ex:r(1)) ¦ (* ex:r *) And(ex:q(1) ex:r(1)) :- ex:p(1)
            NOT_FOR_NAF ¦ ex:p() :- And(Not(ex:q()) Not ex:r()) ¦ ex:p() :- And(Naf ex:q() Naf(ex:r()))
            IRI_WITHOUT_BRACKETS ¦ http://example.org/a[http://example.org/p->http://example.org/b] ¦ ex:a[ex:p -> ex:b]
            WELL_KNOWN_PREFIX ¦ owl:a[rdfs:b -> 1] ¦ <http://www.w3.org/2002/07/owl#a>[<http://www.w3.org/2000/01/rdf-schema#b> -> 1]
            UNKNOWN_ESCAPE ¦ ex:p("\\d+\\.") ¦ ex:p("\\\\d+\\\\.")
            OTHER_QUOTES ¦ ex:p('it\\'s' \"""a"b\""") ¦ ex:p("it's" "a\\"b")
            QUANTIFIER_FORM ¦ Forall ?x ?x # ex:A :- Exists ?y ex:p(?x ?y) Forall ex:q() ¦ Forall ?x (?x # ex:A :- Exists ?y (ex:p(?x ?y))) ex:q()
            EXTRA_PARENTHESES ¦ ex:p() :- (And(ex:q() (ex:r()))) ¦ ex:p() :- And(ex:q() ex:r())
            BARE_NAME ¦ buy(John $49) ¦ <urn:rif-jena:name:buy>(<urn:rif-jena:name:John> <urn:rif-jena:name:$49>)
            BARE_BOOLEAN ¦ ex:p(true) ¦ ex:p("true"^^xs:boolean)
            DRAFT_SYMBOL_SPACE ¦ ex:p("a@en"^^<http://www.w3.org/2007/rif#text>) ¦ ex:p("a"@en)
            DRAFT_SYMBOL_SPACE ¦ ex:p("http://example.org/a"^^<http://www.w3.org/2007/rif#uri>) ¦ ex:p(ex:a)
            QUOTED_PREFIXED_NAME ¦ ex:p("ex:man"^^<http://www.w3.org/2007/rif#iri>) ¦ ex:p(ex:man)
            PREFIXED_ARGUMENT_NAME ¦ ex:p(ex:a->1) ¦ ex:p("http://example.org/a" -> 1)
            GROUP_METADATA ¦ Group ex:g[ex:p -> 1] (ex:q()) ¦ (* ex:g[ex:p -> 1] *) Group(ex:q())
            DIRECTIVE_ORDER ¦ ex:p() Prefix(e <http://example.org/>) e:q() ¦ ex:p() ex:q()
            """)
    void inSentences(SyntaxCode code, String untidy, String standard) {
        group(untidy).means(standard).departsBy(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            MISSING_WRAPPER ¦ Prefix(ex <http://example.org/>) ex:p()
            MISSING_WRAPPER ¦ Prefix(ex <http://example.org/>) Group(ex:p())
            MISSING_WRAPPER ¦ Document(Prefix(ex <http://example.org/>) ex:p())
            MISSING_WRAPPER ¦ <http://example.org/p>()
            DIRECTIVE_ORDER ¦ Prefix(ex <http://example.org/>) Document(Group(ex:p()))
            DIRECTIVE_ORDER ¦ Document(Prefix(e <urn:e>) Base(<http://example.org/>) Group(<p>()))
            PREFIX_WITH_COLON ¦ Document(Prefix(ex:<http://example.org/>) Group(ex:p()))
            PREFIX_WITH_COLON ¦ Document(Prefix(: <http://example.org/>) Group(:p()))
            IRI_WITHOUT_BRACKETS ¦ Document(Base(http://example.org/) Group(<p>()))
            IRI_WITHOUT_BRACKETS ¦ Document(Prefix(ex "http://example.org/") Prefix(u urn:x:y#) Group(ex:p()))
            TURTLE_DIRECTIVE ¦ Document(@prefix ex: <http://example.org/> . Group(ex:p()))
            BARE_NAME ¦ Document(Base(<http://example.org/>) Group(p()))
            """)
    void inDirectives(SyntaxCode code, String untidy) {
        Reading.of(untidy).means("ex:p()").departsBy(code);
    }

    @Test
    void rulesMayFollowTurtlePrefixes() {
        Reading.of("PREFIX ex: <http://example.org/>\nex:a[ex:p -> 1].")
                .means("ex:a[ex:p -> 1]")
                .departsBy(SyntaxCode.TURTLE_DIRECTIVE, MISSING_WRAPPER, SyntaxCode.FULL_STOP);
    }

    @Test
    void aHashThatStartsALineIsMembershipInAStandardFile() {
        group("Forall ?x (ex:p(?x) :- ?x~  # ex:Person)")
                .means("Forall ?x (ex:p(?x) :- ?x # ex:Person)")
                .departsBy();
        group("ex:A~## ex:B").means("ex:A ## ex:B").departsBy();
    }

    @Test
    void aCommaAfterThenAddsAConclusion() {
        group("Forall ?x (If ex:q(?x), ex:r(?x) Then ex:p(?x), ex:s(?x))")
                .means("Forall ?x (And(ex:p(?x) ex:s(?x)) :- And(ex:q(?x) ex:r(?x)))");
    }

    @ParameterizedTest
    @CsvSource({
        "http://www.w3.org/2001/XMLSchema",
        "https://www.w3.org/2001/XMLSchema#",
        "http://www.w3.org/2001/xmlschema/"
    })
    void aNearMissOfAStandardNamespaceGetsAWarning(String namespace) {
        assertThat(Reading.of("Document(Prefix(xs <" + namespace + ">))").diagnostics())
                .singleElement()
                .extracting(Diagnostic::render)
                .asString()
                .contains("NEAR_NAMESPACE", "write <http://www.w3.org/2001/XMLSchema#>");
    }

    @Test
    void aClassIsNeverLostAsAComment() {
        group("ex:p(1, 2) ex:a~# ex:B").means("ex:p(1 2) ex:a # ex:B").departsBy(COMMAS);
        group("# a real comment~ex:a~# ex:B").failsWith(SyntaxCode.MEMBERSHIP_OR_COMMENT);
    }

    @Test
    void aFactThatLooksCommentedOutButIsStandardGetsAWarning() {
        assertThat(group("ex:p(1)~# ex:q(2)").means("ex:p(1) # ex:q(2)").diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(SyntaxCode.COMMENT_OR_MEMBERSHIP);
        group("# facts~ex:p(1)~# ex:q(2)").means("ex:p(1)").departsBy(LINE_COMMENT);
    }

    @Test
    void aBareClassThatMoreRifFollowsIsNoComment() {
        group("p() :- And(1 # A c # B f(a) # C d = e)")
                .means("p() :- And(1#A c#B f(a)#C d=e)")
                .departsBy(BARE_NAME);
        assertThat(group("f(a) # A Forall ?x (p(?x))").document().formulas()).hasSize(2);
    }

    @Test
    void aTripleAmongTheRulesGetsAWarning() {
        assertThat(group("ex:a ex:p ex:b").diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(SyntaxCode.TRIPLE_AS_FACTS);
    }

    @Test
    void importsOfThe2008Draft() {
        Document standard = Reading.of("Document(Import(<http://example.org/g> <http://example.org/dir/p>))")
                .document();
        for (String spelling :
                List.of("ex:g p", "http://example.org/g ./p", "\"http://example.org/g\"^^rif:iri \"p\"^^rif:iri")) {
            assertThat(Reading.of("Document(Prefix(ex http://example.org/) Import(" + spelling + "))")
                            .document())
                    .isEqualTo(standard);
        }
    }

    @Test
    void aRulesetOf2007() {
        Reading reading = Reading.of("""
                Forall ?item
                    reject(John ?item) :- Exists ?days And ( late(?item ?days) kind(?item 'fresh') )
                Forall late(milk 11)
                """);
        reading.means(
                "Forall ?item (reject(John ?item) :- Exists ?days (And(late(?item ?days) kind(?item \"fresh\")))) late(milk 11)");
        reading.departsBy(MISSING_WRAPPER, BARE_NAME, SyntaxCode.QUANTIFIER_FORM, SyntaxCode.OTHER_QUOTES);
        assertThat(reading.document().prologue().core2007()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            Forall ?x^^xs:long (ex:p(?x) :- ex:q(?x)) ¦ Forall ?x (ex:p(?x) :- And(ex:q(?x) External(pred:is-literal-long(?x))))
            Forall ?x (ex:p(?x^^xs:long)) ¦ Forall ?x (ex:p(?x) :- External(pred:is-literal-long(?x)))
            Forall ?x (ex:p(?x) :- Exists ?x (ex:q(?x^^xs:time))) ¦ Forall ?x (ex:p(?x) :- Exists ?x (And(ex:q(?x) External(pred:is-literal-time(?x)))))
            """)
    void aSortIsAGuardWhereItsVariableIsDeclared(String sorted, String guarded) {
        group(sorted).means(guarded);
    }

    @Test
    void theGroupOfTheFldDraft() {
        group("""
                Group "ex:assertions"^^rif:iri["ex:title"^^rif:iri->"Hamlet"^^xsd:string, ex:by->"Shakespeare"] (
                  Exists ?X (And(?X # "ex:RottenThing"^^rif:iri "ex:partof"^^rif:iri(?X "http://www.denmark.dk"^^rif:iri)))
                  Forall ?X (Or("ex:tobe"^^rif:iri(?X) Naf "ex:tobe"^^rif:iri(?X)))
                  Group "ex:facts"^^rif:iri[ ] ( "ex:Yorick"^^rif:iri#"ex:poor"^^rif:iri ) )
                """).means("""
                (* ex:assertions[ex:title -> "Hamlet" ex:by -> "Shakespeare"] *) Group(
                  Exists ?X (And(?X # ex:RottenThing ex:partof(?X <http://www.denmark.dk>)))
                  Forall ?X (Or(ex:tobe(?X) Naf ex:tobe(?X)))
                  (* ex:facts[] *) Group(ex:Yorick # ex:poor))
                """);
    }
}
