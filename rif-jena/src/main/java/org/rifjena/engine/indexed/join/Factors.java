package org.rifjena.engine.indexed.join;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan taken apart for a {@link Product}. The variables of the head are those of the key and of the member. The prefix
 * pairs keys with links, the suffix pairs links with members, and the filter tests a key and a member together.
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
record Factors(List<Stage> prefix, List<Stage> suffix, List<Stage> filter, int[] key, int[] link, int[] member) {

    /**
     * Null if the plan cannot be taken apart so that one link serves several keys.
     *
     * @param least how many of the first stages have to be in the prefix
     */
    static @Nullable Factors of(CompiledRule rule, List<Stage> plan, int least) {
        BitSet head = rule.variables(rule.head);
        long places = IntStream.of(rule.head).filter(head::get).count();
        if (rule.hasTwins
                || places != head.cardinality()
                || !rule.isConstant(rule.head[0])
                || IntStream.range(0, rule.atomCount).anyMatch(atom -> !rule.isConstant(rule.goals[atom][0]))) {
            return null;
        }
        List<BitSet> used = plan.stream().map(stage -> stage.variables(rule)).toList();
        // The prefix is at least the stages up to the first that binds a variable of the head.
        BitSet early = new BitSet();
        int start = 0;
        while (start < plan.size() && (start < least || !early.intersects(head))) {
            early.or(used.get(start++));
        }
        BitSet bound = (BitSet) early.clone();
        int lastBinding = 0;
        int lastOfHead = 0;
        for (int i = start; i < plan.size(); i++) {
            BitSet fresh = without(used.get(i), bound);
            lastBinding = fresh.isEmpty() ? lastBinding : i;
            lastOfHead = fresh.intersects(head) ? i : lastOfHead;
            bound.or(fresh);
        }
        if (lastOfHead == 0) {
            return null;
        }
        BitSet filter = new BitSet();
        for (int i = lastBinding + 1; i < plan.size(); i++) {
            filter.set(i, without(used.get(i), head).isEmpty() && !within(used.get(i), used.get(lastOfHead)));
        }
        BitSet suffix = connected(lastOfHead, used, early, filter);
        BitSet link = variables(suffix, used);
        link.and(early);
        for (int i = start; i < plan.size(); i++) {
            // A condition on the link alone is tested once for each link.
            BitSet group = filter.get(i) ? suffix : connected(i, used, early, filter);
            BitSet variables = variables(group, used);
            if (!without(variables, early).intersects(head) && !variables.intersects(without(early, link))) {
                suffix.or(group);
            }
        }
        BitSet member = without(variables(suffix, used), early);
        member.and(head);
        BitSet key = without(head, member);
        if (link.isEmpty() || link.intersects(rule.unstored) || within(key, link)) {
            return null;
        }
        BitSet prefix = new BitSet();
        prefix.set(0, plan.size());
        return new Factors(
                stages(without(without(prefix, suffix), filter), plan),
                stages(suffix, plan),
                stages(filter, plan),
                key.stream().toArray(),
                link.stream().toArray(),
                member.stream().toArray());
    }

    /** The stages that variables other than the early ones tie to a stage. */
    private static BitSet connected(int stage, List<BitSet> used, BitSet early, BitSet leftOut) {
        BitSet stages = new BitSet();
        stages.set(stage);
        for (int known = 0; known < stages.cardinality(); ) {
            known = stages.cardinality();
            BitSet ties = without(variables(stages, used), early);
            IntStream.range(0, used.size())
                    .filter(i -> !leftOut.get(i) && used.get(i).intersects(ties))
                    .forEach(stages::set);
        }
        return stages;
    }

    private static BitSet variables(BitSet stages, List<BitSet> used) {
        BitSet variables = new BitSet();
        stages.stream().forEach(stage -> variables.or(used.get(stage)));
        return variables;
    }

    private static List<Stage> stages(BitSet places, List<Stage> plan) {
        return places.stream().mapToObj(plan::get).toList();
    }

    private static BitSet without(BitSet set, BitSet other) {
        BitSet rest = (BitSet) set.clone();
        rest.andNot(other);
        return rest;
    }

    private static boolean within(BitSet set, BitSet other) {
        return without(set, other).isEmpty();
    }

    /**
     * These factors, if each conclusion is a row for the first atom with the same key, whose link is the member: with the
     * link's registers in the order of the member's. Else null.
     */
    @Nullable
    Factors recursive(CompiledRule rule) {
        int[] atom = rule.goals[prefix.get(0).goal()];
        List<Integer> members = IntStream.of(member).boxed().toList();
        int[] ordered = new int[member.length];
        for (int place = 0; place < atom.length; place++) {
            int position = members.indexOf(rule.head[place]);
            if (position >= 0) {
                ordered[position] = atom[place];
            } else if (atom[place] != rule.head[place]) {
                return null;
            }
        }
        BitSet links = rule.variables(link);
        // A member that no atom has may be a new term, and those need never end.
        BitSet stored = new BitSet();
        IntStream.range(0, rule.atomCount).forEach(it -> stored.or(rule.variables(rule.goals[it])));
        boolean closed = link.length == member.length
                && links.equals(rule.variables(ordered))
                && !links.intersects(rule.variables(key))
                && within(rule.variables(member), stored)
                && prefix.stream()
                        .skip(1)
                        .noneMatch(stage -> stage.variables(rule).intersects(links));
        return closed ? new Factors(prefix, suffix, filter, key, ordered, member) : null;
    }
}
