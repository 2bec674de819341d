package org.rifjena.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.Vocabulary;

/**
 * The order in which a program's negations and aggregates can be decided, given its {@link SchemaEdges}. Clauses are
 * known by their positions.
 */
public final class Stratification {
    private static final PredicateKey EQUALITY = key(Relation.EQUALITY);
    private static final PredicateKey SCHEMA = key(SchemaEdges.DEPENDS);
    private static final Set<Node> BY_SCHEMA = Set.of(SchemaEdges.OF_SCHEMA, SchemaEdges.COPY, SchemaEdges.UNIVERSAL);

    private final Program program;
    private final UnaryOperator<Node> representative;
    private final Node type;
    private final Dependencies graph;
    /** For each clause on a cycle through its own negation or aggregate, the edge that closes it, and what that reads. */
    private final Map<Integer, Map.Entry<Integer, PredicateKey>> closings = new TreeMap<>();

    private final Map<Integer, Cycle> cycles = new TreeMap<>();

    private final BitSet feedingEquality = new BitSet();
    private final int negations;

    /** @param forAnySchema whether to take the edges that another schema could give, beside those of the present one */
    private Stratification(Program program, Set<Atom> rows, UnaryOperator<Node> representative, boolean forAnySchema) {
        this.program = program;
        this.representative = representative;
        this.type = representative.apply(Vocabulary.TYPE);
        Map<PredicateKey, Integer> positions = new HashMap<>();
        IntStream.range(0, program.clauses().size())
                .filter(position -> !program.clauses().get(position).isMonotone())
                .forEach(position -> positions.put(key(SchemaEdges.negation(position)), position));
        this.negations = positions.size();
        List<Dependencies.Uses> edges = new ArrayList<>();
        List<Node> kinds = new ArrayList<>();
        for (Atom row : rows) {
            edge(row.arguments(), forAnySchema).ifPresent(edge -> {
                edges.add(edge);
                kinds.add(row.arguments().get(4));
            });
        }
        this.graph = new Dependencies(edges);
        BitSet upstream = graph.upstream(edge -> edges.get(edge).writes().contains(EQUALITY));
        for (int edge = 0; edge < edges.size(); edge++) {
            for (PredicateKey read : edges.get(edge).negative()) {
                int position =
                        requireNonNull(positions.get(edges.get(edge).writes().get(0)));
                feedingEquality.set(position, upstream.get(edge));
                if (graph.isRecursive(edge, read)) {
                    closings.put(position, Map.entry(edge, read));
                }
            }
        }
        Map<Integer, List<Monotonicity.Passage>> bySchema = IntStream.range(0, edges.size())
                .filter(edge -> BY_SCHEMA.contains(kinds.get(edge)))
                .boxed()
                .collect(Collectors.groupingBy(
                        graph::component,
                        Collectors.mapping(edge -> passage(edges.get(edge), kinds.get(edge)), Collectors.toList())));
        closings.keySet().stream()
                .collect(Collectors.groupingBy(position ->
                        graph.component(requireNonNull(closings.get(position)).getKey())))
                .forEach((component, members) -> {
                    Cycle cycle = classify(component, members, bySchema.getOrDefault(component, List.of()));
                    members.forEach(position -> cycles.put(position, cycle));
                });
    }

    private static Monotonicity.Passage passage(Dependencies.Uses edge, Node kind) {
        PredicateKey to = edge.writes().get(0);
        return new Monotonicity.Passage(edge.positive().get(0), to, kind.equals(SchemaEdges.COPY) && !to.isOpen());
    }

    private Cycle classify(int component, List<Integer> positions, List<Monotonicity.Passage> bySchema) {
        if (positions.stream().allMatch(this::isNot)) {
            return new Cycle(component, Cycle.Kind.NEGATION, "", true);
        }
        if (positions.stream().anyMatch(this::isNot)) {
            return new Cycle(component, Cycle.Kind.ROLL_UP, "a Naf is on the cycle too", true);
        }
        List<Clause> aggregations =
                positions.stream().map(program.clauses()::get).toList();
        Predicate<Clause> isOnCycle =
                clause -> clause.origin().kind() != Origin.Kind.PROFILE && isOnCycle(clause.head(), component);
        return new Monotonicity(aggregations, program, isOnCycle, bySchema).cycle(component);
    }

