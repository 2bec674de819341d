package org.rifjena.translate;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Components;
import org.rifjena.program.PredicateIndex;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;

/** Which clauses can feed which. Clauses are known by their positions; ground facts play no part. */
final class Dependencies {
    private final List<Clause> clauses;
    private final AuxiliaryRelations ledger;
    private final boolean namesMayMerge;
    private final PredicateIndex<Integer> writers = new PredicateIndex<>();
    private final PredicateIndex<Integer> readers = new PredicateIndex<>();
    private final Components<Object> components = new Components<>(this::feeders);

    Dependencies(List<Clause> clauses, AuxiliaryRelations ledger) {
        this.clauses = clauses;
        this.ledger = ledger;
        this.namesMayMerge =
                clauses.stream().anyMatch(clause -> clause.head().predicate().equals(Relation.EQUALITY));
        for (int i = 0; i < clauses.size(); i++) {
            if (!isFact(clauses.get(i))) {
                writers.add(topic(clauses.get(i).head()), i);
            }
            for (Atom atom : clauses.get(i).atoms()) {
                readers.add(topic(atom), i);
            }
        }
    }

    static boolean isFact(Clause clause) {
        return clause.body().isEmpty() && clause.head().variables().isEmpty();
    }

    /** Where names may be equal, a triple may turn out to have any predicate. A question is about its members. */
    PredicateKey topic(Atom atom) {
        Question question = ledger.questionOf(atom);
        if (question != null) {
            return new PredicateKey(question.members(), Node.ANY);
        }
        return namesMayMerge && atom.isTriple() ? PredicateKey.ANY_TRIPLE : PredicateKey.of(atom);
    }

    List<Integer> writers(PredicateKey topic) {
        return writers.matching(topic);
    }

    /** These clauses, and all that can feed them. */
    BitSet upstream(Predicate<Clause> seeds) {
        return reach(seeds, clause -> clause.atoms().stream().map(this::topic).toList(), writers);
    }

    /** These clauses, and all that they can feed. */
    BitSet downstream(Predicate<Clause> seeds) {
        return reach(seeds, clause -> List.of(topic(clause.head())), readers);
    }

    private BitSet reach(
            Predicate<Clause> seeds, Function<Clause, List<PredicateKey>> topics, PredicateIndex<Integer> index) {
        BitSet reached = new BitSet();
        Set<PredicateKey> seen = new HashSet<>();
        Deque<Integer> pending = new ArrayDeque<>();
        IntStream.range(0, clauses.size())
                .filter(i -> seeds.test(clauses.get(i)))
                .forEach(pending::add);
        while (!pending.isEmpty()) {
            int next = pending.pop();
            if (!reached.get(next)) {
                reached.set(next);
                topics.apply(clauses.get(next)).stream()
                        .filter(seen::add)
                        .forEach(topic -> pending.addAll(index.matching(topic)));
            }
        }
        return reached;
    }

    /** Whether answering an atom of a clause can lead back to that clause. */
    boolean isRecursive(int clause, Atom atom) {
        return components.of(clause) == components.of(topic(atom));
    }

    /** The graph runs from a clause to the topics that it reads, and from a topic to the clauses that write it. */
    private List<Object> feeders(Object vertex) {
        return vertex instanceof PredicateKey topic
                ? List.copyOf(writers(topic))
                : clauses.get((Integer) vertex).atoms().stream()
                        .<Object>map(this::topic)
                        .toList();
    }
}
