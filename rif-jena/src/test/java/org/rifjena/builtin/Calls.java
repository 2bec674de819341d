package org.rifjena.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Datatype;
import org.rifjena.value.Values;

/** Calls built-ins as an engine would, and keeps what they report. */
class Calls implements CallContext {
    static final PrefixMap PREFIXES = PrefixMapFactory.create(Map.of(
            "func", Builtins.FUNC,
            "pred", Builtins.PRED,
            "xs", Datatype.Namespace.XS,
            "rdf", Datatype.Namespace.RDF,
            "ex", "http://example.org/"));

    final List<String> complaints = new ArrayList<>();
    private final Map<Node, Node> representatives = new HashMap<>();

    /** The canonical term for one written as in Turtle. */
    static Node term(String text) {
        return Values.canonical(NodeFactoryExtra.parseNode(text, PREFIXES));
    }

    Calls equate(Node name, Node representative) {
        representatives.put(name, representative);
        return this;
    }

    /** A function's result or a predicate's truth; null outside the domain. */
    @Nullable
    Node value(String name, Node... arguments) {
        if (name.startsWith("pred:")) {
            int before = complaints.size();
            boolean holds = !answers(name, arguments).isEmpty();
            return complaints.size() > before ? null : Values.of(holds);
        }
        return answers(name, Arrays.copyOf(arguments, arguments.length + 1)).stream()
                .map(tuple -> tuple.get(arguments.length))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Node value(String name, String... arguments) {
        return value(name, Stream.of(arguments).map(Calls::term).toArray(Node[]::new));
    }

    List<List<Node>> answers(String name, @Nullable Node... arguments) {
        Definition.Kind kind = name.startsWith("pred:") ? Definition.Kind.PREDICATE : Definition.Kind.FUNCTION;
        List<List<Node>> answers = new ArrayList<>();
        Builtins.standard()
                .find(kind, PREFIXES.expand(name))
                .orElseThrow()
                .procedure()
                .call(
                        arguments.clone(),
                        this,
                        tuple -> answers.add(
                                Stream.of(tuple).map(Objects::requireNonNull).toList()));
        return answers;
    }

    @Override
    public Node representative(Node term) {
        return representatives.getOrDefault(term, term);
    }

    @Override
    public List<Node> names(Node term) {
        Node representative = representative(term);
        return Stream.concat(
                        Stream.of(representative),
                        representatives.keySet().stream()
                                .filter(name -> representative(name).equals(representative)))
                .toList();
    }

    @Override
    public void outsideDomain(Supplier<String> example) {
        complaints.add(example.get());
    }

    @Override
    public void poll() {}
}