    /** Whether a fact, or some fact of a pattern, may lie on the cycle with this number. */
    public boolean isOnCycle(Atom atom, int component) {
        return graph.writers(key(atom)).stream().anyMatch(edge -> graph.component(edge) == component);
    }

    private PredicateKey key(Atom atom) {
        UnaryOperator<Node> name = term -> term.isConcrete() ? representative.apply(term) : SchemaEdges.OPEN;
        PredicateKey written = PredicateKey.of(atom);
        Node predicate = name.apply(written.predicate());
        return key(
                predicate, name.apply(predicate.equals(type) ? atom.arguments().get(1) : written.type()));
    }

    /** The strata under some rows of {@link SchemaEdges#DEPENDS}. They may have cycles that have no meaning. */
    public static Stratification of(Program program, Set<Atom> edges, UnaryOperator<Node> representative) {
        return new Stratification(program, edges, representative, false);
    }

    /** The same, but if a negation that was not decided might have made the schema that closes a cycle, with that cycle. */
    public static Stratification wellFounded(Program program, Set<Atom> edges, UnaryOperator<Node> representative) {
        Stratification present = of(program, edges, representative);
        if (present.isFixed()) {
            return present;
        }
        Stratification potential = new Stratification(program, edges, representative, true);
        boolean hasMeaning = potential.cycles.keySet().stream()
                .allMatch(position -> potential.isNot(position) && !potential.feedsEquality(position));
        return hasMeaning && !potential.cycles.isEmpty() ? potential : present;
    }

    /** Throws for each program that an engine would refuse whatever the data. See {@link #check(boolean)}. */
    public static void check(Program program, boolean allowsCycles) {
        of(program, SchemaEdges.given(SchemaEdges.of(program)), term -> term).check(allowsCycles);
    }

    /** Throws if a cycle has no meaning, or none on an engine that takes only stratified rules. */
    public void check(boolean allowsCycles) {
        cycles.forEach((position, cycle) -> {
            Aggregation aggregation =
                    program.clauses().get(position).aggregation().orElse(null);
            if (aggregation != null && !allowsCycles) {
                throw recursiveAggregate(
                        position, "the jena engine runs no aggregate inside recursion, but the indexed one does");
            }
            if (feedsEquality(position)) {
                throw refusal(NegationCode.EQUALITY_IN_CYCLE, position, way(position));
            }
            if (aggregation != null && aggregation.group().isEmpty() && cycle.kind() == Cycle.Kind.ROLL_UP) {
                throw recursiveAggregate(position, "it has only one group, and " + cycle.obstacle());
            }
        });
        if (!allowsCycles && !cycles.isEmpty()) {
            int first = cycles.keySet().iterator().next();
            throw refusal(NegationCode.NOT_STRATIFIED, first, way(first));
        }
    }

    /** The refusal of a cycle through an aggregate, which names one of its clauses. */
    public RifException recursiveAggregate(int position, String reason) {
        return refusal(NegationCode.RECURSIVE_AGGREGATE, position, way(position) + "; " + reason);
    }

    private boolean isNot(int position) {
        return program.clauses().get(position).aggregation().isEmpty();
    }

