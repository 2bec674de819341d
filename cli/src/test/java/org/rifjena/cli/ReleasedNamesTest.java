package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.sys.JenaSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.diagnostic.Code;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/**
 * The commands, options, exit statuses, routes, {@code rj:} settings and message codes that have been released, each used
 * as a script or a configuration would use it. These lists only grow: a release adds to them, and nothing takes from them.
 */
class ReleasedNamesTest {
    /** Options are divided by {@code ;}, and {@code @} stands for the test's folder. */
    private static final String READING = "--map http://example.org/rules=@rules.rifps; --allow-remote;"
            + " --prefix p=http://example.org/; --strict; --debug; -h; --help";

    private static final String DATA = READING + "; --data @data.ttl; --profile simple; --annotations;"
            + " --graphs default; --graphs union; --graphs http://example.org/g --data @data.trig";
    private static final String REASONING = DATA + "; --on-inconsistency fail; --on-inconsistency warn; --stats;"
            + " --engine indexed; --engine jena; --threads 2; --max-facts 1000; --timeout 60";

    /** For each start of a command line, the options that may follow it. */
    private static final Map<String, String> COMMANDS = Map.of(
            "run @rules.rifps",
            REASONING
                    + "; --all; -o @out.ttl; --output @out.ttl; --only ex:q; --graphs each; --format ttl; --format nt;"
                    + " --format jsonld; --format rdfxml; --format rif; --conclusions rules; --conclusions useful;"
                    + " --conclusions all; --profile rdf; --profile rdfs; --profile d; --profile owl-rdf-based;"
                    + " --profile owl-direct",
            "query @rules.rifps -q ?x[ex:q->?y]",
            REASONING + "; --format table; --format tsv; --format csv; --format json",
            "query @rules.rifps",
            "--condition ?x[ex:q->?y]; --sparql ASK{}; --file @yes.rifps",
            "entails @rules.rifps @yes.rifps",
            REASONING,
            "explain @rules.rifps -q ex:a[ex:q->ex:b]",
            REASONING + "; --format text; --format json; --format dot",
            "explain @rules.rifps",
            "--condition ex:a[ex:q->ex:b]",
            "check @rules.rifps",
            DATA + "; --dialect core; --dialect bld; --dialect fld; --format text; --format json",
            "convert @rules.rifps --to ps",
            READING + "; -o @out.rifps; --output @out.rifps",
            "convert @rules.rifps",
            "--to xml; --to ttl; --to jena",
            "",
            "-h; --help; -V; --version; --debug check @rules.rifps");

    private static final String SERVE = REASONING.replace("; -h; --help", "")
            + "; --graphs each; --tdb2 @store; --public; --allow @data.ttl; --repair";

    private static final String RULES = """
            Document(Prefix(ex <http://example.org/>) Group(
              ex:a[ex:p -> ex:b]
              Forall ?x ?y (?x[ex:q -> ?y] :- ?x[ex:p -> ?y])))
            """;
    private static final String CONDITION = "?q=" + Http.encode("ex:a[ex:q -> ex:b]");
    private static final String SPARQL = "?query=" + Http.encode("ASK {}");

