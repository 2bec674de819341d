package org.rifjena.check;

import java.util.ArrayList;
import java.util.HashMap;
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
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.program.Components;

/** Warns of rules that make a new value from what they themselves lead to. */
final class Recursion {
    private static final String TYPE = Namespaces.RDF + "type";

    private enum Kind {
        PREDICATE,
        SLOT,
        CLASS
    }

    /** The facts of one predicate, slot or class; with no name, those of any. */
    private record Relation(Kind kind, Statement.@Nullable Symbol name) {}

    /** What a rule with a variable predicate, slot or class writes, which every such relation may get. */
    private record AnyWritten(Kind kind) {}

    /** From each relation to the rules that read it, by their numbers, and from each rule to what it concludes. */
    private final Map<Object, List<Object>> flow = new HashMap<>();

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
        Components<Object> components = new Components<>(recursion::after);
        makers.forEach((rule, maker) -> {
            Statement statement = statements.get(rule);
            boolean cyclic =
                    recursion.after(rule).stream().anyMatch(next -> components.of(next) == components.of(rule));
            if (cyclic && !findings.isFull(CheckCode.ENDLESS_RECURSION)) {
                findings.add(statement, CheckCode.ENDLESS_RECURSION.at(maker.span(), statement.show(maker)));
            }
        });
    }

    private List<Object> after(Object node) {
        return flow.getOrDefault(node, List.of());
    }

    private void edge(Object from, Object to) {
        flow.computeIfAbsent(from, unused -> new ArrayList<>()).add(to);
    }

    private void link(Statement statement, Integer rule) {
        statement.walk((term, place) -> {
            if (!place.isFormula()) {
                return;
            }
            if (term instanceof Uniterm atom) {
                link(rule, place, Kind.PREDICATE, name(atom.op(), statement));
            } else if (term instanceof Member member) {
                link(rule, place, Kind.CLASS, name(member.type(), statement));
            } else if (term instanceof Frame frame) {
                for (Slot slot : frame.slots()) {
                    boolean type =
                            slot.key() instanceof Const key && key.lexical().equals(TYPE);
                    link(rule, place, type ? Kind.CLASS : Kind.SLOT, name(type ? slot.value() : slot.key(), statement));
                }
            }
        });
    }

    private static Statement.@Nullable Symbol name(Term term, Statement statement) {
        return term instanceof Const constant ? statement.symbol(constant) : null;
    }

    private void link(Integer rule, TermContext place, Kind kind, Statement.@Nullable Symbol name) {
        Relation relation = new Relation(kind, name);
        if (place.isConcluded()) {
            edge(rule, name == null ? new AnyWritten(kind) : relation);
            edge(rule, new Relation(kind, null));
        } else {
            edge(relation, rule);
            edge(new AnyWritten(kind), rule);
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
            if (!place.isFormula() || TermContext.isConnective(term)) {
                return;
            }
            if (place.isConcluded() || term instanceof Equal) {
                term.children().stream()
                        .filter(Recursion::makesValues)
                        .forEach(place.isConcluded() ? inConclusion::add : inCondition::add);
            }
            if (place.isConcluded() || !(term instanceof Equal || term instanceof External)) {
                new ScopeCheck(term)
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
                && !new ScopeCheck(term).free().isEmpty();
    }
}
