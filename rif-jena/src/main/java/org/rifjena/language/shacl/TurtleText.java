package org.rifjena.language.shacl;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.RuleGraph;
import org.rifjena.language.UnsupportedRule;

/** Shows a rule of a shapes graph: the text of its query, or else its description as Turtle. */
final class TurtleText {
    /** After so many nodes the rest of a description is left out, for it may have a cycle. */
    private static final int MAX_NODES = 100;

    private static final Node CONSTRUCT = ShapesGraph.sh("construct");

    private final RuleGraph graph;
    private final DocumentDraft draft;
    private final Map<Node, String> names = new HashMap<>();
    private int shown;

    TurtleText(RuleGraph graph, DocumentDraft draft) {
        this.graph = graph;
        this.draft = draft;
    }

    String of(Node rule) {
        shown = 0;
        return graph.values(rule, CONSTRUCT).stream()
                .filter(Node::isLiteral)
                .findFirst()
                .map(query -> query.getLiteralLexicalForm().stripIndent().strip())
                .orElseGet(() -> description(rule));
    }

    String name(Node node) {
        return node.isBlank()
                ? "[]"
                : names.computeIfAbsent(node, key -> key.isURI() ? draft.show(key.getURI()) : NodeFmtLib.strTTL(key));
    }

    private String description(Node node) {
        return graph.about(node).stream()
                .map(triple -> (triple.getPredicate().equals(RDF.Nodes.type) ? "a" : name(triple.getPredicate())) + " "
                        + term(triple.getObject()))
                .collect(Collectors.joining(" ; ", "[ ", " ]"));
    }

    private String term(Node node) {
        if (!node.isBlank()) {
            return name(node);
        }
        if (++shown > MAX_NODES) {
            return "...";
        }
        try {
            return graph.isList(node)
                    ? graph.items(node).stream().map(this::term).collect(Collectors.joining(" ", "( ", " )"))
                    : description(node);
        } catch (UnsupportedRule brokenList) {
            return description(node);
        }
    }
}
