package org.rifjena.translate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.model.Term;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Compounds;
import org.rifjena.program.Construct;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;

/**
 * The magic-set pass, which makes every clause safe. A clause that cannot, or need not, be evaluated in full gets a
 * guard: a row of the arguments that some caller wants. Each caller gets a clause that writes such rows. All versions
 * of a clause write to the same relation, since whatever is derived is true.
 */
final class Demand {
    /** A predicate key is called in at most this many modes, if it can also be listed. */
    private static final int MAX_MODES = 32;

    private final List<Clause> clauses;
    private final AuxiliaryRelations auxiliaries;
    private final @Nullable Relation answer;
    private final Dependencies dependencies;
    private final Definitions definitions;
    private final Modes modes;
    private final ResultColumns results;

    /** The clauses whose conclusions are all derived, whoever asks. */
    private final BitSet inFull = new BitSet();

    /** Those of them whose conclusions are given, and need not be derived. */
    private final BitSet stored = new BitSet();

    private final Map<PredicateKey, List<Integer>> lazyWriters = new HashMap<>();
    private final Map<Mode, Relation> demands = new HashMap<>();
    private final Map<PredicateKey, Integer> modeCounts = new HashMap<>();
    private final Deque<Mode> pending = new ArrayDeque<>();
    private final Gaps gaps;
    private final Members members;

    /** The clauses that feed a negation or an aggregate. */
    private final BitSet negated;

    private boolean isOverModel;

    private final List<Clause> result = new ArrayList<>();
    private boolean wantsAll;

    /** @param answer the relation that is wanted, or null if every conclusion is */
    Demand(List<Clause> clauses, AuxiliaryRelations auxiliaries, @Nullable Relation answer) {
        this.clauses = clauses;
        this.auxiliaries = auxiliaries;
        this.answer = answer;
        this.dependencies = Dependencies.of(clauses, new Program(clauses).concludesEquality());
        this.definitions = new Definitions(clauses);
        Modes settled;
        do {
            settled = new Modes(clauses, dependencies, definitions::isDefined);
        } while (definitions.extend(settled));
        this.modes = settled;
        this.results = new ResultColumns(clauses, dependencies, settled);
        Set<Node> counted = clauses.stream()
                .flatMap(clause -> clause.negated().stream())
                .map(Atom::predicate)
                .collect(Collectors.toSet());
        this.negated = dependencies.upstream(
                where(clause -> counted.contains(clause.head().predicate())));
        this.gaps = new Gaps(negated, auxiliaries, answer != null);
        this.members = new Members(clauses, auxiliaries, atom -> !isOverModel && !needsDemand(atom));
    }

    private IntPredicate where(Predicate<Clause> test) {
        return position -> test.test(clauses.get(position));
    }

    /** Notes that stored facts will be looked up in a model, so that the engine can neither count them nor miss one. */
    void readsModel() {
        isOverModel = true;
    }

    /**
     * Leaves out the clauses of these rules whose conclusions will be given, since they have been derived in full. A
     * hidden relation is not given. An equation on demand may merge terms that any rule has to look at again.
     */
    void skip(Set<Origin> evaluated) {

        BitSet affected = dependencies.downstream(
                where(clause -> clause.origin().kind() != Origin.Kind.AXIOM && !evaluated.contains(clause.origin())));
        for (int i = 0; i < clauses.size() && definitions.isEmpty(); i++) {
            Atom head = clauses.get(i).head();
            boolean isHidden = head.predicate() instanceof Relation relation && relation.isHelper();
            stored.set(i, !isHidden && !affected.get(i) && modes.isListable(i));
        }
    }

    /** Derives all that can be listed, whatever the goal needs. */
    void wantAll() {
        wantsAll = true;
    }

