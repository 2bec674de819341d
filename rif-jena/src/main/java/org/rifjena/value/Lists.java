package org.rifjena.value;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** RIF lists, as chains of {@link Compound} cells. Nothing here knows of equality between terms. */
public final class Lists {
    /** The empty list, {@code rdf:nil}. */
    public static final Node NIL = NodeFactory.createURI(Datatype.Namespace.RDF + "nil");

    private Lists() {}

    public static Node of(List<Node> items) {
        return of(items, NIL);
    }

    /** The list {@code List(items | tail)}. */
    public static Node of(List<Node> items, Node tail) {
        Node list = tail;
        for (int i = items.size() - 1; i >= 0; i--) {
            list = Compound.cell(items.get(i), list);
        }
        return list;
    }

    /** Whether a term is the empty list or a cell, whatever its tail. */
    public static boolean isList(Node term) {
        return term instanceof Compound compound ? compound.isList() : NIL.equals(term);
    }

    /** Whether a term is a list other than the empty one. */
    public static boolean isCell(Node term) {
        return term instanceof Compound compound && compound.isList();
    }

    /** The items of a list that ends in the empty list, or null for any other term. */
    public static @Nullable List<Node> items(Node term) {
        List<Node> items = new ArrayList<>();
        return NIL.equals(collect(term, items)) ? items : null;
    }

    /** Adds the item of each cell in a chain to {@code items}, and gives the first tail that is no cell. */
    public static Node collect(Node term, List<Node> items) {
        Node rest = term;
        while (rest instanceof Compound cell && cell.isList()) {
            items.add(cell.parts().get(0));
            rest = cell.parts().get(1);
        }
        return rest;
    }
}
