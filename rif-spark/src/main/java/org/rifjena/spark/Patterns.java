package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;

/** The different atoms of a program, with variables left open. Sizes, broadcasts and scans go by these. */
final class Patterns implements Serializable {
    /** The pattern of the dictionary's entries. */
    static final int ENTRIES = 0;

    private static final int[] NONE = {};

    private final List<long[]> patterns = new ArrayList<>(List.of(new long[] {Numbering.ENTRY}));
    private final Map<Long, int[]> byPredicate = new HashMap<>();
    private final int[] ofAnyPredicate;
    private final transient Map<Atom, Integer> positions = new HashMap<>();

    Patterns(Stream<Atom> atoms, ToLongFunction<Node> numbers) {
        atoms.map(Patterns::open).distinct().forEachOrdered(atom -> {
            long[] pattern = terms(atom).stream()
                    .mapToLong(term -> term.isConcrete() ? numbers.applyAsLong(term) : Numbering.ANY)
                    .toArray();
            positions.put(atom, patterns.size());
            byPredicate.merge(
                    pattern[0],
                    new int[] {patterns.size()},
                    (old, more) -> IntStream.concat(IntStream.of(old), IntStream.of(more))
                            .toArray());
            patterns.add(pattern);
        });
        this.ofAnyPredicate = byPredicate.getOrDefault(Numbering.ANY, NONE);
    }

    /** The terms of an atom in the order of a row. */
    static List<Node> terms(Atom atom) {
        return Stream.concat(Stream.of(atom.predicate()), atom.arguments().stream())
                .toList();
    }

    static Atom atom(List<Node> row) {
        return new Atom(row.get(0), row.subList(1, row.size()));
    }

    private static Atom open(Atom atom) {
        return atom.map(term -> term.isVariable() ? Node.ANY : term);
    }

    /** The position of an atom's pattern. Only the driver knows it. */
    int of(Atom atom) {
        return requireNonNull(positions.get(open(atom)));
    }

    int size() {
        return patterns.size();
    }

    boolean matches(int position, long[] row) {
        long[] pattern = patterns.get(position);
        if (pattern[0] == Numbering.ANY ? !Numbering.isTriple(row[0]) : pattern[0] != row[0]) {
            return false;
        }
        for (int i = 1; i < pattern.length; i++) {
            if (pattern[i] != Numbering.ANY && pattern[i] != row[i]) {
                return false;
            }
        }
        return true;
    }

    /** Gives the position of each pattern that a row matches. */
    void match(long[] row, IntConsumer found) {
        if (row[0] == Numbering.ENTRY) {
            found.accept(ENTRIES);
            return;
        }
        match(row, byPredicate.getOrDefault(row[0], NONE), found);
        match(row, ofAnyPredicate, found);
    }

    private void match(long[] row, int[] candidates, IntConsumer found) {
        for (int candidate : candidates) {
            if (matches(candidate, row)) {
                found.accept(candidate);
            }
        }
    }
}
