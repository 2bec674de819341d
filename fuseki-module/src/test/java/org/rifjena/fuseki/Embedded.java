package org.rifjena.fuseki;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.sys.JenaSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Http;

/** The ground of tests that start Fuseki in this process, from a configuration in a folder of their own. */
abstract class Embedded {
    static final String ANCESTORS = """
            (* ex:direct *) Forall ?x ?y (?x[ex:anc -> ?y] :- ?x[ex:parent -> ?y])
            Forall ?x ?y ?z (?x[ex:anc -> ?z] :- And(?x[ex:parent -> ?y] ?y[ex:anc -> ?z]))
            (* ex:acyclic *) Forall ?x (rif:error() :- ?x[ex:anc -> ?x])
            """;
    static final String CHAIN = "INSERT DATA { :a :parent :b . :b :parent :c }";
    static final String ANCESTORS_OF_A = "SELECT ?y { :a :anc ?y }";
    static final String DATASET = ":inferred a rj:Dataset ; rj:rules <rules.rifps> ; rj:base :base . ";
    static final String MEMORY = ":base a ja:MemoryDataset . ";
    static final String SPARQL = endpoints("fuseki:query query", "fuseki:update update", "fuseki:gsp-rw data");
    static final String SERVICE = ":service a fuseki:Service ; fuseki:name 'ds' ; fuseki:dataset :inferred . " + SPARQL
            + endpoints(
                    "fuseki:patch patch",
                    "rj:rulesRead read",
                    "rj:rulesWrite rules",
                    "rj:check check",
                    "rj:query rif-query",
                    "rj:explain explain",
                    "rj:stats stats",
                    "rj:changes changes",
                    "rj:work work");

    private static final String PREFIXES = """
            PREFIX : <#> PREFIX rj: <urn:rif-jena:> PREFIX fuseki: <http://jena.apache.org/fuseki#>
            PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#> PREFIX tdb2: <http://jena.apache.org/2016/tdb#>
            PREFIX access: <http://jena.apache.org/access#>
            """;

    @TempDir
    Path folder;

    private FusekiServer server;

    static String endpoints(String... operationsAndNames) {
        StringBuilder text = new StringBuilder();
        for (String endpoint : operationsAndNames) {
            text.append(":service fuseki:endpoint [ fuseki:operation %s ; fuseki:name '%s' ] . "
                    .formatted((Object[]) endpoint.split(" ", -1)));
        }
        return text.toString();
    }

    static String document(String directives, String rules) {
        return "Document(Prefix(ex <http://example.org/>) Prefix(rif <http://www.w3.org/2007/rif#>) " + directives
                + " Group(\n" + rules + "))";
    }

    @BeforeEach
    void writeRules() {
        JenaSystem.init();
        write("rules.rifps", document("", ANCESTORS));
    }

    Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A service with every operation, over memory. */
    Http serve(String settings) {
        return start(SERVICE + DATASET + MEMORY + (settings.isEmpty() ? "" : ":inferred " + settings + " ."));
    }

    Http start(String configuration) {
        return start(FusekiServer.create()
                .parseConfigFile(write("config.ttl", PREFIXES + configuration).toString()));
    }

    Http start(FusekiServer.Builder builder) {
        stop();
        server = builder.enableMetrics(true).loopback(true).port(0).build().start();
        return new Http(server.getHttpPort());
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.stop();
            server = null;
        }
    }
}
