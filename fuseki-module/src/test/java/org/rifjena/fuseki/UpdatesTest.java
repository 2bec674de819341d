package org.rifjena.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.spi.Hints;
import org.rifjena.testing.Http;

/** Fuseki's own ways to write and read, over an {@code rj:Dataset}. */
class UpdatesTest extends Embedded {
    private static final String ALL = "SELECT * { ?s ?p ?o }";

    @Test
    void theGraphStoreReadsConclusionsAndWritesAssertedTriples() {
        Http client = serve("");
        client.turtle("PUT", "/ds/data?default", ":a :parent :b . :b :parent :c .")
                .is(200);
        Http reader = client.accepting("application/n-triples, application/n-quads");
        assertThat(reader.get("/ds/data?default").body().lines()).hasSize(5);
        assertThat(reader.get("/ds/data").body().lines()).hasSize(5);
        assertThat(reader.get("/ds/data?graph=urn:rif-jena:asserted").body().lines())
                .hasSize(2);
        client.turtle("PUT", "/ds/data?graph=urn:rif-jena:asserted", ":a :parent :d .")
                .is(200);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("d");
        client.send("DELETE", "/ds/data?default", "").is(204);
        assertThat(client.select(ALL)).isEmpty();
    }

    @Test
    void everyWayToWriteSaysWhyItWasRefusedAndStoresNothing() {
        Http client = serve("rj:maxFacts 8");
        String cycle = "<http://example.org/zoë> <http://example.org/parent> <http://example.org/zoë> .";
        String[] why = {"ex:acyclic", "zoë", "carries on regardless"};
        client.update("INSERT DATA {" + cycle + "}").is(409, why);
        client.turtle("POST", "/ds/data?default", cycle).is(409, why);
        client.turtle("PUT", "/ds/data", cycle).is(409, why);
        client.with("Content-Type", "application/rdf-patch")
                .send("POST", "/ds/patch", "TX .\nA " + cycle + "\nTC .")
                .is(409, why);
        client.accepting("application/json")
                .update("INSERT DATA {" + cycle + "}")
                .is(409, "\"CONSTRAINT_VIOLATED\"");
        String longChain = CHAIN + "; INSERT DATA { :c :parent :d . :d :parent :e }";
        client.update(longChain).is(422, "FACT_LIMIT");
        client.update(longChain + "; DELETE WHERE { ?x :anc ?y }").is(422, "FACT_LIMIT");
        client.update("INSERT DATA { GRAPH <urn:rif-jena:inferred> { :a :b :c } }")
                .is(403, "GRAPH_READ_ONLY");
        client.send("DELETE", "/ds/data?graph=urn:rif-jena:inferred", "").is(404);
        client.update("INSERT DATA { :a :parent :b }; nonsense").is(400);
        assertThat(client.select(ALL)).isEmpty();
        client.update(CHAIN).is(204);
    }

    @Test
    void aGraphStoreDeleteThatBreaksAConstraintIsNoSuccess() {
        write(
                "rules.rifps",
                document("", "Forall ?x (rif:error() :- And(?x # ex:Child Naf Exists ?y (?x[ex:parent -> ?y])))"));
        Http client = serve("rj:graphs 'union'");
        client.update("INSERT DATA { :a a :Child GRAPH :g { :a :parent :b } }").is(204);
        client.send("DELETE", "/ds/data?graph=http://example.org/g", "").is(409, "CONSTRAINT_VIOLATED");
        assertThat(client.select(ALL)).hasSize(2);
    }

    private ServedDataset open(DatasetGraph base, List<String> log) {
        List<Input> rules = List.of(Input.of(folder.resolve("rules.rifps")));
        return new ServiceSetup(rules, Rif::builder, List.of(), null, false, false, 1)
                .open(base, new ServiceLog(log::add, log::add, Hints.FLAGS));
    }

    @Test
    void aFailureOfTheStorageIsAServerErrorWithItsCause() {
        AtomicBoolean full = new AtomicBoolean();
        DatasetGraph failing = new DatasetGraphWrapper(DatasetGraphFactory.createTxnMem()) {
            @Override
            public void commit() {
                if (full.get() && transactionMode() == ReadWrite.WRITE) {
                    throw new UncheckedIOException("cannot write", new IOException("No space left on device"));
                }
                super.commit();
            }
        };
        List<String> log = new ArrayList<>();
        Http client = start(FusekiServer.create().add("/ds", open(failing, log)));
        client.update(CHAIN).is(204);
        full.set(true);
        client.update("INSERT DATA { :c :parent :d }").is(500, "No space left on device");
        client.send("DELETE", "/ds/data?default", "").is(500, "No space left on device");
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
        full.set(false);
        client.update("INSERT DATA { :c :parent :e }").is(204);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c", "e");
        assertThat(log).anyMatch(line -> line.contains("No space left"));
    }

    @Test
    void aFullDiskOrHeapInTheMidstOfAnUpdateIsNoFaultOfItsSyntax() {
        AtomicReference<Error> next = new AtomicReference<>();
        DatasetGraph failing = new DatasetGraphWrapper(DatasetGraphFactory.createTxnMem()) {
            @Override
            public void add(Quad quad) {
                super.add(quad);
                if (next.get() != null) {
                    throw next.get();
                }
            }
        };
        Http client = start(FusekiServer.create().add("/ds", open(failing, new ArrayList<>())));
        next.set(
                new InternalError("a fault occurred in a recent unsafe memory access operation in compiled Java code"));
        client.update(CHAIN).is(500, "the disk is full");
        client.turtle("PUT", "/ds/data?default", ":a :b :c .").is(500, "the disk is full");
        next.set(new OutOfMemoryError("Java heap space"));
        client.update(CHAIN).is(422, "limit of memory", "Java heap space");
        client.turtle("PUT", "/ds/data?default", ":a :b :c .").is(422, "Java heap space");
        assertThat(client.select(ALL)).isEmpty();
        next.set(null);
        client.update(CHAIN).is(204);
    }

    @Test
    void theLogTellsOfNamedGraphsThatTheRulesDoNotSee() {
        DatasetGraph base = DatasetGraphFactory.createTxnMem();
        List<String> log = new ArrayList<>();
        open(base, log);
        assertThat(log).noneMatch(line -> line.contains("--graphs union"));
        base.add(RDF.Nodes.nil, RDF.Nodes.nil, RDF.Nodes.type, RDF.Nodes.List);
        open(base, log);
        assertThat(log).anyMatch(line -> line.contains("--graphs union"));
    }

    @Test
    void aSecondWriterThatNoConfigurationShowedIsRefusedWhenItWrites() {
        DatasetGraph base = DatasetGraphFactory.createTxnMem();
        Http client = start(FusekiServer.create()
                .add("/rules", open(base, new ArrayList<>()))
                .add("/ds", base));
        client.update(CHAIN).is(403, "SECOND_WRITER");
        assertThat(client.select(ALL)).isEmpty();
    }

    @Test
    void fusekisTimeoutStopsAQuery() {
        Http client = serve("ja:context [ ja:cxtName 'arq:queryTimeout' ; ja:cxtValue '300' ]");
        client.update(CHAIN).is(204);
        StringBuilder endless = new StringBuilder("SELECT (COUNT(*) AS ?n) {");
        for (int i = 0; i < 20; i++) {
            endless.append(" ?s%d ?p%d ?o%d .".formatted(i, i, i));
        }
        client.query(endless + "}").is(503, "timed out");
        client.update("DELETE DATA { :b :parent :c }").is(204);
    }
}
