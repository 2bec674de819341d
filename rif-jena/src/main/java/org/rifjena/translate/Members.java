package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.model.Term;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Relation;

/**
 * Gives negations and aggregations their last form. One whose condition is a single atom reads that atom's facts, and
 * needs no relation of members. Each aggregation moves to a clause of its own.
 */
final class Members {
    private final AuxiliaryRelations auxiliaries;
    private final Map<Node, List<Clause>> definitions = new HashMap<>();
    private final Map<Node, Goal> written = new HashMap<>();
    private final Predicate<Atom> isStored;
    private final Map<List<Object>, Clause> aggregations = new LinkedHashMap<>();
    private final Map<Goal, Term> sources = new LinkedHashMap<>();

    /** @param isStored whether the engine will hold all facts of an atom without being asked for them */
    Members(List<Clause> clauses, AuxiliaryRelations auxiliaries, Predicate<Atom> isStored) {
        this.auxiliaries = auxiliaries;
        this.isStored = isStored;
        auxiliaries.sources().keySet().forEach(goal -> written.put(relation(goal), goal));
        clauses.stream()
                .filter(clause -> written.containsKey(clause.head().predicate()))
                .forEach(clause -> definitions
                        .computeIfAbsent(clause.head().predicate(), key -> new ArrayList<>())
                        .add(clause));
    }

    private static Node relation(Goal goal) {
        return goal.pattern().orElseThrow().predicate();
    }

    /** Whether a negation or an aggregation needs no relation of members. */
    boolean isDirect(Goal goal) {
        List<Clause> clauses = definitions.getOrDefault(relation(goal), List.of());
        if (clauses.size() != 1
                || clauses.get(0).body().size() != 1
                || !(clauses.get(0).body().get(0) instanceof Atom atom)) {
            return false;
        }
        List<Node> columns = clauses.get(0).head().arguments();
        Set<Node> variables = new HashSet<>(atom.variables());
        return !PredicateKey.of(atom).isOpen()
                && !atom.is(Relation.Role.APPLICATION)
                && !ListAxioms.isCellSlot(atom.predicate())
                && variables.size() == atom.variables().size()
                && Set.copyOf(columns).size() == columns.size()
                && variables.containsAll(columns)
                && (goal instanceof Not || variables.size() == columns.size())
                && isStored.test(atom);
    }

    /** A goal that reads the one atom of its condition, if it can. */
    private Goal direct(Goal goal) {
        if (!isDirect(goal)) {
            return goal;
        }
        Clause clause = requireNonNull(definitions.get(relation(goal))).get(0);
        List<Node> columns = clause.head().arguments();
        Atom atom = clause.atoms().get(0);
        Atom pattern = atom.map(term -> !term.isVariable()
                ? term
                : columns.contains(term) ? goal.arguments().get(columns.indexOf(term)) : Node.ANY);
        return goal instanceof Aggregation all
                ? new Aggregation(
                        all.operator(),
                        pattern,
                        atom.arguments().indexOf(columns.get(all.value())),
                        all.bindsGroup(),
                        all.result())
                : new Not(pattern);
    }

    /** What stands in a clause for a negation, or for an aggregation, which is a row of its results. */
    Goal lower(Goal goal, Origin origin) {
        Goal original = requireNonNull(written.get(relation(goal)));
        Term source = requireNonNull(auxiliaries.sources().get(original));
        if (goal instanceof Aggregation all) {
            Atom results = clause(all, origin).head();
            sources.put(results, source);
            List<Node> arguments = new ArrayList<>(all.arguments().subList(0, all.value()));
            arguments.add(all.result());
            return new Atom(results.predicate(), arguments);
        }
        sources.put(direct(original), source);
        return direct(goal);
    }

    /** The row that asks for the result of an aggregation's group. */
    Atom demand(Aggregation aggregation, Origin origin) {
        return new Atom(
                clause(aggregation, origin).atoms().get(0).predicate(),
                aggregation.arguments().subList(0, aggregation.value()));
    }

    private Clause clause(Aggregation aggregation, Origin origin) {
        return aggregations.computeIfAbsent(List.of(relation(aggregation), aggregation.bindsGroup()), key -> {
            Aggregation all = (Aggregation) requireNonNull(written.get(relation(aggregation)));
            String stem = all.operator().name().toLowerCase(Locale.ROOT);
            List<Goal> body = new ArrayList<>();
            if (!aggregation.bindsGroup()) {
                body.add(auxiliaries.row(Relation.Role.DEMAND, stem + "_asked", all.group()));
            }
            body.add(direct(new Aggregation(
                    all.operator(), all.members(), all.value(), aggregation.bindsGroup(), all.result())));
            List<Node> row =
                    Stream.concat(all.group().stream(), Stream.of(all.result())).toList();
            return new Clause(auxiliaries.row(Relation.Role.AUXILIARY, stem, row), body, origin);
        });
    }

    /** The clauses of the aggregations that have been lowered. */
    Collection<Clause> clauses() {
        return aggregations.values();
    }

    /** See {@link Translation#sources}. */
    Map<Goal, Term> sources() {
        return sources;
    }
}
