package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.rifjena.engine.Budget;
import org.rifjena.engine.indexed.RulePlan.Side;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.program.Atom;

/**
 * Takes a well-founded model back, after a change, to one that the alternating fixpoint can go on from. Deletion does
 * that for a true fact that has lost its grounds. A false fact has grounds too: that each of its instances is blocked. If
 * it gets a new instance, or loses a blocker, it may now be false only by virtue of what follows from its being false.
 * So it is made possible for a moment, with the false facts that it can feed. That takes back the true facts that rest
 * on it, unless they also rest on something that was false before they came.
 */
final class Retreat {
    /** One run of a rule that negates what is possible: its last tick, and the store's version when it began. */
    private record Round(int rule, long until, int version) {}

    private final Store store;
    private final CompiledRules rules;
    private final NavigableMap<Long, Round> rounds = new TreeMap<>();
    private final BitSet negating = new BitSet();
    private final List<Deletion.Place> provisional = new ArrayList<>();

    Retreat(Store store, CompiledRules rules) {
        this.store = store;
        this.rules = rules;
        rules.nonMonotone()
                .forEach(rule -> negating.set(
                        rule,
                        rules.source(rule).clause().negated().stream()
                                .anyMatch(atom -> Doubling.is(Doubling.POSSIBLE, atom.predicate()))));
    }

    /** Runs a rule. In a fresh store nothing has been taken for false too early. */
    void run(int rule, boolean isFresh, Budget budget) {
        Side side = rules.source(rule).side();
        if (negating.get(rule)) {
            long rows = store.derivedRows();
            long from = store.nextTick();
            int version = store.endVersion();
            rules.run(rule, budget);
            if (store.derivedRows() > rows) {
                rounds.put(from, new Round(rule, store.nextTick() - 1, version));
            }
        } else if (isFresh && side == Side.PROVISIONAL) {
            rules.get(rule).skip();
        } else if (!isFresh && (side == Side.PROVISIONAL || side == Side.INCLUSION)) {
            reopen(rule, side == Side.PROVISIONAL, budget);
        } else {
            rules.run(rule, budget);
        }
    }

    private void reopen(int rule, boolean isProvisional, Budget budget) {
        Table possible = store.table(rules.get(rule).rule().headPredicate());
        int first = possible.size();
        rules.run(rule, budget);
        Atom twin = Doubling.twin(
                Doubling.ENVELOPE, Doubling.original(rules.source(rule).clause().head()));
        Table envelope = store.table(store.dictionary().intern(twin.predicate()));
        for (int row = first; row < possible.size(); row++) {
            int[] fact = possible.rows().fact(row);
            int enveloping = envelope.rows().find(fact, 1);
            for (Dispatch.Site site : enveloping == Rows.NONE
                    ? List.<Dispatch.Site>of()
                    : rules.bodies().forRow(envelope, enveloping)) {
                if (rules.source(site.rule()).side() == Side.PROVISIONAL) {
                    rules.seed(site, envelope.rows().fact(enveloping));
                }
            }
            if (isProvisional) {
                provisional.add(new Deletion.Place(possible, row));
                rules.schedule(rule, true);
            }
        }
    }

    /** Removes the provisional facts, before any rule has read them. Those that are possible are derived as ever. */
    void close() {
        provisional.stream()
                .filter(Deletion.Place::isLive)
                .forEach(place -> place.table().remove(place.row()));
        provisional.clear();
    }

    void forget() {
        provisional.clear();
    }

    /**
     * The version since which all that a rule negates must have been absent, for it to spare a fact of some age. It is
     * 0 if that is not needed, and nothing if the rule cannot spare the fact: only in its own runs is a fact that is not
     * possible sure to be false.
     */
    OptionalInt absentSince(int rule, long age) {
        if (!negating.get(rule)) {
            return OptionalInt.of(0);
        }
        Map.Entry<Long, Round> entry = rounds.floorEntry(age);
        Round round = entry == null ? null : entry.getValue();
        return round != null && round.rule() == rule && age <= round.until()
                ? OptionalInt.of(round.version())
                : OptionalInt.empty();
    }
}
