package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.rifjena.cli.TermBytes.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.model.Namespaces;

/**
 * Streams N-Triples and Turtle, or with named graphs N-Quads and TriG. It keeps the bytes of terms, which makes it several
 * times as fast as RIOT's writers. A result that is short enough for a person to read is sorted.
 */
final class TripleWriter {
    private static final int SHORT = 10_000;
    private static final byte[] SPACE = bytes(" ");
    private static final byte[] TYPE = bytes("a");
    private static final byte[] END = bytes(" .\n");
    private static final byte[] NEXT_PREDICATE = bytes(" ;\n    ");
    private static final byte[] NEXT_OBJECT = bytes(",\n        ");
    private static final Comparator<Node> BY_TEXT = Comparator.comparing(Node::toString);
    private static final Comparator<Triple> ORDER = Comparator.comparing(Triple::getSubject, BY_TEXT)
            .thenComparing(triple -> !triple.getPredicate().equals(RDF.Nodes.type))
            .thenComparing(Triple::getPredicate, BY_TEXT)
            .thenComparing(Triple::getObject, BY_TEXT);

    private final WriteBehind out;

    private TripleWriter(OutputStream out) {
        this.out = new WriteBehind(out);
    }

    static void nTriples(Map<Node, Iterator<Triple>> graphs, OutputStream out) throws IOException {
        TripleWriter writer = new TripleWriter(out);
        TermBytes terms = TermBytes.nTriples();
        for (Map.Entry<Node, Iterator<Triple>> graph : graphs.entrySet()) {
            Node name = graph.getKey();
            byte[] end = Quad.isDefaultGraph(name) ? END : bytes(" " + new String(terms.of(name), UTF_8) + " .\n");
            writer.lines(takeStart(graph.getValue(), ORDER).iterator(), terms, end);
            writer.lines(graph.getValue(), terms, end);
        }
        writer.out.finish();
    }

    static void turtle(Map<Node, Iterator<Triple>> graphs, Map<String, String> prefixes, OutputStream out)
            throws IOException {
        Map<Node, List<Triple>> starts = new HashMap<>();
        graphs.forEach((name, triples) -> starts.put(name, takeStart(triples, ORDER)));
        Map<String, String> used = new TreeMap<>(prefixes);
        for (String name : List.of("rdf", "rdfs", "owl", "xsd")) {
            String namespace = Namespaces.WELL_KNOWN.getOrDefault(name, "");
            if (!used.containsValue(namespace)) {
                used.putIfAbsent(name, namespace);
            }
        }
        used.keySet().removeIf(name -> !isTurtlePrefix(name));
        if (graphs.values().stream().noneMatch(Iterator::hasNext)) {
            used.values().removeIf(namespace -> starts.values().stream().noneMatch(it -> mentions(it, namespace)));
        }
        TripleWriter writer = new TripleWriter(out);
        TermBytes terms = writer.declare(used);
        for (Map.Entry<Node, Iterator<Triple>> graph : graphs.entrySet()) {
            List<Triple> start = starts.getOrDefault(graph.getKey(), List.of());
            boolean named = !Quad.isDefaultGraph(graph.getKey()) && !start.isEmpty();
            if (named) {
                writer.put(terms.of(graph.getKey()), bytes(" {\n"));
            }
            writer.blocks(Iter.concat(start.iterator(), graph.getValue()), terms);
            if (named) {
                writer.out.put(bytes("}\n"));
            }
        }
        writer.out.finish();
    }