    private static final String CONFIGURATION = """
            PREFIX :       <#>
            PREFIX rj:     <urn:rif-jena:>
            PREFIX fuseki: <http://jena.apache.org/fuseki#>
            PREFIX ja:     <http://jena.hpl.hp.com/2005/11/Assembler#>
            :service a fuseki:Service ; fuseki:name "ds" ; fuseki:dataset :dataset ;
                fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name "query" ] .
            """;
    private static final String RULE_SETTINGS = """
            rj:rules <rules.rifps> ; rj:profile "simple" ; rj:maxFacts 1000 ; rj:timeout 60 ; rj:onInconsistency "warn" ;
            rj:map (<http://example.org/rules> <rules.rifps>) ; rj:allowRemote false ; rj:prefix ("p" <http://example.org/>) ;
            rj:datatypes (<http://www.w3.org/2001/XMLSchema#string>) ; rj:strict true ; rj:annotations true ;
            rj:engine "indexed" ; rj:threads 2
            """;
    private static final String DATASET = ":dataset a rj:Dataset ; rj:base [ a ja:MemoryDataset ] ; " + RULE_SETTINGS;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Map<String, String> files = Map.of(
                "rules.rifps", RULES,
                "data.ttl", "<urn:ex:c> <http://example.org/p> <urn:ex:d> .",
                "data.trig", "<http://example.org/g> { <urn:ex:c> <http://example.org/p> <urn:ex:d> }",
                "yes.rifps", "ex:a[ex:q -> ex:b]",
                "no.rifps", "ex:b[ex:q -> ex:a]",
                "many.rifps",
                        "Document(Group(<urn:ex:n>(0) Forall ?n (<urn:ex:n>(List(?n)) :- <urn:ex:n>(?n))"
                                + " Forall ?n (<urn:ex:a>[<urn:ex:p> -> ?n] :- <urn:ex:n>(?n))))",
                "clash.rifps", "Document(Group(1 = 2))");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
    }

    private Run rif(String line) {
        return Run.rif(Stream.of(line.strip().split(" +"))
                .map(word -> word.replace("@", folder + "/"))
                .toArray());
    }

    static Stream<String> commandLines() {
        return COMMANDS.entrySet().stream()
                .flatMap(command -> Stream.of(command.getValue().split("; ")).map(it -> command.getKey() + " " + it))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void optionWorks(String line) {
        rif(line).succeeds();
    }

    /** The rules are missing, so each line is read to its end and no port is opened. */
    @Test
    void serveTakesItsOptions() {
        for (String option : SERVE.split("; ")) {
            assertThat(rif("serve @missing.rifps --port 0 " + option).err())
                    .as(option)
                    .contains("missing.rifps")
                    .doesNotContain("[USAGE]");
        }
        rif("serve -h").succeeds();
        rif("serve --help").succeeds();
        rif("serve @missing.rifps --never-released").fails(2, "[USAGE]");
    }

    @ParameterizedTest
    @CsvSource({
        "0, entails @rules.rifps @yes.rifps",
        "1, entails @rules.rifps @no.rifps",
        "2, run @missing.rifps",
        "2, run @rules.rifps --never-released",
        "3, run @many.rifps --max-facts 20",
        "4, run @clash.rifps"
    })
    void exitStatus(int status, String line) {
        rif(line).exits(status);
    }

    @Test
    void routesAnswer() throws InterruptedException {
        Serving serving = new Serving();
        try {
            Http server = serving.start(folder.resolve("rules.rifps"), folder.resolve("data.ttl"));
            server.get("/").is(200, "<html");
            for (String route : List.of("/ds", "/ds/sparql", "/ds/query")) {
                server.get(route + SPARQL).is(200, "true");
            }
            for (String route : List.of("/ds", "/ds/update")) {
                server.with("Content-Type", "application/sparql-update")
                        .send("POST", route, "INSERT DATA { <urn:ex:e> <http://example.org/p> 1 }")
                        .is(204);
            }
            for (String route : List.of("/ds", "/ds/data")) {
                server.turtle("POST", route + "?default", ":f :p 2 .").is(200);
            }
            for (String route : List.of("/ds", "/ds/data", "/ds/get")) {
                server.get(route + "?graph=urn:rif-jena:asserted").is(200, "urn:ex:e");
                server.get(route + "?graph=urn:rif-jena:inferred").is(200, "urn:ex:e");
            }
            server.with("Content-Type", "application/rdf-patch")
                    .send("POST", "/ds/patch", "TX .\nA <urn:ex:g> <urn:ex:p> 3 .\nTC .\n")
                    .is(200);
            server.get("/ds/explain?triple=" + Http.encode("<urn:ex:c> <http://example.org/q> <urn:ex:d> ."))
                    .is(200, "urn:ex:c");
            assertOperations(server);
        } finally {
            serving.stop();
        }
    }

    private static void assertOperations(Http server) {
        server.get("/ds/rules?document=1").is(200, "Forall");
        server.send("PUT", "/ds/rules", RULES).is(200, "\"ok\"");
        server.send("POST", "/ds/rules", RULES).is(200, "\"ok\"");
        server.send("DELETE", "/ds/rules", "").is(200);
        server.send("POST", "/ds/check", RULES).is(200, "\"ok\"", "\"diagnostics\"");
        server.get("/ds/rif-query" + CONDITION).is(200, "true");
        server.get("/ds/explain" + CONDITION).is(200, "ex:p");
        server.get("/ds/stats").is(200, "\"derivedFacts\"");
    }

    /** An unknown setting stops the start, so a server that answers knows them all. */
    @Test
    void settingsAndOperationsOfADataset() throws IOException {
        String dataset = DATASET + """
                ; rj:graphs "default" ; rj:allow <data.ttl> ; rj:replacement <replacement.rif> ; rj:repair false .
                :service fuseki:endpoint
                    [ fuseki:operation rj:rulesRead ; fuseki:name "read" ] ,
                    [ fuseki:operation rj:rulesWrite ; fuseki:name "rules" ] ,
                    [ fuseki:operation rj:check ; fuseki:name "check" ] ,
                    [ fuseki:operation rj:query ; fuseki:name "rif-query" ] ,
                    [ fuseki:operation rj:explain ; fuseki:name "explain" ] ,
                    [ fuseki:operation rj:stats ; fuseki:name "stats" ] .
                """;
        serve(dataset, server -> {
            server.get("/ds/read").is(200, "Forall");
            assertOperations(server);
        });
        assertThatThrownBy(() -> serve(DATASET + "; rj:neverReleased 1 .", server -> {}))
                .hasStackTraceContaining("neverReleased");
    }

    @Test
    void settingsOfAReasoner() throws IOException {
        serve(
                ":dataset a ja:RDFDataset ; ja:defaultGraph [ a ja:InfModel ; ja:baseModel [ a ja:MemoryModel ] ;"
                        + " ja:reasoner [ ja:reasonerURL rj:reasoner ; " + RULE_SETTINGS + " ] ] .",
                server -> {});
    }

    private void serve(String dataset, Consumer<Http> requests) throws IOException {
        JenaSystem.init();
        Path file = Files.writeString(folder.resolve("config.ttl"), CONFIGURATION + dataset);
        FusekiServer fuseki = FusekiServer.create()
                .parseConfigFile(file.toString())
                .loopback(true)
                .port(0)
                .build()
                .start();
        try {
            Http server = new Http(fuseki.getHttpPort());
            assertThat(server.select("SELECT ?y { :a :q ?y }")).containsExactly("b");
            requests.accept(server);
        } finally {
            fuseki.stop();
        }
    }

    @Test
    void messageCodesKeepTheirNames() throws IOException, ReflectiveOperationException {
        List<String> released =
                Files.readAllLines(Shared.project("cli/src/test/resources/org/rifjena/cli/released/codes.txt"));
        assertThat(released).isNotEmpty();
        for (String line : released) {
            String[] names = line.split("\\.");
            Code code = (Code) Class.forName("org.rifjena.diagnostic." + names[0])
                    .getField(names[1])
                    .get(null);
            assertThat(code.name()).isEqualTo(names[1]);
        }
    }
}
