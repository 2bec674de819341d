package org.rifjena.translate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Term;
import org.rifjena.program.Atom;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/** The relations that the passes of one translation have made up, and what each is for. */
final class AuxiliaryRelations {

    private final Map<Relation, Origin> violations = new LinkedHashMap<>();
    private final Set<Node> lazy = new HashSet<>();

    private final Map<Goal, Term> sources = new LinkedHashMap<>();
    private final WrittenSpellings spellings = new WrittenSpellings();
    private int count;

    /** A row of a new relation. */
    Atom row(Relation.Role role, String stem, List<Node> arguments) {
        return new Atom(relation(role, stem, arguments.size()), arguments);
    }

    Relation relation(Relation.Role role, String stem, int arity) {
        return Relation.labelled(role, label(stem), arity);
    }

    WrittenSpellings spellings() {
        return spellings;
    }

    /** A label that has not been used. */
    String label(String stem) {
        return stem + ++count;
    }

    /** A row of a new relation that holds these bindings of a broken constraint. */
    Atom violation(List<Node> variables, Origin origin) {
        List<String> names = variables.stream()
                .map(variable -> Variables.isWritten(variable) ? Variables.written(variable) : "value")
                .toList();
        Node symbol = NodeFactory.createLiteralString(label("violation"));
        Relation relation = new Relation(Relation.Role.VIOLATION, symbol, names.size(), names);
        violations.put(relation, origin);
        return new Atom(relation, variables);
    }

    Map<Relation, Origin> violations() {
        return violations;
    }

    /** The formula that each negation and aggregation stands for, with the variables that its author gave it. */
    Map<Goal, Term> sources() {
        return sources;
    }

    /** Notes a relation of which only the rows that are asked for are worth deriving. */
    void onlyOnDemand(Node relation) {
        lazy.add(relation);
    }

    boolean isOnlyOnDemand(Atom atom) {
        return lazy.contains(atom.predicate());
    }
}
