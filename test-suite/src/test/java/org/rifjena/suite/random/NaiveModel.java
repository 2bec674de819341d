package org.rifjena.suite.random;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Element;
import org.rifjena.model.Equal;
import org.rifjena.model.Forall;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.Term;
import org.rifjena.suite.random.NaiveSolver.Fact;
import org.rifjena.suite.random.NaiveSolver.Statement;

/**
 * The well-founded model of RIF rules over a graph, by the alternating fixpoint: every rule is applied to every fact
 * until nothing changes. It shares no code with the translation or the engines. Equalities must not depend on {@code
 * Naf}, and a program with aggregates must be stratified.
 */
final class NaiveModel {
    private static final String EX = "http://example.org/";

    /** No program names it, so what holds of it holds of endlessly many things. */
    private static final String STRANGER = EX + "stranger";

    private static final Term CLASH = Sample.condition("ex:clash()");

    private static final Map<Entailment, List<Term>> AXIOMS =
            Stream.of(Entailment.values()).collect(Collectors.toMap(it -> it, it -> Sample.formulas(it.rules())));

    private final Universe universe = new Universe();
    private final Entailment entailment;
    private final List<Term> rules;
    private final Collection<Triple> data;
    private Set<Fact> certain = Set.of();
    private Set<Fact> possible = Set.of();

    private NaiveModel(Entailment entailment, List<Term> rules, Collection<Triple> data) {
        this.entailment = entailment;
        this.rules =
                Stream.concat(rules.stream(), AXIOMS.get(entailment).stream()).toList();
        this.data = data;
    }

    /**
     * Computes the model. This and each question to it may throw {@link Universe.TooLarge}.
     *
     * @param goals the conditions that will be asked, whose constants an unsafe rule must range over too
     */
    static NaiveModel of(Entailment entailment, List<Term> rules, Collection<Triple> data, List<Term> goals) {
        NaiveModel model = new NaiveModel(entailment, rules, data);
        model.universe.iri(STRANGER);
        Stream.concat(model.rules.stream(), goals.stream())
                .forEach(formula -> formula.walk(element -> {
                    if (element instanceof Const constant) {
                        model.universe.constant(constant.lexical(), constant.type());
                    }
                }));
        model.alternate();
        return model;
    }

    private void alternate() {
        // The first pass settles the equalities, so that later ones all speak of the same things.
        possible = leastModel(Set.of());
        if (isMonotone()) {
            certain = possible;
            return;
        }
        Set<Fact> before;
        do {
            before = certain;
            possible = leastModel(before);
            certain = leastModel(possible);
        } while (!certain.equals(before) && !certain.equals(possible) && !universe.isContradictory());
    }

    private boolean isMonotone() {
        List<Element> elements = new ArrayList<>();
        rules.forEach(rule -> rule.walk(elements::add));
        return elements.stream().noneMatch(element -> element instanceof Naf || element instanceof Aggregate);
    }

