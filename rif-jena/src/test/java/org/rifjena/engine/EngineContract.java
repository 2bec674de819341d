package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.engine.Clauses.applyF;
import static org.rifjena.engine.Clauses.atom;
import static org.rifjena.engine.Clauses.call;
import static org.rifjena.engine.Clauses.f;
import static org.rifjena.engine.Clauses.fact;
import static org.rifjena.engine.Clauses.found;
import static org.rifjena.engine.Clauses.rule;
import static org.rifjena.engine.Clauses.successor;
import static org.rifjena.engine.Clauses.term;
import static org.rifjena.engine.Clauses.words;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.rifjena.builtin.ValueLimitException;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;

/** What {@link Engine}, {@link Transaction} and {@link Snapshot} promise. Each engine has a subclass. */
abstract class EngineContract {
    private static final Clause[] PATHS = {
        rule("path ?x ?y", "[ ?x edge ?y"), rule("path ?x ?z", "path ?x ?y", "path ?y ?z")
    };
    private static final Clause[] COUNTER = {rule("n 0"), rule("n ?y", successor("?x ?y"), "n ?x")};
    private static final Relation P = Relation.auxiliary("p", 1);

    abstract Engine engine(Program program);

    private Engine engine(Clause... clauses) {
        return engine(new Program(List.of(clauses)));
    }

    private Snapshot model(Clause... clauses) {
        return commit(engine(clauses));
    }

    /** Each change is a fact, after {@code -} if it is to be removed. */
    private static Snapshot commit(Engine engine, String... changes) {
        try (Transaction transaction = engine.begin()) {
            for (String change : changes) {
                if (change.startsWith("-")) {
                    transaction.remove(atom(change.substring(1)));
                } else {
                    transaction.add(atom(change));
                }
            }
            transaction.infer(Budget.unlimited());
            return transaction.commit();
        }
    }

    private void assertFails(Budget budget, Code code, String words, Clause... clauses) {
        try (Transaction transaction = engine(clauses).begin()) {
            assertThatThrownBy(() -> transaction.infer(budget))
                    .hasMessageContaining(words)
                    .isInstanceOfSatisfying(
                            RifException.class,
                            e -> assertThat(e.diagnostics().get(0).code()).isEqualTo(code));
        }
    }

    @Test
    void hasNoFactsBeforeTheFirstCommit() {
        assertThat(found(engine(rule("p a")).snapshot(), "p ?x")).isEmpty();
    }

    @Test
    void ranksEachFactAfterItsSupport() {
        Snapshot model = commit(engine(PATHS), "[ a edge b", "[ b edge c");

        assertThat(found(model, "path ?x ?y")).containsOnly("a b", "b c", "a c");
        assertThat(model.derivedCount()).isEqualTo(3);
        assertThat(model.rank(atom("[ a edge b"))).isZero();
        assertThat(model.rank(atom("path c a"))).isNegative();
        assertThat(model.rank(atom("path a b"))).isPositive().isLessThan(model.rank(atom("path a c")));
    }

    @Test
    void countsAssertionsAndLeavesOldSnapshotsAlone() {
        Engine engine = engine(PATHS);
        Snapshot first = commit(engine, "[ a edge b", "[ a edge b", "[ b edge a");

        assertThat(found(commit(engine, "-[ a edge b"), "path ?x ?y")).hasSize(4);
        assertThat(found(commit(engine, "-[ a edge b", "-[ x edge y"), "path ?x ?y"))
                .containsOnly("b a");
        assertThat(found(first, "path ?x ?y")).hasSize(4);
    }

    @Test
    void undoesATransactionThatDoesNotCommit() {
        Engine engine = engine(PATHS);
        commit(engine, "[ a edge b");
        try (Transaction transaction = engine.begin()) {
            transaction.remove(atom("[ a edge b"));
            transaction.add(atom("[ b edge c"));
            transaction.infer(Budget.unlimited());
            assertThat(found(transaction.view(), "path ?x ?y")).containsOnly("b c");
            assertThat(found(engine.snapshot(), "path ?x ?y")).containsOnly("a b");
        }
        assertThat(found(commit(engine), "path ?x ?y")).containsOnly("a b");
    }

    @Test
    void holdsRowsThatNoClauseMentions() {
        assertThat(found(commit(engine(PATHS), "other a b c d"), "other ?w b ?y ?z"))
                .containsOnly("a b c d");
    }

