package org.rifjena.stable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Goal;
import org.rifjena.program.Not;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;

/**
 * A disjunctive program as one that has a well-founded model, which bounds its stable models: what is true there holds in
 * all, and what is false in none. Each case of a disjunction is made undefined. So are the results of an aggregate that
 * may have undefined members, which are worked out apart and asserted. Further clauses find the instances that conclude a
 * fact, once that is asserted to be {@linkplain #open open}.
 */
final class Relaxation {
    private static final Relation TRIPLE = Relation.auxiliary("triple", 3);

    /** A clause, and the pattern of the rows that hold its instances. */
    record Instances(Clause clause, Atom rows) {}

    /** The clause of an aggregate that is worked out apart, and where its stand-in is among the clauses. */
    record OpenAggregate(Clause clause, Aggregation aggregation, int position) {}

    private final List<Clause> clauses = new ArrayList<>();
    private final List<Instances> instances = new ArrayList<>();
    private final List<OpenAggregate> aggregates = new ArrayList<>();
    private final Map<Node, List<Clause>> disjunctions = new LinkedHashMap<>();
    private final Set<Atom> heads = new LinkedHashSet<>();
    private final List<Atom> violations;
    private final Program program;

    Relaxation(Program source) {
        // Each clause keeps its position, by which a clash names it.
        source.clauses().forEach(clause -> clauses.add(withSpelledCase(clause)));
        mayBeOpen(new Program(clauses)).stream().forEach(this::relax);
        this.program = new Program(clauses);
        this.violations = Stream.concat(
                        Stream.of(Atom.all(Relation.CLASH)),
                        source.clauses().stream().map(Clause::head).filter(head -> head.is(Relation.Role.VIOLATION)))
                .toList();
    }

    /** A spelling holds only if its fact does, which for a case is not whenever its condition does. */
    private static Clause withSpelledCase(Clause clause) {
        Atom head = clause.head();
        return head.is(Relation.Role.SPELLING) && SpellingRows.fact(head).is(Relation.Role.CASE)
                ? with(clause, SpellingRows.fact(head))
                : clause;
    }

    private static Clause with(Clause clause, Atom goal) {
        return new Clause(
                clause.head(),
                Stream.concat(clause.body().stream(), Stream.of(goal)).toList(),
                clause.origin());
    }

    private static BitSet mayBeOpen(Program source) {
        List<Clause> clauses = source.clauses();
        Dependencies graph = Dependencies.of(clauses, source.concludesEquality());
        return graph.downstream(position -> {
            Clause clause = clauses.get(position);
            return clause.head().is(Relation.Role.CASE)
                    || (clause.aggregation().isEmpty()
                            && clause.negated().stream()
                                    .anyMatch(atom -> graph.isRecursive(position, graph.key(atom))));
        });
    }

    private static boolean isCase(Clause clause) {
        return clause.head().is(Relation.Role.CASE)
                && clause.body().size() == 1
                && clause.body().get(0) instanceof Atom atom
                && atom.is(Relation.Role.DISJUNCTION);
    }

    private void relax(int position) {
        Clause clause = clauses.get(position);
        Atom head = clause.head();
        if (head.is(Relation.Role.DEMAND) || head.predicate().equals(Relation.EQUALITY)) {
            return;
        }
        heads.add(
                head.predicate() instanceof Relation relation
                        ? Atom.all(relation)
                        : Atom.triple(Node.ANY, Node.ANY, Node.ANY));
        Optional<Aggregation> aggregation = clause.aggregation();
        if (aggregation.isPresent()) {
            // No row of it is ever there, but the strata see by this clause what the results depend on.
            Atom never = twin("never", head);
            clauses.set(
                    position,
                    new Clause(head, List.of(never, new Not(aggregation.get().members())), clause.origin()));
            clauses.add(undefined(new Clause(head, List.of(possible(head)), clause.origin())));
            aggregates.add(new OpenAggregate(clause, aggregation.get(), position));
        } else if (isCase(clause)) {
            clauses.set(position, undefined(clause));
            disjunctions
                    .computeIfAbsent(clause.atoms().get(0).predicate(), key -> new ArrayList<>())
                    .add(clause);
        } else {
            addInstances(clause);
            if (head.is(Relation.Role.CASE)) {
                // That a case holds if its facts do changes none of them, and would only make them depend on each
                // other.
                clauses.set(position, new Clause(head, List.of(twin("never", head)), clause.origin()));
            }
        }
    }

    /** The clause, with one more goal that depends on its own negation. */
    private Clause undefined(Clause clause) {
        Atom paradox = Atom.row(Relation.auxiliary("undefined " + clauses.size(), 0));
        clauses.add(new Clause(paradox, List.of(new Not(paradox)), clause.origin()));
        return with(clause, paradox);
    }

    private void addInstances(Clause clause) {
        List<Node> variables = Stream.concat(Stream.of(clause.head()), clause.patterns())
                .flatMap(atom -> atom.variables().stream())
                .distinct()
                .toList();
        Atom rows = new Atom(Relation.auxiliary("instance " + clauses.size(), variables.size()), variables);
        List<Goal> body = new ArrayList<>(List.of(open(clause.head())));
        clause.body().stream().filter(Goal::isMonotone).forEach(body::add);
        clauses.add(new Clause(rows, body, clause.origin()));
        instances.add(new Instances(clause, rows));
    }

    /** The row that asks for the instances that conclude a fact. */
    static Atom open(Atom fact) {
        return twin("open", fact);
    }

    /** The row that makes a result of an aggregate undefined. */
    static Atom possible(Atom result) {
        return twin("result", result);
    }

    private static Atom twin(String kind, Atom atom) {
        Node source = atom.isTriple() ? TRIPLE : atom.predicate();
        return new Atom(
                new Relation(Relation.Role.AUXILIARY, source, atom.terms().size(), List.of(kind)), atom.terms());
    }

    Program program() {
        return program;
    }

    List<Instances> instances() {
        return instances;
    }

    List<OpenAggregate> aggregates() {
        return aggregates;
    }

    /** For each disjunction, the clauses that lead from it to its cases. */
    Collection<List<Clause>> disjunctions() {
        return disjunctions.values();
    }

    /** The facts that a well-founded model leaves undefined, apart from those that only this class adds. */
    List<Atom> openFacts(Snapshot model) {
        return Iter.iter(heads).flatMap(model::undefined).toList();
    }

    /** Whether what is certain is already inconsistent. */
    boolean isViolated(Snapshot model) {
        return violations.stream().anyMatch(pattern -> model.find(pattern).hasNext());
    }
}
