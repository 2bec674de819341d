package org.rifjena.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/**
 * Statements on their way from a parser to an engine, as places in a {@link TermBatch}. What is to be done with a
 * statement depends mostly on its <em>kind</em>: its predicate and, if that is {@code rdf:type}, its class. So those who
 * watch the data decide once for each kind, and few statements ever become triples. One thread at a time has a batch.
 */
public final class StatementBatch {
    private static final int SUBJECT = 0;
    private static final int PREDICATE = 1;
    private static final int OBJECT = 2;
    private static final int GRAPH = 3;
    private static final int KIND = 4;
    private static final int WIDTH = 5;

    private static final int FULL = 4096;
    private static final int TYPE_KEY = PackedTerm.hash(Vocabulary.TYPE);

    /** Takes triples one by one, or faster in batches, which it may change. */
    public interface Receiver extends Consumer<Triple> {
        void acceptAll(StatementBatch batch);
    }

    private final TermBatch terms;

    /** Each has {@link Node#ANY} for its subject, and for an object that is no class. */
    private final List<Triple> kinds = new ArrayList<>();

    private int[] cells;
    private int size;
    private boolean hasNamedGraphs;

    public StatementBatch() {
        this(new TermBatch(), 1);
    }

    private StatementBatch(TermBatch terms, int capacity) {
        this.terms = terms;
        this.cells = new int[capacity * WIDTH];
    }

    /** An empty batch to follow this one. */
    public StatementBatch successor() {
        return new StatementBatch(terms.successor(), size + 1);
    }

    public TermBatch terms() {
        return terms;
    }

    public int size() {
        return size;
    }

    /** Whether it is time to pass it on. It takes more all the same. */
    public boolean isFull() {
        return size >= FULL || terms.size() >= WIDTH * FULL;
    }

    /** Adds a statement of the default graph. All are added before any is asked about. */
    public void add(int subject, int predicate, int object) {
        int at = size++ * WIDTH;
        if (at == cells.length) {
            cells = Arrays.copyOf(cells, 2 * at);
        }
        cells[at + SUBJECT] = subject;
        cells[at + PREDICATE] = predicate;
        cells[at + OBJECT] = object;
        cells[at + GRAPH] = TermBatch.NONE;
    }

    /** Moves the last statement to a graph, which may have one of Jena's names for the default graph. */
    public void putInGraph(int graph) {
        if (!Quad.isDefaultGraph(terms.node(graph))) {
            cells[(size - 1) * WIDTH + GRAPH] = graph;
            hasNamedGraphs = true;
        }
    }

    /** Keeps only the first so many statements. */
    public void truncate(int count) {
        size = count;
    }

    public Triple triple(int statement) {
        int at = statement * WIDTH;
        return Triple.create(
                terms.node(cells[at + SUBJECT]), terms.node(cells[at + PREDICATE]), terms.node(cells[at + OBJECT]));
    }

    /** The default graph is {@link Quad#defaultGraphIRI}. */
    public Node graph(int statement) {
        int graph = cells[statement * WIDTH + GRAPH];
        return graph == TermBatch.NONE ? Quad.defaultGraphIRI : terms.node(graph);
    }

    /** Gives a statement another subject and object. Its kind stays. */
    public void replace(int statement, Node subject, Node object) {
        int at = statement * WIDTH;
        if (!subject.equals(terms.node(cells[at + SUBJECT]))) {
            cells[at + SUBJECT] = terms.add(subject);
        }
        if (!object.equals(terms.node(cells[at + OBJECT]))) {
            cells[at + OBJECT] = terms.add(object);
        }
    }

    /** Sends the triples of all graphs. */
    public void sendTo(Consumer<Triple> receiver) {
        if (receiver instanceof Receiver ofBatches) {
            ofBatches.acceptAll(this);
        } else {
            for (int statement = 0; statement < size; statement++) {
                receiver.accept(triple(statement));
            }
        }
    }

