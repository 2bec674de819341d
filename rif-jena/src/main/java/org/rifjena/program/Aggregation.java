package org.rifjena.program;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * A goal that gives the aggregate of the facts that match a pattern, whose variables are the group. In a {@link Program}
 * it has a clause of its own, {@code row(group, result) :- demand(group), aggregation}, and no other clause writes that
 * row's relation. One that binds its group has no demand.
 *
 * @param members a pattern as in {@link Not}
 * @param value the argument of a member that is aggregated
 * @param bindsGroup whether it ranges over the groups that have members, and holds for no other
 */
public record Aggregation(Operator operator, Atom members, int value, boolean bindsGroup, Node result) implements Goal {
    /** What is made of the values of a group. */
    public enum Operator {
        COUNT,
        SUM,
        MIN,
        MAX,
        AVG,
        PROD,
        SET,
        BAG
    }

    public List<Node> group() {
        return members.variables();
    }

    public boolean isExtreme() {
        return operator == Operator.MIN || operator == Operator.MAX;
    }

    @Override
    public boolean makesList() {
        return operator == Operator.SET || operator == Operator.BAG;
    }

    /** The arguments of the members, then the result. */
    @Override
    public List<Node> arguments() {
        return Stream.concat(members.arguments().stream(), Stream.of(result)).toList();
    }

    @Override
    public Optional<Atom> pattern() {
        return Optional.of(members);
    }

    @Override
    public boolean canRun(Predicate<Node> isBound) {
        return bindsGroup || group().stream().allMatch(isBound);
    }

    @Override
    public Aggregation map(UnaryOperator<Node> change) {
        return new Aggregation(operator, new Not(members).map(change).atom(), value, bindsGroup, change.apply(result));
    }
}
