package org.rifjena.language.shacl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.RuleGraph;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.language.sparql.DefinedFunction;
import org.rifjena.language.sparql.SparqlText;
import org.rifjena.model.Namespaces;
import org.rifjena.value.Terms;
import org.rifjena.value.Values;
import org.rifjena.value.Vocabulary;

/** Reads the parts of a shapes graph that are SPARQL in other words: paths, queries and functions. */
final class ShapesGraph {
    static final String SH = "http://www.w3.org/ns/shacl#";
    static final Var THIS = Var.alloc("this");

    final RuleGraph triples;
    private final DocumentDraft draft;
    private final Map<String, Optional<DefinedFunction>> functions = new HashMap<>();
    private @Nullable Set<Node> componentParameters;

    ShapesGraph(RuleGraph triples, DocumentDraft draft) {
        this.triples = triples;
        this.draft = draft;
    }

    static Node sh(String name) {
        return NodeFactory.createURI(SH + name);
    }

    List<Node> values(Node subject, String name) {
        return triples.values(subject, sh(name));
    }

    Optional<Node> value(Node subject, String name) {
        return triples.value(subject, sh(name));
    }

    Node required(Node subject, String name) {
        return triples.required(subject, sh(name));
    }

    boolean isTrue(Node subject, String name) {
        return values(subject, name).stream()
                .anyMatch(value -> Values.canonical(value).equals(Values.TRUE));
    }

    /** The number that is the value of {@code sh:order}, or zero. */
    double order(Node subject) {
        return values(subject, "order").stream()
                .map(NodeValue::makeNode)
                .filter(NodeValue::isNumber)
                .mapToDouble(NodeValue::getDouble)
                .min()
                .orElse(0);
    }

    static String text(Node literal) {
        if (!literal.isLiteral()) {
            throw new UnsupportedRule("it has " + Terms.describe(literal) + " where a literal must be", "correct it");
        }
        return literal.getLiteralLexicalForm();
    }

    /** Whether a node has one of some classes, or a subclass of one. */
    boolean isInstance(Node node, Set<Node> classes) {
        return reached(triples.values(node, RDF.Nodes.type), RDFS.Nodes.subClassOf).stream()
                .anyMatch(classes::contains);
    }

    private Set<Node> reached(List<Node> start, Node property) {
        Set<Node> reached = new LinkedHashSet<>(start);
        Deque<Node> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            triples.values(pending.remove(), property).stream()
                    .filter(reached::add)
                    .forEach(pending::add);
        }
        return reached;
    }

    /** Whether the shapes graph declares a constraint of its own that takes this property. */
    boolean isParameterOfComponent(Node property) {
        if (componentParameters == null) {
            Set<Node> kind = Set.of(sh("ConstraintComponent"));
            componentParameters = triples.with(sh("parameter")).stream()
                    .filter(triple -> isInstance(triple.getSubject(), kind) && !isTrue(triple.getObject(), "optional"))
                    .flatMap(triple -> values(triple.getObject(), "path").stream())
                    .filter(parameter ->
                            parameter.isURI() && !parameter.getURI().startsWith(SH))
                    .collect(Collectors.toSet());
        }
        return componentParameters.contains(property);
    }

    Path path(Node node) {
        if (node.isURI()) {
            return new P_Link(node);
        }
        if (triples.isList(node)) {
            return paths(node, P_Seq::new);
        }
        return value(node, "alternativePath")
                .map(list -> paths(list, P_Alt::new))
                .or(() -> value(node, "inversePath").map(inner -> new P_Inverse(path(inner))))
                .or(() -> value(node, "zeroOrMorePath").map(inner -> new P_ZeroOrMore1(path(inner))))
                .or(() -> value(node, "oneOrMorePath").map(inner -> new P_OneOrMore1(path(inner))))
                .or(() -> value(node, "zeroOrOnePath").map(inner -> new P_ZeroOrOne(path(inner))))
                .orElseThrow(ShapesGraph::noPath);
    }

    private Path paths(Node list, BinaryOperator<Path> combination) {
        return triples.items(list).stream().map(this::path).reduce(combination).orElseThrow(ShapesGraph::noPath);
    }

    private static UnsupportedRule noPath() {
        return new UnsupportedRule(
                "it has a value of sh:path that is no path", "write an IRI, a list or a path of SHACL");
    }

    /**
     * Parses the query of a node. Its prefixes are those of {@code sh:prefixes}, and where these lack one, any that the
     * shapes graph or its file declares.
     */
    Query query(Node holder, String text) {
        Map<String, String> prefixes = new HashMap<>(Namespaces.WELL_KNOWN);
        prefixes.put("sh", SH);
        triples.with(sh("declare")).forEach(triple -> declare(triple.getObject(), prefixes));
        prefixes.putAll(draft.prefixes());
        List<Node> ontologies = new ArrayList<>(reached(values(holder, "prefixes"), Vocabulary.IMPORTS));
        Collections.reverse(ontologies);
        ontologies.forEach(
                ontology -> values(ontology, "declare").forEach(declaration -> declare(declaration, prefixes)));
        return SparqlText.query(text, draft.base(), prefixes);
    }

    private void declare(Node declaration, Map<String, String> prefixes) {
        for (Node prefix : values(declaration, "prefix")) {
            for (Node namespace : values(declaration, "namespace")) {
                if (prefix.isLiteral() && (namespace.isLiteral() || namespace.isURI())) {
                    prefixes.put(text(prefix), namespace.isURI() ? namespace.getURI() : text(namespace));
                }
            }
        }
    }

    /** The {@code sh:select} of a node, or its {@code sh:ask}, as a function without parameters. */
    DefinedFunction answer(Node holder, UnaryOperator<String> change) {
        Optional<Node> ask = value(holder, "ask");
        Query query = query(holder, change.apply(text(ask.orElseGet(() -> required(holder, "select")))));
        if (ask.isPresent()
                ? !query.isAskType()
                : !query.isSelectType() || query.getProjectVars().isEmpty()) {
            throw new UnsupportedRule(
                    "it has a query of the wrong form", "sh:ask takes an ASK, and sh:select a SELECT");
        }
        return new DefinedFunction(
                List.of(),
                Set.of(),
                SparqlText.algebra(query),
                ask.isPresent() ? null : query.getProjectVars().get(0));
    }

    /** The parameters of a function or a kind of target, in their order. */
    List<Node> parameters(Node holder) {
        return values(holder, "parameter").stream()
                .sorted(Comparator.comparingDouble(this::order)
                        .thenComparing(parameter -> variable(parameter).getName()))
                .toList();
    }

    Var variable(Node parameter) {
        Node property = required(parameter, "path");
        if (!property.isURI()) {
            throw new UnsupportedRule("it needs a parameter whose path is no IRI", "name the parameter by an IRI");
        }
        return Var.alloc(property.getLocalName());
    }

    Optional<DefinedFunction> function(String iri) {
        return functions.computeIfAbsent(
                iri,
                key -> Optional.of(NodeFactory.createURI(iri))
                        .filter(node -> !values(node, "select").isEmpty()
                                || !values(node, "ask").isEmpty())
                        .map(this::function));
    }

    private DefinedFunction function(Node node) {
        DefinedFunction answer = answer(node, UnaryOperator.identity());
        List<Node> parameters = parameters(node);
        return new DefinedFunction(
                parameters.stream().map(this::variable).toList(),
                parameters.stream()
                        .filter(parameter -> isTrue(parameter, "optional"))
                        .map(this::variable)
                        .collect(Collectors.toSet()),
                answer.body(),
                answer.result());
    }
}
