package org.rifjena.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Equal;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.value.Vocabulary;

/** Finds the conditions that match a property of the data against a list, which no RDF collection is. */
final class ListPatterns {
    private ListPatterns() {}

    /** @param properties those that the data uses */
    static List<Diagnostic> warnings(List<Document> documents, @Nullable Term query, Set<Node> properties) {
        if (!properties.contains(Vocabulary.FIRST)) {
            return List.of();
        }
        List<Term> conditions = new ArrayList<>(Stream.ofNullable(query).toList());
        documents.forEach(document -> document.walk(element -> {
            if (element instanceof Implies rule) {
                conditions.add(rule.condition());
            }
        }));
        return conditions.stream()
                .flatMap(condition -> patterns(condition, properties))
                .map(pattern -> ImportCode.LIST_AND_COLLECTION.at(pattern.span()))
                .distinct()
                .toList();
    }

    private static Stream<Term> patterns(Term condition, Set<Node> properties) {
        List<Term> values = new ArrayList<>();
        Map<String, Term> equated = new HashMap<>();
        condition.walk(element -> {
            if (element instanceof Frame frame) {
                frame.slots().stream()
                        .filter(slot -> !(slot.key() instanceof Const key)
                                || properties.contains(NodeFactory.createURI(key.lexical())))
                        .forEach(slot -> values.add(slot.value()));
            } else if (element instanceof Equal equal) {
                for (Term side : equal.children()) {
                    if (side instanceof Var variable) {
                        equal.children().stream()
                                .filter(ListTerm.class::isInstance)
                                .forEach(list -> equated.put(variable.name(), list));
                    }
                }
            }
        });
        return values.stream()
                .map(value -> value instanceof Var variable ? equated.getOrDefault(variable.name(), value) : value)
                .filter(value -> value instanceof ListTerm list && !list.items().isEmpty());
    }
}
