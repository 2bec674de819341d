package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.jena.graph.Node;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Atom;

/** Converts between atoms and facts, which are the numbers of a predicate and its arguments. */
final class FactCodec {
    private FactCodec() {}

    static int[] of(Atom atom, ToIntFunction<Node> numbers) {
        int[] fact = new int[atom.arguments().size() + 1];
        fact[0] = numbers.applyAsInt(atom.predicate());
        for (int i = 1; i < fact.length; i++) {
            fact[i] = numbers.applyAsInt(atom.arguments().get(i - 1));
        }
        return fact;
    }

    /** The fact that some registers hold. */
    static int[] of(int[] registers, int[] which) {
        int[] fact = new int[which.length];
        for (int i = 0; i < fact.length; i++) {
            fact[i] = registers[which[i]];
        }
        return fact;
    }

    static Atom atom(int[] fact, TermArrays terms) {
        List<Node> arguments = new ArrayList<>(fact.length - 1);
        for (int i = 1; i < fact.length; i++) {
            arguments.add(terms.node(fact[i]));
        }
        return new Atom(terms.node(fact[0]), arguments);
    }

    static boolean contains(int[] fact, int term) {
        for (int own : fact) {
            if (own == term) {
                return true;
            }
        }
        return false;
    }
}
