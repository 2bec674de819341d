package org.rifjena.engine.indexed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Atom;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Compound;
import org.rifjena.value.StatementBatch;

/**
 * Counts the assertions of each fact. The first under a fact's own names is a flag on its row, and the rest are in the
 * assertion counts. Removals wait for the next inference, which needs the old facts to find their consequences.
 */
final class Assertions {
    private final Store store;
    private final Map<List<Integer>, Integer> removals = new LinkedHashMap<>();
    private final Intake intake;

    Assertions(Store store, int threads) {
        this.store = store;
        this.intake = new Intake(store, this::add, threads);
    }

    void add(Atom atom) {
        if (atom.isTriple()) {
            add(atom.arguments().get(0), atom.predicate(), atom.arguments().get(1));
        } else if (SpellingRows.isOfTriple(atom)
                && store.congruence().partition().isDiscrete()) {
            intake.addRow(atom);
        } else {
            addAtOnce(atom);
        }
    }

    void add(Node subject, Node predicate, Node object) {
        // Once there are equalities, numbering a compound can change the classes.
        if (!store.congruence().partition().isDiscrete()
                && (subject instanceof Compound || predicate instanceof Compound || object instanceof Compound)) {
            addAtOnce(Atom.triple(subject, predicate, object));
        } else {
            intake.add(subject, predicate, object);
        }
    }

    void addAll(StatementBatch batch) {
        intake.addAll(batch);
    }

    private void addAtOnce(Atom atom) {
        intake.settle();
        int[] named = FactCodec.of(atom, store.congruence()::intern);
        add(named, 0, named.length);
    }

    /** Brings the store up to date with the additions. */
    void flush() {
        intake.flush();
    }

    private void add(int[] facts, int at, int width) {
        if (!removals.isEmpty() && cancelRemoval(key(fact(facts, at, width)))) {
            return;
        }
        Partition partition = store.congruence().partition();
        if (!partition.isDiscrete() && !partition.areRoots(fact(facts, at, width))) {
            int[] named = fact(facts, at, width);
            store.assertionCounts().change(named, 1);
            addRow(named);
            return;
        }
        Table table = store.table(facts[at]);
        int known = table.add(facts, at + 1, Rows.ASSERTED);
        if (known == Rows.NONE) {
            return;
        }
        if (table.rows().has(known, Rows.ASSERTED)) {
            store.assertionCounts().change(fact(facts, at, width), 1);
        } else {
            // Readers of earlier versions have to see the old flags.
            table.remove(known);
            table.add(facts, at + 1, Rows.ASSERTED);
        }
    }

    private static int[] fact(int[] facts, int at, int width) {
        return Arrays.copyOfRange(facts, at, at + width);
    }

    /** Adds a fact of the program, which nothing can remove. */
    void addGiven(int[] named) {
        store.assertionCounts().addGiven(named);
        addRow(named);
    }

    private void addRow(int[] named) {
        int[] fact = store.congruence().partition().roots(named);
        store.table(fact[0]).add(fact, 1, (byte) 0);
    }

    private boolean cancelRemoval(List<Integer> key) {
        boolean pending = removals.containsKey(key);
        removals.computeIfPresent(key, (fact, count) -> count > 1 ? count - 1 : null);
        return pending;
    }

    void remove(Atom atom) {
        flush();
        int[] named = FactCodec.of(atom, store.dictionary().terms()::find);
        if (!FactCodec.contains(named, TermArrays.NONE)) {
            int count = store.assertionCounts().count(named) + (isFlagged(place(named)) ? 1 : 0);
            if (count > removals.getOrDefault(key(named), 0)) {
                removals.merge(key(named), 1, Integer::sum);
            }
        }
    }

    boolean hasRemovals() {
        return !removals.isEmpty();
    }

    /** Takes the removed assertions off the counts, and starts a deletion from each fact that has none left. */
    void applyRemovals(Deletion deletion) {
        removals.forEach((key, count) -> {
            int[] named = key.stream().mapToInt(Integer::intValue).toArray();
            int recorded = store.assertionCounts().count(named);
            store.assertionCounts().change(named, -Math.min(count, recorded));
            Place own = place(named);
            Place rewritten = place(store.congruence().partition().roots(named));
            if (own != null && count > recorded) {
                deletion.unassert(own);
            } else if (rewritten != null && count == recorded && !isFlagged(own)) {
                deletion.doom(rewritten);
            }
        });
        removals.clear();
    }

    /** Drops the changes that have not reached the store. */
    void forget() {
        intake.clear();
        removals.clear();
    }

    private @Nullable Place place(int[] fact) {
        return Place.of(store, fact);
    }

    private static boolean isFlagged(@Nullable Place place) {
        return place != null && place.has(Rows.ASSERTED);
    }

    private static List<Integer> key(int[] fact) {
        return IntStream.of(fact).boxed().toList();
    }
}
