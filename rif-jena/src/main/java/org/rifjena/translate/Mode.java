package org.rifjena.translate;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.PredicateKey;

/**
 * One way to call the clauses of a topic.
 *
 * @param given the positions among an atom's terms that the caller binds, other than those that the topic fixes
 */
record Mode(PredicateKey topic, BitSet given) {
    static Mode of(PredicateKey topic, BitSet bound) {
        BitSet given = new BitSet();
        bound.stream().filter(i -> !topic.fixes(i)).forEach(given::set);
        return new Mode(topic, given);
    }

    /** The terms of an atom at the given positions. */
    List<Node> arguments(Atom atom) {
        List<Node> terms = atom.terms();
        return given.stream().mapToObj(terms::get).toList();
    }

    /** The instance of a clause that concludes only facts of this topic. */
    Clause narrow(Clause clause) {
        List<Node> terms = clause.head().terms();
        Map<Node, Node> fixed = new HashMap<>();
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i).isVariable() && topic.fixes(i)) {
                fixed.putIfAbsent(terms.get(i), topic.termAt(i));
            }
        }
        return fixed.isEmpty() ? clause : clause.map(term -> fixed.getOrDefault(term, term));
    }
}
