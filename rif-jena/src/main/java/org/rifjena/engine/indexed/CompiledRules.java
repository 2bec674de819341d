package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.indexed.Dispatch.Site;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.join.Estimates;
import org.rifjena.engine.indexed.join.Faults;
import org.rifjena.engine.indexed.join.Forward;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;

/** A program's rules, compiled for one store, and which of them have work to do. */
final class CompiledRules {
    private final Store store;
    private final Estimates estimates;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<Forward> rules = new ArrayList<>();
    private final Agenda agenda;
    private final BitSet faulty = new BitSet();

    /** The rules that have yet to be restarted after a merge. */
    private final BitSet owed = new BitSet();

    private long runs;
    private long runsAtRestart;
    /** The rules that create terms and have added facts in this transaction. */
    private final BitSet generated = new BitSet();
    /** The last of them to do so again. */
    private int generator = Agenda.NONE;

    private Dispatch bodies = new Dispatch();
    private Dispatch heads = new Dispatch();
    /** Rows from this tick on have not yet woken the rules that read them. */
    private long dispatched;

    CompiledRules(RulePlan schedule, Store store, Distinctions distinctions, int threads) {
        this.store = store;
        this.estimates = new Estimates(store);
        this.agenda =
                new Agenda(schedule.components().stream().mapToInt(List::size).sum());
        for (List<Clause> component : schedule.components()) {
            int first = rules.size();
            boolean createsTerms = false;
            for (Clause clause : component) {
                CompiledRule rule = new CompiledRule(clause, store.congruence()::intern, distinctions);
                createsTerms |= rule.createsTerms();
                agenda.add(rules.size());
                clauses.add(clause);
                rules.add(new Forward(rule, store, estimates, schedule.tally(clause), threads));
            }
            agenda.define(first, rules.size(), createsTerms);
        }
        indexAtoms();
    }

    private void indexAtoms() {
        bodies = new Dispatch();
        heads = new Dispatch();
        for (int number = 0; number < rules.size(); number++) {
            CompiledRule rule = rules.get(number).rule();
            heads.add(rule.headPattern(), new Site(number, CompiledRule.NO_GOAL));
            for (int atom = 0; atom < rule.atomCount(); atom++) {
                bodies.add(rule.pattern(atom), new Site(number, atom));
            }
        }
    }

    Forward get(int rule) {
        return rules.get(rule);
    }

    Clause clause(int rule) {
        return clauses.get(rule);
    }

    Estimates estimates() {
        return estimates;
    }

    Dispatch bodies() {
        return bodies;
    }

    Dispatch heads() {
        return heads;
    }

    Agenda agenda() {
        return agenda;
    }

    /** Puts on the agenda the rules that may match a row added since the last call. */
    void wake() {
        for (Table table : store.tablesGrownSince(dispatched)) {
            bodies.forRows(table, table.rowsBefore(dispatched), table.size(), site -> agenda.add(site.rule()));
        }
        dispatched = store.nextTick();
    }

    /** Restarts the rules that can gain from a merge without any of their facts being rewritten. */
    void afterMerge(IntList deposed) {
        // A literal of an unknown datatype can be deposed, and any call may have given one.
        boolean literal = Arrays.stream(deposed.toArray())
                .anyMatch(term -> store.dictionary().node(term).isLiteral());
        boolean constantsChanged = false;
        for (int number = 0; number < rules.size(); number++) {
            Forward rule = rules.get(number);
            boolean mentions = rule.rule().rewrite(store.congruence().partition());
            constantsChanged |= mentions;
            if (mentions) {
                restart(number);
            } else if (rule.rule().seesEquality()
                    || faulty.get(number)
                    || (literal && rule.rule().hasCalls())) {
                owed.set(number);
            }
        }
        if (constantsChanged) {
            indexAtoms();
        }
    }

    /**
     * Whether any rule has work to do. The restarts that merges call for wait until no other work is left, or the runs
     * have doubled, since a recursion through an equation merges at every step.
     */
    boolean haveWork() {
        if (agenda.isEmpty() || runs >= 2 * runsAtRestart) {
            restartOwed();
        }
        return !agenda.isEmpty();
    }

    void restartOwed() {
        if (!owed.isEmpty()) {
            runsAtRestart = runs;
            owed.stream().forEach(this::restart);
            owed.clear();
        }
    }

    private void restart(int number) {
        rules.get(number).restart();
        agenda.add(number);
    }

    /**
     * The rule to name if a limit is reached while this one runs. When a recursive rule keeps making new terms, those
     * that merely copy them grow as fast, but are not the cause.
     */
    Origin culprit(int running) {
        boolean runaway = generator != Agenda.NONE && agenda.isActive(generator);
        return clauses.get(runaway ? generator : running).origin();
    }

    void run(int number, Budget budget) {
        Forward rule = rules.get(number);
        runs++;
        long before = store.derivedRows();
        try {
            rule.run(budget, culprit(number));
        } finally {
            faulty.set(number, rule.faults().count() > 0);
        }
        if (store.derivedRows() > before && rule.rule().createsTerms()) {
            generator = generated.get(number) ? number : generator;
            generated.set(number);
        } else if (generator == number) {
            generator = Agenda.NONE;
        }
    }

    /** A warning for each source rule that has had calls outside their domain in this transaction. */
    List<Diagnostic> warnings() {
        Map<Origin, Faults> byOrigin = new LinkedHashMap<>();
        faulty.stream()
                .forEach(rule -> byOrigin.computeIfAbsent(clauses.get(rule).origin(), origin -> new Faults())
                        .add(rules.get(rule).faults()));
        List<Diagnostic> warnings = new ArrayList<>();
        byOrigin.forEach((origin, faults) -> {
            if (faults.count() > 0) {
                warnings.add(EngineCode.OUTSIDE_DOMAIN.at(
                        origin.span(), origin.describe(), faults.count(), faults.example()));
            }
        });
        return warnings;
    }

    void endTransaction() {
        agenda.clear();
        faulty.stream().forEach(rule -> rules.get(rule).faults().clear());
        faulty.clear();
        owed.clear();
        runs = 0;
        runsAtRestart = 0;
        generated.clear();
        generator = Agenda.NONE;
        dispatched = store.nextTick();
    }
}
