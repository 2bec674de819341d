package org.rifjena.syntax.rdf;

import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;

/** Writes a graph as flat, expanded JSON-LD. The writer in Jena 5.6 throws on some of the lists that rules have. */
final class FlatJsonLd {
    private FlatJsonLd() {}

    static String write(Graph graph) {
        Map<String, JsonObject> subjects = new TreeMap<>();
        graph.find().forEach(triple -> {
            JsonObject subject =
                    subjects.computeIfAbsent(id(triple.getSubject()), unused -> value(triple.getSubject()));
            // In RIF in RDF a node has at most one value for a property.
            subject.put(triple.getPredicate().getURI(), value(triple.getObject()));
        });
        JsonArray nodes = new JsonArray();
        nodes.addAll(subjects.values());
        JsonObject root = new JsonObject();
        root.put("@graph", nodes);
        return JSON.toString(root) + "\n";
    }

    private static JsonObject value(Node node) {
        JsonObject value = new JsonObject();
        if (!node.isLiteral()) {
            value.put("@id", id(node));
            return value;
        }
        value.put("@value", node.getLiteralLexicalForm());
        if (node.getLiteralLanguage().isEmpty()) {
            value.put("@type", node.getLiteralDatatypeURI());
        } else {
            value.put("@language", node.getLiteralLanguage());
        }
        return value;
    }

    private static String id(Node node) {
        return node.isBlank() ? "_:" + node.getBlankNodeLabel() : node.getURI();
    }
}
