package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Local;
import org.rifjena.value.Shape;

/**
 * Rows as helper triples. A row of up to two arguments is one triple. A longer one is a tuple node with a triple to each
 * argument. A relation gets its predicates when a rule first needs them.
 */
public final class RowLayout {
    /** No function term of three or more parts has just one name. */
    private static final List<String> TUPLE = List.of("");

    private final String namespace;
    private final Map<Relation, List<Node>> predicates = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();

    /** The scope keeps the helper triples of these rules apart from those of others in the same reasoner */
    public RowLayout(String scope) {
        this.namespace = HelperTerms.NAMESPACE + scope + ":";
    }

    String namespace() {
        return namespace;
    }

    /** The triples of a fact. A row that no rule mentions has none. */
    public List<Triple> triples(Atom fact) {
        if (!fact.isTriple() && !predicates.containsKey(fact.predicate())) {
            return List.of();
        }
        return triples(fact, needsTuple(fact) ? tuple(fact.arguments()) : HelperTerms.TRUE);
    }

    /** The triples of an atom, in the order of its arguments if it {@link #needsTuple}. */
    List<Triple> triples(Atom atom, Node tuple) {
        List<Node> terms = atom.arguments();
        if (atom.isTriple()) {
            return List.of(atom.asTriple());
        }
        List<Node> names = predicates.computeIfAbsent((Relation) atom.predicate(), this::name);
        if (!needsTuple(atom)) {
            return List.of(Triple.create(
                    terms.isEmpty() ? HelperTerms.TRUE : terms.get(0),
                    names.get(0),
                    terms.size() < 2 ? HelperTerms.TRUE : terms.get(1)));
        }
        List<Triple> triples = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            triples.add(Triple.create(tuple, names.get(i), terms.get(i)));
        }
        return triples;
    }

    List<Node> predicates() {
        return predicates.values().stream().flatMap(List::stream).toList();
    }

    static boolean needsTuple(Atom atom) {
        return atom.arguments().size() > 2;
    }

    static Compound tuple(List<Node> arguments) {
        return new Compound(new Shape(Shape.Kind.FUNCTION, arguments.size(), TUPLE), arguments);
    }

    static boolean isTuple(Compound compound) {
        return compound.parts().size() > 2 && compound.shape().names().equals(TUPLE);
    }

    private List<Node> name(Relation relation) {
        String label = label(relation);
        String name = label;
        for (int i = 2; !taken.add(name); i++) {
            name = label + "-" + i;
        }
        if (relation.arity() <= 2) {
            return List.of(NodeFactory.createURI(namespace + name));
        }
        List<Node> places = new ArrayList<>();
        for (int i = 1; i <= relation.arity(); i++) {
            places.add(NodeFactory.createURI(namespace + name + "." + i));
        }
        return places;
    }

    private static String label(Node symbol) {
        if (symbol instanceof Relation relation) {
            return (relation.role() == Relation.Role.DENIAL ? "neg_" : "") + label(relation.symbol());
        }
        String text = "relation";
        if (symbol.isURI()) {
            text = symbol.getURI().replaceFirst("^.*[/#:](?=.)", "");
        } else if (symbol.isLiteral()) {
            text = symbol.getLiteralLexicalForm();
        } else if (symbol instanceof Local local) {
            text = local.name();
        }
        return text.replaceAll("[^A-Za-z0-9_-]", "_");
    }
}
