package org.rifjena.query;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;

/**
 * An atom that is read from a materialised model. The arguments are the atom's {@link Atom#terms()}.
 *
 * @param needed the arguments that it waits for
 */
record LookUp(Atom atom, BitSet needed, StoredFacts stored) implements Procedure {
    static Call of(Atom atom, BitSet needed, StoredFacts stored) {
        return new Call(new LookUp(atom, needed, stored), atom.terms());
    }

    @Override
    public String name() {
        return "reading the data";
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return needed.stream().allMatch(bound::get);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        List<Node> terms = new ArrayList<>(arguments.length);
        for (Node argument : arguments) {
            terms.add(Objects.requireNonNullElse(argument, Node.ANY));
        }
        Atom pattern = atom.isTriple()
                ? Atom.triple(terms.get(1), terms.get(0), terms.get(2))
                : new Atom(atom.predicate(), terms);
        stored.find(pattern).forEachRemaining(fact -> {
            context.poll();
            answers.accept(fact.terms().toArray(Node[]::new));
        });
    }

    @Override
    public boolean createsTerms() {
        return false;
    }
}
