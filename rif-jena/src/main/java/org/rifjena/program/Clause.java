package org.rifjena.program;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Procedure;

/**
 * A safe clause: in some order each of its goals can run, and every variable of the head gets bound. The
 * order in which the goals are written means nothing. With no goals it is a fact.
 */
public record Clause(Atom head, List<Goal> body, Origin origin) {
    public Clause {
        body = List.copyOf(body);
    }

    public boolean isFact() {
        return body.isEmpty() && head.variables().isEmpty();
    }

    public boolean isMonotone() {
        for (Goal goal : body) {
            if (!goal.isMonotone()) {
                return false;
            }
        }
        return true;
    }

    /** The head, and then the body. */
    public Stream<Goal> goals() {
        return Stream.concat(Stream.of(head), body.stream());
    }

    /** The patterns that are negated or aggregated. */
    public List<Atom> negated() {
        return body.stream()
                .filter(goal -> !goal.isMonotone())
                .flatMap(goal -> goal.pattern().stream())
                .toList();
    }

    public Optional<Aggregation> aggregation() {
        return body.stream()
                .filter(Aggregation.class::isInstance)
                .map(Aggregation.class::cast)
                .findAny();
    }

    /** The goals that match facts. */
    public List<Atom> atoms() {
        return body.stream()
                .filter(Atom.class::isInstance)
                .map(Atom.class::cast)
                .toList();
    }

    /** The stored facts that it reads in any way. */
    public Stream<Atom> patterns() {
        return body.stream().flatMap(goal -> goal.pattern().stream());
    }

    public Stream<Procedure> procedures() {
        return body.stream().filter(Call.class::isInstance).map(goal -> ((Call) goal).procedure());
    }

    /** A copy with every term changed. */
    public Clause map(UnaryOperator<Node> change) {
        return new Clause(
                head.map(change), body.stream().map(goal -> goal.map(change)).toList(), origin);
    }
}
