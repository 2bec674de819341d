package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.indexed.RulePlan.Rule;
import org.rifjena.engine.indexed.RulePlan.Side;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Goal;
import org.rifjena.program.Not;
import org.rifjena.program.PredicateIndex;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/**
 * The well-founded model, as a program. Each clause that a cycle through negation can feed gets a twin, which derives what
 * is possible and negates what is true; the clause itself then negates what is possible. The true facts only grow and the
 * possible ones shrink, so each step of this alternating fixpoint costs only what it changes.
 */
final class Doubling {
    static final String UNDEFINED = "undefined";
    static final String POSSIBLE = "possible";
    static final String ENVELOPE = "envelope";
    private static final Relation TRIPLE = Relation.auxiliary("triple", 3);

    /** The keys of which some facts may be undefined. */
    private final PredicateIndex<PredicateKey> uncertain = new PredicateIndex<>();

    /** The uncertain keys that are matched on the way to a cycle, if the program can retreat. */
    private final Set<PredicateKey> enveloped = new LinkedHashSet<>();

    /** The relations that ask an aggregation for its groups. */
    private final Set<Node> asking = new HashSet<>();

    private final Set<List<Object>> copied = new HashSet<>();
    private final List<Rule> result = new ArrayList<>();
    private final boolean namesMayMerge;

    private Doubling(boolean namesMayMerge) {
        this.namesMayMerge = namesMayMerge;
    }

    /** @param cyclic the positions of the clauses on a cycle */
    static List<Rule> apply(List<Rule> rules, Set<Integer> cyclic) {
        IntPredicate closesCycle = rule -> cyclic.contains(rules.get(rule).position())
                && rules.get(rule).clause().body().stream().anyMatch(Not.class::isInstance);
        if (IntStream.range(0, rules.size()).noneMatch(closesCycle)) {
            return rules;
        }
        Doubling pass =
                new Doubling(new Program(rules.stream().map(Rule::clause).toList()).concludesEquality());
        Dependencies graph = new Dependencies(
                rules.stream().map(rule -> pass.uses(rule.clause())).toList());
        BitSet fed = graph.downstream(closesCycle);
        Map<PredicateKey, Rule> written = new LinkedHashMap<>();
        fed.stream()
                .mapToObj(rules::get)
                .forEach(rule -> pass.uses(rule.clause()).writes().forEach(key -> written.putIfAbsent(key, rule)));
        written.keySet().forEach(key -> pass.uncertain.add(key, key));
        BitSet deep = graph.upstream(closesCycle);
        deep.and(fed);
        if (deep.stream()
                .noneMatch(rule -> pass.mayBeEndless(rules.get(rule).clause(), key -> graph.isRecursive(rule, key)))) {
            pass.addRetreat(deep.stream().mapToObj(rules::get).toList());
        }
        fed.stream()
                .mapToObj(rule -> rules.get(rule).clause())
                .filter(clause -> clause.aggregation().isPresent())
                .forEach(clause -> clause.atoms().forEach(guard -> pass.asking.add(guard.predicate())));
        IntStream.range(0, rules.size()).forEach(rule -> pass.add(rules.get(rule), fed.get(rule)));
        written.forEach((key, rule) -> pass.result.add(undefined(rule, pattern(key))));
        return pass.result;
    }

    /** Whether a clause makes new terms in a recursion, which only its negations may end. */
    private boolean mayBeEndless(Clause clause, Predicate<PredicateKey> isRecursive) {
        return !new Program(List.of(clause)).isFinite()
                && uses(clause).positive().stream().anyMatch(isRecursive);
    }

    /** Adds the rules of a {@link Retreat} for those on a cycle, and for those between two. */
    private void addRetreat(List<Rule> deep) {
        PredicateIndex<PredicateKey> read = new PredicateIndex<>();
        deep.forEach(rule -> rule.clause().atoms().stream()
                .filter(this::isUncertain)
                .map(this::key)
                .forEach(enveloped::add));
        enveloped.forEach(key -> read.add(key, key));
        for (Rule rule : deep) {
            Atom head = rule.clause().head();
            List<Goal> body = steering(rule);
            result.add(rule.with(version(POSSIBLE, head, rule), body, Side.PROVISIONAL));
            if (!read.matching(key(head)).isEmpty()) {
                result.add(rule.with(
                        twin(ENVELOPE, head),
                        body.stream().filter(Goal::isMonotone).toList(),
                        Side.ENVELOPE));
            }
        }
    }

    private Dependencies.Uses uses(Clause clause) {
        return new Dependencies.Uses(
                isTwoValued(clause) ? List.of() : List.of(key(clause.head())),
                clause.atoms().stream().map(this::key).toList(),
                clause.negated().stream().map(this::key).toList());
    }

    private PredicateKey key(Atom atom) {
        return namesMayMerge && atom.isTriple() ? PredicateKey.ANY_TRIPLE : PredicateKey.of(atom);
    }

