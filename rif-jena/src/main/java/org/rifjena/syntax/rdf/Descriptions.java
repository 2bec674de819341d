package org.rifjena.syntax.rdf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Span;

/** The triples of a graph by subject, in the order read, each with its place and whether a reader has used it. */
final class Descriptions {
    /** One triple. */
    static final class Statement {
        final Triple triple;
        final Span span;
        boolean used;

        Statement(Triple triple, Span span) {
            this.triple = triple;
            this.span = span;
        }

        Node property() {
            return triple.getPredicate();
        }

        Node value() {
            return triple.getObject();
        }
    }

    private final Map<Triple, Statement> all = new LinkedHashMap<>();
    private final Map<Node, List<Statement>> bySubject = new HashMap<>();

    void add(Triple triple, Span span) {
        Statement statement = new Statement(triple, span);
        if (all.putIfAbsent(triple, statement) == null) {
            bySubject
                    .computeIfAbsent(triple.getSubject(), unused -> new ArrayList<>(2))
                    .add(statement);
        }
    }

    Collection<Statement> all() {
        return all.values();
    }

    List<Statement> of(Node subject) {
        return bySubject.getOrDefault(subject, List.of());
    }
}