    @Test
    void hidesRowsFromAVariablePredicate() {
        Engine engine = engine(rule("none"), rule("two a b"), rule("three a b c"), rule("slot ?p", "[ ?s ?p ?o"));

        assertThat(found(commit(engine, "[ a edge b"), "slot ?p")).containsOnly("edge");
    }

    @Test
    void joinsAPatternThatRepeatsAVariable() {
        Engine engine = engine(rule("out ?x ?y", "p ?x", "r ?y ?y"), rule("out ?x ?y", "p ?x", "r ?y ?x ?y"));

        assertThat(found(commit(engine, "p a", "r b b", "r b c", "r d a d", "r e a d"), "out ?x ?y"))
                .containsOnly("a b", "a d");
    }

    @Test
    void comparesLiteralsAsTerms() {
        Node noon = NodeFactory.createLiteralDT("2020-01-01T12:00:00Z", XSDDatatype.XSDdateTime);
        Node sameInstant = NodeFactory.createLiteralDT("2020-01-01T13:00:00+01:00", XSDDatatype.XSDdateTime);

        assertThat(found(model(fact(P, noon), rule("out", Atom.row(P, sameInstant))), "out"))
                .isEmpty();
    }

    @Test
    void joinsHundredsOfVariables() {
        String variables = IntStream.range(0, 200).mapToObj(i -> "?v" + i).collect(Collectors.joining(" "));
        String values = variables.replace("?v", "");
        Object[] chain = IntStream.range(0, 199)
                .mapToObj(i -> "next ?v" + i + " ?v" + (i + 1))
                .toArray();
        String[] facts = IntStream.range(0, 200)
                .mapToObj(i -> "next " + i + " " + (i + 1))
                .toArray(String[]::new);
        Engine engine = engine(
                rule("walk " + variables, chain),
                rule("given " + values),
                rule("given " + values.replace("199", "7")),
                rule("both ?v199", "given " + variables, "walk " + variables));

        assertThat(found(commit(engine, facts), "both ?x")).containsOnly("199");
    }

    @Test
    void feedsAnAtomFromACallWithManyAnswers() {
        Call below = call("below", "?n ?i", (tuple, context, answers) -> {
            for (int i = 0; !term(Integer.toString(i)).equals(tuple[0]); i++) {
                answers.accept(new Node[] {tuple[0], term(Integer.toString(i))});
            }
        });
        Engine engine = engine(rule("out ?name", "name ?i ?name", below, "p ?n"));

        assertThat(found(commit(engine, "p 2", "name 0 zero", "name 1 one", "name 2 two"), "out ?x"))
                .containsOnly("zero", "one");
    }

    @Test
    void reachesAGoalInAnInfiniteModel() {
        Engine engine = engine(
                COUNTER[0],
                COUNTER[1],
                rule("m 0"),
                rule("m ?y", "m ?x", successor("?x ?y")),
                rule("p yes", "n 50", "m 60"));
        try (Transaction transaction = engine.begin()) {
            assertThat(transaction.infer(new Budget(100_000, null), Set.of(P))).isFalse();
            assertThat(found(transaction.view(), "p ?x")).containsOnly("yes");
        }
    }

    @Test
    void namesTheRuleThatWasGrowingAtALimit() {
        Clause copy = rule("copy ?x", "n ?x");
        assertFails(new Budget(101, null), EngineCode.FACT_LIMIT, "rule n ?y", copy, COUNTER[0], COUNTER[1]);
        assertFails(new Budget(Long.MAX_VALUE, Duration.ofMillis(200)), EngineCode.TIME_LIMIT, "rule n ?y", COUNTER);
    }

    @Test
    void namesTheRuleWhoseCallThrew() {
        Call broken = call("broken", "a", (tuple, context, answers) -> {
            throw new IllegalStateException("no service");
        });
        Call huge = call("huge", "a", (tuple, context, answers) -> {
            throw new ValueLimitException("too long");
        });

        assertFails(Budget.unlimited(), EngineCode.EXTERNAL_FAILED, "broken failed in rule p a", rule("p a", broken));
        assertFails(Budget.unlimited(), EngineCode.VALUE_LIMIT, "too long", rule("p a", huge));
    }

