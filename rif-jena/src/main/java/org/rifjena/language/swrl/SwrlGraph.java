package org.rifjena.language.swrl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.RuleGraph;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.value.Vocabulary;

/** Reads the atoms of rules from their triples, and shows them in the syntax of Protégé. */
final class SwrlGraph {
    static final String SWRL = "http://www.w3.org/2003/11/swrl#";
    static final Node DIFFERENT_FROM = Vocabulary.owl("differentFrom");

    enum Kind {
        CLASS,
        DATA_RANGE,
        PROPERTY,
        BUILTIN
    }

    /** Atoms of equality and of difference are those of OWL's two properties. */
    record SwrlAtom(Kind kind, Node predicate, List<Node> arguments) {}

    final RuleGraph triples;
    private final DocumentDraft draft;
    private final Map<Node, String> names = new HashMap<>();

    SwrlGraph(RuleGraph triples, DocumentDraft draft) {
        this.triples = triples;
        this.draft = draft;
    }

    static Node swrl(String name) {
        return NodeFactory.createURI(SWRL + name);
    }

    /** @param side {@code body} or {@code head} */
    List<SwrlAtom> atoms(Node rule, String side) {
        return triples.items(triples.required(rule, swrl(side))).stream()
                .map(this::atom)
                .toList();
    }

    private SwrlAtom atom(Node atom) {
        if (has(atom, "builtin")) {
            return new SwrlAtom(Kind.BUILTIN, value(atom, "builtin"), triples.items(value(atom, "arguments")));
        }
        Node first = value(atom, "argument1");
        if (has(atom, "classPredicate")) {
            return new SwrlAtom(Kind.CLASS, value(atom, "classPredicate"), List.of(first));
        }
        if (has(atom, "dataRange")) {
            return new SwrlAtom(Kind.DATA_RANGE, value(atom, "dataRange"), List.of(first));
        }
        Node property = is(atom, "SameIndividualAtom")
                ? Vocabulary.SAME_AS
                : is(atom, "DifferentIndividualsAtom") ? DIFFERENT_FROM : value(atom, "propertyPredicate");
        return new SwrlAtom(Kind.PROPERTY, property, List.of(first, value(atom, "argument2")));
    }

    private boolean has(Node atom, String property) {
        return !triples.values(atom, swrl(property)).isEmpty();
    }

    private Node value(Node atom, String property) {
        return triples.required(atom, swrl(property));
    }

    private boolean is(Node node, String type) {
        return triples.has(node, RDF.Nodes.type, swrl(type));
    }

    /** The OWL API names variables under {@code urn:swrl}, and a file may lose their declarations. */
    boolean isVariable(Node node) {
        return is(node, "Variable") || (node.isURI() && node.getURI().matches("urn:swrl(:var)?#.*"));
    }

    static String variableName(Node variable) {
        String name = variable.isURI() ? variable.getURI().replaceFirst("(?s).*[#/:]", "") : "";
        return name.isEmpty() ? "x" : name;
    }

    String text(Node rule) {
        try {
            return Stream.of("body", "head")
                    .map(side -> atoms(rule, side).stream().map(this::show).collect(Collectors.joining(" ^ ")))
                    .collect(Collectors.joining(" -> "))
                    .strip();
        } catch (UnsupportedRule malformed) {
            // Its translation says what is wrong.
            return "";
        }
    }

    String show(SwrlAtom atom) {
        return show(atom.predicate())
                + atom.arguments().stream().map(this::show).collect(Collectors.joining(", ", "(", ")"));
    }

    String show(Node node) {
        return names.computeIfAbsent(node, key -> {
            if (isVariable(node)) {
                return "?" + variableName(node);
            }
            if (node.isURI() && node.getURI().startsWith(SwrlBuiltins.SWRLB)) {
                return "swrlb:" + node.getURI().substring(SwrlBuiltins.SWRLB.length());
            }
            return node.isURI() ? draft.show(node.getURI()) : node.isBlank() ? "[...]" : NodeFmtLib.strTTL(node);
        });
    }
}
