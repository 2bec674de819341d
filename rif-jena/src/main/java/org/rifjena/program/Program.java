package org.rifjena.program;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * The clauses that an engine evaluates.
 *
 * @param questions the negations and aggregates that the clauses ask about
 */
public record Program(List<Clause> clauses, List<Question> questions) {
    public Program {
        clauses = List.copyOf(clauses);
        questions = List.copyOf(questions);
    }

    public Program(List<Clause> clauses) {
        this(clauses, List.of());
    }

    /**
     * The predicates of the triples that the clauses read or write. It is empty if any triple may matter: when a clause
     * has a variable as a predicate, or can conclude an equality.
     */
    public Optional<Set<Node>> predicates() {
        Set<Node> predicates = new LinkedHashSet<>();
        for (Clause clause : clauses) {
            predicates.add(clause.head().predicate());
            clause.atoms().forEach(atom -> predicates.add(atom.predicate()));
        }
        if (predicates.contains(Relation.EQUALITY) || predicates.stream().anyMatch(Node::isVariable)) {
            return Optional.empty();
        }
        predicates.removeIf(Relation.class::isInstance);
        return Optional.of(predicates);
    }
}
