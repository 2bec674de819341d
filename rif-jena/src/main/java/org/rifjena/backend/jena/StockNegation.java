package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.JenaExportCode;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateIndex;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Relation;
import org.rifjena.value.Terms;

/**
 * The negation that a stock reasoner can run: of a call, and of facts that are all there before any rule fires. Jena has
 * no strata, so it might test any other too early.
 */
final class StockNegation {
    /** Holds once the reasoner has its data. See {@link StockGraph#start}. */
    static final Atom STARTED = Atom.triple(HelperTerms.TRUE, HelperTerms.STARTED, HelperTerms.TRUE);

    private final PredicateIndex<Clause> writers = new PredicateIndex<>();
    private final List<Clause> clauses;
    private final boolean hasEquality;
    private final boolean runsWithoutData;
    private final Consumer<Diagnostic> refusals;

    /** Marks a call, all of whose arguments are bound, that must have no answer. It runs only as {@code rj:unless}. */
    record Fails(Procedure procedure) implements Procedure {
        @Override
        public String name() {
            return procedure.name();
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return bound.cardinality() == arity;
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            throw new IllegalStateException("this call was to be lowered");
        }
    }

    StockNegation(List<Clause> clauses, boolean hasEquality, Consumer<Diagnostic> refusals) {
        clauses.forEach(clause -> writers.add(PredicateKey.of(clause.head()), clause));
        this.clauses = clauses;
        this.hasEquality = hasEquality;
        this.runsWithoutData =
                clauses.stream().anyMatch(clause -> clause.atoms().isEmpty());
        this.refusals = refusals;
    }

    /** The clauses as Jena can run them. One that it cannot run is reported, and left out. */
    List<Clause> clauses() {
        List<Clause> runnable =
                new ArrayList<>(clauses.stream().flatMap(this::runnable).toList());
        Set<Node> before = read(clauses);
        // The helpers of the negations that are now tested in place.
        for (int size = -1; size != runnable.size(); ) {
            size = runnable.size();
            Set<Node> now = read(runnable);
            runnable.removeIf(clause -> isHelper(clause.head())
                    && before.contains(clause.head().predicate())
                    && !now.contains(clause.head().predicate()));
        }
        return runnable;
    }

    private static Set<Node> read(List<Clause> clauses) {
        return clauses.stream().flatMap(Clause::patterns).map(Atom::predicate).collect(Collectors.toSet());
    }

    private static boolean isHelper(Atom atom) {
        return atom.is(Relation.Role.AUXILIARY) || atom.is(Relation.Role.DEMAND);
    }

    private Stream<Clause> runnable(Clause clause) {
        Origin rule = clause.origin();
        if (clause.aggregation().isPresent()) {
            refusals.accept(rule.about(JenaExportCode.JENA_AGGREGATE));
            return Stream.empty();
        }
        List<Goal> body = new ArrayList<>();
        for (Goal goal : clause.body()) {
            if (!(goal instanceof Not not)) {
                body.add(goal);
            } else if (hasEquality || !addTests(not.atom(), body)) {
                refusals.accept(rule.about(JenaExportCode.JENA_NEGATION, describe(not.atom())));
                return Stream.empty();
            }
        }
        if (runsWithoutData && !body.stream().allMatch(Goal::isMonotone)) {
            body.add(STARTED);
        }
        return Stream.of(new Clause(clause.head(), body, rule));
    }

    /** Adds goals that hold where no fact matches, and returns whether there are such. */
    private boolean addTests(Atom negated, List<Goal> body) {
        if (isSettled(negated)) {
            return body.add(new Not(negated));
        }
        if (!isHelper(negated) || negated.arguments().contains(Node.ANY)) {
            return false;
        }
        for (Clause way : writers.matching(PredicateKey.of(negated))) {
            Goal only = onlyGoal(way, negated);
            if (only instanceof Call call && !call.arguments().contains(Node.ANY)) {
                body.add(new Call(new Fails(call.procedure()), call.arguments()));
            } else if (only instanceof Atom atom && isSettled(atom)) {
                body.add(new Not(atom));
            } else {
                return false;
            }
        }
        return true;
    }

    /** The one goal that it takes for a clause to give a row, with {@code ANY} for the clause's own variables. */
    private static @Nullable Goal onlyGoal(Clause way, Atom row) {
        Map<Node, Node> given = new HashMap<>();
        List<Goal> goals = new ArrayList<>();
        for (int i = 0; i < row.arguments().size(); i++) {
            Node term = way.head().arguments().get(i);
            Node earlier =
                    term.isVariable() ? given.putIfAbsent(term, row.arguments().get(i)) : term;
            if (earlier != null) {
                goals.add(
                        new Call(Identity.SAME, List.of(earlier, row.arguments().get(i))));
            }
        }
        for (Goal goal : way.body()) {
            if (goal instanceof Atom atom && atom.is(Relation.Role.DEMAND)) {
                continue;
            }
            List<Node> variables = goal.variables();
            if (variables.stream().anyMatch(it -> !given.containsKey(it) && Collections.frequency(variables, it) > 1)) {
                return null;
            }
            goals.add(goal.map(term -> term.isVariable() ? given.getOrDefault(term, Node.ANY) : term));
        }
        return goals.size() == 1 ? goals.get(0) : null;
    }

    private boolean isSettled(Atom negated) {
        return !RowLayout.needsTuple(negated)
                && (!negated.isTriple() || negated.predicate().isURI())
                && writers.matching(PredicateKey.of(negated)).stream().allMatch(StockNegation::isKeptFact);
    }

    /** Of what its rules conclude from no data, a hybrid reasoner forgets the triples whose subject is a literal. */
    private static boolean isKeptFact(Clause clause) {
        return clause.isFact() && clause.head().arguments().stream().limit(1).noneMatch(Node::isLiteral);
    }

    private String describe(Atom negated) {
        if (hasEquality) {
            return "what an equality could make true";
        }
        if (negated.predicate() instanceof Relation relation) {
            return relation.role() == Relation.Role.ATOM
                    ? Terms.show(relation.symbol()) + ", which rules derive"
                    : "a condition that takes a rule of its own";
        }
        PredicateKey key = PredicateKey.of(negated);
        return Terms.show(key.type().equals(Node.ANY) ? key.predicate() : key.type()) + ", which rules derive";
    }
}
