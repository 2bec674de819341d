package org.rifjena.program;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;

/**
 * A goal that holds where no fact matches an atom. In the atom, {@code Node.ANY} matches any term; the predicate, and the
 * class of a membership, are constants. Other goals bind every variable.
 */
public record Not(Atom atom) implements Goal {
    @Override
    public List<Node> arguments() {
        return atom.arguments();
    }

    @Override
    public List<Node> terms() {
        return atom.terms();
    }

    @Override
    public Optional<Atom> pattern() {
        return Optional.of(atom);
    }

    @Override
    public boolean canRun(Predicate<Node> isBound) {
        return variables().stream().allMatch(isBound);
    }

    @Override
    public Not map(UnaryOperator<Node> change) {
        return new Not(atom.map(term -> term.equals(Node.ANY) ? term : change.apply(term)));
    }
}
