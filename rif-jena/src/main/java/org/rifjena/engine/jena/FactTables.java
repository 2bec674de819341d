package org.rifjena.engine.jena;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;

/** The outcome of one inference: a table for each relation and one for all triples, indexed by column on demand. */
final class FactTables implements Snapshot {
    private record Column(Node table, int position) {}

    private final Map<Atom, Long> ranks;
    private final Map<Atom, Integer> asserted;
    private final CongruenceClosure equality;
    private final List<Diagnostic> warnings;
    private final long derivedCount;
    private final Map<Node, List<Atom>> tables = new HashMap<>();
    private final Map<Atom, List<Atom>> assertions = new HashMap<>();
    private final Map<Column, Map<Node, List<Atom>>> indexes = new ConcurrentHashMap<>();

    /** Nothing may change the arguments afterwards. */
    FactTables(
            Map<Atom, Long> ranks, Map<Atom, Integer> asserted, CongruenceClosure equality, List<Diagnostic> warnings) {
        this.ranks = ranks;
        this.asserted = asserted;
        this.equality = equality;
        this.warnings = warnings;
        this.derivedCount = ranks.values().stream().filter(rank -> rank > 0).count();
        for (Atom fact : ranks.keySet()) {
            tables.computeIfAbsent(table(fact), absent -> new ArrayList<>()).add(fact);
        }
    }

    private static Node table(Atom atom) {
        return atom.isTriple() ? Node.ANY : atom.predicate();
    }

    private static boolean isWild(Node term) {
        return term.isVariable() || term.equals(Node.ANY);
    }

    @Override
    public Iterator<Atom> find(Atom pattern) {
        Atom normal = equality.rewrite(pattern);
        List<Node> terms = normal.terms();
        int[] given = IntStream.range(0, terms.size())
                .filter(i -> !isWild(terms.get(i)))
                .toArray();
        if (given.length == terms.size()) {
            return ranks.containsKey(normal) ? Iter.of(normal) : Iter.empty();
        }
        List<Atom> candidates = tables.getOrDefault(table(normal), List.of());
        for (int position : given) {
            List<Atom> bucket = index(new Column(table(normal), position)).getOrDefault(terms.get(position), List.of());
            candidates = bucket.size() < candidates.size() ? bucket : candidates;
        }
        return Iter.filter(
                candidates.iterator(),
                fact -> IntStream.of(given).allMatch(i -> fact.terms().get(i).equals(terms.get(i))));
    }

    private Map<Node, List<Atom>> index(Column column) {
        return indexes.computeIfAbsent(
                column,
                absent -> tables.getOrDefault(column.table(), List.of()).stream()
                        .collect(Collectors.groupingBy(fact -> fact.terms().get(column.position()))));
    }

    @Override
    public Iterator<Triple> conclusions(Node subject, Node predicate, Node object) {
        Atom pattern = Atom.triple(subject, predicate, object);
        return Iter.iter(find(pattern))
                .flatMap(fact -> underAllNames(fact, pattern))
                .filter(triple -> !isAsserted(Atom.of(triple)));
    }

    @Override
    public int assertions(Atom fact) {
        return asserted.getOrDefault(fact, 0);
    }

    @Override
    public synchronized List<Atom> assertedForms(Atom fact) {
        if (assertions.isEmpty()) {
            assertions.putAll(asserted.keySet().stream().collect(Collectors.groupingBy(equality::rewrite)));
        }
        return assertions.getOrDefault(equality.rewrite(fact), List.of());
    }

    @Override
    public long rank(Atom fact) {
        return ranks.getOrDefault(equality.rewrite(fact), -1L);
    }

    @Override
    public Node representative(Node term) {
        return equality.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return equality.names(term);
    }

    @Override
    public List<Node> merged() {
        return equality.merged();
    }

    @Override
    public long derivedCount() {
        return derivedCount;
    }

    @Override
    public List<Diagnostic> warnings() {
        return warnings;
    }
}
