package org.rifjena.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;

/** Warns of rules that make a new value from what they themselves lead to. */
final class Recursion {
    private static final Statement.Symbol TYPE = Statement.Symbol.of(Const.iri(Namespaces.RDF + "type"), 0);

    /** The facts of one predicate or one slot; with no name, those of any. */
    private record Relation(boolean slot, Statement.@Nullable Symbol name) {}

    /** What a rule with a variable predicate or slot writes, which every such relation may get. */
    private record AnyWritten(boolean slot) {}

    /** From each relation to the rules that read it, by their numbers, and from each rule to what it concludes. */
    private final Cycles<Object> flow = new Cycles<>();

    private Recursion() {}

    static void check(List<Statement> statements, Findings findings) {
        Map<Integer, Term> makers = new LinkedHashMap<>();
        for (int i = 0; i < statements.size(); i++) {
            Term maker = maker(statements.get(i));
            if (maker != null) {
                makers.put(i, maker);
            }
        }
        Recursion recursion = new Recursion();
        for (int i = 0; i < statements.size() && !makers.isEmpty(); i++) {
            recursion.link(statements.get(i), i);
        }
        Set<Object> cyclic = recursion.flow.members();
        makers.forEach((rule, maker) -> {
            Statement statement = statements.get(rule);
            if (cyclic.contains(rule) && !findings.isFull(CheckCode.ENDLESS_RECURSION)) {
                findings.add(statement, CheckCode.ENDLESS_RECURSION.at(maker.span(), statement.show(maker)));
            }
        });
    }

    private void link(Statement statement, Integer rule) {
        statement.walk((term, place) -> {
            if (!place.isFormula()) {
                return;
            }
            if (term instanceof Uniterm atom) {
                link(rule, place, false, atom.op() instanceof Const name ? statement.symbol(name) : null);
            } else if (term instanceof Member) {
                link(rule, place, true, TYPE);
            } else if (term instanceof Frame frame) {
                frame.slots()
                        .forEach(slot -> link(
                                rule, place, true, slot.key() instanceof Const key ? statement.symbol(key) : null));
            }
        });
    }

    private void link(Integer rule, Place place, boolean slot, Statement.@Nullable Symbol name) {
        Relation relation = new Relation(slot, name);
        if (place.isConcluded()) {
            flow.add(rule, name == null ? new AnyWritten(slot) : relation);
            flow.add(rule, new Relation(slot, null));
        } else {
            flow.add(relation, rule);
            flow.add(new AnyWritten(slot), rule);
        }
    }

    /** A term that makes a value which reaches the conclusion, if the rule has one. */
    private static @Nullable Term maker(Statement statement) {
        Set<String> concluded = new HashSet<>();
        Set<String> matched = new HashSet<>();
        List<Term> inConclusion = new ArrayList<>();
        List<Term> inCondition = new ArrayList<>();
        statement.walk((term, place) -> {
            if (place.isConcluded() && term instanceof Exists) {
                inConclusion.add(term);
            }
            if (!place.isFormula() || Place.isConnective(term)) {
                return;
            }
            if (place.isConcluded() || term instanceof Equal) {
                term.children().stream()
                        .filter(Recursion::makesValues)
                        .forEach(place.isConcluded() ? inConclusion::add : inCondition::add);
            }
            if (place.isConcluded() || !(term instanceof Equal || term instanceof External)) {
                new Scopes(term)
                        .free()
                        .forEach(variable -> (place.isConcluded() ? concluded : matched).add(variable.name()));
            }
        });
        if (!inConclusion.isEmpty()) {
            return inConclusion.get(0);
        }
        return inCondition.isEmpty() || matched.containsAll(concluded) ? null : inCondition.get(0);
    }

    private static boolean makesValues(Term term) {
        return (term instanceof Uniterm || term instanceof ListTerm || term instanceof External)
                && !new Scopes(term).free().isEmpty();
    }
}
