package org.rifjena.explain;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.SpellingRows;

/** {@link ExactTerms#SPELLING} as the call that was written, which needs no proof beside that of its triple. */
record TermLookUp(Snapshot snapshot) implements Procedure {
    /** The clause with a call in the place of each row of {@link SpellingRows#TERMS}. */
    Clause restore(Clause clause) {
        return clause.body().stream().anyMatch(TermLookUp::isRow)
                ? new Clause(
                        clause.head(), clause.body().stream().map(this::restore).toList(), clause.origin())
                : clause;
    }

    private Goal restore(Goal goal) {
        return isRow(goal) ? new Call(this, swapped(goal.arguments())) : goal;
    }

    private static boolean isRow(Goal goal) {
        return goal instanceof Atom atom && atom.predicate().equals(SpellingRows.TERMS);
    }

    /** A row starts with the predicate, and the call with the subject. */
    private static List<Node> swapped(List<Node> terms) {
        return List.of(terms.get(1), terms.get(0), terms.get(2), terms.get(3));
    }

    @Override
    public String name() {
        return ExactTerms.LOOK_UP.name();
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return ExactTerms.LOOK_UP.canRun(bound, arity) || bound.get(arity - 1);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        List<Node> pattern = Stream.of(arguments)
                .map(term -> Objects.requireNonNullElse(term, Node.ANY))
                .toList();
        snapshot.find(new Atom(SpellingRows.TERMS, swapped(pattern)))
                .forEachRemaining(row -> answers.accept(swapped(row.arguments()).toArray(Node[]::new)));
    }
}
