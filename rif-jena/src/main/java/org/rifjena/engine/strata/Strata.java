package org.rifjena.engine.strata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.program.Atom;
import org.rifjena.program.Components;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateIndex;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;
import org.rifjena.value.Vocabulary;

/** The order in which questions can be answered, given what depends on what. It is immutable once made. */
final class Strata {
    private static final PredicateKey EQUALITY = new PredicateKey(Relation.EQUALITY, Node.ANY);
    private static final PredicateKey SCHEMA = new PredicateKey(SchemaEdges.DEPENDS, Node.ANY);
    private static final String W3C = "http://www.w3.org/";

    /** A vertex that leads to everything that is written and matches a topic. The other vertices are what is written. */
    private record Read(PredicateKey topic) {}

    /** A clause makes facts of one topic with new terms from those of another. */
    private record Growth(PredicateKey head, PredicateKey body) {}

    private final Set<Atom> edges;
    private final List<Growth> growths = new ArrayList<>();
    private final Map<PredicateKey, List<Object>> reads = new LinkedHashMap<>();
    private final PredicateIndex<Object> written = new PredicateIndex<>();
    private final Map<Object, List<Object>> graph = new LinkedHashMap<>();
    private final Components<Object> components = new Components<>(this::successors);
    private final List<Question> cyclic = new ArrayList<>();
    private final Set<Question> feedingEquality = new LinkedHashSet<>();
    private final List<List<Question>> levels;
    private final boolean isFixed;
    private final boolean boundsRecursion;

    /**
     * @param edges rows of {@link SchemaEdges#DEPENDS}
     * @param type the representative of {@code rdf:type}
     * @param forAnySchema whether to take the edges that another schema could give, beside those of the present one
     */
    Strata(List<Question> questions, Set<Atom> edges, Node type, boolean forAnySchema) {
        this.edges = edges;
        edges.stream()
                .map(Atom::arguments)
                .filter(edge -> forAnySchema || !edge.get(4).equals(SchemaEdges.POTENTIAL))
                .forEach(edge -> add(edge, type));
        questions.forEach(question -> link(topic(question.result()), topic(question.members())));
        // Found first, it has all that it depends on in components up to its own.
        int equality = components.of(EQUALITY);
        Map<Integer, Integer> depths = depths(questions);
        TreeMap<Integer, List<Question>> byLevel = new TreeMap<>();
        for (Question question : questions) {
            int component = components.of(topic(question.result()));
            if (component == components.of(topic(question.members()))) {
                cyclic.add(question);
            }
            if (component <= equality) {
                feedingEquality.add(question);
            }
            // An equality can change any answer, so what it waits for goes first.
            int level = depths.getOrDefault(component, 0) + (component <= equality ? 0 : questions.size());
            byLevel.computeIfAbsent(level, key -> new ArrayList<>()).add(question);
        }
        this.levels = List.copyOf(byLevel.values());
        this.isFixed = depths.getOrDefault(components.of(SCHEMA), 0) == 0;
        this.boundsRecursion = growths.stream()
                .anyMatch(growth -> isRecursive(growth) && depths.getOrDefault(components.of(growth.head()), 0) > 0);
    }

    private boolean isRecursive(Growth growth) {
        return growth.head().equals(growth.body())
                || components.of(growth.head()) == components.of(new Read(growth.body()));
    }

    private static PredicateKey topic(Relation relation) {
        return new PredicateKey(relation, Node.ANY);
    }

    private void add(List<Node> edge, Node type) {
        PredicateKey head = topic(edge.get(0), edge.get(1), type);
        PredicateKey body = topic(edge.get(2), edge.get(3), type);
        if (edge.get(4).equals(SchemaEdges.GROWING)) {
            growths.add(new Growth(head, body));
        } else if (!edge.get(4).equals(SchemaEdges.OF_PROFILE) || !isTrivial(head, body)) {
            link(head, body);
        }
    }

    private static PredicateKey topic(Node predicate, Node key, Node type) {
        if (predicate.equals(SchemaEdges.OPEN)) {
            return PredicateKey.ANY_TRIPLE;
        }
        Node name = predicate.equals(type) ? Vocabulary.TYPE : predicate;
        boolean isKeyed = (predicate instanceof Relation || predicate.equals(type)) && !key.equals(SchemaEdges.OPEN);
        return new PredicateKey(name, isKeyed ? key : Node.ANY);
    }

    /**
     * Whether this is how a profile says that whatever occurs is a term, a class, a property and so on. Such edges would
     * put every rule in one cycle. Without them an answer may come too early, and is then corrected.
     */
    private static boolean isTrivial(PredicateKey head, PredicateKey body) {
        boolean readsAll =
                body.equals(PredicateKey.ANY_TRIPLE) || body.equals(new PredicateKey(Vocabulary.TYPE, Node.ANY));
        Node concluded = head.predicate().equals(Vocabulary.TYPE) ? head.type() : head.predicate();
        return readsAll && (concluded.isURI() ? concluded.getURI().startsWith(W3C) : isHidden(concluded));
    }

