package org.rifjena.syntax.ps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.syntax.ps.DeparturesTest.group;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Equal;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Neg;
import org.rifjena.model.Prologue;
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.syntax.Reading;
import org.rifjena.syntax.RifReader;
import org.rifjena.syntax.RifWriter;

/** The standard grammar, against trees built by hand. */
class GrammarTest {
    private static final Meta NONE = Meta.NONE;
    private static final Const A = ex("a");
    private static final Const B = ex("b");
    private static final Const P = ex("p");
    private static final Var X = new Var("x", NONE);

    private static Const ex(String name) {
        return Const.iri("http://example.org/" + name);
    }

    private static Meta id(String name) {
        return new Meta(Span.NONE, ex(name), null);
    }

    private static Term parse(String formula) {
        return group(formula).departsBy().document().formulas().get(0);
    }

    @Test
    void shortConstants() {
        assertThat(((Uniterm) parse("ex:p(-12 1.5 .5e3 \"a\\n\\u00e9\" \"x\"@en-GB _l <../q#r> ex:a.b-c)")).args())
                .containsExactly(
                        new Const("-12", Namespaces.XS + "integer", NONE),
                        new Const("1.5", Namespaces.XS + "decimal", NONE),
                        new Const(".5e3", Namespaces.XS + "double", NONE),
                        new Const("a\né", Const.STRING, NONE),
                        new Const("x@en-GB", Const.PLAIN_LITERAL, NONE),
                        new Const("l", Const.LOCAL, NONE),
                        ex("q#r"),
                        ex("a.b-c"));
    }

    @Test
    void operatorsNeedNoSpaces() {
        assertThat(parse("ex:a[ex:p->?x]:-?x#ex:b"))
                .isEqualTo(new Implies(new Frame(A, List.of(new Slot(P, X)), NONE), new Member(X, B, NONE), NONE));
    }

    @Test
    void slotsAfterAClassBelongToTheInstance() {
        assertThat(parse("ex:a # ex:b[ex:p -> ?x]"))
                .isEqualTo(new Frame(new Member(A, B, NONE), List.of(new Slot(P, X)), NONE));
    }

    @Test
    void higherOrderTerms() {
        assertThat(parse("ex:p(?x)(n -> ex:a n -> ex:a = ex:b)"))
                .isEqualTo(new Uniterm(
                        new Uniterm(P, List.of(X), NONE),
                        List.of(),
                        List.of(new NamedArg("n", A), new NamedArg("n", new Equal(A, B, NONE))),
                        NONE));
    }

    @Test
    void negationBindsMoreTightlyThanARule() {
        assertThat(parse("Neg ex:a :- Naf ?x = ex:b"))
                .isEqualTo(new Implies(new Neg(A, NONE), new Naf(new Equal(X, B, NONE), NONE), NONE));
    }

    @Test
    void aggregatesAndOpenLists() {
        Var g = new Var("g", NONE);
        assertThat(parse("List(ex:a | ?g) = Sum{?x [?g] | ex:p}"))
                .isEqualTo(new Equal(
                        new ListTerm(List.of(A), g, NONE),
                        new Aggregate(Aggregate.Operator.SUM, X, List.of(g), P, NONE),
                        NONE));
    }

    @Test
    void annotationsGoFromTheOutsideIn() {
        assertThat(parse("(* ex:rule *) (* *) (* ex:object *) ex:a[] :- (* ex:condition *) ex:a = ex:b"))
                .isEqualTo(new Implies(
                        new Frame(A.withMeta(id("object")), List.of(), NONE),
                        new Equal(A, B, id("condition")),
                        id("rule")));
    }

    @Test
    void aDocumentsAnnotationMayUseItsPrefixes() {
        Document document = Reading.of("(* ex:a *) Document(Dialect(FLD) Prefix(ex <http://example.org/>))")
                .departsBy()
                .document();
        assertThat(document).isEqualTo(new Document("FLD", Prologue.EMPTY, List.of(), null, id("a")));
    }

    @Test
    void spansCoverWhatWasWritten() {
        Span span = ((Implies) parse("ex:p() :-\r  ex:q(1\n 2)")).condition().span();
        assertThat(List.of(span.line(), span.column(), span.endLine(), span.endColumn()))
                .containsExactly(3, 3, 4, 4);
    }

    @Test
    void aConditionHasThePrefixesOfItsDocumentAndThoseGiven() {
        RifReader reader = new RifReader(Map.of("e", "http://example.org/"), true, warning -> {});
        assertThat(reader.condition(
                        "?x # ex:a = e:b", "-q", null, group("").document().prologue()))
                .isEqualTo(new Equal(new Member(X, A, NONE), B, NONE));
    }

    @Test
    void theWriterIndentsWhatDoesNotFit() {
        String text = """
                Document(
                  Prefix(ex <http://example.org/>)
                  Prefix(pred <http://www.w3.org/2007/rif-builtin-predicate#>)

                  Group(
                    ex:pump[ex:degrees -> 61.5 ex:name -> "Pumpe"@de]
                    ex:pump # ex:Machine

                    (* ex:hot *)
                    Forall ?machine ?degrees (
                      ?machine # ex:Hot :-
                        And(
                          ?machine # ex:Machine
                          ?machine[ex:degrees -> ?degrees]
                          External(pred:numeric-greater-than(?degrees 60))
                        )
                    )
                  )
                )
                """;
        assertThat(RifWriter.ps(Reading.of(text.replaceAll("\\s+", " ")).document()))
                .isEqualTo(text);
    }
}
