package org.rifjena.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.lib.FileOps;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.loader.DataLoader;
import org.apache.jena.tdb2.loader.LoaderFactory;
import org.apache.jena.tdb2.sys.TDBInternal;

/** A process that queries the university over HTTP: with rules, and as a plain dataset of the same triples. */
final class Serving {
    private static final Workload WORKLOAD = Workload.UNIVERSITY;
    private static final int MIN_ROUNDS = 7;
    private static final double SECONDS_A_QUERY = 3;

    private Serving() {}

    private static Map<String, String> queries() {
        Map<String, String> queries = new LinkedHashMap<>();
        queries.put("one person", "SELECT * { d:d7f3 ?p ?o }");
        queries.put("members of a class", "SELECT * { ?x a v:Faculty }");
        queries.put("count of a large class", "SELECT (COUNT(*) AS ?n) { ?x a v:Person }");
        queries.put("star", "SELECT * { ?x a v:Professor ; v:memberOf d:d7 ; v:name ?n ; v:email ?e }");
        queries.put("chain", "SELECT * { ?d v:subOrganizationOf d:u3 ; v:member ?x . ?x a v:Student ; v:email ?e }");
        queries.put("triangle", "SELECT * { ?f a v:Faculty ; v:teacherOf ?c . ?s v:takesCourse ?c ; v:advisor ?f }");
        return queries;
    }

    public static void main(String[] arguments) throws IOException {
        JenaSystem.init();
        start();
        DatasetGraph base = DatasetGraphFactory.createTxnMem();
        Txn.executeWrite(base, () -> WORKLOAD.generate(WORKLOAD.size(), base.getDefaultGraph()::add));
        DatasetGraph inferred = WORKLOAD.ruleSet().dataset(base);
        DatasetGraph plain = DatasetGraphFactory.createTxnMem();
        Txn.executeRead(
                inferred,
                () -> Txn.executeWrite(
                        plain, () -> inferred.getDefaultGraph().find().forEach(plain.getDefaultGraph()::add)));
        FusekiServer server = FusekiServer.create()
                .loopback(true)
                .port(0)
                .add("/inferred", inferred)
                .add("/plain", plain)
                .start();
        try {
            MarkdownTables.table("Queries over HTTP", "Query", "Rows", "With rules", "Plain", "Ratio");
            for (Map.Entry<String, String> query : queries().entrySet()) {
                compare(server.getHttpPort(), query.getKey(), query.getValue());
            }
        } finally {
            server.stop();
        }
    }

    private static void start() throws IOException {
        Path folder = Files.createDirectories(Places.scratch("tdb2"));
        FileOps.clearAll(folder.toString());
        long stored = load(DatabaseMgr.connectDatasetGraph(folder.toString()), WORKLOAD.size());
        DatasetGraph store = DatabaseMgr.connectDatasetGraph(folder.toString());
        long before = Timing.liveHeap();
        long start = System.nanoTime();
        DatasetGraph inferred = WORKLOAD.ruleSet().dataset(store);
        double seconds = Timing.since(start);
        long heap = Timing.liveHeap() - before;
        int triples =
                Txn.calculateRead(inferred, () -> inferred.getDefaultGraph().size());
        MarkdownTables.table("Start over TDB2", "Stored triples", "With conclusions", "Time", "Heap");
        MarkdownTables.row(stored, triples, MarkdownTables.time(seconds), (heap >> 20) + " MB");
        TDBInternal.expel(store);
        FileOps.clearAll(folder.toString());
    }

    /** Fills a new store, lets go of it, and gives the number of triples. */
    static long load(DatasetGraph store, int universities) {
        DataLoader loader = LoaderFactory.phasedLoader(store, (format, values) -> {});
        loader.startBulk();
        WORKLOAD.generate(universities, loader.stream()::triple);
        loader.finishBulk();
        TDBInternal.expel(store);
        return loader.countTriples();
    }

    /** The two take turns, and each gets its least time. */
    private static void compare(int port, String name, String query) throws IOException {
        String text = "PREFIX d: <" + GeneratedNames.DATA + "> PREFIX v: <" + GeneratedNames.TERMS + "> " + query;
        List<URI> uris = List.of("inferred", "plain").stream()
                .map(dataset -> URI.create("http://localhost:" + port + "/" + dataset + "?format=tsv&query="
                        + URLEncoder.encode(text, StandardCharsets.UTF_8)))
                .toList();
        List<String> rows = get(uris.get(0)).lines().sorted().toList();
        if (!rows.equals(get(uris.get(1)).lines().sorted().toList())) {
            throw new IllegalStateException(name + ": the two datasets give different answers");
        }
        double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        long begun = System.nanoTime();
        for (int round = 0; round < MIN_ROUNDS || Timing.since(begun) < SECONDS_A_QUERY; round++) {
            for (int i = 0; i < best.length; i++) {
                long start = System.nanoTime();
                get(uris.get(i));
                best[i] = Math.min(best[i], Timing.since(start));
            }
        }
        MarkdownTables.row(
                name, rows.size() - 1, MarkdownTables.time(best[0]), MarkdownTables.time(best[1]), best[0] / best[1]);
    }

    private static String get(URI uri) throws IOException {
        try (InputStream in = uri.toURL().openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
