package org.rifjena.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/** The clauses of a translation by what they can conclude in one snapshot, and what their relations are for. */
final class Definers {
    private final Map<Atom, List<Clause>> facts = new HashMap<>();
    private final Map<Node, List<Clause>> factsByPredicate = new LinkedHashMap<>();
    private final Map<Node, List<Clause>> rules = new LinkedHashMap<>();
    private final Map<Node, Clause> aggregations = new HashMap<>();
    private final Set<Node> profileHelpers = new HashSet<>();

    Definers(Program program, Snapshot snapshot) {

        for (Clause clause : program.clauses().stream()
                .map(new TermLookUp(snapshot)::restore)
                .toList()) {
            Atom head = clause.head();
            if (clause.aggregation().isPresent()) {
                aggregations.put(head.predicate(), clause);
                continue;
            }
            if (clause.body().isEmpty()) {
                head = head.map(snapshot::representative);
                facts.computeIfAbsent(head, unused -> new ArrayList<>()).add(clause);
            }
            Node predicate = head.predicate();
            Node key = predicate.isVariable()
                    ? Node.ANY
                    : head.isTriple() ? snapshot.representative(predicate) : predicate;
            (clause.body().isEmpty() ? factsByPredicate : rules)
                    .computeIfAbsent(key, unused -> new ArrayList<>())
                    .add(clause);
            if (clause.origin().kind() == Origin.Kind.PROFILE) {
                Stream.concat(Stream.of(head), clause.atoms().stream())
                        .filter(atom ->
                                atom.is(Relation.Role.ATOM) && !atom.arguments().isEmpty())
                        .forEach(atom -> profileHelpers.add(atom.predicate()));
            }
        }
    }

    /** The clauses whose heads may match a pattern over representatives. Facts come first. */
    List<Clause> of(Atom pattern) {
        List<Clause> found = new ArrayList<>(
                pattern.variables().isEmpty()
                        ? facts.getOrDefault(pattern, List.of())
                        : among(factsByPredicate, pattern));
        found.addAll(among(rules, pattern));
        return found;
    }

    private static List<Clause> among(Map<Node, List<Clause>> clauses, Atom pattern) {
        if (pattern.predicate().isVariable()) {
            return clauses.values().stream()
                    .flatMap(List::stream)
                    .filter(clause -> clause.head().isTriple())
                    .toList();
        }
        List<Clause> found = new ArrayList<>(clauses.getOrDefault(pattern.predicate(), List.of()));
        if (pattern.isTriple()) {
            found.addAll(clauses.getOrDefault(Node.ANY, List.of()));
        }
        return found;
    }

    /** The clause of the aggregation whose result a goal reads, if it reads one. */
    @Nullable
    Clause aggregation(Goal goal) {
        return goal instanceof Atom atom ? aggregations.get(atom.predicate()) : null;
    }

    /** The pattern of the members of the group that a result is about. */
    static Atom members(Clause aggregation, Atom result) {
        return aggregation.negated().get(0).map(aggregation.head().matching(result));
    }

    /** Whether a goal only chooses what is derived, and so is no reason for anything. */
    static boolean isGuard(Goal goal) {
        return goal instanceof Atom atom && atom.is(Relation.Role.DEMAND);
    }

    static boolean isViolation(Goal goal) {
        return goal instanceof Atom atom && atom.is(Relation.Role.VIOLATION);
    }

    /** Whether a goal is a helper of the translation or of a profile, which is shown as what it follows from. */
    boolean isHelper(Goal goal) {
        if (!(goal instanceof Atom atom && atom.predicate() instanceof Relation relation)) {
            return false;
        }
        return switch (relation.role()) {
            case AUXILIARY -> relation.isHelper() && aggregation(goal) == null;
            case VIOLATION -> true;
            default -> profileHelpers.contains(relation);
        };
    }
}
