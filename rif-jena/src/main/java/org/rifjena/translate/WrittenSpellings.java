package org.rifjena.translate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Const;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.value.Compound;
import org.rifjena.value.Datatype;
import org.rifjena.value.ExactLiteral;

/**
 * How the constants of the rules were written. Passes compare constants by value, and move them about without copying
 * them, so each occurrence that is not canonical is known by the identity of its node.
 */
final class WrittenSpellings {
    private final IdentityHashMap<Node, Node> spellings = new IdentityHashMap<>();

    /** The node for one occurrence of a constant, which equals the constant's value. */
    Node note(Const constant, Node value) {
        Datatype type = Datatype.of(constant.type());
        if (type == null
                || type == Datatype.PLAIN_LITERAL
                || (type.types(value) && constant.lexical().equals(value.getLiteralLexicalForm()))) {
            return value;
        }
        Node own = NodeFactory.createLiteralDT(value.getLiteralLexicalForm(), value.getLiteralDatatype());
        Node written = NodeFactory.createLiteralDT(
                constant.lexical(), TypeMapper.getInstance().getSafeTypeByName(type.iri()));
        spellings.put(own, ExactLiteral.of(written, value));
        return own;
    }

    /** The clause with the literals of its calls, and of its head if that is a triple, as they were written. */
    Clause restored(Clause clause) {
        UnaryOperator<Node> written =
                term -> spellings.containsKey(term) ? ExactLiteral.rdf(spellings.get(term)) : term;
        return new Clause(
                clause.head().isTriple() ? clause.head().map(written) : clause.head(),
                clause.body().stream()
                        .map(goal -> goal instanceof Call ? goal.map(written) : goal)
                        .toList(),
                clause.origin());
    }

    /** The exact terms, other than canonical ones, of a constant or of the constants inside it. */
    List<Node> of(Node constant) {
        if (spellings.isEmpty()) {
            return List.of();
        }
        Set<Node> found = new LinkedHashSet<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(constant));
        while (!pending.isEmpty()) {
            Node next = pending.pop();
            if (next instanceof Compound compound) {
                pending.addAll(compound.parts());
            } else if (spellings.containsKey(next)) {
                found.add(spellings.get(next));
            }
        }
        return List.copyOf(found);
    }
}
