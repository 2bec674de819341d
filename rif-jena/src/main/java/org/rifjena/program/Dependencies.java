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
import org.jspecify.annotations.Nullable;

/**
 * Which rules can feed which. Rules are known by their positions. The graph leads from a rule to the keys that it reads,
 * by an edge that is positive or negative, and from a key, by way of the keys that are written, to the rules that may write
 * a fact of it.
 */
public final class Dependencies {
    /** What one rule writes, what it matches, and what it negates or aggregates. */
    public record Uses(List<PredicateKey> writes, List<PredicateKey> positive, List<PredicateKey> negative) {
        public List<PredicateKey> reads() {
            return negative.isEmpty()
                    ? positive
                    : Stream.concat(positive.stream(), negative.stream()).toList();
        }
    }

    /**
     * A rule, a key that is read, or the rules that write one key. The last spares an edge to each of those rules from
     * each key that overlaps theirs.
     */
    private static final class Vertex {
        /** The position of a rule, or -1. */
        final int rule;

        final List<Vertex> successors = new ArrayList<>(2);
        /** How many of the successors, which come last, a rule negates. */
        int negated;

        int component = -1;

        Vertex(int rule) {
            this.rule = rule;
        }

        List<Vertex> negated() {
            return successors.subList(successors.size() - negated, successors.size());
        }
    }

    private final List<Uses> rules;
    private final boolean namesMayMerge;
    private final List<Vertex> ofRules = new ArrayList<>();
    private final Map<PredicateKey, Vertex> ofKeys = new HashMap<>();
    private final PredicateIndex<Integer> writers = new PredicateIndex<>();
    private final PredicateIndex<Vertex> written = new PredicateIndex<>();
    private final Components<Vertex> components = new Components<>(vertex -> vertex.successors);
    /** By component, for all that rules lead to. */
    private int @Nullable [] depths;

    public Dependencies(List<Uses> rules) {
        this(rules, false);
    }

    private Dependencies(List<Uses> rules, boolean namesMayMerge) {
        this.rules = rules;
        this.namesMayMerge = namesMayMerge;
        Map<PredicateKey, Vertex> byKey = new LinkedHashMap<>();
        for (int rule = 0; rule < rules.size(); rule++) {
            ofRules.add(new Vertex(rule));
            for (PredicateKey key : rules.get(rule).writes()) {
                writers.add(key, rule);
                byKey.computeIfAbsent(key, absent -> new Vertex(-1)).successors.add(ofRules.get(rule));
            }
        }
        byKey.forEach(written::add);
        for (Vertex vertex : ofRules) {
            rules.get(vertex.rule).reads().forEach(key -> vertex.successors.add(vertex(key)));
            vertex.negated = rules.get(vertex.rule).negative().size();
        }
    }

    private Vertex vertex(PredicateKey key) {
        return ofKeys.computeIfAbsent(key, absent -> {
            Vertex vertex = new Vertex(-1);
            vertex.successors.addAll(written.matching(key));
            return vertex;
        });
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
        return component(ofRules.get(rule));
    }

    private int component(Vertex vertex) {
        if (vertex.component < 0) {
            vertex.component = components.of(vertex);
        }
        return vertex.component;
    }

    /** Whether reading a key in a rule can lead back to that rule. */
    public boolean isRecursive(int rule, PredicateKey key) {
        return component(rule) == component(vertex(key));
    }

    /** The stratum of a key. It is above all that its rules negate, and a cycle through negation has one to itself. */
    public int depth(PredicateKey key) {
        if (depths == null) {
            depths = findDepths();
        }
        Vertex vertex = vertex(key);
        if (component(vertex) < depths.length) {
            return depths[component(vertex)];
        }
        int depth = 0;
        for (Vertex group : vertex.successors) {
            for (Vertex rule : group.successors) {
                depth = Math.max(depth, depths[component(rule)]);
            }
        }
        return depth;
    }

    private int[] findDepths() {
        BitSet cyclic = new BitSet();
        for (Vertex rule : ofRules) {
            int component = component(rule);
            for (Vertex key : rule.negated()) {
                cyclic.set(component, cyclic.get(component) || component(key) == component);
            }
        }
        List<Vertex> vertices = components.inOrder();
        int[] found = new int[vertices.isEmpty() ? 0 : component(vertices.get(vertices.size() - 1)) + 1];
        for (Vertex vertex : vertices) {
            int component = component(vertex);
            int depth = cyclic.get(component) ? 1 : 0;
            for (Vertex next : vertex.successors) {
                int below = component(next);
                if (below != component) {
                    boolean climbs = cyclic.get(component)
                            || cyclic.get(below)
                            || vertex.negated().contains(next);
                    depth = Math.max(depth, found[below] + (climbs ? 1 : 0));
                }
            }
            found[component] = Math.max(found[component], depth);
        }
        return found;
    }

    /** What the rules write that lie on a shortest way from a key to a rule that it depends on. */
    public List<PredicateKey> path(PredicateKey key, int rule) {
        Vertex start = vertex(key);
        Vertex end = ofRules.get(rule);
        Map<Vertex, Vertex> parents = new HashMap<>(Map.of(start, start));
        Deque<Vertex> pending = new ArrayDeque<>(List.of(start));
        while (!parents.containsKey(end)) {
            Vertex vertex = pending.remove();
            vertex.successors.stream()
                    .filter(next -> parents.putIfAbsent(next, vertex) == null)
                    .forEachOrdered(pending::add);
        }
        Deque<PredicateKey> path = new ArrayDeque<>();
        for (Vertex vertex = end; !vertex.equals(start); vertex = requireNonNull(parents.get(vertex))) {
            if (vertex.rule >= 0) {
                rules.get(vertex.rule).writes().forEach(path::push);
            }
        }
        return List.copyOf(path);
    }
}
