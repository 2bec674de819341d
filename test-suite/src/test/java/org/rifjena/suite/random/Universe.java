package org.rifjena.suite.random;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.Answers;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;

/**
 * The things that the naive evaluator speaks of. A thing is a number that stands for a class of equal ground terms, and
 * congruence is kept by going over every term until nothing changes.
 */
final class Universe {
    static final String CELL = "cell";

    private static final int MAX_STEPS = 300_000;
    private static final int MAX_TERMS = 160;

    /** The model is too large for a naive method, as an infinite one is. */
    static final class TooLarge extends RuntimeException {}

    /** A data value: a {@link BigDecimal} without trailing zeros, or a string. */
    record Value(Object content) {
        @Override
        public String toString() {
            return content instanceof BigDecimal number ? number.toPlainString() : "\"" + content + "\"";
        }
    }

    /** A ground term. Its symbol is a {@link Value}, an IRI, {@link #CELL}, or a function's argument names. */
    record Ground(Object symbol, List<Integer> parts) {}

    private final List<Ground> terms = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();
    private Map<Ground, Integer> known = new HashMap<>();
    private boolean contradictory;
    private int steps;

    /** Counts a unit of work. */
    void step() {
        if (++steps > MAX_STEPS || size() > MAX_TERMS) {
            throw new TooLarge();
        }
    }

    int thing(Object symbol, List<Integer> parts) {
        Ground term = new Ground(symbol, find(parts));
        if (known.putIfAbsent(term, terms.size()) == null) {
            parents.add(terms.size());
            terms.add(term);
        }
        return find(known.getOrDefault(term, -1));
    }

    int iri(String iri) {
        return thing(iri, List.of());
    }

    int number(BigDecimal number) {
        return thing(new Value(number.stripTrailingZeros()), List.of());
    }

    int string(String text) {
        return thing(new Value(text), List.of());
    }

    int nil() {
        return iri(RDF.nil.getURI());
    }

    int list(List<Integer> items, int rest) {
        int list = rest;
        for (int i = items.size() - 1; i >= 0; i--) {
            list = thing(CELL, List.of(items.get(i), list));
        }
        return list;
    }

    int constant(String lexical, String type) {
        if (type.equals(Const.IRI)) {
            return iri(lexical);
        }
        return type.equals(Namespaces.XS + "string") ? string(lexical) : number(new BigDecimal(lexical));
    }

    /** The thing that an RDF term stands for. */
    int thing(Node node) {
        return node.isLiteral()
                ? constant(node.getLiteralLexicalForm(), node.getLiteralDatatypeURI())
                : iri(node.toString());
    }

    int find(int thing) {
        int root = thing;
        while (parents.get(root) != root) {
            root = parents.get(root);
        }
        return root;
    }

    List<Integer> find(List<Integer> things) {
        return things.stream().map(this::find).toList();
    }

    int size() {
        return terms.size();
    }

    List<Integer> things() {
        return IntStream.range(0, size()).filter(i -> find(i) == i).boxed().toList();
    }

    /** The terms that have been seen for a thing. */
    List<Ground> terms(int thing) {
        return IntStream.range(0, size())
                .filter(i -> find(i) == find(thing))
                .mapToObj(
                        i -> new Ground(terms.get(i).symbol(), find(terms.get(i).parts())))
                .distinct()
                .toList();
    }

    Optional<Object> value(int thing) {
        return terms(thing).stream()
                .filter(term -> term.symbol() instanceof Value)
                .map(term -> ((Value) term.symbol()).content())
                .findFirst();
    }

    Optional<BigDecimal> numberOf(int thing) {
        return value(thing).filter(BigDecimal.class::isInstance).map(BigDecimal.class::cast);
    }

    private List<Ground> cells(int thing) {
        return terms(thing).stream().filter(term -> term.symbol().equals(CELL)).toList();
    }

    /** The items of a list that ends in the empty list. */
    Optional<List<Integer>> items(int thing) {
        List<Integer> items = new ArrayList<>();
        int rest = find(thing);
        while (!cells(rest).isEmpty() && items.size() <= size()) {
            List<Integer> parts = cells(rest).get(0).parts();
            items.add(parts.get(0));
            rest = parts.get(1);
        }
        return rest == nil() ? Optional.of(items) : Optional.empty();
    }

    boolean isContradictory() {
        return contradictory;
    }

    /** Returns whether the two were apart. */
    boolean equate(int left, int right) {
        boolean apart = link(left, right);
        for (boolean changed = apart; changed; ) {
            changed = false;
            known = new HashMap<>();
            Map<Integer, Ground> rigid = new HashMap<>();
            for (int i = 0; i < size(); i++) {
                Ground term =
                        new Ground(terms.get(i).symbol(), find(terms.get(i).parts()));
                known.putIfAbsent(term, i);
                changed |= link(i, known.getOrDefault(term, i));
                Ground other = isRigid(term) ? rigid.putIfAbsent(find(i), term) : null;
                if (other != null && !other.symbol().equals(term.symbol())) {
                    contradictory = true;
                } else if (other != null) {
                    for (int part = 0; part < term.parts().size(); part++) {
                        changed |= link(term.parts().get(part), other.parts().get(part));
                    }
                }
            }
        }
        return apart;
    }

    private static boolean isRigid(Ground term) {
        return term.symbol() instanceof Value
                || term.symbol().equals(CELL)
                || term.symbol().equals(RDF.nil.getURI());
    }

    private boolean link(int left, int right) {
        int one = find(left);
        int other = find(right);
        parents.set(Math.max(one, other), Math.min(one, other));
        return one != other;
    }

    /** The constants that name a thing or, if none does, one text for all of its compound terms. */
    List<String> names(int thing) {
        List<String> names = terms(thing).stream()
                .filter(term -> term.parts().isEmpty())
                .map(term -> term.symbol().toString())
                .toList();
        return names.isEmpty() ? List.of(show(thing)) : names;
    }

    /** The name among {@link #names} that a term of an answer counts as. */
    String name(Node node) {
        if (node.isLiteral() && node.getLiteralDatatypeURI().equals(Answers.TERM_DATATYPE)) {
            Term term = ((Equal) Sample.condition("0 = " + node.getLiteralLexicalForm())).right();
            List<Integer> things = new NaiveSolver(this, Set.of(), Set.of())
                    .values(List.of(term), Map.of())
                    .orElseThrow();
            return names(things.get(0)).get(0);
        }
        return node.isLiteral() ? new Value(value(thing(node)).orElseThrow()).toString() : node.toString();
    }

    /** The parts of a class's oldest term lie in older classes, so this ends. */
    private String show(int thing) {
        Ground oldest = terms.get(find(thing));
        return oldest.symbol()
                + (oldest.parts().isEmpty()
                        ? ""
                        : oldest.parts().stream().map(this::show).toList().toString());
    }
}
