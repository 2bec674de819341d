package org.rifjena.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Vocabulary;

/**
 * Clauses that derive the graph on which strata are computed. A clause with a variable as a predicate or a class would
 * tie everything to everything, so it has edges for each match of its schema atoms: those that bind such variables. The
 * engine finds the matches, and keeps them up to date.
 */
public final class SchemaEdges {
    /** The predicate and class that a clause writes, those that it reads, and the kind of edge. */
    public static final Relation DEPENDS = Relation.auxiliary("depends", 5);

    /** In an edge, any predicate or class. */
    static final Node OPEN = Relation.auxiliary("any", 0);

    /** The kind of edge that counts only if it reads less than every triple or every membership. */
    static final Node UNIVERSAL = Relation.auxiliary("universal", 0);

    /** The kind of edge that leads from a {@link #negation} to what it negates or aggregates. */
    static final Node NEGATIVE = Relation.auxiliary("negative", 0);

    /** The kind of edge that a clause would have under any schema at all. */
    static final Node POTENTIAL = Relation.auxiliary("potential", 0);

    /** The kind of edge by which a clause takes the objects of a predicate that the schema gives it. */
    static final Node OF_SCHEMA = Relation.auxiliary("schema", 0);

    /** The same, where it only makes them the objects of its conclusions. */
    static final Node COPY = Relation.auxiliary("copy", 0);

    private static final Node OF_RULE = Relation.auxiliary("rule", 0);

    public static final Origin ORIGIN = new Origin(Origin.Kind.AXIOM, "dependencies", Span.NONE);

    /** The relations whose first argument tells their rows apart as a class does. */
    private final Set<Node> keyed = new HashSet<>();

    private final Set<Node> results = new HashSet<>();
    private final Set<Clause> edges = new LinkedHashSet<>();

    private SchemaEdges(Program program) {
        program.clauses().stream()
                .filter(clause -> clause.aggregation().isPresent())
                .forEach(clause -> results.add(clause.head().predicate()));
        keyed.addAll(program.clauses().stream()
                .filter(clause -> clause.origin().kind() == Origin.Kind.PROFILE
                        && clause.head().is(Relation.Role.AUXILIARY)
                        && !clause.head().predicate().equals(Relation.EQUALITY)
                        && clause.atoms().stream().anyMatch(this::isOpen))
                .map(clause -> clause.head().predicate())
                .toList());
    }

    /** The clauses that derive a program's edges. One without negation and aggregates needs none. */
    public static List<Clause> of(Program program) {
        if (program.isMonotone()) {
            return List.of();
        }
        SchemaEdges pass = new SchemaEdges(program);
        for (int position = 0; position < program.clauses().size(); position++) {
            if (!isIgnored(program.clauses().get(position))) {
                pass.add(program.clauses().get(position), position);
            }
        }
        return List.copyOf(pass.edges);
    }