    @Test
    void warnsOnceForEachRuleOfCallsOutsideTheirDomain() {
        Snapshot model = commit(engine(rule("out ?y", "p ?x", successor("?x ?y"))), "p 1", "p a", "p b");

        assertThat(found(model, "out ?x")).containsOnly("2");
        assertThat(model.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("2 case", "successor got"));
    }

    @Test
    void listsRulesThatNeverFired() {
        Engine engine = engine(rule("q ?x", "r ?x ?y"), rule("never ?x", "absent ?x"));
        commit(engine, "r a b", "r b b");

        assertThat(engine.statistics())
                .filteredOn(cost -> !cost.origin().equals(RuleCost.REST))
                .map(cost -> cost.origin().id() + ": " + cost.firings() + " " + cost.newFacts())
                .containsOnly("q ?x: 2 2", "never ?x: 0 0");
    }

    @Test
    void showsConclusionsUnderEveryNameUntilTheClassSplits() {
        Engine engine = engine(rule("= ?x ?y", "same ?x ?y"), rule("out ?o", "[ b q ?o"));
        Snapshot merged = commit(engine, "same a b", "same p q", "[ a p c");

        assertThat(found(merged, "out ?x")).containsOnly("c");
        assertThat(Iter.toList(merged.conclusions(Node.ANY, Node.ANY, Node.ANY)))
                .map(t -> words(List.of(t.getSubject(), t.getPredicate(), t.getObject())))
                .containsExactlyInAnyOrder("a q c", "b p c", "b q c");
        assertThat(merged.isAsserted(atom("[ b p c"))).isFalse();
        assertThat(merged.rank(atom("[ b p c"))).isZero();
        assertThat(found(commit(engine, "-same a b"), "out ?x")).isEmpty();
    }

    @Test
    void givesCallsTheValueThatANameIsEqualTo() {
        Snapshot model = model(rule("p a"), rule("= a 1", "p a"), rule("out ?y", "p ?x", successor("?x ?y")));

        assertThat(found(model, "out ?x")).containsOnly("2");
    }

    @Test
    void extendsEqualityToTermsThatItHasNotSeen() {
        Snapshot model =
                model(fact(Relation.EQUALITY, term("a"), term("b")), fact(Relation.EQUALITY, f(term("a")), term("c")));

        assertThat(model.representative(f(f(term("b"))))).isEqualTo(model.representative(f(term("c"))));
        assertThat(model.representative(f(term("c")))).isNotEqualTo(model.representative(term("c")));
    }

    @Test
    void endsWhenEqualityFoldsAnEndlessRule() {
        Snapshot model = model(
                rule("p a"),
                rule("p ?y", "p ?x", applyF("?x ?y")),
                fact(Relation.EQUALITY, f(f(f(term("a")))), term("a")));

        assertThat(found(model, "p ?x")).hasSize(3);
    }

    @Test
    void takesANameApartOnceItEqualsACompound() {
        Snapshot model = model(
                rule("p a"),
                rule("late", "p a"),
                rule("= a ?t", "late", applyF("b ?t")),
                rule("out ?x", "p ?t", applyF("?x ?t")));

        assertThat(found(model, "out ?x")).containsOnly("b");
    }

    @Test
    void makesTheItemsOfEqualListsEqualButNotTheArgumentsOfFunctions() {
        Snapshot model = model(
                fact(Relation.EQUALITY, Compound.cell(term("a"), RDF.Nodes.nil), Compound.cell(term("b"), term("t"))),
                fact(Relation.EQUALITY, f(term("c")), f(term("d"))));

        assertThat(model.names(term("a"))).containsOnly(term("a"), term("b"));
        assertThat(model.representative(term("t"))).isEqualTo(RDF.Nodes.nil);
        assertThat(model.names(term("c"))).containsOnly(term("c"));
    }

    @Test
    void reportsTermsThatCannotBeEqual() {
        Node list = Compound.cell(term("a"), RDF.Nodes.nil);
        List<Node> rigid = List.of(term("1"), term("2"), list, RDF.Nodes.nil);
        for (Node one : rigid) {
            for (Node other : rigid.subList(0, rigid.indexOf(one))) {
                Snapshot model = model(rule("p a"), fact(Relation.EQUALITY, one, other));

                assertThat(Iter.toList(model.find(Atom.row(Relation.CLASH, Node.ANY, Node.ANY, term("1")))))
                        .singleElement()
                        .satisfies(clash -> assertThat(clash.arguments()).contains(one, other));
            }
        }
    }
}
