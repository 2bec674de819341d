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
 * One way to call the clauses of a predicate key.
 *
 * @param given the positions among an atom's terms that the caller binds, other than those that the key fixes
 */
record Mode(PredicateKey predicateKey, BitSet given) {
    static Mode of(PredicateKey predicateKey, BitSet bound) {
        BitSet given = new BitSet();
        bound.stream().filter(i -> !predicateKey.fixes(i)).forEach(given::set);
        return new Mode(predicateKey, given);
    }

    /** The terms of an atom at the given positions. */
    List<Node> arguments(Atom atom) {
        List<Node> terms = atom.terms();
        return given.stream().mapToObj(terms::get).toList();
    }

    /** The instance of a clause that concludes only facts of this key. */
    Clause narrow(Clause clause) {
        List<Node> terms = clause.head().terms();
        Map<Node, Node> fixed = new HashMap<>();
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i).isVariable() && predicateKey.fixes(i)) {
                fixed.putIfAbsent(terms.get(i), predicateKey.termAt(i));
            }
        }
        return fixed.isEmpty() ? clause : clause.map(term -> fixed.getOrDefault(term, term));
    }
}
