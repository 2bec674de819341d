package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.engine.indexed.Dispatch.Site;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.join.Run;
import org.rifjena.engine.indexed.join.Seeded;
import org.rifjena.engine.indexed.join.Sink;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/**
 * Removes the facts that have lost their grounds, by delete-and-rederive with one improvement. Each derived fact follows
 * from facts that are asserted or older than itself. So a fact that still has such a derivation is safe from circular
 * support, and is spared with all that follows from it. Without that, deleting one triple under RDFS would undo nearly
 * everything. Nor is a fact rechecked when a derived one goes that is no older.
 *
 * <p>Age proves nothing where names have been merged, since the merge itself may rest on the fact. Facts with merged
 * terms are never spared, and spare no other. If the deletion reaches an equality, it gives up.
 */
final class Deletion {
    // The deletion gives up when starting afresh would be less work. The unit is one row tried.
    private static final long WORK_A_FACT = 20;
    private static final long WORK_A_LIVE_ROW = 10;
    private static final long FREE_WORK = 1_000_000;

    /** A row of a table. */
    record Place(Table table, int row) {
        /** The live row of a fact, if it has one. */
        static @Nullable Place of(Store store, int[] fact) {
            Table table = store.find(fact[0]);
            int row = table == null ? Rows.NONE : table.rows().find(fact, 1);
            return table == null || row == Rows.NONE ? null : new Place(table, row);
        }

        int[] fact() {
            return table.rows().fact(row);
        }

        boolean isLive() {
            return table.rows().isLive(row);
        }

        boolean has(byte flag) {
            return table.rows().has(row, flag);
        }

        // See Site.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place && row == place.row && table.equals(place.table);
        }