    /** Whether a clause has one version. An equality or an aggregate that would be undefined is refused. */
    private static boolean isTwoValued(Clause clause) {
        return steers(clause)
                || clause.aggregation().isPresent()
                || clause.head().predicate().equals(Relation.EQUALITY);
    }

    /** Whether a clause says what is to be derived, or in which order. It has to allow for all that is possible. */
    private static boolean steers(Clause clause) {
        return clause.head().is(Relation.Role.DEMAND) || clause.origin().equals(SchemaEdges.ORIGIN);
    }

    private void add(Rule rule, boolean isFed) {
        Clause clause = rule.clause();
        Atom head = clause.head();
        if (asking.contains(head.predicate())) {
            result.add(rule.with(twin(POSSIBLE, head), body(rule, Side.POSSIBLE), Side.POSSIBLE));
        }
        if (!isFed) {
            result.add(rule);
        } else if (clause.aggregation().isPresent()) {
            result.add(rule);
            requireDefined(rule, clause.negated().get(0));
        } else if (steers(clause)) {
            result.add(rule.with(head, steering(rule), Side.POSSIBLE));
        } else {
            result.add(rule.with(head, body(rule, Side.TRUE), Side.TRUE));
            if (!isTwoValued(clause)) {
                result.add(rule.with(version(POSSIBLE, head, rule), body(rule, Side.POSSIBLE), Side.POSSIBLE));
            }
        }
    }

    private List<Goal> body(Rule rule, Side side) {
        List<Goal> body = new ArrayList<>(rule.clause().body());
        body.replaceAll(goal -> side == Side.TRUE
                ? (goal instanceof Not not ? new Not(version(POSSIBLE, not.atom(), rule)) : goal)
                : (goal instanceof Atom atom ? version(POSSIBLE, atom, rule) : goal));
        return body;
    }

    /** A body over the widest version that there is of each atom. */
    private List<Goal> steering(Rule rule) {
        List<Goal> body = new ArrayList<>(rule.clause().body());
        body.replaceAll(goal -> goal instanceof Atom atom
                ? version(enveloped.contains(key(atom)) ? ENVELOPE : POSSIBLE, atom, rule)
                : goal);
        return body;
    }

    /** Adds a rule that fires if a group that an aggregation is asked about has an undefined member. */
    private void requireDefined(Rule rule, Atom members) {
        List<Goal> body = new ArrayList<>();
        rule.clause().atoms().forEach(guard -> body.add(twin(POSSIBLE, guard)));
        body.add(twin(UNDEFINED, named(members)));
        result.add(rule.with(Atom.row(undefinedMembers(rule.position())), body, Side.UNDEFINED));
    }

    static Relation undefinedMembers(int position) {
        return Relation.auxiliary("undefined members " + position, 0);
    }

    private boolean isUncertain(Atom atom) {
        return !uncertain.matching(key(atom)).isEmpty();
    }

    /** An atom over what is possible, or over its envelope. Both include what is true. */
    private Atom version(String kind, Atom atom, Rule user) {
        if (!isUncertain(atom)) {
            return atom;
        }
        if (copied.add(List.of(kind, key(atom)))) {
            Atom all = pattern(key(atom));
            Clause copy =
                    new Clause(twin(kind, all), List.of(all), user.clause().origin());
            result.add(new Rule(copy, RulePlan.ADDED, kind.equals(POSSIBLE) ? Side.INCLUSION : Side.ENVELOPE, false));
        }
        return twin(kind, atom);
    }

    private static Rule undefined(Rule writer, Atom all) {
        return writer.with(twin(UNDEFINED, all), List.of(twin(POSSIBLE, all), new Not(all)), Side.UNDEFINED);
    }

    private static Atom pattern(PredicateKey key) {
        return named(
                key.predicate() instanceof Relation relation
                        ? Atom.all(relation)
                        : Atom.triple(Node.ANY, key.predicate(), key.type()));
    }

    private static Atom named(Atom pattern) {
        AtomicInteger count = new AtomicInteger();
        return pattern.map(
                term -> term.equals(Node.ANY) ? NodeFactory.createVariable("term " + count.incrementAndGet()) : term);
    }

    /** An atom's terms, as a row of a relation of some kind. */
    static Atom twin(String kind, Atom atom) {
        Node source = atom.isTriple() ? TRIPLE : atom.predicate();
        return new Atom(
                new Relation(Relation.Role.AUXILIARY, source, atom.terms().size(), List.of(kind)), atom.terms());
    }

    static boolean is(String kind, Node predicate) {
        return predicate instanceof Relation relation
                && relation.symbol() instanceof Relation
                && relation.names().equals(List.of(kind));
    }

    static Atom original(Atom twin) {
        Node source = ((Relation) twin.predicate()).symbol();
        List<Node> terms = twin.arguments();
        return source.equals(TRIPLE) ? Atom.triple(terms.get(1), terms.get(0), terms.get(2)) : new Atom(source, terms);
    }
}
