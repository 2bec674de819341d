package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.Stratification;
import org.rifjena.engine.indexed.join.Tally;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/** The clauses that the engine runs for a program whose cycles through negation are known: its facts, and its rules in order. */
final class RulePlan {
    /** As the position of a clause that the program does not have. */
    static final int ADDED = -1;

    /** What a rule derives. */
    enum Side {
        TRUE,
        /** See {@link Doubling}. */
        POSSIBLE,
        /** What is possible, and in the end not true. */
        UNDEFINED
    }

    /**
     * A clause to run.
     *
     * @param position that of the program's clause which it comes from
     * @param isCounted whether its conclusions are those of its source rule
     */
    record Rule(Clause clause, int position, Side side, boolean isCounted) {
        Rule with(Atom head, List<Goal> body, Side other) {
            return new Rule(new Clause(head, body, clause.origin()), position, other, isCounted && other == Side.TRUE);
        }
    }

    private final Program program;
    private final Set<Integer> cyclic;
    private final List<Clause> edges;
    private final Map<Origin, Tally> tallies;
    private final List<Rule> facts;
    private final List<List<Rule>> components;

    static RulePlan of(Program program) {
        Map<Origin, Tally> tallies = new LinkedHashMap<>();
        program.clauses().stream()
                .filter(clause -> !clause.body().isEmpty())
                .forEach(clause -> tallies.computeIfAbsent(clause.origin(), origin -> new Tally()));
        List<Clause> edges = SchemaEdges.of(program);
        return new RulePlan(
                program,
                Stratification.wellFounded(program, SchemaEdges.given(edges), term -> term)
                        .cyclic(),
                edges,
                tallies);
    }

    private RulePlan(Program program, Set<Integer> cyclic, List<Clause> edges, Map<Origin, Tally> tallies) {
        this.program = program;
        this.cyclic = Set.copyOf(cyclic);
        this.edges = edges;
        this.tallies = tallies;
        List<Rule> all = rules();
        edges.forEach(edge -> all.add(new Rule(edge, ADDED, Side.TRUE, false)));
        Map<Boolean, List<Rule>> byForm = Doubling.apply(all, cyclic).stream()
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
    }

    /** Where names can merge, a fact's age does not tell what it rests on, so each negation that has held is stored. */
    private List<Rule> rules() {
        boolean storesNegations = program.concludesEquality();
        Predicate<Clause> isPreparatory = program.preparatory();
        List<Rule> rules = new ArrayList<>();
        for (int position = 0; position < program.clauses().size(); position++) {
            Clause clause = program.clauses().get(position);
            if (storesNegations && !clause.isMonotone() && clause.aggregation().isEmpty()) {
                List<Node> kept = Stream.concat(Stream.of(clause.head()), clause.negated().stream())
                        .flatMap(atom -> atom.variables().stream())
                        .distinct()
                        .toList();
                Atom held = new Atom(Relation.auxiliary("held " + position, kept.size()), kept);
                rules.add(new Rule(new Clause(held, clause.body(), clause.origin()), position, Side.TRUE, false));
                rules.add(new Rule(
                        new Clause(clause.head(), List.of(held), clause.origin()),
                        position,
                        Side.TRUE,
                        !isPreparatory.test(clause)));
            } else {
                rules.add(new Rule(clause, position, Side.TRUE, !isPreparatory.test(clause)));
            }
        }
        return rules;
    }

    /** The plan for when these clauses are the ones on a cycle. */
    RulePlan with(Set<Integer> others) {
        return new RulePlan(program, others, edges, tallies);
    }

    Program program() {
        return program;
    }

    Set<Integer> cyclic() {
        return cyclic;
    }

    List<Rule> facts() {
        return facts;
    }

    List<List<Rule>> components() {
        return components;
    }

    Tally tally(Rule rule) {
        Tally own = tallies.get(rule.clause().origin());
        return own != null && rule.isCounted() ? own : new Tally(own);
    }

    List<RuleCost> costs() {
        return tallies.entrySet().stream()
                .map(entry -> entry.getValue().cost(entry.getKey()))
                .sorted(Comparator.comparingLong(RuleCost::nanos).reversed())
                .toList();
    }
}