        @Override
        public int hashCode() {
            return 0x9E3779B9 * table.number() + row;
        }
    }

    private final Store store;
    private final CompiledRules rules;
    private final Revision revision;
    private final Partition partition;
    private final int equality;
    private final Run run;
    private final Reach reach;
    private final long allowance;
    private final Map<Site, Seeded> joins = new HashMap<>();
    private final List<Place> removed = new ArrayList<>();

    /** The facts that have no derivation of any age, and need not be tried again. */
    private final Set<Place> unfounded;

    private final Set<Place> unasserted = new HashSet<>();
    private Set<Place> doomed;
    private final Map<Place, Integer> concluders = new HashMap<>();
    private Set<Place> suspects;

    /** The row whose consequences are being sought is no ground of a fact that came by this tick. It is 0 if age does not tell. */
    private long supportsAfter;

    /** The derivations that a suspected fact still has. */
    private enum Support {
        /** One that cannot be circular. */
        SOUND,
        /** Perhaps some, which may rest on the fact itself. */
        DOUBTFUL,
        NONE
    }

    /** How far a deletion goes. */
    enum Reach {
        /** It starts from assertions, and gives up at an equality or when it costs too much. */
        ASSERTIONS,
        /** It starts from a negation or an aggregate, on which no equality depends, and gives up when it costs too much. */
        ANSWERS,
        /** The same, in a store that is being derived afresh already. */
        WHOLE
    }

    /** @param equality the number of the equality predicate */
    Deletion(Store store, CompiledRules rules, Revision revision, int equality, Budget budget, Reach reach) {
        this.reach = reach;
        this.store = store;
        this.unfounded = new PlaceSet(store);
        this.doomed = new PlaceSet(store);
        this.suspects = new PlaceSet(store);
        this.rules = rules;
        this.revision = revision;
        this.equality = equality;
        this.partition = store.congruence().partition();
        this.run = new Run(0, Long.MAX_VALUE, budget, null);
        this.allowance = reach == Reach.WHOLE ? Long.MAX_VALUE : FREE_WORK + WORK_A_LIVE_ROW * store.liveRows();
    }

    /** Starts from a row that has lost the assertion that its flag records. */
    void unassert(Place place) {
        doomed.add(place);
        unasserted.add(place);
    }

    /** Starts from a row that has to go, unless it follows from the rest. */
    void doom(Place place) {
        doomed.add(place);
    }

    /** Starts from the conclusions of a rule's instances in which a negated goal matches one of some facts. */
    void suspectInstances(Site site, Seeded.Seeds facts) {
        FetchedHeads heads =
                new FetchedHeads(store, rule(site).headPattern().length, head -> suspect(site.rule(), head));
        Seeded join = borrow(site, heads);
        join.runAll(facts);
        rules.get(site.rule()).takeBack(site.atom(), join);
        heads.flush();
    }

    void suspect(Place place) {
        suspects.add(place);
    }

    boolean hasWork() {
        return !doomed.isEmpty() || !suspects.isEmpty();
    }

    boolean isInFreshStore() {
        return reach == Reach.WHOLE;
    }

    Set<Place> suspects() {
        return suspects;
    }

    /**
     * Removes what has to go, and adds back what follows in one step from the rest.
     *
     * @return false if it gave up. Then only the store's assertions are right
     */
    boolean run() {
        boolean finished = removeAll();
        List<Place> asserted = new ArrayList<>();
        List<Place> links = new ArrayList<>();
        List<Place> chained = new ArrayList<>();
        for (Place place : removed) {
            boolean mayHold = finished && !unfounded.contains(place);
            if (place.has(Rows.ASSERTED) && !unasserted.contains(place)) {
                asserted.add(place);
            } else if (mayHold && (store.assertionCounts().supports(place.fact()) || isDerivable(place, false))) {
                links.add(place);
            } else if (mayHold && isDerivable(place, true)) {
                chained.add(place);
            } else if (finished) {
                revision.retry(place, mayHold);
                discount(place);
            }
            finished = finished && isAffordable();
        }
        joins.forEach((site, join) -> rules.get(site.rule()).takeBack(site.atom(), join));
        joins.clear();
        store.nextTick();
        asserted.forEach(place -> place.table().add(place.fact(), 1, Rows.ASSERTED));
        links.forEach(place -> place.table().add(place.fact(), 1, (byte) 0));
        chained.forEach(place -> place.table().add(place.fact(), 1, Rows.CHAINED));
        return finished;
    }

    private boolean removeAll() {
        while (hasWork()) {
            // The whole wave is still there while its consequences are sought, as two of it may have one together.
            boolean feasible = doomed.stream().allMatch(this::suspectConsequences);
            doomed.forEach(place -> place.table().remove(place.row()));
            removed.addAll(doomed);
            doomed = new PlaceSet(store);
            for (Place suspect : suspects) {
                feasible = feasible && isAffordable();
                if (feasible && suspect.isLive()) {
                    judge(suspect);
                }
            }
            suspects = new PlaceSet(store);
            if (!feasible) {
                return false;
            }
        }
        return true;
    }

    private boolean isAffordable() {
        return run.work() + WORK_A_FACT * ((long) removed.size() + doomed.size() + suspects.size()) < allowance;
    }

    private boolean suspectConsequences(Place place) {
        int[] fact = place.fact();
        if (fact[0] == equality && (fact[1] != fact[2] || partition.isMerged(fact[1]))) {
            return false;
        }
        boolean ageTells =
                rules.nonMonotone().isEmpty() && !place.has(Rows.ASSERTED) && !partition.mentionsMerged(fact);
        supportsAfter = ageTells ? place.table().tickOf(place.row()) : 0;
        for (Site site : rules.bodies().forRow(place.table(), place.row())) {
            if (!revision.noteRemoval(site, fact, this)
                    && !(rule(site).isLink(site.atom()) && place.has(Rows.CHAINED))) {
                join(site).run(fact);
            }
        }
        return isAffordable();
    }

    private void suspect(int rule, int[] fact) {
        Place place = reach == Reach.ASSERTIONS || fact[0] != equality ? Place.of(store, fact) : null;
        if (place != null
                && supportsAfter > 0
                && place.table().tickOf(place.row()) <= supportsAfter
                && !partition.mentionsMerged(fact)) {
            return;
        }
        if (place != null
                && suspects.add(place)
                && isInFreshStore()
                && rules.source(rule).isCounted()) {
            concluders.put(place, rule);
        }
    }

    /** A fact that has come and gone in one inference is no new fact of its rule. */
    private void discount(Place place) {
        Integer rule = concluders.get(place);
        if (rule != null) {
            rules.tally(rule).count(0, -1);
        }
    }

    private void judge(Place suspect) {
        Support support = support(suspect);
        if (support != Support.SOUND) {
            doomed.add(suspect);
        }
        if (support == Support.NONE) {
            unfounded.add(suspect);
        }
    }

    private Support support(Place place) {
        int[] fact = place.fact();
        if (partition.mentionsMerged(fact) || (fact[0] == equality && fact[1] != fact[2])) {
            return Support.DOUBTFUL;
        }
        // A chained row has to stay a path of links. If it holds for another reason, it comes back as a link.
        boolean chained = place.has(Rows.CHAINED);
        if (place.has(Rows.ASSERTED)
                || (!chained && store.assertionCounts().supports(fact))
                || revision.spares(place)) {
            return Support.SOUND;
        }
        long age = place.table().tickOf(place.row());
        boolean isDoubtful = chained;
        for (Site head : rules.heads().forRow(place.table(), place.row())) {
            Support support = support(fact, age, chained, head);
            if (support == Support.SOUND) {
                return support;
            }
            isDoubtful |= support == Support.DOUBTFUL;
        }
        return isDoubtful ? Support.DOUBTFUL : Support.NONE;
    }

    private Support support(int[] fact, long age, boolean chained, Site head) {
        CompiledRule rule = rule(head);
        boolean usesEquality = !partition.isDiscrete() && (rule.seesEquality() || rule.mentionsMerged(partition));
        OptionalInt since = usesEquality || (chained && !rule.isTransitive())
                ? OptionalInt.empty()
                : revision.absentSince(head.rule(), fact, age);
        if (since.isEmpty()) {
            return Support.DOUBTFUL;
        }
        Seeded join = join(head);
        // A true fact never rests on its being possible, though it comes later.
        boolean isAgeless = isInFreshStore() && rules.source(head.rule()).side() == RulePlan.Side.INCLUSION;
        if (join.run(fact, isAgeless ? 0 : age, since.getAsInt())) {
            return Support.SOUND;
        }
        return join.hasPassedOver() ? Support.DOUBTFUL : Support.NONE;
    }

    private boolean isDerivable(Place place, boolean byTransitivity) {
        for (Site site : rules.heads().forRow(place.table(), place.row())) {
            if (rule(site).isMonotone()
                    && rule(site).isTransitive() == byTransitivity
                    && join(site).run(place.fact())) {
                return true;
            }
        }
        return false;
    }

    private CompiledRule rule(Site site) {
        return rules.get(site.rule()).rule();
    }

    private Seeded join(Site site) {
        Seeded join = joins.get(site);
        if (join == null) {
            join = borrow(
                    site,
                    site.atom() == CompiledRule.NO_GOAL
                            ? (registers, head) -> {}
                            : (registers, head) -> suspect(site.rule(), FactCodec.of(registers, head)));
            joins.put(site, join);
        }
        return join;
    }

    private Seeded borrow(Site site, Sink sink) {
        Seeded join = rules.get(site.rule()).lend(site.atom(), run, sink);
        // An instance has had its effect unless the rule knows of what blocks it.
        join.requireBlockersBefore(
                site.atom() == CompiledRule.NO_GOAL ? Long.MAX_VALUE : rules.blockersKnownBefore(site.rule()));
        return join;
    }
}
