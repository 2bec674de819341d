package org.rifjena.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Primitive;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Compounds;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Shape;
import org.rifjena.value.Vocabulary;

/** Where the lists of RIF meet the collections of RDF. */
final class ListAxioms {
    /** An argument of a list built-in, and the list that the built-in is given for it. */
    static final Relation AS_LIST = Relation.auxiliary("asList", 2);

    private static final Relation COLLECTION = Relation.auxiliary("collection", 2);
    private static final Relation MADE = Relation.auxiliary("made", 1);
    private static final String COLLECTIONS = "rdf-collection";
    private static final String CELLS = "list-in-rdf";
    private static final Node NODE = Variables.named("node");
    private static final Node GRAPH = Variables.named("graph");
    private static final Node NEXT = Variables.named("next");
    private static final Node LIST = Variables.named("list");
    private static final Node FIRST = Variables.named("first");
    private static final Node REST = Variables.named("rest");
    private static final Call CELL = Construct.of(Shape.CELL, List.of(FIRST, REST), LIST);

    private ListAxioms() {}

    /** List built-ins take the head of an RDF collection for the list of its items, also in a graph that {@code @} reads. */
    static List<Clause> ofCollections(List<Clause> clauses, AuxiliaryRelations auxiliaries) {
        if (!reads(clauses, AS_LIST::equals)) {
            return List.of();
        }
        auxiliaries.onlyOnDemand(AS_LIST);
        auxiliaries.onlyOnDemand(COLLECTION);
        Call isNamed = new Call(Primitive.NOT_BLANK, List.of(NODE));
        Call isResource = new Call(Primitive.NOT_LIST, List.of(NODE));
        List<Clause> axioms = new ArrayList<>(List.of(
                Axioms.axiom(COLLECTIONS, Atom.row(AS_LIST, NODE, NODE), isNamed),
                Axioms.axiom(COLLECTIONS, Atom.row(AS_LIST, NODE, LIST), isResource, Atom.row(COLLECTION, NODE, LIST)),
                Axioms.axiom(COLLECTIONS, Atom.row(COLLECTION, Lists.NIL, Lists.NIL)),
                ofCollectionCell(UnaryOperator.identity())));
        clauses.stream()
                .flatMap(Clause::patterns)
                .filter(atom -> atom.predicate().equals(Relation.IN_GRAPH))
                .map(atom -> atom.arguments().get(0))
                .map(graph -> graph.isURI() ? graph : GRAPH)
                .distinct()
                .forEach(graph -> axioms.add(ofCollectionCell(triple -> triple.inGraph(graph))));
        return axioms;
    }

    private static Clause ofCollectionCell(UnaryOperator<Atom> where) {
        return Axioms.axiom(
                COLLECTIONS,
                Atom.row(COLLECTION, NODE, LIST),
                where.apply(Atom.triple(NODE, Vocabulary.FIRST, FIRST)),
                where.apply(Atom.triple(NODE, Vocabulary.REST, NEXT)),
                Atom.row(COLLECTION, NEXT, REST),
                CELL);
    }

    /** Whether a rule itself looks at {@code rdf:first} or {@code rdf:rest}. */
    static boolean readsCells(Clause clause) {
        return clause.origin().kind() != Origin.Kind.AXIOM && reads(List.of(clause), ListAxioms::isCellSlot);
    }

    static boolean isCellSlot(Node predicate) {
        return predicate.equals(Vocabulary.FIRST) || predicate.equals(Vocabulary.REST);
    }

    private static boolean reads(List<Clause> clauses, Predicate<Node> predicate) {
        return clauses.stream()
                .flatMap(clause -> clause.atoms().stream())
                .anyMatch(atom -> predicate.test(atom.predicate()));
    }

    /** Each list that these safe clauses name or make has an {@code rdf:first} and an {@code rdf:rest}. */
    static List<Clause> ofCells(List<Clause> clauses) {
        List<Clause> axioms = new ArrayList<>();
        for (Compound constant : Compounds.in(clauses)) {
            if (constant.isList()) {
                axioms.add(Axioms.axiom(CELLS, Atom.row(MADE, constant)));
            }
        }
        // The list from which ARQ computes an aggregate is nothing that the rule's author made.
        Set<Origin> ofSparql = clauses.stream()
                .filter(clause -> clause.body().stream()
                        .anyMatch(goal -> goal instanceof Call call && SparqlExternals.isAggregate(call.procedure())))
                .map(Clause::origin)
                .collect(Collectors.toSet());
        for (Clause clause : clauses) {
            if (clause.origin().kind() != Origin.Kind.AXIOM && !ofSparql.contains(clause.origin())) {
                outermostLists(clause).forEach(list -> made(list, clause).ifPresent(axioms::add));
            }
        }
        if (!axioms.isEmpty()) {
            Atom made = Atom.row(MADE, LIST);
            axioms.add(Axioms.axiom(CELLS, Atom.triple(LIST, Vocabulary.FIRST, FIRST), made, CELL));
            axioms.add(Axioms.axiom(CELLS, Atom.triple(LIST, Vocabulary.REST, REST), made, CELL));
            axioms.add(Axioms.axiom(CELLS, Atom.row(MADE, FIRST), made, CELL));
            axioms.add(Axioms.axiom(CELLS, Atom.row(MADE, REST), made, CELL));
        }
        return axioms;
    }

    private static Set<Node> outermostLists(Clause clause) {
        Set<Node> lists = new LinkedHashSet<>();
        Set<Node> inner = new HashSet<>();
        for (Goal goal : clause.body()) {
            if (goal.makesList()) {
                List<Node> arguments = goal.arguments();
                lists.add(arguments.get(arguments.size() - 1));
                if (goal instanceof Call call && call.procedure() instanceof Construct) {
                    inner.addAll(arguments.subList(0, arguments.size() - 1));
                }
            }
        }
        lists.removeAll(inner);
        return lists;
    }

    /** A list is made as soon as it can be, for the rest of the clause may ask for its cells. */
    private static Optional<Clause> made(Node list, Clause clause) {
        if (clause.aggregation().isPresent()) {
            return Optional.of(Axioms.axiom(CELLS, Atom.row(MADE, list), clause.head()));
        }
        Set<Node> within = new HashSet<>(Set.of(list));
        List<Goal> goals = new ArrayList<>(clause.body());
        Predicate<Goal> looksInside = goal -> goal instanceof Atom atom
                && isCellSlot(atom.predicate())
                && within.contains(atom.arguments().get(0));
        while (goals.stream().anyMatch(looksInside)) {
            List<Goal> inside = goals.stream().filter(looksInside).toList();
            goals.removeAll(inside);
            inside.forEach(goal -> within.addAll(goal.variables()));
        }
        Bindings bindings = new Bindings(new Body(goals, List.of()), Set.of(), List.of());
        Goal[] body = goals.stream()
                .filter(goal -> !bindings.waitingGoals().contains(goal))
                .toArray(Goal[]::new);
        return bindings.bound().contains(list)
                ? Optional.of(Axioms.axiom(CELLS, Atom.row(MADE, list), body))
                : Optional.empty();
    }
}
