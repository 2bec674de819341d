package org.rifjena.engine;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Arithmetic;
import org.rifjena.builtin.ValueOrder;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Numbers;

/**
 * An order of all terms. Numbers come first, by value; then other literals, by datatype and value; then names and
 * function terms, by spelling; then lists, item by item. It is for one thread.
 */
final class TermOrder implements Comparator<Node> {
    private final Function<Node, List<Node>> names;
    private final Map<Node, Key> keys = new HashMap<>();

    /** @param names gives the equal names of a term */
    TermOrder(Function<Node, List<Node>> names) {
        this.names = names;
    }

    @Override
    public int compare(Node left, Node right) {
        Deque<Node> pairs = new ArrayDeque<>(List.of(left, right));
        while (!pairs.isEmpty()) {
            Node one = pairs.pop();
            Node other = pairs.pop();
            if (one.equals(other)) {
                continue;
            }
            if (Lists.isCell(one) && Lists.isCell(other)) {
                for (int part = 1; part >= 0; part--) {
                    pairs.push(((Compound) other).parts().get(part));
                    pairs.push(((Compound) one).parts().get(part));
                }
                continue;
            }
            int order = Lists.isCell(one) ? 1 : Lists.isCell(other) ? -1 : key(one).compareTo(key(other));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    private Key key(Node term) {
        return keys.computeIfAbsent(term, absent -> new Key(term, Numbers.value(term), spelling(term)));
    }

    /** Which of several equal names stands for them all depends on history. The least of them does not. */
    private String spelling(Node term) {
        return (term.isLiteral() ? List.of(term) : names.apply(term))
                .stream()
                        .map(name -> name instanceof Compound compound ? compound + compound.label() : name.toString())
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
    }

    private record Key(Node term, @Nullable Number number, String spelling) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            int order = family().compareTo(other.family());
            if (order == 0 && number != null && other.number != null) {
                order = compare(number, other.number);
            } else if (order == 0 && term.isLiteral()) {
                order = Boolean.compare(isUnordered(), other.isUnordered());
                order = order != 0
                        ? order
                        : ValueOrder.compare(term, other.term).orElse(0);
            }
            return order != 0 ? order : spelling.compareTo(other.spelling);
        }

        private boolean isUnordered() {
            return ValueOrder.compare(term, term).isEmpty();
        }

        private String family() {
            return number != null ? "0" : term.isLiteral() ? "1" + term.getLiteralDatatypeURI() : "2";
        }

        private static int compare(Number left, Number right) {
            int order = Double.compare(left.doubleValue(), right.doubleValue());
            order = order != 0 ? order : Boolean.compare(Numbers.isExact(right), Numbers.isExact(left));
            return order != 0 || !Numbers.isExact(left) ? order : Arithmetic.compare(left, right);
        }
    }
}
