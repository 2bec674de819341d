package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.engine.Cycle;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.Stratification;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Goal;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.Numbers;

/** The clauses that the engine runs for a program whose cycles through negation are known: its facts, and its rules in order. */
final class RulePlan {
    /** As the position of a clause that the program does not have. */
    static final int ADDED = -1;

    /** Has a row once a clause that a {@linkplain #isDormant dormant} plan leaves out might fire. */
    static final Relation CYCLE_REACHED = Relation.auxiliary("cycle reached", 0);

    /** What a rule derives. */
    enum Side {
        TRUE,
        /** See {@link Doubling}. */
        POSSIBLE,
        /** What is possible, and in the end not true. */
        UNDEFINED,
        /** What would be possible if every negation held. See {@link Retreat} for this and the next two. */
        ENVELOPE,
        /** That what is true is possible. */
        INCLUSION,
        /** What may have been false for reasons that have changed. */
        PROVISIONAL
    }

    /**
     * A clause to run.
     *
     * @param position that of the program's clause which it comes from
     * @param isCounted whether its conclusions are those of its source rule
     */
    record Rule(Clause clause, int position, Side side, boolean isCounted) {
        Rule helper(Atom head, List<Goal> body) {
            return new Rule(new Clause(head, body, clause.origin()), position, side, false);
        }

        Rule with(Atom head, List<Goal> body, Side other) {
            return new Rule(new Clause(head, body, clause.origin()), position, other, isCounted && other == Side.TRUE);
        }
    }

    private final Program program;
    private final Map<Integer, Cycle.Kind> cyclic;
    private final List<Clause> edges;
    private final List<Rule> facts;
    private final boolean isIncremental;

    /**
     * Whether the clauses that close cycles through negation are left out, which changes nothing while their other
     * conditions have no match. With a variable as a predicate in a head, {@link Doubling} would copy every triple.
     */
    private final boolean isDormant;

    private final List<List<Rule>> components;

    static RulePlan of(Program program) {
        List<Clause> edges = SchemaEdges.of(program);
        return new RulePlan(
                program,
                kinds(Stratification.wellFounded(program, SchemaEdges.given(edges), term -> term)),
                edges,
                program.clauses().stream()
                        .anyMatch(clause -> clause.head().predicate().isVariable()));
    }

    private static Map<Integer, Cycle.Kind> kinds(Stratification strata) {
        Map<Integer, Cycle.Kind> kinds = new TreeMap<>();
        strata.cycles().forEach((position, cycle) -> kinds.put(position, cycle.kind()));
        return kinds;
    }

    private RulePlan(Program program, Map<Integer, Cycle.Kind> cyclic, List<Clause> edges, boolean isDormant) {
        this.isDormant = isDormant && cyclic.values().stream().allMatch(Cycle.Kind.NEGATION::equals);
        this.program = program;
        this.cyclic = cyclic;
        this.edges = edges;
        List<Rule> all = rules();
        edges.forEach(edge -> all.add(new Rule(edge, ADDED, Side.TRUE, false)));
        Map<Boolean, List<Rule>> byForm = Doubling.apply(all, cyclic.keySet()).stream()
                .collect(Collectors.partitioningBy(rule -> rule.clause().body().isEmpty()));
        facts = requireNonNull(byForm.get(true));
        List<Rule> rules = requireNonNull(byForm.get(false));
        // This order only saves work: any other gives the same facts.
        Dependencies graph = Dependencies.of(rules.stream().map(Rule::clause).toList(), false);
        Map<Integer, List<Rule>> members = new TreeMap<>();
        for (int rule = 0; rule < rules.size(); rule++) {
            members.computeIfAbsent(graph.component(rule), component -> new ArrayList<>())
                    .add(rules.get(rule));
        }
        components = List.copyOf(members.values());
        isIncremental = this.isDormant
                || !cyclic.containsValue(Cycle.Kind.NEGATION)
                || rules.stream().anyMatch(rule -> rule.side() == Side.PROVISIONAL);
    }

