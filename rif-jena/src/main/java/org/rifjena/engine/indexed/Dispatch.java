package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;

/**
 * Finds the atoms of rules that a fact may match, by its predicate and one constant argument. So a fact about one class
 * costs nothing in the rules about ten thousand others.
 */
final class Dispatch {
    /** An atom of a rule, or its head. */
    record Site(int rule, int atom) {
        // Those that a record is given are slow until they have been optimised, which a short run does not wait for.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Site site && rule == site.rule && atom == site.atom;
        }

        @Override
        public int hashCode() {
            return 31 * rule + atom;
        }
    }

    private final Map<Integer, Sites> byPredicate = new HashMap<>();
    private final Sites anyTriple = new Sites();

    void add(int[] pattern, Site site) {
        Sites sites =
                pattern[0] == TermArrays.NONE ? anyTriple : byPredicate.computeIfAbsent(pattern[0], p -> new Sites());
        sites.add(pattern, site);
    }

    /** Visits the sites that any of some rows may match. One may be visited more than once. */
    void forRows(Table table, int from, int to, Consumer<Site> action) {
        visit(byPredicate.get(table.predicate()), table.rows(), from, to, action);
        if (table.kind() == Table.Kind.TRIPLES) {
            visit(anyTriple, table.rows(), from, to, action);
        }
    }

    /** The sites that one row may match, in a list that the caller must not change. Deletion asks this of every fact. */
    List<Site> forRow(Table table, int row) {
        List<Site> found = matching(byPredicate.get(table.predicate()), table, row);
        return table.kind() == Table.Kind.TRIPLES ? both(found, matching(anyTriple, table, row)) : found;
    }

    private static List<Site> matching(@Nullable Sites sites, Table table, int row) {
        List<Site> found = sites == null ? List.of() : sites.unconditional;
        for (int column = 0; sites != null && column < sites.byColumn.size(); column++) {
            Map<Integer, List<Site>> byValue = sites.byColumn.get(column);
            found = byValue.isEmpty()
                    ? found
                    : both(found, byValue.get(table.rows().cell(row, column)));
        }
        return found;
    }

    private static List<Site> both(List<Site> first, @Nullable List<Site> second) {
        if (second == null || second.isEmpty()) {
            return first;
        }
        return first.isEmpty()
                ? second
                : Stream.concat(first.stream(), second.stream()).toList();
    }

    private static void visit(@Nullable Sites sites, Rows rows, int from, int to, Consumer<Site> action) {
        if (sites == null) {
            return;
        }
        sites.unconditional.forEach(action);
        for (int column = 0; column < sites.byColumn.size(); column++) {
            Map<Integer, List<Site>> byValue = sites.byColumn.get(column);
            int previous = TermArrays.NONE;
            Map<Integer, List<Site>> waiting = to - from > byValue.size() ? new HashMap<>(byValue) : null;
            for (int row = from; row < to && (waiting == null || !waiting.isEmpty()); row++) {
                int value = rows.cell(row, column);
                if (value != previous) {
                    previous = value;
                    List<Site> found = waiting == null ? byValue.get(value) : waiting.remove(value);
                    if (found != null) {
                        found.forEach(action);
                    }
                }
            }
        }
    }

    /** The sites of one predicate. */
    private static final class Sites {
        final List<Site> unconditional = new ArrayList<>();
        final List<Map<Integer, List<Site>>> byColumn = new ArrayList<>();

        void add(int[] pattern, Site site) {
            for (int i = pattern.length - 1; i > 0; i--) {
                if (pattern[i] != TermArrays.NONE) {
                    while (byColumn.size() < i) {
                        byColumn.add(new HashMap<>());
                    }
                    byColumn.get(i - 1)
                            .computeIfAbsent(pattern[i], value -> new ArrayList<>())
                            .add(site);
                    return;
                }
            }
            unconditional.add(site);
        }
    }
}
