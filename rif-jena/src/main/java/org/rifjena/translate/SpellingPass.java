package org.rifjena.translate;

import static java.util.Objects.requireNonNull;
import static org.rifjena.program.SpellingRows.ORIGIN;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.translate.SpellingCalls.Check;

/**
 * The last pass, which adds the clauses that keep track of how literals are spelled: see {@link SpellingRows}. Each is a
 * clause of the program over again, joined with a row about one of its atoms. Rules that match by value never read
 * such a row, so their answers stay as they are; and canonical data has none, so its joins are never made again.
 */
final class SpellingPass implements SpellingSources.Surroundings {

    private static final Set<Relation.Role> SHOWN =
            Set.of(Relation.Role.ATOM, Relation.Role.APPLICATION, Relation.Role.DENIAL);

    private final List<Clause> clauses;
    private final AuxiliaryRelations auxiliaries;
    private final Relation answer;
    private final boolean readsInPlace;

    /** The relations of spellings that may have rows. */
    private final Set<Node> inUse = new HashSet<>(Set.of(SpellingRows.OF_OBJECTS, SpellingRows.IN_GRAPHS));

    private final Map<Atom, Clause> fractions = new LinkedHashMap<>();

    /** @param stored the program whose facts, and their spellings, are given, if there is one */
    SpellingPass(List<Clause> clauses, AuxiliaryRelations auxiliaries, Relation answer, @Nullable Program stored) {
        this.clauses = clauses.stream().flatMap(TermMatching::lookingUp).toList();
        this.auxiliaries = auxiliaries;
        this.answer = answer;
        this.readsInPlace = stored != null;
        if (stored != null) {
            stored.clauses().stream()
                    .map(Clause::head)
                    .filter(this::isShown)
                    .forEach(row -> inUse.add(row.predicate()));
        }
    }

    /** The given clauses, and then the new ones. */
    List<Clause> clauses() {
        List<List<Clause>> twins = twinsOfAll();
        TermMatching byTerm = new TermMatching(clauses, auxiliaries, this);
        List<Clause> added = new ArrayList<>(byTerm.ofResources());
        for (int i = 0; i < clauses.size(); i++) {
            added.addAll(twins.get(i));
            if (clauses.get(i).head().isTriple()) {
                added.addAll(byTerm.of(
                        clauses.get(i),
                        twins.get(i),
                        new SpellingSources(clauses.get(i).body(), this)));
            } else {
                added.addAll(byTerm.ofRow(clauses.get(i), twins.get(i)));
            }
        }
        added.addAll(fractions.values());
        added.addAll(byTerm.guards());
        return Stream.concat(clauses.stream(), needed(added).stream()).toList();
    }

    /** A clause is looked at again whenever more of what it reads turns out to have spellings. */
    private List<List<Clause>> twinsOfAll() {
        List<List<Clause>> twins = new ArrayList<>(Collections.nCopies(clauses.size(), List.of()));
        Map<Node, List<Integer>> readers = new HashMap<>();
        Set<Integer> pending = new LinkedHashSet<>();
        for (int i = 0; i < clauses.size(); i++) {
            for (Atom atom : plain(clauses.get(i)).atoms()) {
                readers.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(i);
            }
            pending.add(i);
        }
        while (!pending.isEmpty()) {
            int next = pending.iterator().next();
            pending.remove(next);
            twins.set(next, twins(clauses.get(next)));
            for (Clause twin : twins.get(next)) {
                if (twin.head().is(Relation.Role.SPELLING)
                        && inUse.add(twin.head().predicate())) {
                    pending.addAll(readers.getOrDefault(clauses.get(next).head().predicate(), List.of()));
                }
            }
        }
        return twins;
    }

    private List<Clause> twins(Clause clause) {
        Atom head = clause.head();
        // A profile copies a literal only from one property of the data to another.
        if (head.predicate().equals(Relation.EQUALITY)
                || (clause.origin().kind() == Origin.Kind.PROFILE
                        && head.isTriple()
                        && !head.predicate().isVariable())) {
            return List.of();
        }
        SpellingSources sources = new SpellingSources(plain(clause).body(), this);
        List<Clause> twins = new ArrayList<>();
        for (int i = head.isTriple() ? SpellingRows.OBJECT : 0; i < head.terms().size(); i++) {
            for (SpellingFlow flow : flows(clause, head.terms().get(i), sources)) {
                addTwins(clause, i, flow, sources, twins);
            }
        }
        return twins;
    }

    private static List<SpellingFlow> flows(Clause clause, Node term, SpellingSources sources) {
        Aggregation aggregation = clause.aggregation().orElse(null);
        if (aggregation == null || !aggregation.result().equals(term)) {
            return sources.of(term);
        }
        List<Node> value = List.of(members(aggregation).arguments().get(aggregation.value()));
        return switch (aggregation.operator()) {
            case COUNT -> List.of();
            case AVG -> List.of(SpellingFlow.ALWAYS_DECIMAL);
            case SUM, PROD -> sources.promoted(value);
            case MIN, MAX, SET, BAG -> sources.copied(value);
        };
    }

