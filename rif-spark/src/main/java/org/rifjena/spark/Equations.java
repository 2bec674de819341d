package org.rifjena.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.rifjena.engine.jena.CongruenceClosure;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.value.Numbers;

/** The equalities of a run. The driver closes them under congruence, and the cluster rewrites the facts. */
final class Equations {
    /** Stands for {@link Relation#EQUALITY}: two terms, and the position of the clause that made them equal. */
    static final Relation EQUATED = Relation.auxiliary("spark equated", 3);

    private static final String WHAT = "equations between terms";

    private final Evaluator evaluator;
    private final CongruenceClosure closure = new CongruenceClosure();
    private final List<long[]> sides = new ArrayList<>();
    private final Set<Atom> clashes = new LinkedHashSet<>();
    private Broadcast<Renaming> renaming;
    private long handled;

    Equations(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.renaming = evaluator.cluster().context().broadcast(new Renaming(Map.of()));
    }

    /** What is stored for the head of the clause at a position. */
    static Atom stored(Atom head, int clause) {
        return head.predicate().equals(Relation.EQUALITY)
                ? Atom.row(EQUATED, head.arguments().get(0), head.arguments().get(1), Numbers.of(clause))
                : head;
    }

    CongruenceClosure closure() {
        return closure;
    }

    Broadcast<Renaming> renaming() {
        return renaming;
    }

    /** The rows of {@link Relation#CLASH}. */
    Set<Atom> clashes() {
        return clashes;
    }

    /** Takes the equations in the store, and says whether any classes were joined. If so, {@link #rewrite} must follow. */
    boolean merge() {
        long count = evaluator.store().count(Atom.all(EQUATED));
        if (count == handled) {
            return false;
        }
        handled = count;
        boolean isChanged = false;
        for (Atom equation : evaluator.collect(Atom.all(EQUATED), WHAT)) {
            List<Node> terms = equation.arguments();
            if (!closure.representative(terms.get(0)).equals(closure.representative(terms.get(1)))) {
                sides.add(evaluator.terms().numbering().entry(terms.get(0)));
                sides.add(evaluator.terms().numbering().entry(terms.get(1)));
                isChanged |= closure.merge(
                        terms.get(0),
                        terms.get(1),
                        (left, right) -> clashes.add(Atom.row(Relation.CLASH, left, right, terms.get(2))));
            }
        }
        evaluator.requireRoom(sides.size() / 2, WHAT);
        return isChanged;
    }

    /** Puts representatives in the place of all other names, in a store with new patterns. */
    void rewrite(Patterns patterns) {
        Words words = new Words();
        sides.forEach(words::addRow);
        evaluator.equate(new EqualNames(words.take()));
        Numbering numbering = evaluator.terms().numbering();
        Map<Long, Long> byName = new HashMap<>();
        List<long[]> entries = new ArrayList<>();
        for (Node name : Stream.concat(
                        closure.merged().stream().flatMap(term -> closure.names(term).stream()), outdatedCompounds())
                .toList()) {
            long[] own = numbering.entry(name);
            long[] representative = numbering.entry(closure.representative(name));
            byName.put(own[1], representative[1]);
            entries.addAll(List.of(own, representative));
        }
        entries.removeIf(entry -> Numbering.isInline(entry[1]));
        Broadcast<Renaming> next = evaluator.cluster().context().broadcast(new Renaming(byName));
        renaming = next;
        long equated = evaluator.terms().number(EQUATED);
        FactStore store = evaluator.store();
        JavaRDD<RowBlock> renamed = store.scan(segment -> true)
                .mapPartitions(blocks -> RowBlock.write(0, RowBlock.rows(blocks), (row, out) -> {
                    if (row[0] != equated && isOutdated(row, next.value())) {
                        out.addRow(next.value().apply(row));
                    }
                }));
        store.replace(
                patterns,
                row -> row[0] != equated && !isOutdated(row, next.value()),
                renamed.union(evaluator.cluster().distribute(RowBlock.of(0, entries.iterator())))
                        .union(evaluator.terms().newEntries()));
        handled = 0;
    }

    private static boolean isOutdated(long[] row, Renaming names) {
        return Numbering.isFact(row[0]) && !Arrays.equals(row, names.apply(row));
    }

    /** The compounds of the dictionary that have a part which is no longer a representative. */
    private Stream<Node> outdatedCompounds() {
        Broadcast<EqualNames> names = evaluator.surroundings().names();
        List<long[]> found = evaluator
                .store()
                .around(Patterns.ENTRIES)
                .filter(row -> row[0] == Numbering.ENTRY && Numbering.isCompound(row[1]))
                .filter(entry -> {
                    Node term = Numbering.term(entry);
                    return !names.value().closure().representative(term).equals(term);
                })
                .take(evaluator.cluster().thresholds().driverRows() + 1);
        evaluator.requireRoom(found.size(), "lists and function terms with parts that are equal to others");
        return found.stream().map(Numbering::term);
    }
}