    /** The edges that hold whatever the data. */
    public static Set<Atom> given(List<Clause> edges) {
        return edges.stream()
                .filter(Clause::isFact)
                .map(Clause::head)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** In an edge, all that the clause at a position negates or aggregates. */
    static Relation negation(int position) {
        return Relation.auxiliary("negation " + position, 0);
    }

    /** Demand changes no truth, and the cells of a list are there as soon as the list is. */
    private static boolean isIgnored(Clause clause) {
        Atom head = clause.head();
        boolean isCell =
                head.predicate().equals(Vocabulary.FIRST) || head.predicate().equals(Vocabulary.REST);
        return clause.body().isEmpty()
                || head.is(Relation.Role.DEMAND)
                || (isCell && clause.origin().kind() == Origin.Kind.AXIOM);
    }

    private void add(Clause clause, int position) {
        clause.atoms().stream().filter(atom -> !atom.is(Relation.Role.DEMAND)).forEach(atom -> add(clause, atom));
        for (Atom atom : clause.negated()) {
            List<Node> read = keyOf(atom);
            add(clause, Atom.row(negation(position)));
            addEdge(List.of(negation(position), OPEN, read.get(0), read.get(1)), NEGATIVE, List.of());
        }
    }

    private void add(Clause clause, Atom atom) {
        List<Node> ends = new ArrayList<>(keyOf(clause.head()));
        ends.addAll(keyOf(atom));
        if (keyOf(atom).equals(keyOf(clause.head()))) {
            // A fact that is only passed on under its own predicate and class ties nothing together.
            return;
        }
        List<Goal> schema = schema(clause, ends);
        schema.forEach(this::noteSchema);
        boolean isProfile = clause.origin().kind() == Origin.Kind.PROFILE;
        boolean isHelper = clause.head().predicate() instanceof Relation head && !head.equals(Relation.EQUALITY);
        Node kind = atom.predicate().isVariable() ? kind(clause, atom) : OF_RULE;
        addEdge(
                ends,
                clause.origin().isUniversal() || (isProfile && isHelper) ? UNIVERSAL : kind,
                isProfile ? schema : projected(schema, ends));
        if (!schema.isEmpty()) {
            addEdge(ends, POTENTIAL, List.of());
        }
    }

    /** A rule such as that of {@code rdfs:domain} asks only that a triple has some object. */
    private static Node kind(Clause clause, Atom triple) {
        Node object = triple.arguments().get(1);
        long uses = clause.goals()
                .flatMap(goal -> goal.variables().stream())
                .filter(object::equals)
                .count();
        boolean isPassed =
                clause.head().isTriple() && clause.head().arguments().get(1).equals(object);
        return uses == 1 ? OF_RULE : uses == 2 && isPassed ? COPY : OF_SCHEMA;
    }

    private void addEdge(List<Node> ends, Node kind, List<Goal> schema) {
        Set<Node> bound = variables(schema);
        List<Node> edge = new ArrayList<>(ends);
        edge.replaceAll(term -> term.isVariable() && !bound.contains(term) ? OPEN : term);
        if (edge.get(0).equals(OPEN) && ends.get(0).equals(ends.get(2))) {
            // Whatever the predicate is, it stays the same, so only a class can change.
            edge.set(0, Vocabulary.TYPE);
            edge.set(2, Vocabulary.TYPE);
        }
        edge.add(kind);
        edges.add(new Clause(new Atom(DEPENDS, edge), schema, ORIGIN));
    }

    /** A user's schema atoms may match as much as the data does, so only their predicates and classes are joined. */
    private List<Goal> projected(List<Goal> schema, List<Node> ends) {
        if (schema.size() < 2) {
            return schema;
        }
        List<Goal> rows =
                new ArrayList<>(schema.stream().filter(Call.class::isInstance).toList());
        Set<Node> needed = new HashSet<>(variables(rows));
        needed.addAll(ends);
        for (Goal goal : schema.stream().filter(Atom.class::isInstance).toList()) {
            List<Node> kept = goal.variables().stream().filter(needed::contains).toList();
            Atom row = new Atom(Relation.auxiliary("schema" + edges.size(), kept.size()), kept);
            edges.add(new Clause(row, List.of(goal), ORIGIN));
            rows.add(row);
        }
        return rows;
    }

    /** The graph shows what it depends on itself, and so whether an answer can change it. */
    private void noteSchema(Goal goal) {
        if (goal instanceof Atom atom && !atom.is(Relation.Role.DEMAND)) {
            List<Node> read = keyOf(atom);
            addEdge(List.of(DEPENDS, OPEN, read.get(0), read.get(1)), OF_RULE, List.of());
        }
    }

    private List<Node> keyOf(Atom atom) {
        Node predicate = atom.predicate();
        if (predicate.isVariable() || predicate.equals(Vocabulary.TYPE)) {
            return List.of(predicate, atom.arguments().get(1));
        }
        boolean isKeyed =
                atom.is(Relation.Role.APPLICATION) || SpellingRows.isOfTriple(atom) || keyed.contains(predicate);
        return List.of(
                predicate,
                isKeyed && !atom.arguments().isEmpty() ? atom.arguments().get(0) : OPEN);
    }

    private boolean isOpen(Atom atom) {
        return keyOf(atom).stream().anyMatch(Node::isVariable);
    }

    /** The goals that say which predicates and classes these terms can be. */
    private List<Goal> schema(Clause clause, List<Node> ends) {
        Set<Node> wanted = new HashSet<>();
        for (int i = 0; i < ends.size(); i += 2) {
            // The object of a triple whose predicate is a variable is nearly always an individual.
            wanted.add(ends.get(ends.get(i).isVariable() ? i : i + 1));
        }
        wanted.removeIf(term -> !term.isVariable());
        List<Goal> schema = new ArrayList<>();
        if (wanted.isEmpty()) {
            return schema;
        }
        List<Call> builders = builders(clause, wanted);
        wanted.addAll(variables(builders));
        List<Atom> candidates = clause.atoms().stream()
                .filter(atom -> !isOpen(atom) && !results.contains(atom.predicate()))
                .toList();
        boolean isProfile = clause.origin().kind() == Origin.Kind.PROFILE;
        for (boolean isGuard : List.of(false, true)) {
            for (Atom atom : candidates) {
                if (atom.is(Relation.Role.DEMAND) == isGuard
                        && atom.variables().stream().anyMatch(wanted::contains)) {
                    schema.add(atom);
                }
            }
            for (Call builder : builders) {
                BitSet bound = builder.bound(variables(schema)::contains);
                if (!schema.contains(builder) && ((Construct) builder.procedure()).builds(bound)) {
                    schema.add(builder);
                }
            }
            wanted.removeAll(variables(schema));
        }
        if (isProfile) {
            narrow(schema, clause, candidates);
        }
        return schema;
    }

    /** The goals that make these function terms and their parts, innermost first. */
    private static List<Call> builders(Clause clause, Set<Node> terms) {
        Set<Node> made = new HashSet<>(terms);
        List<Call> builders = new ArrayList<>();
        for (int i = clause.body().size() - 1; i >= 0; i--) {
            if (clause.body().get(i) instanceof Call call
                    && call.procedure() instanceof Construct construct
                    && !construct.createsLists()
                    && made.contains(call.arguments().get(construct.shape().size()))) {
                builders.add(0, call);
                made.addAll(call.variables());
            }
        }
        return builders;
    }

    /** All of a profile's schema is small, so the atoms that join these, and the tests on them, are worth taking. */
    private static void narrow(List<Goal> schema, Clause clause, List<Atom> candidates) {
        int size;
        do {
            size = schema.size();
            Set<Node> bound = variables(schema);
            Stream<Atom> joined = candidates.stream()
                    .filter(atom -> !atom.is(Relation.Role.DEMAND)
                            && atom.variables().stream().anyMatch(bound::contains));
            Stream<Goal> tests =
                    clause.body().stream().filter(goal -> goal instanceof Call && bound.containsAll(goal.variables()));
            Stream.concat(joined, tests).filter(goal -> !schema.contains(goal)).forEachOrdered(schema::add);
        } while (schema.size() > size);
    }

    private static Set<Node> variables(List<? extends Goal> goals) {
        return goals.stream().flatMap(goal -> goal.variables().stream()).collect(Collectors.toSet());
    }
}
