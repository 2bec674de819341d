package org.rifjena.engine.strata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.ValueLimitException;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Question;

/** Works out the result of a group from its members, and keeps count of what went wrong. */
final class GroupResults {
    /** A result that changes this often in one evaluation is on a cycle that the strata did not show. */
    private static final int MAX_REVISIONS = 100;

    private final Map<Origin, Map<Atom, String>> outsideDomain = new LinkedHashMap<>();
    private final Map<Atom, Integer> revisions = new HashMap<>();

    /** The result row of a group that has these members, if it has one. */
    @Nullable
    Atom result(Question question, List<Node> group, Snapshot facts) {
        Iterator<Atom> members = facts.find(Lookups.starting(question.members(), group));
        if (question.kind() == Question.Kind.NAF) {
            return members.hasNext() ? null : new Atom(question.result(), group);
        }
        Origin rule = question.origin();
        List<Node> values =
                Iter.toList(Iter.map(members, member -> member.arguments().get(group.size())));
        Map<Atom, String> failures = outsideDomain.computeIfAbsent(rule, key -> new LinkedHashMap<>());
        Atom asked = new Atom(question.asked(), group);
        failures.remove(asked);
        try {
            Node value = Aggregates.of(question.kind(), values, facts, example -> failures.put(asked, example));
            return value == null
                    ? null
                    : new Atom(
                            question.result(),
                            Stream.concat(group.stream(), Stream.of(value)).toList());
        } catch (ValueLimitException e) {
            Diagnostic limit = EngineCode.VALUE_LIMIT.at(rule.span(), rule.describe(), String.valueOf(e.getMessage()));
            throw new RifException(RifException.Kind.LIMIT, List.of(limit), e);
        }
    }

    /** Notes that the result of a group had to be taken back, and throws if it should not have. */
    void revised(Question question, List<Node> group, Strata strata) {
        Origin rule = question.origin();
        if (strata.feedingEquality().contains(question)) {
            throw new RifException(NegationCode.EQUALITY_IN_CYCLE.at(
                    rule.span(), rule.describe(), "the equality changes the answer that it came from"));
        }
        if (revisions.merge(new Atom(question.asked(), group), 1, Integer::sum) > MAX_REVISIONS) {
            throw new RifException(NegationCode.UNSETTLED.at(rule.span(), rule.describe()));
        }
    }

    List<Diagnostic> warnings() {
        List<Diagnostic> warnings = new ArrayList<>();
        outsideDomain.forEach((rule, failures) -> failures.values().stream()
                .findFirst()
                .ifPresent(example -> warnings.add(
                        EngineCode.OUTSIDE_DOMAIN.at(rule.span(), rule.describe(), failures.size(), example))));
        return warnings;
    }
}
