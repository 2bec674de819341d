package org.rifjena.translate;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/** Keeps the places where a program may miss conclusions, and refuses those where that could give a wrong one. */
final class Gaps {
    private final Map<Diagnostic, Gap> gaps = new LinkedHashMap<>();
    private final AuxiliaryRelations auxiliaries;
    private final TranslationCode code;

    /** The clauses that feed a negation or an aggregate. */
    private final BitSet negated;

    Gaps(BitSet negated, AuxiliaryRelations auxiliaries, boolean hasGoal) {
        this.auxiliaries = auxiliaries;
        this.code = hasGoal ? TranslationCode.INCOMPLETE_SEARCH : TranslationCode.CANNOT_LIST;
        this.negated = negated;
    }

    /** The fact that the clause at a position has come to a variable that nothing binds. */
    Atom at(int position, Clause clause, Node variable) {
        Origin rule = clause.origin();
        String name = Variables.written(variable);
        if (negated.get(position)
                || clause.body().stream()
                        .anyMatch(goal -> !goal.isMonotone() && goal.arguments().contains(variable))) {
            throw new RifException(rule.about(TranslationCode.UNBOUND_NEGATION, name));
        }
        return because(rule.about(code, name));
    }

    Atom because(Diagnostic cause) {
        Gap gap =
                gaps.computeIfAbsent(cause, key -> new Gap(auxiliaries.relation(Relation.Role.DEMAND, "gap", 0), key));
        return Atom.row(gap.relation());
    }

    /** Those of RIF's own axioms come last, since they only repeat those of their callers. */
    List<Gap> list() {
        return gaps.values().stream()
                .sorted(Comparator.comparing(gap -> gap.cause().span().equals(Span.NONE)))
                .toList();
    }
}