    /**
     * Where names can merge or totals grow, a fact's age does not tell what it rests on, so each negation that has held is stored.
     */
    private List<Rule> rules() {
        boolean storesNegations = program.concludesEquality() || cyclic.containsValue(Cycle.Kind.GROWTH);
        Predicate<Clause> isPreparatory = program.preparatory();
        List<Rule> rules = new ArrayList<>();
        for (int position = 0; position < program.clauses().size(); position++) {
            Clause clause = program.clauses().get(position);
            Rule rule = new Rule(clause, position, Side.TRUE, !isPreparatory.test(clause));
            boolean negates = !clause.isMonotone() && clause.aggregation().isEmpty();
            if (isDormant && cyclic.containsKey(position)) {
                List<Goal> positive =
                        clause.body().stream().filter(Goal::isMonotone).toList();
                rules.add(new Rule(
                        new Clause(Atom.row(CYCLE_REACHED), positive, clause.origin()), ADDED, Side.TRUE, false));
            } else if (negates && cyclic.get(position) == Cycle.Kind.ROLL_UP) {
                rules.addAll(counting(rule));
            } else if (negates && storesNegations) {
                List<Node> kept = Stream.concat(Stream.of(clause.head()), clause.negated().stream())
                        .flatMap(atom -> atom.variables().stream())
                        .distinct()
                        .toList();
                Atom held = new Atom(Relation.auxiliary("held " + position, kept.size()), kept);
                rules.add(rule.helper(held, clause.body()));
                rules.add(rule.with(clause.head(), List.of(held), Side.TRUE));
            } else {
                rules.add(rule);
            }
        }
        return rules;
    }

    /** On a cycle with an aggregate, a negation is a count that has to be 0, and is decided group by group as that is. */
    private static List<Rule> counting(Rule rule) {
        List<Rule> rules = new ArrayList<>();
        List<Goal> positive =
                rule.clause().body().stream().filter(Goal::isMonotone).toList();
        List<Goal> body = new ArrayList<>(positive);
        for (Atom negated : rule.clause().negated()) {
            List<Node> group = negated.variables();
            String label = " " + rule.position() + " " + rules.size();
            Relation asked = Relation.labelled(Relation.Role.DEMAND, "asked" + label, group.size());
            Relation counts = Relation.auxiliary("count" + label, group.size() + 1);
            boolean needsCalls = !rule.clause().atoms().stream()
                    .flatMap(atom -> atom.variables().stream())
                    .toList()
                    .containsAll(group);
            rules.add(rule.helper(
                    new Atom(asked, group),
                    needsCalls ? positive : List.copyOf(rule.clause().atoms())));
            AtomicInteger column = new AtomicInteger();
            Atom members = negated.map(
                    term -> term.isVariable() ? NodeFactory.createVariable("group " + column.incrementAndGet()) : term);
            Aggregation count =
                    new Aggregation(Aggregation.Operator.COUNT, members, 0, false, NodeFactory.createVariable("count"));
            rules.add(rule.helper(
                    row(counts, count.group(), count.result()), List.of(new Atom(asked, count.group()), count)));
            body.add(row(counts, group, Numbers.of(0)));
        }
        rules.add(rule.with(rule.clause().head(), body, Side.TRUE));
        return rules;
    }

    private static Atom row(Relation relation, List<Node> group, Node result) {
        return new Atom(
                relation, Stream.concat(group.stream(), Stream.of(result)).toList());
    }

    /** The plan for other strata, which is this one if they have the same cycles. */
    RulePlan under(Stratification strata) {
        return kinds(strata).equals(cyclic) ? this : new RulePlan(program, kinds(strata), edges, isDormant);
    }

    /** The plan that leaves no clause out. */
    RulePlan awake() {
        return new RulePlan(program, cyclic, edges, false);
    }

    /** Whether its cycles through negation can follow a change. */
    boolean isIncremental() {
        return isIncremental;
    }

    Program program() {
        return program;
    }

    /** The positions of the clauses on cycles, in order. */
    Set<Integer> cyclic() {
        return cyclic.keySet();
    }

    List<Rule> facts() {
        return facts;
    }

    List<List<Rule>> components() {
        return components;
    }
}
