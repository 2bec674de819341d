package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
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
    record Site(int rule, int atom) {}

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

    List<Site> forRow(Table table, int row) {
        List<Site> found = new ArrayList<>();
        forRows(table, row, row + 1, found::add);
        return found;
    }

    private static void visit(@Nullable Sites sites, Rows rows, int from, int to, Consumer<Site> action) {
        if (sites == null) {
            return;
        }
        sites.unconditional.forEach(action);
        sites.byColumn.forEach((column, byValue) -> {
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
        });
    }

    /** The sites of one predicate. */
    private static final class Sites {
        final List<Site> unconditional = new ArrayList<>();
        final Map<Integer, Map<Integer, List<Site>>> byColumn = new TreeMap<>();

        void add(int[] pattern, Site site) {
            for (int i = pattern.length - 1; i > 0; i--) {
                if (pattern[i] != TermArrays.NONE) {
                    byColumn.computeIfAbsent(i - 1, column -> new HashMap<>())
                            .computeIfAbsent(pattern[i], value -> new ArrayList<>())
                            .add(site);
                    return;
                }
            }
            unconditional.add(site);
        }
    }
}