    private static boolean isHidden(Node predicate) {
        return predicate instanceof Relation && !predicate.equals(Relation.EQUALITY);
    }

    private void link(PredicateKey head, PredicateKey body) {
        reads.computeIfAbsent(head, key -> {
                    written.add(key, key);
                    return new ArrayList<>();
                })
                .add(new Read(body));
    }

    private List<Object> successors(Object vertex) {
        return graph.computeIfAbsent(
                vertex,
                key -> key instanceof Read read ? written.matching(read.topic()) : reads.getOrDefault(key, List.of()));
    }

    /** For each component, the most components with a question on any path from it, its own included. */
    private Map<Integer, Integer> depths(List<Question> questions) {
        Set<Integer> asking = new HashSet<>();
        questions.forEach(question -> asking.add(components.of(topic(question.result()))));
        components.of(SCHEMA);
        growths.forEach(growth -> components.of(growth.head()));
        List<Object> vertices = new ArrayList<>(graph.keySet());
        vertices.sort(Comparator.comparingInt(components::of));
        Map<Integer, Integer> depths = new HashMap<>();
        for (Object vertex : vertices) {
            int component = components.of(vertex);
            int own = asking.contains(component) ? 1 : 0;
            depths.merge(component, own, Math::max);
            for (Object next : successors(vertex)) {
                if (components.of(next) != component) {
                    depths.merge(component, own + depths.getOrDefault(components.of(next), 0), Math::max);
                }
            }
        }
        return depths;
    }

    Set<Atom> edges() {
        return edges;
    }

    /** The questions, lowest stratum first. None depends on another of its level, unless they share a cycle. */
    List<List<Question>> levels() {
        return levels;
    }

    /** The same, with some of the questions that feed an equality put after the others that do. */
    List<List<Question>> levels(Set<Question> deferred) {
        if (deferred.isEmpty()) {
            return levels;
        }
        return levels.stream()
                .flatMap(level ->
                        level.stream().collect(Collectors.partitioningBy(deferred::contains)).values().stream())
                .filter(level -> !level.isEmpty())
                .sorted(Comparator.comparing((List<Question> level) -> !feedingEquality.contains(level.get(0)))
                        .thenComparing(level -> deferred.contains(level.get(0))))
                .toList();
    }

    /** The questions whose members depend on their own results. */
    List<Question> cyclic() {
        return cyclic;
    }

    Set<Question> feedingEquality() {
        return feedingEquality;
    }

    /** Whether no answer can change the schema, and with it these strata. */
    boolean isFixed() {
        return isFixed;
    }

    /** Whether an answer that is given in this order stays, so that what follows from it can be trusted at once. */
    boolean isFinal() {
        return isFixed && feedingEquality.isEmpty();
    }

    /** Whether answers feed a recursion that makes new terms, which one that is out of date might never let end. */
    boolean boundsRecursion() {
        return boundsRecursion;
    }

    /** Whether there are cycles, and all of them have a well-founded meaning. */
    boolean needsAlternation() {
        return !cyclic.isEmpty()
                && cyclic.stream()
                        .allMatch(question ->
                                question.kind() == Question.Kind.NAF && !feedingEquality.contains(question));
    }

    /** Throws if a cycle has no meaning, or none on an engine that takes only stratified rules. */
    void check(boolean allowsCycles) {
        for (Question question : cyclic) {
            if (question.kind() != Question.Kind.NAF) {
                throw refusal(NegationCode.RECURSIVE_AGGREGATE, question);
            }
            if (feedingEquality.contains(question)) {
                throw refusal(NegationCode.EQUALITY_IN_CYCLE, question);
            }
        }
        if (!allowsCycles && !cyclic.isEmpty()) {
            throw refusal(NegationCode.NOT_STRATIFIED, cyclic.get(0));
        }
    }

    private RifException refusal(NegationCode code, Question question) {
        Origin rule = question.origin();
        return new RifException(code.at(rule.span(), rule.describe(), cycle(question)));
    }

    /** The shortest way from a question's members to its result, in the user's own terms. */
    private String cycle(Question question) {
        Object start = topic(question.members());
        Object end = topic(question.result());
        Map<Object, Object> parents = new HashMap<>(Map.of(start, start));
        Deque<Object> pending = new ArrayDeque<>(List.of(start));
        while (!parents.containsKey(end)) {
            Object vertex = pending.remove();
            successors(vertex).stream()
                    .filter(next -> parents.putIfAbsent(next, vertex) == null)
                    .forEachOrdered(pending::add);
        }
        Deque<String> names = new ArrayDeque<>();
        for (Object vertex = end; !vertex.equals(start); vertex = requireNonNull(parents.get(vertex))) {
            if (vertex instanceof PredicateKey topic) {
                CycleWording.of(topic).ifPresent(names::push);
            }
        }
        return "it reads " + String.join(", which follows from ", names) + ", which follows from it";
    }
}