    Program program() {
        Set<Clause> skipped = stored.stream().mapToObj(clauses::get).collect(Collectors.toSet());
        BitSet critical = answer == null
                ? new BitSet()
                : dependencies.upstream(
                        where(clause -> (isCritical(clause) || demandsEquation(clause)) && !skipped.contains(clause)));
        for (int i = 0; i < clauses.size(); i++) {
            Clause clause = clauses.get(i);
            boolean isWanted =
                    (answer == null || wantsAll || critical.get(i) || (negated.get(i) && followsSchema(clause)))
                            && !auxiliaries.isOnlyOnDemand(clause.head());
            inFull.set(i, stored.get(i) || clause.isFact() || (isWanted && modes.isListable(i)));
        }
        IntStream.range(0, clauses.size()).filter(i -> !stored.get(i)).forEach(this::start);
        while (!pending.isEmpty()) {
            Mode mode = pending.pop();
            for (int position : lazyWriters(mode.predicateKey())) {
                Clause clause = mode.narrow(clauses.get(position));
                rewrite(position, clause, new Atom(demand(mode), mode.arguments(clause.head())));
            }
        }
        demandGroundTerms();
        if (answer != null && answer.arity() == 0) {
            definitions.overlap().ifPresent(cause -> result.add(Axioms.axiom("overlap", gaps.because(cause))));
        }
        result.addAll(members.clauses());
        return new Program(result);
    }

    /** Whether the data says what a user's clause concludes. A copy for one predicate would have edges that it lacks. */
    private static boolean followsSchema(Clause clause) {
        return clause.origin().kind() == Origin.Kind.USER
                && PredicateKey.of(clause.head()).isOpen();
    }

    /** Demand must hide no equality, no inconsistency and no choice. */
    private static boolean isCritical(Clause clause) {
        return clause.head().predicate().equals(Relation.EQUALITY)
                || clause.head().is(Relation.Role.VIOLATION)
                || clause.head().is(Relation.Role.DISJUNCTION);
    }

    private boolean demandsEquation(Clause clause) {
        return clause.body().stream().anyMatch(goal -> goal instanceof Call && needsDemand(goal));
    }

    private void start(int position) {
        Clause clause = clauses.get(position);
        List<Atom> guards = definitions.guards(position);
        guards.forEach(guard -> rewrite(position, clause, guard));
        boolean isOutput = answer == null
                ? clause.head().isTriple()
                : clause.head().predicate().equals(answer);
        if (guards.isEmpty() && (inFull.get(position) || isOutput || isCritical(clause))) {
            if (isPlain(clause) && inFull.get(position)) {
                List<Goal> body =
                        clause.body().stream().map(goal -> lower(goal, clause)).toList();
                result.addAll(Bridges.store(
                        new Clause(clause.head(), body, clause.origin()),
                        new Callees(position)::isRecursive,
                        auxiliaries));
            } else {
                rewrite(position, clause, null);
            }
        }
    }

    private boolean isPlain(Clause clause) {
        return clause.body().size() <= Chain.MAX_GOALS
                && clause.aggregation().isEmpty()
                && clause.body().stream().noneMatch(this::needsDemand);
    }

    private Goal lower(Goal goal, Clause clause) {
        return goal.isMonotone() ? goal : members.lower(goal, clause.origin());
    }

    private boolean needsDemand(Goal goal) {
        if (goal instanceof Call call) {
            return definitions.demandOf(call).isPresent();
        }
        return goal instanceof Atom atom ? !lazyWriters(dependencies.key(atom)).isEmpty() : !members.isDirect(goal);
    }

    private List<Integer> lazyWriters(PredicateKey predicateKey) {
        return lazyWriters.computeIfAbsent(
                predicateKey,
                key -> dependencies.writers(key).stream()
                        .filter(i -> !inFull.get(i))
                        .toList());
    }