    /**
     * A profile says that whatever occurs is a term, a class, a property and so on. Those edges would put every rule in
     * one cycle. Without them an answer may come too early, and is then corrected.
     */
    private Optional<Dependencies.Uses> edge(List<Node> row, boolean forAnySchema) {
        List<PredicateKey> head = List.of(key(row.get(0), row.get(1)));
        List<PredicateKey> body = List.of(key(row.get(2), row.get(3)));
        Node kind = row.get(4);
        if (kind.equals(SchemaEdges.NEGATIVE)) {
            return Optional.of(new Dependencies.Uses(head, List.of(), body));
        }
        boolean isLeftOut = kind.equals(SchemaEdges.POTENTIAL)
                ? !forAnySchema
                : kind.equals(SchemaEdges.UNIVERSAL) && body.get(0).isOpen();
        return isLeftOut ? Optional.empty() : Optional.of(new Dependencies.Uses(head, body, List.of()));
    }

    private static PredicateKey key(Relation relation) {
        return new PredicateKey(relation, Node.ANY);
    }

    private PredicateKey key(Node predicate, Node key) {
        if (predicate.equals(SchemaEdges.OPEN)) {
            return PredicateKey.ANY_TRIPLE;
        }
        boolean isKeyed = (predicate instanceof Relation || predicate.equals(type)) && !key.equals(SchemaEdges.OPEN);
        return new PredicateKey(predicate.equals(type) ? Vocabulary.TYPE : predicate, isKeyed ? key : Node.ANY);
    }

    /** The stratum of what a clause negates or aggregates, plus one unless they share a cycle; 0 if it does neither. */
    public int negationDepth(int position) {
        return program.clauses().get(position).isMonotone() ? 0 : graph.depth(key(SchemaEdges.negation(position)));
    }

    /** The last stratum in which a clause may run. One that may write to many has to run in the first that it can. */
    public int depth(int position) {
        Clause clause = program.clauses().get(position);
        if (PredicateKey.of(clause.head()).isOpen()
                || clause.origin().kind() != Origin.Kind.USER
                || clause.head().is(Relation.Role.APPLICATION)) {
            return negationDepth(position);
        }
        return Math.max(negationDepth(position), graph.depth(key(clause.head())));
    }

    /** The clauses whose negation or aggregate depends on what they conclude, each with its cycle. */
    public Map<Integer, Cycle> cycles() {
        return Collections.unmodifiableMap(cycles);
    }

    /** Whether an equality depends on a clause's negation or aggregate. That goes first, as it can change any other. */
    public boolean feedsEquality(int position) {
        return feedingEquality.get(position);
    }

    public boolean feedsEquality() {
        return !feedingEquality.isEmpty();
    }

    /** Whether no negation or aggregate can change the schema, and with it these strata. */
    public boolean isFixed() {
        return graph.depth(SCHEMA) == 0;
    }

    /** Whether what is decided in this order stays, so that what follows from it can be trusted at once. */
    public boolean isFinal() {
        return isFixed() && !feedsEquality();
    }

    /**
     * Throws if one answer has been corrected so often that it must lie on a cycle which the edges do not show. Without
     * one, each round of corrections settles another clause.
     */
    public void requireSettling(int position, int corrections) {
        if (corrections > 2 * negations + 2) {
            Origin rule = program.clauses().get(position).origin();
            throw feedsEquality(position)
                    ? selfDefeating(position)
                    : new RifException(rule.about(NegationCode.UNSETTLED));
        }
    }

    /** The refusal of a clause whose answer is changed by an equality that follows from it. */
    public RifException selfDefeating(int position) {
        return refusal(NegationCode.EQUALITY_IN_CYCLE, position, "the equality changes the answer that it came from");
    }

    /** The shortest way round a clause's cycle, in the user's own terms. */
    private String way(int position) {
        Map.Entry<Integer, PredicateKey> closing = requireNonNull(closings.get(position));
        String names = graph.path(closing.getValue(), closing.getKey()).stream()
                .flatMap(key -> CycleWording.of(key).stream())
                .collect(Collectors.joining(", which follows from "));
        return "it reads " + (names.isEmpty() ? "what" : names + ", which") + " follows from it";
    }

    private RifException refusal(NegationCode code, int position, String reason) {
        Origin rule = program.clauses().get(position).origin();
        return new RifException(rule.about(code, reason));
    }
}
