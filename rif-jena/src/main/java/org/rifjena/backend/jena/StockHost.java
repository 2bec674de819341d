package org.rifjena.backend.jena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.apache.jena.util.iterator.ClosableIterator;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.builtin.Procedure;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;

/** One call of a functor on a stock reasoner. What it knows of equality and of collections, it reads from the graph. */
final class StockHost implements FunctorHost {
    private final RuleContext context;
    private @Nullable Boolean hasEqualities;

    StockHost(RuleContext context) {
        this.context = context;
    }

    @Override
    public Node term(Node node) {
        return node.isLiteral() ? Values.canonical(node) : BlankTerms.term(node);
    }

    @Override
    public Node node(Node term) {
        return BlankTerms.node(term);
    }

    @Override
    public void call(Procedure procedure, @Nullable Node[] arguments, Procedure.Answers answers, RuleContext firing) {
        if (procedure.equals(ExactTerms.LOOK_UP)) {
            spellings(arguments, answers);
        } else {
            procedure.call(arguments, this, answers);
        }
    }

    /** The exact terms of the objects that have a value, which Jena's graphs hold as they are spelled. */
    private void spellings(@Nullable Node[] arguments, Procedure.Answers answers) {
        Node value = requireNonNull(arguments[2]);
        List<Node> found = value.isLiteral()
                ? find(
                        node(requireNonNull(arguments[0])),
                        node(requireNonNull(arguments[1])),
                        Node.ANY,
                        triple -> ExactLiteral.of(triple.getObject()))
                : List.of(value);
        for (Node exact : found) {
            if (ExactLiteral.value(exact).equals(value)) {
                arguments[3] = exact;
                answers.accept(arguments);
            }
        }
    }

    @Override
    public Node representative(Node term) {
        if (Values.isDataValue(term) || !hasEqualities()) {
            return term;
        }
        Node best = term;
        while (true) {
            List<Node> better = find(node(best), HelperTerms.REPRESENTED_BY, Node.ANY, Triple::getObject);
            if (better.isEmpty()) {
                return best;
            }
            best = better.get(0);
        }
    }

    @Override
    public List<Node> names(Node term) {
        List<Node> names = new ArrayList<>(List.of(representative(term)));
        for (int i = 0; i < names.size() && hasEqualities(); i++) {
            names.addAll(find(Node.ANY, HelperTerms.REPRESENTED_BY, node(names.get(i)), Triple::getSubject));
        }
        return names;
    }

    private boolean hasEqualities() {
        if (hasEqualities == null) {
            hasEqualities = context.contains(Node.ANY, HelperTerms.REPRESENTED_BY, Node.ANY);
        }
        return hasEqualities;
    }

    /** The list of the items of a well-formed RDF collection. Any other term is itself. */
    Node asList(Node term) {
        List<Node> items = new ArrayList<>();
        Set<Node> cells = new HashSet<>();
        Node cell = term;
        while ((cell.isURI() || cell.isBlank()) && !Lists.isList(cell) && cells.add(cell)) {
            Set<Node> first = new HashSet<>(find(cell, RDF.Nodes.first, Node.ANY, Triple::getObject));
            Set<Node> rest = new HashSet<>(find(cell, RDF.Nodes.rest, Node.ANY, Triple::getObject));
            if (first.size() != 1 || rest.size() != 1) {
                return term;
            }
            items.addAll(first);
            cell = rest.iterator().next();
        }
        return Lists.isList(cell) ? Lists.of(items, cell) : term;
    }

    /** The term at one place of each triple that matches. */
    List<Node> find(Node subject, Node predicate, Node object, Function<Triple, Node> place) {
        List<Node> found = new ArrayList<>();
        ClosableIterator<Triple> triples = context.find(subject, predicate, object);
        try {
            triples.forEachRemaining(triple -> found.add(term(place.apply(triple))));
        } finally {
            triples.close();
        }
        return found;
    }

    @Override
    public void outsideDomain(Supplier<String> example) {
        // The call fails, which is all that a Jena built-in can say.
    }

    @Override
    public void poll() {
        // Jena's engines cannot be cancelled.
    }
}
