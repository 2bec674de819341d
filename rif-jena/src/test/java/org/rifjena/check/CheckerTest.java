package org.rifjena.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.check.Checking.CHECKER;
import static org.rifjena.check.Checking.check;
import static org.rifjena.check.Checking.documents;
import static org.rifjena.check.Checking.only;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Feature;
import org.rifjena.model.Term;
import org.rifjena.syntax.Reading;

/** Well-formedness, the built-in dialects and the warnings. */
class CheckerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            UNDECLARED_VARIABLE ¦ add ?c to the Forall ¦ Forall ?a (ex:p(?a) :- ex:q(?a ?c ?c))
            UNDECLARED_VARIABLE ¦ did you mean ?person ¦ Forall ?person (ex:p(?persn) :- ex:q(?person))
            UNDECLARED_VARIABLE ¦ 2:6 ¦ ex:p(?x) :- Exists ?x (ex:q(?x))
            UNDECLARED_VARIABLE ¦ in rule ex:r1: ?x ¦ (* ex:r1 *) ex:p(?x)
            UNDECLARED_VARIABLE ¦ ?g is ¦ ex:p(Count{?x [?g] | ex:q(?x ?g)})
            ILL_FORMED_CONSTANT ¦ is not an xs:date ¦ ex:p("31/01/2020"^^xs:date)
            ILL_FORMED_CONSTANT ¦ is not an xs:byte ¦ ex:p(List("128"^^xs:byte))
            ILL_FORMED_CONSTANT ¦ is not an IRI ¦ ex:p("urn:a b"^^rif:iri)
            OPAQUE_DATATYPE ¦ did you mean xs:dateTime ¦ ex:p("x"^^xs:datetime)
            UNKNOWN_EXTERNAL ¦ did you mean pred:numeric-greater-than ¦ ex:p() :- External(pred:numeric-greater-then(1 2))
            UNKNOWN_EXTERNAL ¦ did you mean pred:contains ¦ ex:p() :- External(func:contains("a" "b"))
            UNKNOWN_EXTERNAL ¦ external frame ¦ ex:p() :- External(ex:o[ex:president(1999) -> 1])
            EXTERNAL_OF_OTHER_KIND ¦ ?result = External(func:numeric-add ¦ ex:p() :- External(func:numeric-add(1 2 3))
            EXTERNAL_ARITY ¦ takes 2 argument(s), not 3 ¦ ex:p(External(func:numeric-add(1 2 3)))
            EXTERNAL_NOT_ALLOWED ¦ cannot be called ¦ ex:p(External(<java:java.lang.Thread>()))
            NO_EXTERNAL_SCHEMA ¦ no external schema ¦ Forall ?x (ex:p() :- External(?x))
            MISSING_EXTERNAL ¦ write External(pred:numeric-less-than(1 2)) ¦ ex:p() :- pred:numeric-less-than(1 2)
            NO_SUCH_BUILT_IN ¦ no built-in named pred:no-such-thing ¦ ex:p() :- pred:no-such-thing(1)
            NO_SUCH_BUILT_IN ¦ did you mean func:numeric-add ¦ ex:p(func:numeric-ad(1 2))
            SEVERAL_CONTEXTS ¦ an individual here, but a predicate at rules:2:1 ¦ ex:p(1) ex:a[ex:p -> 1] ex:b[ex:p -> 1]
            SEVERAL_CONTEXTS ¦ a function here ¦ ex:p(ex:p(1))
            VALUE_OUT_OF_PLACE ¦ cannot be a predicate ¦ "p"(1)
            VALUE_OUT_OF_PLACE ¦ cannot be a formula ¦ ex:p(1) 2
            """)
    void illFormed(CheckCode code, String words, String sentences) {
        assertThat(only(check(Dialect.FLD, sentences), code)).contains(words);
    }

    @Test
    void contextsHoldAcrossImportsButLocalNamesDoNot() {
        only(check(Dialect.LP, "ex:p(1)", "ex:q(ex:p)"), CheckCode.SEVERAL_CONTEXTS);
        assertThat(check(Dialect.LP, "_p(1)", "ex:q(_p)")).isEmpty();
    }

    @Test
    void theOneContextRuleGivesWayToHigherOrderRules() {
        String both = "ex:p(1) ex:transitive(ex:p)";
        assertThat(check(Dialect.LP, both, "Forall ?p ?x (ex:q(?x) :- ?p(?x))")).isEmpty();
        for (String text : List.of("Document(Dialect(FLD) Group(_p(_p)))", "p(p)")) {
            List<Document> documents = List.of(Reading.of(text).document());
            assertThat(CHECKER.check(documents, Dialect.LP)).isEmpty();
            only(CHECKER.check(documents, Dialect.BLD), CheckCode.SEVERAL_CONTEXTS);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            BLD ¦ FUNCTION_TERM ¦ ex:p(ex:f(1))
            BLD ¦ NAMED_ARGUMENTS ¦ ex:p(a -> 1)
            LP ¦ REMOTE ¦ ex:p() :- Or(ex:a[ex:q -> 1] ex:a # ex:C)@ex:g
            FLD ¦ REMOTE_CONCLUSION ¦ ex:a # ex:C@ex:g :- ex:p()
            FLD ¦ GENERAL_REMOTE ¦ ex:p() :- ex:q(1)@ex:g
            BLD ¦ SUBCLASS ¦ ex:p() :- ex:A ## ex:B
            BLD ¦ MEMBERSHIP_CONCLUSION ¦ ex:a # ex:B
            BLD ¦ EQUALITY_CONCLUSION ¦ ex:a = ex:b :- ex:p()
            BLD ¦ GENERAL_LIST ¦ Forall ?x (ex:p(?x) :- ex:q(List(List(?x))))
            LP ¦ NAF ¦ ex:p() :- Naf ex:q()
            LP ¦ NEG ¦ Neg ex:p()
            LP ¦ AGGREGATE ¦ ex:p(Count{?x | ex:q(?x)})
            LP ¦ VARIABLE_OPERATOR ¦ Forall ?p (ex:q() :- ?p(1))
            LP ¦ TERM_OPERATOR ¦ ex:f(1)(2)
            LP ¦ CONSTANT_FORMULA ¦ ex:p :- ex:q
            FLD ¦ FORMULA_TERM ¦ ex:p(ex:a[ex:q -> 1])
            FLD ¦ REPEATED_ARGUMENT_NAME ¦ ex:p(a -> 1 a -> 2)
            LP ¦ CLASSIFIED_FRAME ¦ ex:a # ex:B[ex:p -> 1]
            LP ¦ UNIVERSAL_CONDITION ¦ ex:p() :- Forall ?x (ex:q(?x))
            LP ¦ IMPLICATION_CONDITION ¦ ex:p() :- (ex:q() :- ex:r())
            LP ¦ EXISTENTIAL_CONCLUSION ¦ Exists ?x (ex:p(?x))
            LP ¦ NESTED_CONCLUSION ¦ And(ex:p() ex:q())
            CASPD ¦ DISJUNCTIVE_CONCLUSION ¦ Or(ex:p() ex:q()) :- ex:r()
            FLD ¦ NEG_OF_CONNECTIVE ¦ ex:p() :- Neg And(ex:q() Naf ex:r())
            FLD ¦ NAF_CONCLUSION ¦ Naf ex:p()
            FLD ¦ EXTERNAL_CONCLUSION ¦ External(pred:is-list(1))
            FLD ¦ VARIABLE_FORMULA ¦ Forall ?x (ex:p(?x) :- ?x)
            FLD ¦ TERM_FORMULA ¦ List(1)
            FLD ¦ CONNECTIVE_TERM ¦ ex:p(Or(ex:a ex:b))
            """)
    void theFeatureThatLeavesADialectIsNamed(String least, Feature feature, String sentences) {
        Dialect dialect = CHECKER.leastDialect(documents(sentences)).orElseThrow();
        assertThat(dialect.name()).isEqualTo(least);
        Dialect below = Checker.STANDARD.get(Checker.STANDARD.indexOf(dialect) - 1);
        assertThat(only(check(below, sentences), CheckCode.OUTSIDE_DIALECT))
                .contains(feature.description() + " is outside " + below);
    }

    @Test
    void strictReadingWantsTheDialectLine() {
        assertThat(only(
                        CHECKER.checkDeclared(documents("_p() :- Naf _q() _r() :- Naf _q()")),
                        CheckCode.DIALECT_NOT_DECLARED))
                .contains("Naf");
        assertThat(CHECKER.checkDeclared(List.of(Reading.of("Document(Dialect(FLD) Group(_p() :- Naf _q()))")
                        .document())))
                .isEmpty();
        assertThat(CHECKER.checkDeclared(documents("_p(_f(1))"))).isEmpty();
    }

    @Test
    void aDocumentIsHeldToTheDialectThatItNames() {
        List<Document> documents = List.of(
                Reading.of("Document(Dialect(BLD) Group(_p() :- Naf _q()))").document());
        assertThat(only(CHECKER.checkDeclared(documents), CheckCode.OUTSIDE_DIALECT))
                .contains("(Naf) is outside BLD");
    }

    @Test
    void aHugeNumberIsRefusedUnread() {
        only(check(Dialect.LP, "ex:p(" + "7".repeat(2_000_000) + ")"), CheckCode.NUMBER_TOO_LONG);
    }

    @Test
    void aQueryMayHaveFreeVariables() {
        Term query = documents("And(ex:p(?x) External(pred:is-lisst(?x)))")
                .get(0)
                .formulas()
                .get(0);
        only(CHECKER.checkCondition(query, documents("ex:p(1)")), CheckCode.UNKNOWN_EXTERNAL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            SINGLE_USE_VARIABLE ¦ ?y is used only once ¦ Forall ?x ?y ?_z (?x # ex:A :- ?x[?_z -> ?y])
            SINGLE_USE_VARIABLE ¦ ?y is declared but never used ¦ Forall ?x ?y (?x # ex:A :- ?x # ex:B)
            SEVERAL_ARITIES ¦ 2 arguments here, but 1 argument at ¦ ex:p(1) ex:p(1 2) ex:p(1 2 3)
            SEVERAL_ARITIES ¦ (a c) here, but the arguments (a b) ¦ ex:p(a -> 1 b -> 2) ex:p(b -> 1 a -> 2) ex:p(a -> 1 c -> 2)
            ILL_FORMED_CONSTANT ¦ warning[ ¦ (* _g[ex:date -> "May"^^xs:date] *) Group()
            PREDICATE_NEVER_GIVEN ¦ did you mean ex:parent ¦ ex:parent(1) ex:q() :- ex:parnet(1)
            ENDLESS_RECURSION ¦ func:numeric-add(?n 1) ¦ Forall ?n (ex:n(External(func:numeric-add(?n 1))) :- ex:n(?n))
            ENDLESS_RECURSION ¦ ex:f(?x) ¦ Forall ?x ?y (ex:a[ex:p -> ?y] :- And(ex:q(?x) ?y = ex:f(?x))) Forall ?x (ex:q(?x) :- ex:a[ex:p -> ?x])
            ENDLESS_RECURSION ¦ Exists ?y ¦ Forall ?x (Exists ?y (And(?y # ex:A ?x[ex:p -> ?y])) :- ?x # ex:A)
            """)
    void likelySlips(CheckCode code, String words, String sentences) {
        assertThat(only(CHECKER.lint(documents(sentences)), code)).contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Forall ?x ?y ?z (?x[ex:p -> ?z] :- And(?x[ex:p -> ?y] ?y[ex:p -> ?z]))",
                "Forall ?x ?n (?x[ex:double -> External(func:numeric-add(?n ?n))] :- ?x[ex:n -> ?n])",
                "Forall ?x (ex:box(?x) # ex:Box :- ?x # ex:Item)",
                "Forall ?n ?m (ex:n(?n) :- And(ex:n(?n) ?m = External(func:numeric-add(?n 1)) ex:n(?m)))",
                "Forall ?x ?n (?x[ex:children -> ?n] :- ?n = Count{?c [?x] | ?x[ex:child -> ?c]})"
            })
    void soundRulesGetNoWarning(String sentences) {
        assertThat(CHECKER.lint(documents(sentences))).isEmpty();
    }

    @Test
    void manyErrorsComeInOrderAndAreCapped() {
        List<Diagnostic> errors = check(Dialect.LP, "ex:p(\"x\"^^xs:int)\n" + "ex:p(?x)\n".repeat(300));
        assertThat(errors).hasSize(101).extracting(found -> found.span().line()).isSorted();
        assertThat(errors.get(100).message()).contains("left out");
    }
}
