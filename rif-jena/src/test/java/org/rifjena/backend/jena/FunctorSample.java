package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Definition;
import org.rifjena.testing.Scenario;
import org.rifjena.value.Lists;
import org.rifjena.value.Numbers;
import org.rifjena.value.Values;

/**
 * Arguments, in Turtle, for which a built-in has a value or holds, and that value. It comes from the built-in itself,
 * which other tests hold to XPath, so it shows only that a functor passes arguments and results on rightly.
 */
record FunctorSample(List<String> arguments, Node result) {
    private static final String LIST = "(1 2)";
    private static final List<String> POOL = List.of(
            "1",
            "2",
            "0",
            "-1",
            "1.5",
            "1e0",
            "'1'^^xsd:float",
            "true",
            "false",
            "'en'",
            "'a'",
            "'e'",
            "'a'@en",
            "'00'",
            "'http://example.org/x'",
            "ex:x",
            LIST,
            "'<a></a>'^^rdf:XMLLiteral",
            "'<b></b>'^^rdf:XMLLiteral",
            "'2020-01-02'^^xsd:date",
            "'2021-01-02Z'^^xsd:date",
            "'2020-01-02T03:04:05Z'^^xsd:dateTime",
            "'2021-01-02T03:04:05Z'^^xsd:dateTime",
            "'03:04:05Z'^^xsd:time",
            "'04:04:05Z'^^xsd:time",
            "'P1Y'^^xsd:yearMonthDuration",
            "'P2Y'^^xsd:yearMonthDuration",
            "'PT1H'^^xsd:dayTimeDuration",
            "'PT2H'^^xsd:dayTimeDuration",
            "'urn:a'^^xsd:anyURI",
            "'00'^^xsd:hexBinary",
            "'AA=='^^xsd:base64Binary");
    private static final List<Node> TERMS =
            POOL.stream().map(FunctorSample::term).toList();

    static FunctorSample of(String name) {
        Definition.Kind kind = name.startsWith("pred:") ? Definition.Kind.PREDICATE : Definition.Kind.FUNCTION;
        String iri = BuiltinRegistry.theRegistry.getImplementation(name).getURI();
        return search(Builtins.standard().find(kind, iri).orElseThrow(), List.of())
                .orElseThrow(() -> new AssertionError("no arguments suit " + name));
    }

    private static Optional<FunctorSample> search(Definition definition, List<Integer> chosen) {
        if (chosen.size() < Math.max(1, definition.minArity())) {
            for (int i = 0; i < POOL.size(); i++) {
                Optional<FunctorSample> found = search(
                        definition, Stream.concat(chosen.stream(), Stream.of(i)).toList());
                if (found.isPresent()) {
                    return found;
                }
            }
            return Optional.empty();
        }
        boolean isFunction = definition.kind() == Definition.Kind.FUNCTION;
        Node[] arguments =
                chosen.stream().map(TERMS::get).toList().toArray(new Node[chosen.size() + (isFunction ? 1 : 0)]);
        List<Node> results = new ArrayList<>();
        definition.procedure().call(arguments, new Plain(), tuple -> {
            if (tuple[0].equals(TERMS.get(chosen.get(0)))) {
                results.add(isFunction ? tuple[chosen.size()] : Values.TRUE);
            }
        });
        return results.stream()
                .findFirst()
                .map(result -> new FunctorSample(chosen.stream().map(POOL::get).toList(), result));
    }

    private static Node term(String turtle) {
        return turtle.equals(LIST)
                ? Lists.of(List.of(Numbers.of(1), Numbers.of(2)))
                : Values.canonical(Scenario.turtle("ex:s ex:p " + turtle + " .")
                        .getGraph()
                        .find()
                        .next()
                        .getObject());
    }

    private static final class Plain implements CallContext {
        @Override
        public Node representative(Node term) {
            return term;
        }

        @Override
        public List<Node> names(Node term) {
            return List.of(term);
        }

        @Override
        public void outsideDomain(Supplier<String> example) {}

        @Override
        public void poll() {}
    }
}