    private Set<Fact> leastModel(Set<Fact> assumed) {
        Set<Fact> facts = new HashSet<>();
        for (Triple triple : data) {
            Stream<Node> nodes = Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject());
            facts.add(new Fact(NaiveSolver.FRAME, nodes.map(universe::thing).toList()));
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Term rule : rules) {
                if (universe.isContradictory()) {
                    return facts;
                }
                if (apply(rule instanceof Forall forall ? forall.formula() : rule, facts, assumed)) {
                    changed = true;
                    facts = facts.stream()
                            .map(fact -> new Fact(fact.relation(), universe.find(fact.things())))
                            .collect(Collectors.toSet());
                }
            }
        }
        return facts;
    }

    private boolean apply(Term rule, Set<Fact> facts, Set<Fact> assumed) {
        Term head = rule instanceof Implies implies ? implies.conclusion() : rule;
        Term body = rule instanceof Implies implies ? implies.condition() : new And(List.of(), Meta.NONE);
        NaiveSolver solver = new NaiveSolver(universe, facts, assumed);
        boolean changed = false;
        for (Map<String, Integer> bindings : solver.solve(body, Map.of(), NaiveSolver.freeVariables(head))) {
            for (Term atomic : head instanceof And and ? and.formulas() : List.of(head)) {
                if (atomic instanceof Equal equal) {
                    Optional<List<Integer>> sides = solver.values(equal.children(), bindings);
                    changed |= sides.isPresent()
                            && universe.equate(sides.get().get(0), sides.get().get(1));
                    continue;
                }
                for (Statement statement : NaiveSolver.statements(atomic)) {
                    Optional<List<Integer>> things = solver.values(statement.terms(), bindings);
                    changed |= things.isPresent() && facts.add(new Fact(statement.relation(), things.get()));
                }
            }
        }
        return changed;
    }

    Entailment entailment() {
        return entailment;
    }

    /** A clash that is only possible is no inconsistency. */
    boolean isConsistent() {
        return !universe.isContradictory() && answers(CLASH).isEmpty();
    }

    boolean mayHold(Term condition) {
        return !new NaiveSolver(universe, possible, certain)
                .solve(condition, Map.of(), Set.of())
                .isEmpty();
    }

    /** Whether a goal has endlessly many answers, since a rule puts no limit on one of its variables. */
    boolean holdsOfAnything(Term goal) {
        return answers(goal).stream().anyMatch(row -> row.contains(STRANGER));
    }

    /** The true answers, under every name of each thing, with the variables in alphabetical order. */
    Set<List<String>> answers(Term goal) {
        return answers(goal, certain, possible);
    }

    /** The answers that are true or undefined. */
    Set<List<String>> possibleAnswers(Term goal) {
        return answers(goal, possible, certain);
    }

    private Set<List<String>> answers(Term goal, Set<Fact> facts, Set<Fact> assumed) {
        Set<String> variables = NaiveSolver.freeVariables(goal);
        Set<List<String>> answers = new HashSet<>();
        for (Map<String, Integer> bindings :
                new NaiveSolver(universe, facts, assumed).solve(goal, Map.of(), variables)) {
            List<List<String>> rows = List.of(List.of());
            for (String variable : variables) {
                List<List<String>> longer = new ArrayList<>();
                for (String name : universe.names(requireNonNull(bindings.get(variable)))) {
                    rows.forEach(row -> longer.add(
                            Stream.concat(row.stream(), Stream.of(name)).toList()));
                }
                rows = longer;
            }
            answers.addAll(rows);
        }
        return answers;
    }

    /** A row of somebody else's answers, in the form of {@link #answers}. */
    List<String> row(List<Node> nodes) {
        return nodes.stream().map(universe::name).toList();
    }

    /** The true frames that RDF can hold without blank nodes. */
    Set<List<String>> groundTriples() {
        return answers(Sample.condition("?a[?b -> ?c]")).stream()
                .filter(row -> row.get(0).startsWith("http") && row.get(1).startsWith("http"))
                .filter(row -> !row.get(2).contains("["))
                .filter(this::isKnown)
                .collect(Collectors.toSet());
    }

    /** The triples of somebody else's graph, in the form of {@link #groundTriples}, without the cells of lists. */
    Set<List<String>> ground(Graph graph) {
        return graph.find()
                .filterDrop(t -> t.getSubject().isBlank() || t.getObject().isBlank())
                .filterDrop(t -> Set.of(RDF.Nodes.first, RDF.Nodes.rest).contains(t.getPredicate()))
                .mapWith(t -> row(List.of(t.getSubject(), t.getPredicate(), t.getObject())))
                .filterKeep(this::isKnown)
                .toSet();
    }

    /** Of what a profile concludes, this knows the values of the sample's own properties and the members of its classes. */
    private boolean isKnown(List<String> triple) {
        boolean isType = triple.get(1).equals(RDF.type.getURI());
        return entailment == Entailment.SIMPLE || triple.get(isType ? 2 : 1).startsWith(EX);
    }
}
