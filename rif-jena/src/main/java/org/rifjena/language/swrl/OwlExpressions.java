package org.rifjena.language.swrl;

import static org.rifjena.language.Formulas.and;
import static org.rifjena.language.Formulas.call;
import static org.rifjena.language.Formulas.equal;
import static org.rifjena.language.Formulas.or;
import static org.rifjena.language.Formulas.triple;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.RuleGraph;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Const;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.value.Datatype;
import org.rifjena.value.Values;
import org.rifjena.value.Vocabulary;

/**
 * Class expressions, inverse properties and data ranges as formulas. A body may have the classes that OWL 2 RL allows
 * as subclasses, and a head those that it allows as superclasses.
 */
final class OwlExpressions {
    static final Const TYPE = Const.iri(Namespaces.RDF + "type");

    /** An expression that refers to itself would have no end, and one that shares its parts may be huge. */
    private static final int MAX_PARTS = 10_000;

    private static final Node THING = Vocabulary.owl("Thing");
    private static final Map<String, String> BOUNDS = Map.of(
            "minInclusive", "greaterThanOrEqual",
            "minExclusive", "greaterThan",
            "maxInclusive", "lessThanOrEqual",
            "maxExclusive", "lessThan");
    private static final Map<String, String> LENGTHS =
            Map.of("length", "equal", "minLength", "greaterThanOrEqual", "maxLength", "lessThanOrEqual");

    private final RuleGraph graph;
    private final RuleDraft rule;
    private int parts;

    OwlExpressions(RuleGraph graph, RuleDraft rule) {
        this.graph = graph;
        this.rule = rule;
    }

    /** A constant that matches by value, and is concluded as it is spelled. */
    static Const constant(Node node) {
        Datatype type = node.isLiteral() && node.getLiteralLanguage().isEmpty()
                ? Datatype.of(node.getLiteralDatatypeURI())
                : null;
        return type != null && Values.isWellFormed(type, node.getLiteralLexicalForm())
                ? new Const(node.getLiteralLexicalForm(), node.getLiteralDatatypeURI(), Meta.NONE)
                : Formulas.constant(Values.canonical(node));
    }

    Term related(Term subject, Node property, Term object) {
        count();
        return property.isURI()
                ? triple(subject, constant(property), object)
                : related(object, required(property, "inverseOf"), subject);
    }

    /** The condition that an individual is in a class. */
    Term member(Term individual, Node type) {
        Term stated = triple(individual, TYPE, constant(type));
        // The ontology can also put an individual into an expression, with no value to show for it.
        return type.isURI() ? stated : or(stated, structure(individual, type));
    }

    private Term structure(Term individual, Node type) {
        count();
        Optional<Term> combined = combined(individual, type, part -> member(individual, part));
        if (combined.isPresent()) {
            return combined.get();
        }
        Optional<Node> value = owl(type, "hasValue");
        if (value.isPresent()) {
            return related(individual, required(type, "onProperty"), constant(value.get()));
        }
        Node filler = owl(type, "someValuesFrom")
                .or(() -> isAtMostOrLeast(type, "min", 1) ? Optional.of(qualifier(type)) : Optional.empty())
                .orElseThrow(() -> beyondRl(type, "body"));
        Var other = rule.variable("some");
        Term fits =
                filler.equals(THING) ? Formulas.TRUE : isRange(filler) ? inRange(other, filler) : member(other, filler);
        return Formulas.exists(
                and(related(individual, required(type, "onProperty"), other), fits), List.of(individual));
    }

    /** An intersection, a union or an enumeration, of classes or of data ranges. */
    private Optional<Term> combined(Term term, Node type, Function<Node, Term> part) {
        return list(type, "intersectionOf", part)
                .map(Formulas::and)
                .or(() -> list(type, "unionOf", part).map(Formulas::or))
                .or(() ->
                        list(type, "oneOf", item -> equal(term, constant(item))).map(Formulas::or));
    }

    /** The conclusion that an individual is in a class. */
    Term concluded(Term individual, Node type) {
        count();
        Term stated = triple(individual, TYPE, constant(type));
        if (type.isURI() || isAtMostOrLeast(type, "max", 0) || isAtMostOrLeast(type, "max", 1)) {
            return stated;
        }
        Optional<Node> excluded = owl(type, "complementOf");
        if (excluded.isPresent()) {
            return new Implies(SwrlClauses.ERROR, member(individual, excluded.get()), Meta.NONE);
        }
        return list(type, "intersectionOf", part -> concluded(individual, part))
                .map(Formulas::and)
                .or(() -> owl(type, "hasValue")
                        .map(value -> related(individual, required(type, "onProperty"), constant(value))))
                .or(() -> owl(type, "allValuesFrom").map(filler -> allValues(individual, type, filler)))
                .orElseThrow(() -> beyondRl(type, "head"));
    }

