package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.resultset.ResultsCompare;
import org.apache.jena.sparql.resultset.ResultsReader;
import org.apache.jena.sparql.resultset.SPARQLResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/** The W3C tests of SPARQL's RIF regime, over HTTP: the uploaded data names its rules. */
class RifRegimeTest extends Embedded {
    @ParameterizedTest
    @ValueSource(strings = {"rif01", "rif03", "rif04", "rif05", "rif06"})
    void passes(String name) throws IOException {
        Path suite = Shared.path("w3c/sparql-entailment");
        Path imports = Shared.path("w3c/rif/imports.tsv");
        String maps = Files.readAllLines(imports).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row ->
                        "(<" + row[0] + "> <" + imports.resolveSibling(row[1]).toUri() + ">)")
                .collect(Collectors.joining(", "));
        write("rules.rifps", "Document()");
        Http client = serve("rj:allow <" + suite.toUri() + "> ; rj:map " + maps);

        String data = RDFWriter.source(
                        RDFParser.source(suite.resolve(name + ".ttl")).toGraph())
                .lang(Lang.NTRIPLES)
                .asString();
        client.turtle("PUT", "/ds/data?default", data).is(200);
        String results = client.accepting("application/sparql-results+xml")
                .get("/ds/query?query=" + Http.encode(Files.readString(suite.resolve(name + ".rq"))))
                .is(200)
                .body();

        SPARQLResult expected = ResultsReader.create()
                .build()
                .readAny(suite.resolve(name + ".srx").toString());
        SPARQLResult actual = ResultsReader.create()
                .lang(ResultSetLang.RS_XML)
                .build()
                .readAny(new ByteArrayInputStream(results.getBytes(UTF_8)));
        assertThat(
                        expected.isBoolean()
                                ? expected.getBooleanResult().equals(actual.getBooleanResult())
                                : ResultsCompare.equalsByTerm(expected.getResultSet(), actual.getResultSet()))
                .as(results)
                .isTrue();
    }
}
