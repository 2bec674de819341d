package org.rifjena.benchmark;

import static org.rifjena.benchmark.GeneratedNames.individual;
import static org.rifjena.benchmark.GeneratedNames.integer;
import static org.rifjena.benchmark.GeneratedNames.term;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFParser;
import org.rifjena.data.DataReader;

/** The data of the smaller workloads. Each is the same on every run. */
final class Generators {
    private static final int TREE_SIZE = 200;
    private static final int LINES_AN_ORDER = 5;
    private static final int LINES_A_PRODUCT = 30;
    private static final double SKEW = 4;

    private Generators() {}

    /** Disjoint copies of royal92. */
    static void royals(int copies, Consumer<Triple> out) {
        for (int copy = 0; copy < copies; copy++) {
            String suffix = "_" + copy;
            Consumer<Triple> renamed = triple -> out.accept(Triple.create(
                    rename(triple.getSubject(), suffix),
                    rename(triple.getPredicate(), suffix),
                    rename(triple.getObject(), suffix)));
            RDFParser.source(Places.shared("data/royal92/royal92.ttl")).parse(DataReader.triples(renamed));
        }
    }

    private static Node rename(Node node, String suffix) {
        if (GeneratedNames.isIn(node, "http://example.org/royal92/")) {
            return individual(node.getLocalName() + suffix);
        }
        return GeneratedNames.isIn(node, "http://example.org/genealogy#") ? term(node.getLocalName()) : node;
    }

    /** Trees in which each node's parent is any of the nodes before it. */
    static void forest(int trees, Consumer<Triple> out) {
        Random random = new Random(1);
        for (int tree = 0; tree < trees; tree++) {
            for (int node = 1; node < TREE_SIZE; node++) {
                String prefix = "t" + tree + "n";
                out.accept(Triple.create(
                        individual(prefix + node), term("parent"), individual(prefix + random.nextInt(node))));
            }
        }
    }

    /** Order lines, three triples each. Prices are in cents, since neither peer has exact decimals. */
    static void orders(int lines, Consumer<Triple> out) {
        Random random = new Random(2);
        int products = 1 + lines / LINES_A_PRODUCT;
        for (int product = 0; product < products; product++) {
            out.accept(Triple.create(individual("p" + product), term("price"), integer(50 + random.nextInt(20_000))));
        }
        for (int number = 0; number < lines; number++) {
            Node line = individual("l" + number);
            out.accept(Triple.create(line, term("order"), individual("o" + number / LINES_AN_ORDER)));
            out.accept(Triple.create(line, term("product"), individual("p" + random.nextInt(products))));
            out.accept(Triple.create(line, term("quantity"), integer(1 + random.nextInt(20))));
        }
    }

    /** A graph with a few hubs: each end of an edge is node number {@code n * u^4}, for a uniform {@code u}. */
    static void skewedGraph(int edges, Consumer<Triple> out) {
        Random random = new Random(3);
        int nodes = edges / 2;
        Set<List<Integer>> seen = new HashSet<>();
        while (seen.size() < edges) {
            int from = (int) (nodes * Math.pow(random.nextDouble(), SKEW));
            int to = (int) (nodes * Math.pow(random.nextDouble(), SKEW));
            if (from != to && seen.add(List.of(from, to))) {
                out.accept(Triple.create(individual("n" + from), term("edge"), individual("n" + to)));
            }
        }
    }
}