    private Term allValues(Term individual, Node type, Node filler) {
        Var value = rule.variable("each");
        Term isValue = related(individual, required(type, "onProperty"), value);
        return isRange(filler)
                ? new Implies(
                        SwrlClauses.ERROR,
                        and(isValue, Formulas.not(inRange(value, filler), List.of(value))),
                        Meta.NONE)
                : new Implies(concluded(value, filler), isValue, Meta.NONE);
    }

    private boolean isAtMostOrLeast(Node type, String limit, int count) {
        return Stream.of("Cardinality", "QualifiedCardinality")
                .flatMap(kind -> owl(type, limit + kind).stream())
                .anyMatch(number -> Formulas.constant(Values.canonical(number)).equals(Formulas.integer(count)));
    }

    private Node qualifier(Node type) {
        return owl(type, "onClass").or(() -> owl(type, "onDataRange")).orElse(THING);
    }

    private boolean isRange(Node filler) {
        return filler.equals(RDFS.Nodes.Literal)
                || graph.has(filler, Vocabulary.TYPE, RDFS.Nodes.Datatype)
                || owl(filler, "onDatatype").isPresent()
                || (filler.isURI()
                        && (filler.getURI().startsWith(Namespaces.XS) || Datatype.of(filler.getURI()) != null));
    }

    boolean isEnumeration(Node range) {
        return owl(range, "oneOf").isPresent();
    }

    /** The condition that a value, which must be bound, is in a data range. */
    Term inRange(Term value, Node range) {
        count();
        Term isLiteral = call(SwrlBuiltins.SPARQL + "isLiteral", List.of(value));
        if (range.equals(RDFS.Nodes.Literal)) {
            return isLiteral;
        }
        Datatype type = range.isURI() ? Datatype.of(range.getURI()) : null;
        if (type != null) {
            return call(Namespaces.PRED + "is-literal-" + type.localName(), List.of(value));
        }
        return combined(value, range, part -> inRange(value, part))
                .or(() -> owl(range, "equivalentClass").map(definition -> inRange(value, definition)))
                .or(() -> owl(range, "onDatatype").map(base -> and(inRange(value, base), facets(value, range))))
                .or(() -> owl(range, "datatypeComplementOf")
                        .map(other -> and(isLiteral, Formulas.not(inRange(value, other), List.of(value)))))
                .orElseThrow(() -> new UnsupportedRule(
                        "it has a data range that is not known" + (range.isURI() ? ", <" + range.getURI() + ">" : ""),
                        "use a datatype of RIF, or define it in a file that is given as rules"));
    }

    private Term facets(Term value, Node range) {
        List<Term> tests = new ArrayList<>();
        for (Node restriction : graph.items(required(range, "withRestrictions"))) {
            for (Triple facet : graph.about(restriction)) {
                String name = facet.getPredicate().getURI().replace(Namespaces.XS, "");
                Term limit = constant(facet.getObject());
                if (BOUNDS.containsKey(name)) {
                    tests.add(SwrlBuiltins.compare(BOUNDS.get(name), value, limit));
                } else if (LENGTHS.containsKey(name)) {
                    tests.add(SwrlBuiltins.compare(
                            LENGTHS.get(name), call(Namespaces.FUNC + "string-length", List.of(value)), limit));
                } else if (name.equals("pattern") && facet.getObject().isLiteral()) {
                    Term whole = Formulas.string("^(" + facet.getObject().getLiteralLexicalForm() + ")$");
                    tests.add(call(Namespaces.PRED + "matches", List.of(value, whole)));
                } else if (!facet.getPredicate().equals(Vocabulary.TYPE)) {
                    throw new UnsupportedRule("it has the facet " + name, "test the value with a built-in");
                }
            }
        }
        return and(tests);
    }

    private UnsupportedRule beyondRl(Node type, String side) {
        String kind = graph.about(type).stream()
                .map(Triple::getPredicate)
                .filter(property -> property.getURI().matches(".*#.*(From|Of|ardinality|Self)"))
                .map(property -> "owl:" + property.getLocalName())
                .findFirst()
                .orElse("an unknown class expression");
        return new UnsupportedRule(
                "its " + side + " has " + kind + ", which is beyond OWL 2 RL there", "use a named class in its place");
    }

    private Optional<List<Term>> list(Node type, String property, Function<Node, Term> item) {
        return owl(type, property)
                .map(list -> graph.items(list).stream().map(item).toList());
    }

    private Optional<Node> owl(Node subject, String property) {
        return graph.value(subject, Vocabulary.owl(property));
    }

    private Node required(Node subject, String property) {
        return graph.required(subject, Vocabulary.owl(property));
    }

    private void count() {
        if (++parts > MAX_PARTS) {
            throw new UnsupportedRule(
                    "it has more than " + MAX_PARTS + " parts", "look for an expression that holds itself");
        }
    }
}