    /** With the members in the place of an aggregate, which need not be computed again: the head has its result. */
    private static Clause plain(Clause clause) {
        List<Goal> body = clause.body().stream()
                .map(goal -> goal instanceof Aggregation aggregation ? members(aggregation) : goal)
                .toList();
        return new Clause(clause.head(), body, clause.origin());
    }

    static Atom members(Aggregation aggregation) {
        int[] count = {0};
        return aggregation
                .members()
                .map(term -> Node.ANY.equals(term) ? Variables.internal("member", count[0]++) : term);
    }

    private void addTwins(Clause clause, int position, SpellingFlow flow, SpellingSources sources, List<Clause> twins) {
        Atom head = clause.head();
        Node term = head.terms().get(position);
        SpellingFlow finished = sources.finished(flow, term);
        List<Goal> body = sources.body(finished);
        if (sources.isOnlyForIntegers(flow, term) && flow.goals().stream().noneMatch(SpellingPass::isRow)) {
            body.add(wholeResults(head, term, flow, twins));
        } else if (clause.aggregation().isPresent()) {
            body.add(head);
        }
        Node given = flow.given();
        // A caller gives only terms of the head. What a helper hands on for any other came from some other match.
        if (given == null
                || head.is(Relation.Role.DEMAND)
                || (head.isTriple() && !given.equals(term) && head.terms().contains(given))) {
            twins.add(new Clause(SpellingRows.of(head, position, finished.spelling()), body, ORIGIN));
            return;
        }
        for (int from = 0; !head.isTriple() && from < head.terms().size(); from++) {
            if (head.terms().get(from).equals(given)) {
                Atom row = SpellingRows.passed(
                        head, from, requireNonNull(flow.givenSpelling()), position, finished.spelling());
                twins.add(new Clause(row, body, ORIGIN));
            }
        }
    }

    private static boolean isRow(Goal goal) {
        return goal instanceof Atom atom && atom.is(Relation.Role.SPELLING);
    }

    /** The conclusions that are whole numbers. Most that come from decimals are not, and need not be computed again. */
    private Atom wholeResults(Atom head, Node term, SpellingFlow flow, List<Clause> twins) {
        Atom whole = auxiliaries.row(
                Relation.Role.AUXILIARY,
                "whole",
                head.variables().stream().distinct().toList());
        List<Goal> body = new ArrayList<>(List.of(head, Check.INTEGER.of(term)));
        flow.goals().stream().filter(Atom.class::isInstance).forEach(body::add);
        twins.add(new Clause(whole, body, ORIGIN));
        return whole;
    }

    /** The clauses that lead to the spelling of something that a user can see. */
    private List<Clause> needed(List<Clause> added) {
        Map<Node, List<Clause>> writers = added.stream()
                .collect(Collectors.groupingBy(clause -> clause.head().predicate()));
        Deque<Node> pending = added.stream()
                .map(Clause::head)
                .filter(this::isShown)
                .map(Atom::predicate)
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<Node> reached = new HashSet<>();
        while (!pending.isEmpty()) {
            Node relation = pending.pop();
            if (reached.add(relation)) {
                writers.getOrDefault(relation, List.of())
                        .forEach(clause -> clause.patterns().forEach(atom -> pending.add(atom.predicate())));
            }
        }
        return added.stream()
                .filter(clause -> reached.contains(clause.head().predicate()))
                .toList();
    }

    private boolean isShown(Atom row) {
        return isRow(row)
                && !SpellingRows.isPassed(row)
                && (!(SpellingRows.fact(row).predicate() instanceof Relation relation)
                        || SHOWN.contains(relation.role())
                        || relation.equals(answer));
    }

    @Override
    public boolean mayHold(Atom row) {
        return inUse.contains(row.predicate());
    }

    @Override
    public List<Node> written(Node constant) {
        return auxiliaries.spellings().of(constant);
    }

    /** To find out takes a pass over a table, which is too much for a query that only looks facts up. */
    @Override
    public Optional<Atom> fractions(Atom atom, Node variable) {
        if (readsInPlace) {
            return Optional.empty();
        }
        Node fraction = Variables.internal("fraction", 0);
        Atom pattern = Variables.pattern(atom, variable, fraction);
        return Optional.of(fractions
                .computeIfAbsent(
                        pattern,
                        key -> new Clause(
                                auxiliaries.row(Relation.Role.AUXILIARY, "fractions", List.of()),
                                List.of(pattern, Check.FRACTION.of(fraction)),
                                ORIGIN))
                .head());
    }
}
