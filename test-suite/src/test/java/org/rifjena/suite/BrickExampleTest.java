package org.rifjena.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Shared;

/** The example of Brick with Soda Hall, against SPARQL property paths over the same files. */
class BrickExampleTest {
    private static final String BY_PATHS =
            """
            PREFIX brick: <https://brickschema.org/schema/1.1/Brick#>
            PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
            PREFIX owl: <http://www.w3.org/2002/07/owl#>
            PREFIX ex: <http://example.org/>
            CONSTRUCT { ?equipment ex:monitoredBy ?sensor . ?thing ex:upstream ?source . ?alarm ex:affects ?place }
            WHERE {
              { ?equipment brick:hasPoint ?sensor . ?equipment IS_A brick:Equipment . ?sensor IS_A brick:Sensor }
              UNION { ?source brick:feeds+ ?thing }
              UNION { ?owner brick:hasPoint ?alarm . ?alarm IS_A brick:Alarm . ?owner brick:feeds+ ?place .
                      ?place IS_A brick:Location }
            }""".replace("IS_A", "a/(rdfs:subClassOf|owl:equivalentClass|^owl:equivalentClass)*");

    @Test
    void rulesSeeInferredClassesAndTheMismatchesAreReported() {
        Path brick = Shared.path("data/brick/Brick-1.1.nt");
        Path building = Shared.path("data/brick/soda_hall.nt");
        CommandRun run = CommandRun.of(List.of(
                "run",
                Shared.project("examples/brick/building.rifps").toString(),
                "--map",
                "https://brickschema.org/schema/1.1/Brick=" + brick,
                "--data",
                building.toString(),
                "--conclusions",
                "rules"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err())
                .contains(
                        "16 classes",
                        "brick:Zone_Temperature_Sensor (232",
                        "nearest: brick:Zone_Air_Temperature_Sensor")
                .contains("rdf:hasTag (135");

        Graph stated = RDFParser.source(brick).toGraph();
        RDFParser.source(building).parse(stated);
        Graph expected = QueryExec.graph(stated).query(BY_PATHS).construct();
        assertThat(expected.size()).isGreaterThan(725);
        assertThat(RDFParser.fromString(run.out(), Lang.TURTLE).toGraph().find().toSet())
                .isEqualTo(expected.find().toSet());
    }
}
