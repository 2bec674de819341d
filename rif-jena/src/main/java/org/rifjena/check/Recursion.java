package org.rifjena.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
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
import org.rifjena.program.Dependencies;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Relation;

/** Warns of rules that make a new value from what they themselves lead to. */
final class Recursion {
    private static final String TYPE = Namespaces.RDF + "type";

    private enum Kind {
        PREDICATE,
        SLOT,
        CLASS
    }

    private Recursion() {}

    static void check(List<Statement> statements, Findings findings) {
        Map<Integer, Term> makers = new LinkedHashMap<>();
        for (int i = 0; i < statements.size(); i++) {
            Term maker = maker(statements.get(i));
            if (maker != null) {
                makers.put(i, maker);
            }
        }
        Stream<Statement> linked = makers.isEmpty() ? Stream.empty() : statements.stream();
        List<Dependencies.Uses> uses = linked.map(Recursion::uses).toList();
        Dependencies dependencies = new Dependencies(uses);
        makers.forEach((rule, maker) -> {
            Statement statement = statements.get(rule);
            boolean cyclic = uses.get(rule).reads().stream().anyMatch(key -> dependencies.isRecursive(rule, key));
            if (cyclic && !findings.isFull(CheckCode.ENDLESS_RECURSION)) {
                findings.add(statement, CheckCode.ENDLESS_RECURSION.at(maker.span(), statement.show(maker)));
            }
        });
    }

    private static Dependencies.Uses uses(Statement statement) {
        Dependencies.Uses uses = new Dependencies.Uses(new ArrayList<>(), new ArrayList<>(), List.of());
        statement.walk((term, place) -> {
            if (!place.isFormula() || place == TermContext.IN_GRAPH) {
                return;
            }
            List<PredicateKey> keys = place.isConcluded() ? uses.writes() : uses.positive();
            if (term instanceof Uniterm atom) {
                keys.add(key(Kind.PREDICATE, atom.op(), statement));
            } else if (term instanceof Member member) {
                keys.add(key(Kind.CLASS, member.type(), statement));
            } else if (term instanceof Frame frame) {
                for (Slot slot : frame.slots()) {
                    boolean type =
                            slot.key() instanceof Const key && key.lexical().equals(TYPE);
                    keys.add(key(type ? Kind.CLASS : Kind.SLOT, type ? slot.value() : slot.key(), statement));
                }
            }
        });
        return uses;
    }

    /** The facts of one predicate, slot or class; unless that is a constant, those of any. */
    private static PredicateKey key(Kind kind, Term name, Statement statement) {
        return new PredicateKey(
                Relation.auxiliary(kind.name(), 0),
                name instanceof Const constant
                        ? NodeFactory.createLiteralString(
                                statement.symbol(constant).toString())
                        : Node.ANY);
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