    private void rewrite(int position, Clause clause, @Nullable Atom guard) {
        List<Node> given = guard == null ? List.of() : guard.variables();
        List<BindingOrder.Step> steps = new BindingOrder(clause, given, new Callees(position)).steps();
        List<Goal> all = new ArrayList<>(List.of(clause.head()));
        Stream.ofNullable(guard).forEach(all::add);
        steps.forEach(step -> all.add(step.goal()));
        Chain chain = new Chain(all, clause.origin(), auxiliaries, result::add);
        Stream.ofNullable(guard).forEach(chain::add);
        boolean awaitsValue = false;
        for (BindingOrder.Step step : steps) {
            if (awaitsValue) {
                // Once the term equals a value, its row is rewritten, and that alone sets off the rest.
                chain.store();
            }
            awaitsValue = step.goal() instanceof Call call && definitions.isDefined(call);
            Node unbound = step.unbound();
            if (unbound != null && step.goal() instanceof Call call && call.procedure() instanceof Operand) {
                chain.branch(gaps.at(position, clause, unbound), Operand.isInexact(call));
            } else if (unbound != null) {
                chain.branch(gaps.at(position, clause, unbound));
            }
            Set<Atom> wanted = new LinkedHashSet<>();
            if (step.goal() instanceof Aggregation aggregation && !aggregation.bindsGroup()) {
                Atom asked = members.demand(aggregation, clause.origin());
                wanted.add(asked);
                // One row asks for the members and for their aggregate.
                Mode mode = modes.mode(aggregation, step.passed());
                if (needsDemand(aggregation) && demands.putIfAbsent(mode, (Relation) asked.predicate()) == null) {
                    pending.add(mode);
                }
            }
            if (needsDemand(step.goal())) {
                demandOf(step).filter(demand -> !demand.equals(guard)).ifPresent(wanted::add);
            }
            wanted.forEach(chain::branch);
            chain.add(lower(step.goal(), clause));
        }
        chain.end(clause.head());
    }

    private Optional<Atom> demandOf(BindingOrder.Step step) {
        if (step.goal() instanceof Call call) {
            return ((Construct) call.procedure()).builds(step.passed()) ? definitions.demandOf(call) : Optional.empty();
        }
        Atom atom = step.goal().pattern().orElseThrow();
        Mode mode = modes.mode(step.goal(), passed(step));
        if (!demands.containsKey(mode)
                && modeCounts.merge(mode.predicateKey(), 1, Integer::sum) > MAX_MODES
                && modes.accepts(atom, new BitSet())) {
            mode = modes.mode(atom, new BitSet());
        }
        return Optional.of(new Atom(demand(mode), mode.arguments(atom)));
    }

    /** What a goal passes to the rules that it calls: no result of a recursive aggregate, if they can do without. */
    private BitSet passed(BindingOrder.Step step) {
        BitSet fewer = (BitSet) step.passed().clone();
        if (step.goal() instanceof Atom atom) {
            fewer.andNot(results.of(atom));
        }
        return fewer.equals(step.passed()) || modes.accepts(step.goal(), fewer) ? fewer : step.passed();
    }

    private Relation demand(Mode mode) {
        return demands.computeIfAbsent(mode, key -> {
            pending.add(key);
            return auxiliaries.relation(
                    Relation.Role.DEMAND, "demand", key.given().cardinality());
        });
    }

    private void demandGroundTerms() {
        if (!definitions.isEmpty()) {
            for (Compound term : Compounds.in(clauses)) {
                definitions
                        .demandOf(term.shape(), term.parts())
                        .ifPresent(demand -> result.add(Axioms.axiom("demand", demand)));
            }
        }
    }

    /** The function symbols that equations on demand define. */
    Set<Node> definedFunctions() {
        return definitions.symbols();
    }

    /** See {@link Translation#sources}. */
    Map<Goal, Term> sources() {
        return members.sources();
    }

    /** The gaps of the {@link #program()}. */
    List<Gap> gaps() {
        return gaps.list();
    }

    /** A warning for each rule whose atoms the {@link #program()} does not derive in full. */
    List<Diagnostic> onDemand() {
        return IntStream.range(0, answer == null ? clauses.size() : 0)
                .filter(i -> !inFull.get(i))
                .mapToObj(clauses::get)
                .filter(clause -> clause.origin().kind() == Origin.Kind.USER
                        && (clause.head().is(Relation.Role.ATOM)
                                || clause.head().is(Relation.Role.APPLICATION)))
                .map(Clause::origin)
                .distinct()
                .map(origin -> origin.about(TranslationCode.ATOMS_ON_DEMAND))
                .toList();
    }

    private final class Callees implements BindingOrder.Callees {
        private final int position;

        Callees(int position) {
            this.position = position;
        }

        @Override
        public boolean needsDemand(Goal goal) {
            return Demand.this.needsDemand(goal);
        }

        @Override
        public boolean accepts(Goal goal, BitSet bound) {
            return modes.accepts(goal, bound);
        }

        @Override
        public boolean isRecursive(Atom atom) {
            return dependencies.isRecursive(position, dependencies.key(atom));
        }
    }
}
