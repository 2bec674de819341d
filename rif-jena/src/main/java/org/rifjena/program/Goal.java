package org.rifjena.program;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;

/** One condition of a clause. Each argument is a variable or a ground term in canonical form. */
public sealed interface Goal permits Atom, Call, Not, Aggregation {
    List<Node> arguments();

    /** The stored facts that it reads, unless it is computed. */
    default Optional<Atom> pattern() {
        return Optional.empty();
    }

    /** Whether it stays true when more facts hold, as an atom or a call does. */
    default boolean isMonotone() {
        return !(this instanceof Not || this instanceof Aggregation);
    }

    /** Whether its last argument may be a list that was nowhere before. */
    default boolean makesList() {
        return this instanceof Call call && call.procedure().createsLists();
    }

    /** Every place that can hold a variable. */
    default List<Node> terms() {
        return arguments();
    }

    /** The variables, each as often as it occurs. */
    default List<Node> variables() {
        return terms().stream().filter(Node::isVariable).toList();
    }

    /** The positions among the {@link #terms()} that hold a constant or a bound variable. */
    default BitSet bound(Predicate<Node> isBound) {
        List<Node> terms = terms();
        BitSet positions = new BitSet();
        for (int i = 0; i < terms.size(); i++) {
            positions.set(i, !terms.get(i).isVariable() || isBound.test(terms.get(i)));
        }
        return positions;
    }

    /** Whether it has the arguments that it needs, once these variables have values. */
    default boolean canRun(Predicate<Node> isBound) {
        return true;
    }

    /** A copy with each of the {@link #terms()} changed. */
    Goal map(UnaryOperator<Node> change);
}