    /** The predicate, subject and object of each statement, end to end. */
    public int[] places() {
        int[] places = new int[3 * size];
        for (int at = 0, to = 0; to < places.length; at += WIDTH, to += 3) {
            places[to] = cells[at + PREDICATE];
            places[to + 1] = cells[at + SUBJECT];
            places[to + 2] = cells[at + OBJECT];
        }
        return places;
    }

    /** The statements in the graphs that pass a test. It is asked about each graph, perhaps several times. */
    public BitSet inGraphs(Predicate<Node> test) {
        BitSet chosen = new BitSet(size);
        if (hasNamedGraphs) {
            for (int statement = 0; statement < size; statement++) {
                chosen.set(statement, test.test(graph(statement)));
            }
        } else {
            chosen.set(0, size, test.test(Quad.defaultGraphIRI));
        }
        return chosen;
    }

    /**
     * The statements of the kinds that pass a test.
     *
     * @param test takes a kind, as a triple with {@link Node#ANY} for the rest, and a number of statements. A kind may
     *     come several times, and then the numbers add up
     */
    public BitSet ofKinds(BiPredicate<Triple, Integer> test) {
        if (kinds.isEmpty()) {
            classify();
        }
        int[] counts = count();
        boolean[] passes = new boolean[counts.length];
        int passing = 0;
        for (int kind = 0; kind < counts.length; kind++) {
            passes[kind] = counts[kind] > 0 && test.test(kinds.get(kind), counts[kind]);
            passing += passes[kind] ? counts[kind] : 0;
        }
        BitSet chosen = new BitSet(size);
        if (passing == size) {
            chosen.set(0, size);
        } else if (passing > 0) {
            for (int statement = 0; statement < size; statement++) {
                chosen.set(statement, passes[cells[statement * WIDTH + KIND]]);
            }
        }
        return chosen;
    }

    private int[] count() {
        int[] counts = new int[kinds.size()];
        for (int at = KIND; at < size * WIDTH; at += WIDTH) {
            counts[cells[at]]++;
        }
        return counts;
    }

    private void classify() {
        // For each place the number of a kind plus one: as a predicate, then as a class.
        int[] known = new int[2 * terms.size()];
        for (int at = 0; at < size * WIDTH; at += WIDTH) {
            int predicate = cells[at + PREDICATE];
            boolean isType = terms.key(predicate) == TYPE_KEY && Vocabulary.TYPE.equals(terms.node(predicate));
            int slot = isType ? 2 * cells[at + OBJECT] + 1 : 2 * predicate;
            if (known[slot] == 0) {
                known[slot] = addKind(predicate, isType ? cells[at + OBJECT] : TermBatch.NONE);
            }
            cells[at + KIND] = known[slot] - 1;
        }
    }

    private int addKind(int predicate, int type) {
        kinds.add(Triple.create(Node.ANY, terms.node(predicate), type == TermBatch.NONE ? Node.ANY : terms.node(type)));
        return kinds.size();
    }

    /** The statements whose subject or object is not {@linkplain Values#isRegular regular}. */
    public BitSet irregular() {
        BitSet irregular = new BitSet(size);
        int first = 0;
        while (first < terms.size() && terms.isRegular(first)) {
            first++;
        }
        for (int at = 0; first < terms.size() && at < size * WIDTH; at += WIDTH) {
            if (!terms.isRegular(cells[at + SUBJECT]) || !terms.isRegular(cells[at + OBJECT])) {
                irregular.set(at / WIDTH);
            }
        }
        return irregular;
    }

    /** Drops all other statements, and numbers these anew. */
    public void retain(BitSet statements) {
        if (statements.cardinality() < size) {
            size = 0;
            for (int kept = statements.nextSetBit(0); kept >= 0; kept = statements.nextSetBit(kept + 1)) {
                System.arraycopy(cells, kept * WIDTH, cells, size++ * WIDTH, WIDTH);
            }
        }
    }
}
