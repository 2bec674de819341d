package org.rifjena.language.shacl;

import static org.rifjena.language.shacl.ShapesGraph.THIS;
import static org.rifjena.language.shacl.ShapesGraph.sh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.Formulas;
import org.rifjena.language.GraphLanguage;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.RuleGraph;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.language.WrittenRule;
import org.rifjena.language.sparql.GraphPatterns;
import org.rifjena.language.sparql.SparqlText;
import org.rifjena.model.Const;
import org.rifjena.model.Term;
import org.rifjena.value.Vocabulary;

/** Triple rules, SPARQL rules and {@code sh:values}. Each concludes for the targets of its shape that meet its conditions. */
public final class ShaclRules implements GraphLanguage {
    private static final Node RULE = sh("rule");
    private static final Node VALUES = sh("values");
    private static final int LISTED_IMPORTS = 3;

    /** A rule of a shape. For {@code sh:values}, the rule is the property shape. */
    private record Attached(Node shape, Node rule, Triple marker) {}

    private record Order(double ofShape, double ofRule) {
        static final Comparator<Order> ASCENDING =
                Comparator.comparingDouble(Order::ofShape).thenComparingDouble(Order::ofRule);
    }

    @Override
    public String name() {
        return "SHACL";
    }

    @Override
    public String namespace() {
        return ShapesGraph.SH;
    }

    @Override
    public boolean marksRule(Triple triple) {
        return triple.getPredicate().equals(RULE) || triple.getPredicate().equals(VALUES);
    }

    @Override
    public void translate(RuleGraph file, RuleGraph all, DocumentDraft draft) {
        ShapesGraph shapes = new ShapesGraph(all, draft);
        TurtleText turtle = new TurtleText(all, draft);
        List<Order> orders = rules(all, all).stream()
                .map(rule -> order(rule, shapes))
                .distinct()
                .sorted(Order.ASCENDING)
                .toList();
        Set<Node> untargeted = new HashSet<>();
        for (Attached attached : rules(file, all)) {
            Node shape = attached.shape();
            if (shapes.isTrue(shape, "deactivated") || shapes.isTrue(attached.rule(), "deactivated")) {
                continue;
            }
            Span place = file.place(attached.rule(), attached.marker());
            if (Targets.areMissing(shape, shapes) && untargeted.add(shape)) {
                draft.report(LanguageCode.NO_TARGET.at(place, turtle.name(shape)));
            }
            Const name = Stream.of(attached.rule(), shape)
                    .filter(Node::isURI)
                    .findFirst()
                    .map(Formulas::constant)
                    .orElse(null);
            draft.rule(new WrittenRule(name(), name, place, turtle.of(attached.rule())), rule -> {
                rule.order(Collections.binarySearch(orders, order(attached, shapes), Order.ASCENDING));
                translate(attached, shapes, rule);
            });
        }
        warnOfImports(file, all, draft);
    }

    private static List<Attached> rules(RuleGraph file, RuleGraph all) {
        List<Attached> rules = new ArrayList<>();
        file.with(RULE).forEach(triple -> rules.add(new Attached(triple.getSubject(), triple.getObject(), triple)));
        if (!file.with(VALUES).isEmpty()) {
            Map<Node, List<Node>> parents = all.with(sh("property")).stream()
                    .collect(Collectors.groupingBy(
                            Triple::getObject, Collectors.mapping(Triple::getSubject, Collectors.toList())));
            for (Triple triple : file.with(VALUES)) {
                parents.getOrDefault(triple.getSubject(), List.of(triple.getSubject()))
                        .forEach(shape -> rules.add(new Attached(shape, triple.getSubject(), triple)));
            }
        }
        return rules;
    }

    private static Order order(Attached attached, ShapesGraph shapes) {
        // The order of a property shape is its place in a form.
        boolean isRule = attached.marker().getPredicate().equals(RULE);
        return new Order(shapes.order(attached.shape()), isRule ? shapes.order(attached.rule()) : 0);
    }

    private static void translate(Attached attached, ShapesGraph shapes, RuleDraft rule) {
        Node node = attached.rule();
        GraphPatterns patterns = new GraphPatterns(rule, shapes::function);
        Conformance conformance = new Conformance(shapes, rule, patterns);
        Term focus = rule.variable(THIS.getName());
        List<Term> context = new ArrayList<>(List.of(new Targets(shapes, rule, patterns).of(attached.shape(), focus)));
        shapes.values(node, "condition").forEach(shape -> context.add(conformance.condition(focus, shape)));
        NodeExpressions expressions = new NodeExpressions(shapes, conformance);
        List<Triple> template;
        Op pattern;
        if (attached.marker().getPredicate().equals(VALUES)) {
            Path path = shapes.path(shapes.required(node, "path"));
            Node value = expressions.add(attached.marker().getObject());
            template = List.of(stated(path, value));
            pattern = expressions.pattern();
        } else if (!shapes.values(node, "construct").isEmpty()) {
            Query query = shapes.query(node, ShapesGraph.text(shapes.required(node, "construct")));
            if (!query.isConstructType()) {
                throw new UnsupportedRule("its sh:construct is another form of query", "write a CONSTRUCT");
            }
            template = query.getConstructTemplate().getTriples();
            pattern = SparqlText.algebra(query);
        } else if (shapes.triples.has(node, RDF.Nodes.type, sh("TripleRule"))
                || !shapes.values(node, "predicate").isEmpty()) {
            template = List.of(Triple.create(
                    expressions.add(shapes.required(node, "subject")),
                    expressions.add(shapes.required(node, "predicate")),
                    expressions.add(shapes.required(node, "object"))));
            pattern = expressions.pattern();
        } else {
            throw new UnsupportedRule(
                    "it is neither a triple rule nor a SPARQL rule",
                    "if another file describes it, give that file as rules too");
        }
        patterns.construct(template, pattern, Map.of(THIS, focus), Formulas.and(context));
    }

    private static Triple stated(Path path, Node value) {
        if (path instanceof P_Link link) {
            return Triple.create(THIS, link.getNode(), value);
        }
        if (path instanceof P_Inverse inverse && inverse.getSubPath() instanceof P_Link link) {
            return Triple.create(value, link.getNode(), THIS);
        }
        throw new UnsupportedRule("it has sh:values for the path " + path, "give values to one property");
    }

    private static void warnOfImports(RuleGraph file, RuleGraph all, DocumentDraft draft) {
        List<Triple> missing = file.with(Vocabulary.IMPORTS).stream()
                .filter(triple -> triple.getObject().isURI()
                        && !triple.getObject().getURI().startsWith("http://www.w3.org/"))
                .filter(triple -> all.values(triple.getObject(), RDF.Nodes.type).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            String listed = missing.stream()
                    .limit(LISTED_IMPORTS)
                    .map(triple -> "<" + triple.getObject().getURI() + ">")
                    .collect(Collectors.joining(", "));
            String more = missing.size() > LISTED_IMPORTS ? " and " + (missing.size() - LISTED_IMPORTS) + " more" : "";
            draft.report(LanguageCode.IMPORTS_NOT_FOLLOWED.at(file.place(missing.get(0)), listed + more));
        }
    }
}
