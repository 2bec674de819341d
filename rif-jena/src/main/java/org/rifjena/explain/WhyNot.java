package org.rifjena.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rifjena.explain.Attempts.Attempt;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;

/** Says why a condition does not hold: which of its parts fails, and which rules came closest to concluding that. */
final class WhyNot {
    private static final int SHOWN_RULES = 5;
    private static final int SHOWN_VALUES = 3;

    /** How far a rule, or the condition itself, got: what was met, what failed first, and what is known of that. */
    record Miss(@Nullable CitedRule rule, Map<String, String> bindings, List<String> met, String failed, String note) {}

    private final Solver solver;
    private final Definers definers;
    private final Wording wording;
    private final Prover prover;
    private final Proof proof;

    WhyNot(Solver solver, Definers definers, Wording wording, Prover prover, Proof proof) {
        this.solver = solver;
        this.definers = definers;
        this.wording = wording;
        this.prover = prover;
        this.proof = proof;
    }

    Report report(String condition, List<Clause> clauses, Atom answer) {
        Attempts attempts = new Attempts(solver, definers, wording);
        Attempt own = attempts.of(clauses, List.of(answer)).stream().findFirst().orElse(null);
        if (own == null) {
            return new Report(condition, List.of(), new Miss(null, Map.of(), List.of(), condition, ""), List.of());
        }
        List<Atom> wanted = wanted(own.failed());
        List<Miss> closest = attempts.of(wanted.isEmpty() ? List.of() : definers.of(wanted.get(0)), wanted).stream()
                // Many rules of a profile can conclude anything, and are of interest only if they got somewhere.
                .filter(attempt -> isUsers(attempt) || !attempt.met().isEmpty())
                .sorted(Comparator.comparing(attempt -> !isUsers(attempt)))
                .limit(SHOWN_RULES)
                .map(attempt -> miss(attempt, wording.rule(attempt.origin())))
                .toList();
        return new Report(condition, List.of(), miss(own, null), closest);
    }

    private static boolean isUsers(Attempt attempt) {
        return attempt.origin().kind() == Origin.Kind.USER;
    }

    /** The conclusions that would make a goal hold. */
    private List<Atom> wanted(Goal goal) {
        if (goal instanceof Atom atom) {
            return definers.aggregation(goal) == null ? List.of(solver.stored(atom)) : List.of();
        }
        if (goal instanceof Call call && call.procedure() instanceof Identity) {
            List<Node> sides = goal.map(solver::representative).arguments();
            return List.of(
                    Equalities.equation(sides.get(0), sides.get(1)), Equalities.equation(sides.get(1), sides.get(0)));
        }
        return List.of();
    }

    private Miss miss(Attempt attempt, @Nullable CitedRule rule) {
        List<String> met = attempt.met().stream()
                .flatMap(goal -> definers.isHelper(goal) ? grounds((Atom) goal) : Stream.of(wording.goal(goal)))
                .distinct()
                .toList();
        return new Miss(
                rule,
                wording.bindings(attempt.values()),
                met,
                wording.pattern(attempt.failed(), attempt.clause()),
                note(attempt.failed()));
    }

    /** The facts that a row of a helper follows from, if there is such a row. */
    private Stream<String> grounds(Atom helper) {
        Atom pattern = solver.stored(helper);
        return prover.prove(definers.of(pattern), pattern).stream()
                .flatMap(row -> proof.unfold(row).premises().stream())
                .map(wording::goal);
    }

    private String note(Goal failed) {
        if (failed instanceof Not not) {
            Iterator<Atom> matches = solver.snapshot().find(not.atom());
            if (!matches.hasNext()) {
                return "it is undefined, as it depends on its own negation";
            }
            Atom match = matches.next();
            String facts = definers.isHelper(match)
                    ? grounds(match).collect(Collectors.joining(" and "))
                    : wording.goal(match);
            return facts.isEmpty() ? "" : "because " + facts;
        }
        boolean isAggregate = definers.aggregation(failed) != null;
        if (failed instanceof Call call && wording.isWritten(call)) {
            List<String> complaints = new ArrayList<>();
            List<List<Node>> tuples = solver.answers(call.map(solver::representative), true, complaints::add);
            return !complaints.isEmpty()
                    ? complaints.get(0)
                    : wording.isFunction(call) ? values(tuples.iterator()) : "";
        }
        if (failed instanceof Atom atom
                && (isAggregate || (atom.isTriple() && !atom.predicate().equals(RDF.Nodes.type)))
                && atom.variables().isEmpty()) {
            List<Node> arguments = new ArrayList<>(atom.arguments());
            arguments.set(arguments.size() - 1, Node.ANY);
            String found =
                    values(Iter.map(solver.snapshot().find(new Atom(atom.predicate(), arguments)), Atom::arguments));
            return found.isEmpty() && isAggregate ? "it has no value" : found;
        }
        return "";
    }

    /** Names the last terms of the first few tuples. */
    private String values(Iterator<List<Node>> tuples) {
        List<String> values = new ArrayList<>();
        while (tuples.hasNext() && values.size() < SHOWN_VALUES) {
            List<Node> tuple = tuples.next();
            values.add(wording.term(tuple.get(tuple.size() - 1)));
        }
        return values.isEmpty()
                ? ""
                : "found instead: " + String.join(", ", values) + (tuples.hasNext() ? ", ..." : "");
    }
}
