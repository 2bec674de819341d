package org.rifjena.language.shacl;

import static org.rifjena.language.shacl.ShapesGraph.THIS;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.language.sparql.GraphPatterns;
import org.rifjena.model.Const;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;

/** The focus nodes of a shape, as a hidden predicate that its rules share. */
final class Targets {
    /** From a node to each class that it is an instance of. */
    static final Path CLASSES =
            new P_Seq(new P_Link(RDF.Nodes.type), new P_ZeroOrMore1(new P_Link(RDFS.Nodes.subClassOf)));

    private static final Set<Node> KINDS_OF_CLASS =
            Set.of(RDFS.Nodes.Class, NodeFactory.createURI(Namespaces.OWL + "Class"), ShapesGraph.sh("ShapeClass"));
    private static final Var OTHER = Var.alloc("other");

    private final ShapesGraph shapes;
    private final RuleDraft rule;
    private final GraphPatterns patterns;

    Targets(ShapesGraph shapes, RuleDraft rule, GraphPatterns patterns) {
        this.shapes = shapes;
        this.rule = rule;
        this.patterns = patterns;
    }

    static boolean areMissing(Node shape, ShapesGraph shapes) {
        return !shapes.isInstance(shape, KINDS_OF_CLASS)
                && shapes.triples.about(shape).stream()
                        .noneMatch(triple -> triple.getPredicate().getURI().startsWith(ShapesGraph.SH + "target"));
    }

    /** The condition that a variable is a target of a shape. */
    Term of(Node shape, Term focus) {
        if (shapes.values(shape, "targetNode").stream().noneMatch(Node::isLiteral)
                && Stream.of("targetObjectsOf", "target")
                        .allMatch(kind -> shapes.values(shape, kind).isEmpty())) {
            rule.resource(focus);
        }
        return Formulas.atom(
                rule.sharedPredicate(List.of("target", shape), "target", targets -> define(shape, targets, focus)),
                List.of(focus));
    }

    private void define(Node shape, Const targets, Term focus) {
        if (!shapes.values(shape, "targetWhere").isEmpty()) {
            throw new UnsupportedRule("its shape has an sh:targetWhere", "use another target, and an sh:condition");
        }
        BiConsumer<Op, Map<Var, Term>> add = (pattern, given) -> rule.conclude(
                Formulas.atom(targets, List.of(focus)), patterns.condition(pattern, given, Map.of(THIS, focus)));
        Stream.concat(
                        shapes.values(shape, "targetClass").stream(),
                        Stream.of(shape).filter(node -> shapes.isInstance(node, KINDS_OF_CLASS)))
                .distinct()
                .forEach(type -> add.accept(new OpPath(new TriplePath(THIS, CLASSES, type)), Map.of()));
        shapes.values(shape, "targetSubjectsOf")
                .forEach(property ->
                        add.accept(new OpPath(new TriplePath(THIS, shapes.path(property), OTHER)), Map.of()));
        shapes.values(shape, "targetObjectsOf")
                .forEach(property ->
                        add.accept(new OpPath(new TriplePath(OTHER, shapes.path(property), THIS)), Map.of()));
        shapes.values(shape, "targetNode")
                .forEach(
                        node -> rule.conclude(Formulas.atom(targets, List.of(Formulas.constant(node))), Formulas.TRUE));
        for (Node target : shapes.values(shape, "target")) {
            Node holder = Stream.concat(Stream.of(target), shapes.triples.values(target, RDF.Nodes.type).stream())
                    .filter(node -> !shapes.values(node, "select").isEmpty())
                    .findFirst()
                    .orElseThrow(() -> new UnsupportedRule(
                            "its shape has an sh:target with no sh:select",
                            "if another file defines that kind of target, give it as rules too"));
            Map<Var, Term> given = new HashMap<>();
            for (Node parameter : shapes.parameters(holder)) {
                shapes.triples
                        .value(target, shapes.required(parameter, "path"))
                        .ifPresent(value -> given.put(shapes.variable(parameter), Formulas.constant(value)));
            }
            add.accept(shapes.answer(holder, UnaryOperator.identity()).body(), given);
        }
    }
}
