package org.rifjena.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which rules can feed which. Rules are known by their positions. The graph leads from a rule to the keys that it reads,
 * by an edge that is positive or negative, and from a key, by way of the keys that are written, to the rules that may write
 * a fact of it.
 */
public final class Dependencies {
    /** What one rule writes, what it matches, and what it negates or aggregates. */
    public record Uses(List<PredicateKey> writes, List<PredicateKey> positive, List<PredicateKey> negative) {
        public List<PredicateKey> reads() {
            return Stream.concat(positive.stream(), negative.stream()).toList();
        }
    }

    /** The rules that write one key. As a vertex, it spares an edge to each of them from each key that overlaps it. */
    private static final class Writers {
        final List<Integer> rules = new ArrayList<>();
        int depth;
    }

    private final List<Uses> rules;
    private final boolean namesMayMerge;
    private final List<Writers> allWriters;
    private final PredicateIndex<Integer> writers = new PredicateIndex<>();
    private final PredicateIndex<Writers> written = new PredicateIndex<>();
    private final Components<Object> components = new Components<>(this::successors);
    private final Map<Integer, Integer> depths = new HashMap<>();

    public Dependencies(List<Uses> rules) {
        this(rules, false);
    }

    private Dependencies(List<Uses> rules, boolean namesMayMerge) {
        this.rules = rules;
        this.namesMayMerge = namesMayMerge;
        Map<PredicateKey, Writers> byKey = new LinkedHashMap<>();
        for (int rule = 0; rule < rules.size(); rule++) {
            for (PredicateKey key : rules.get(rule).writes()) {
                writers.add(key, rule);
                byKey.computeIfAbsent(key, absent -> new Writers()).rules.add(rule);
            }
        }
        byKey.forEach(written::add);
        this.allWriters = List.copyOf(byKey.values());
    }

    /**
     * The graph of some clauses, in which ground facts play no part.
     *
     * @param namesMayMerge whether to allow for equalities, by which a triple may turn out to have any predicate
     */
    public static Dependencies of(List<Clause> clauses, boolean namesMayMerge) {
        Function<List<Atom>, List<PredicateKey>> keys =
                atoms -> atoms.stream().map(atom -> key(atom, namesMayMerge)).toList();
        List<Uses> rules = clauses.stream()
                .map(clause -> new Uses(
                        keys.apply(clause.isFact() ? List.of() : List.of(clause.head())),
                        keys.apply(clause.atoms()),
                        keys.apply(clause.negated())))
                .toList();
        return new Dependencies(rules, namesMayMerge);
    }

    public PredicateKey key(Atom atom) {
        return key(atom, namesMayMerge);
    }

    private static PredicateKey key(Atom atom, boolean namesMayMerge) {
        return namesMayMerge && atom.isTriple() ? PredicateKey.ANY_TRIPLE : PredicateKey.of(atom);
    }

    public List<Integer> writers(PredicateKey key) {
        return writers.matching(key);
    }

    /** These rules, and all that can feed them. */
    public BitSet upstream(IntPredicate seeds) {
        return reach(seeds, Uses::reads, writers);
    }

    /** These rules, and all that they can feed. */
    public BitSet downstream(IntPredicate seeds) {
        PredicateIndex<Integer> readers = new PredicateIndex<>();
        IntStream.range(0, rules.size())
                .forEach(rule -> rules.get(rule).reads().forEach(key -> readers.add(key, rule)));
        return reach(seeds, Uses::writes, readers);
    }

    private BitSet reach(IntPredicate seeds, Function<Uses, List<PredicateKey>> keys, PredicateIndex<Integer> index) {
        BitSet reached = new BitSet();
        Set<PredicateKey> seen = new HashSet<>();
        Deque<Integer> pending = new ArrayDeque<>();
        IntStream.range(0, rules.size()).filter(seeds).forEach(pending::add);
        while (!pending.isEmpty()) {
            int next = pending.pop();
            if (!reached.get(next)) {
                reached.set(next);
                keys.apply(rules.get(next)).stream()
                        .filter(seen::add)
                        .forEach(key -> pending.addAll(index.matching(key)));
            }
        }
        return reached;
    }

    /** The number of a rule's strongly connected component. It reads none with a higher number. */
    public int component(int rule) {
        return components.of(rule);
    }

    /** Whether reading a key in a rule can lead back to that rule. */
    public boolean isRecursive(int rule, PredicateKey key) {
        return components.of(rule) == components.of(key);
    }

    /** The stratum of a key. It is above all that its rules negate, and a cycle through negation has one to itself. */
    public int depth(PredicateKey key) {
        if (depths.isEmpty()) {
            findDepths();
        }
        Integer known = depths.get(components.of(key));
        return known != null
                ? known
                : written.matching(key).stream()
                        .mapToInt(group -> group.depth)
                        .max()
                        .orElse(0);
    }

    private void findDepths() {
        Set<Integer> cyclic = new HashSet<>();
        for (int rule = 0; rule < rules.size(); rule++) {
            int component = component(rule);
            if (rules.get(rule).negative().stream().anyMatch(key -> components.of(key) == component)) {
                cyclic.add(component);
            }
        }
        for (Object vertex : components.inOrder()) {
            int component = components.of(vertex);
            int depth = cyclic.contains(component) ? 1 : 0;
            for (Object next : successors(vertex)) {
                int below = components.of(next);
                if (below != component) {
                    boolean climbs = cyclic.contains(component)
                            || cyclic.contains(below)
                            || (vertex instanceof Integer rule
                                    && rules.get(rule).negative().contains(next));
                    depth = Math.max(depth, depths.getOrDefault(below, 0) + (climbs ? 1 : 0));
                }
            }
            depths.merge(component, depth, Math::max);
        }
        for (Writers group : allWriters) {
            group.rules.forEach(rule -> group.depth = Math.max(group.depth, depths.getOrDefault(component(rule), 0)));
        }
    }

    /** What the rules write that lie on a shortest way from a key to a rule that it depends on. */
    public List<PredicateKey> path(PredicateKey start, int end) {
        Map<Object, Object> parents = new HashMap<>(Map.of(start, start));
        Deque<Object> pending = new ArrayDeque<>(List.of(start));
        while (!parents.containsKey(end)) {
            Object vertex = pending.remove();
            successors(vertex).stream()
                    .filter(next -> parents.putIfAbsent(next, vertex) == null)
                    .forEachOrdered(pending::add);
        }
        Deque<PredicateKey> path = new ArrayDeque<>();
        for (Object vertex = end; !vertex.equals(start); vertex = requireNonNull(parents.get(vertex))) {
            if (vertex instanceof Integer rule) {
                rules.get(rule).writes().forEach(path::push);
            }
        }
        return List.copyOf(path);
    }

    private List<Object> successors(Object vertex) {
        if (vertex instanceof Integer rule) {
            return List.copyOf(rules.get(rule).reads());
        }
        return List.copyOf(vertex instanceof Writers group ? group.rules : written.matching((PredicateKey) vertex));
    }
}
