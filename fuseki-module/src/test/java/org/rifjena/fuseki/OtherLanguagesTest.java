package org.rifjena.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rifjena.testing.Http;

class OtherLanguagesTest extends Embedded {
    private static final String SHAPES = """
            PREFIX : <http://example.org/> PREFIX sh: <http://www.w3.org/ns/shacl#>
            :S sh:targetSubjectsOf :parent ; sh:rule [ a sh:JSRule ],
              [ sh:subject sh:this ; sh:predicate :anc ; sh:object [ sh:path (:parent :parent) ] ] .
            :c :parent :d .""";

    @Test
    void areConfiguredReplacedAndStored() {
        String construct = "PREFIX : <http://example.org/> CONSTRUCT { ?x :anc ?y } WHERE { ?x :parent+ ?y }";
        write("rules.rifps", construct);
        Http client = serve("");
        client.update(CHAIN).is(204);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
        assertThat(client.get("/ds/rules").body()).isEqualTo(construct);
        client.send("PUT", "/ds/rules", SHAPES).is(400, "UNSUPPORTED_RULE");

        serve("rj:skipUnsupported true").send("PUT", "/ds/rules", SHAPES).is(200, "RULE_SKIPPED");
        client = serve("rj:skipUnsupported true");
        client.update(CHAIN).is(204);
        assertThat(client.select("SELECT ?y { ?x :anc ?y }")).containsExactly("c", "d");
        assertThat(client.get("/ds/rules").body()).isEqualTo(SHAPES);

        String xml = client.accepting("application/rif+xml").get("/ds/rules").body();
        client.send("PUT", "/ds/rules", xml).is(200);
        assertThat(client.select("SELECT ?y { ?x :anc ?y }")).containsExactly("c", "d");
    }
}