    /** Writes the prefixes, and gives the forms of terms under them. */
    private TermBytes declare(Map<String, String> prefixes) throws IOException {
        for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
            String namespace = NodeFmtLib.strNT(NodeFactory.createURI(prefix.getValue()));
            put(bytes("@prefix " + prefix.getKey() + ": " + namespace), END);
        }
        out.put(bytes(prefixes.isEmpty() ? "" : "\n"));
        return TermBytes.turtle(prefixes);
    }

    /** Takes the first items, and sorts them if there are no more. */
    static <T> List<T> takeStart(Iterator<T> items, Comparator<T> order) {
        List<T> start = takeStart(items);
        if (!items.hasNext()) {
            start.sort(order);
        }
        return start;
    }

    static <T> List<T> takeStart(Iterator<T> items) {
        List<T> start = new ArrayList<>();
        while (start.size() < SHORT && items.hasNext()) {
            start.add(items.next());
        }
        return start;
    }

    /** RIF and RDF/XML allow some prefixes that Turtle does not. */
    static boolean isTurtlePrefix(String name) {
        return name.matches("([A-Za-z]([\\w.-]*[\\w-])?)?");
    }

    private static boolean mentions(List<Triple> triples, String namespace) {
        for (Triple triple : triples) {
            Node predicate = triple.getPredicate();
            if (isIn(triple.getSubject(), namespace)
                    || (isIn(predicate, namespace) && !predicate.equals(RDF.Nodes.type))
                    || isIn(triple.getObject(), namespace)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isIn(Node term, String namespace) {
        if (term.isLiteral()) {
            String datatype = term.getLiteralDatatypeURI();
            return datatype.startsWith(namespace)
                    && !datatype.matches(".*#(string|langString|integer|decimal|boolean)");
        }
        return term.isURI() && term.getURI().startsWith(namespace);
    }

    /** Each filter on the way passes a triple on in one call, where {@code hasNext} and {@code next} take three. */
    private void lines(Iterator<Triple> triples, TermBytes terms, byte[] end) throws IOException {
        try {
            Lines lines = new Lines(terms, end);
            triples.forEachRemaining(lines);
            lines.flush();
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    /** Writes a line for each triple. It takes a stride of them at a time, so that the waits for their forms overlap. */
    private final class Lines implements Consumer<Triple> {
        // The pieces of a line are its subject, its predicate between spaces, its object and its end.
        private static final int PREDICATE = 1;
        private static final int OBJECT = 2;
        private static final int PIECES = 4;

        private final TermBytes terms;
        private final Node[] stride = new Node[WriteBehind.FEW];
        private final byte[][] pieces = new byte[WriteBehind.FEW][];
        private int count;

        Lines(TermBytes terms, byte[] end) {
            this.terms = terms;
            Arrays.fill(pieces, end);
        }

        @Override
        public void accept(Triple triple) {
            stride[count] = triple.getSubject();
            stride[count + PREDICATE] = triple.getPredicate();
            stride[count + OBJECT] = triple.getObject();
            count += PIECES;
            if (count == stride.length) {
                flush();
            }
        }

        void flush() {
            for (int place = 0; place <= OBJECT; place++) {
                format(place);
            }
            try {
                out.put(pieces, count);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            count = 0;
        }

        /** Conclusions come in groups that share their predicate, and their subject or else their object. */
        @SuppressWarnings("ReferenceEquality") // An engine hands out one object for a term, and a miss costs only time.
        private void format(int place) {
            Node last = null;
            byte[] form = SPACE;
            for (int at = place; at < count; at += PIECES) {
                if (stride[at] != last) {
                    last = stride[at];
                    form = place == PREDICATE ? spaced(terms.of(last)) : terms.of(last);
                }
                pieces[at] = form;
            }
        }
    }

    private static byte[] spaced(byte[] term) {
        byte[] spaced = new byte[term.length + 2];
        System.arraycopy(term, 0, spaced, 1, term.length);
        spaced[0] = ' ';
        spaced[term.length + 1] = ' ';
        return spaced;
    }

    private void blocks(Iterator<Triple> triples, TermBytes terms) throws IOException {
        Triple last = null;
        while (triples.hasNext()) {
            Triple triple = triples.next();
            Node predicate = triple.getPredicate();
            if (last == null || !last.getSubject().equals(triple.getSubject())) {
                if (last != null) {
                    out.put(END);
                }
                put(terms.of(triple.getSubject()), SPACE);
                put(verb(predicate, terms), SPACE);
            } else if (!last.getPredicate().equals(predicate)) {
                out.put(NEXT_PREDICATE);
                put(verb(predicate, terms), SPACE);
            } else {
                out.put(NEXT_OBJECT);
            }
            out.put(terms.of(triple.getObject()));
            last = triple;
        }
        if (last != null) {
            out.put(END);
        }
    }

    private static byte[] verb(Node predicate, TermBytes terms) {
        return predicate.equals(RDF.Nodes.type) ? TYPE : terms.of(predicate);
    }

    private void put(byte[] term, byte[] punctuation) throws IOException {
        out.put(term);
        out.put(punctuation);
    }
}
