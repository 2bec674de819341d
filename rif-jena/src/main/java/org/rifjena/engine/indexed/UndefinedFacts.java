package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.CycleWording;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.indexed.RulePlan.Rule;
import org.rifjena.engine.indexed.RulePlan.Side;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/** Reports what a well-founded model leaves undefined. */
final class UndefinedFacts {
    private static final Set<Relation.Role> SHOWN =
            EnumSet.of(Relation.Role.ATOM, Relation.Role.APPLICATION, Relation.Role.DENIAL);

    private final RulePlan plan;
    private final Store store;
    private final Set<Relation> twins = new LinkedHashSet<>();
    private final List<Rule> checks = new ArrayList<>();

    UndefinedFacts(RulePlan plan, Store store) {
        this.plan = plan;
        this.store = store;
        plan.components().stream()
                .flatMap(List::stream)
                .filter(rule -> rule.side() == Side.UNDEFINED)
                .forEach(rule -> {
                    Relation head = (Relation) rule.clause().head().predicate();
                    if (head.equals(Doubling.undefinedMembers(rule.position()))) {
                        checks.add(rule);
                    } else if (!(Doubling.original(Atom.all(head)).predicate() instanceof Relation it)
                            || SHOWN.contains(it.role())) {
                        twins.add(head);
                    }
                });
    }

    /** Whether an aggregate may turn out to have undefined members. */
    boolean mayBeCounted() {
        return !checks.isEmpty();
    }

    /** Throws if an aggregate has undefined members. */
    void requireUncounted() {
        for (Rule check : checks) {
            if (count(check.clause().head().predicate()) > 0) {
                Origin rule = check.clause().origin();
                throw new RifException(rule.about(NegationCode.UNDEFINED_AGGREGATE));
            }
        }
    }

    private long count(Node relation) {
        return store.table(store.dictionary().intern(relation)).liveCount();
    }

    /** The warning that counts the undefined facts, if there are any. */
    Optional<Diagnostic> warning(Snapshot facts) {
        long count = 0;
        Atom example = null;
        for (Relation twin : twins) {
            Atom all = Doubling.original(Atom.all(twin));
            // An application may be a copy of an atom.
            Supplier<Iterator<Atom>> own = () -> Iter.filter(
                    facts.undefined(all),
                    fact -> !fact.is(Relation.Role.APPLICATION)
                            || !facts.undefined(fact.unapplied()).hasNext());
            count += all.is(Relation.Role.APPLICATION) ? Iter.count(own.get()) : count(twin);
            example = example == null && count > 0 ? own.get().next() : example;
        }
        if (example == null) {
            return Optional.empty();
        }
        List<Clause> cyclic =
                plan.cyclic().stream().map(plan.program().clauses()::get).toList();
        Origin rule = cyclic.stream()
                .filter(clause -> clause.negated().stream()
                        .anyMatch(atom -> facts.undefined(atom).hasNext()))
                .findFirst()
                .orElse(cyclic.get(0))
                .origin();
        return Optional.of(rule.about(NegationCode.UNDEFINED_FACTS, count, CycleWording.of(example)));
    }
}
