package org.rifjena.engine;

import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.value.StatementBatch;

/**
 * A batch of changes to the asserted facts, whose terms are in canonical form. Assertions are counted: a fact that was
 * added twice, as {@code 1} and {@code 01} or in two graphs, stays asserted until it is removed twice. After any
 * exception the transaction can only be closed.
 */
public interface Transaction extends AutoCloseable {
    /** Asserts a fact. It may throw a {@code RifException} of kind {@code LIMIT} if memory runs out. */
    void add(Atom fact);

    default void add(Node subject, Node predicate, Node object) {
        add(Atom.triple(subject, predicate, object));
    }

    /** Asserts the triples of a batch, which has no {@link org.rifjena.value.Compound}. Nothing else holds their nodes. */
    default void addAll(StatementBatch batch) {
        batch.sendTo(triple -> add(triple.getSubject(), triple.getPredicate(), triple.getObject()));
    }

    /** Takes back one assertion of a fact, if there is one. */
    void remove(Atom fact);

    /**
     * Brings the conclusions up to date. The search is fair, so each fact of an infinite model is reached in time.
     *
     * @param stopAt relations of which one fact is enough to end the search. A finite program with negation is
     *     evaluated to its end, so that what its view lacks is false
     * @return whether the model is complete. If not, {@link #view()} is sound, and the transaction cannot commit
     * @throws org.rifjena.diagnostic.RifException if the budget ran out or an external failed
     */
    boolean infer(Budget budget, Set<Relation> stopAt);

    default void infer(Budget budget) {
        infer(budget, Set.of());
    }

    /** The writer's own state, as of the last inference, which must follow the last change. It stays as it is. */
    Snapshot view();

    /** Publishes {@link #view()} to readers, and ends the transaction. */
    Snapshot commit();

    /** Ends the transaction, undoing it unless it was committed. */
    @Override
    void close();
}
