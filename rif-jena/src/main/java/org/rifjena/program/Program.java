package org.rifjena.program;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Procedure;

/** The clauses that an engine evaluates. */
public record Program(List<Clause> clauses) {
    public Program {
        clauses = List.copyOf(clauses);
    }

    public boolean isMonotone() {
        return clauses.stream().allMatch(Clause::isMonotone);
    }

    /** Whether the model is sure to be finite. The profiles make terms too, but not without end. */
    public boolean isFinite() {
        return clauses.stream()
                .filter(clause -> clause.origin().kind() != Origin.Kind.PROFILE)
                .flatMap(Clause::procedures)
                .noneMatch(Procedure::createsTerms);
    }

    public boolean concludesEquality() {
        return clauses.stream().anyMatch(clause -> clause.head().predicate().equals(Relation.EQUALITY));
    }

    /** Which clauses only prepare what another clause of their rule concludes. */
    public Predicate<Clause> preparatory() {
        Predicate<Clause> isHelper = clause -> clause.head().predicate() instanceof Relation it && it.isHelper();
        Set<Origin> concluding =
                clauses.stream().filter(isHelper.negate()).map(Clause::origin).collect(Collectors.toSet());
        return isHelper.and(clause -> concluding.contains(clause.origin()));
    }

    /**
     * The predicates of the triples that the clauses read or write. It is empty if any triple may matter: when a clause
     * has a variable as a predicate, or can conclude an equality.
     */
    public Optional<Set<Node>> predicates() {
        Set<Node> predicates = new LinkedHashSet<>();
        for (Clause clause : clauses) {
            predicates.add(clause.head().predicate());
            clause.patterns().map(Atom::predicate).forEach(predicates::add);
        }
        if (predicates.contains(Relation.EQUALITY) || predicates.stream().anyMatch(Node::isVariable)) {
            return Optional.empty();
        }
        predicates.removeIf(Relation.class::isInstance);
        return Optional.of(predicates);
    }
}
