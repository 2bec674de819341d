package org.rifjena.fuseki;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.rifjena.testing.Http;

/** Folders, tables, catalogs and named graphs in a service. */
class DataSettingsTest extends Embedded {
    private static final String IMPORT = "Import(<urn:example:family> <http://www.w3.org/ns/entailment/Simple>)";
    private static final String REMOTE = "Forall ?x ?y (?x[ex:anc -> ?y] :- ?x[ex:parent -> ?y]@ex:g)";
    private static final String PARENT =
            "<http://example.org/a> <http://example.org/parent> <http://example.org/b> .\n";

    @Test
    void servesFoldersAndTablesWithTheRules() {
        write("dump/a.nt", PARENT + "not a triple\n");
        write("people.csv", "name;parent\nAnn;007\n");
        write("rules.rifps", document(IMPORT, ANCESTORS));
        Http client = serve(
                "rj:data <dump/> ; rj:table ('ex:' <people.csv>) ; rj:skipInvalid true ; rj:skipMissingImports true");
        assertThat(client.select("SELECT ?y { ?x :anc ?y }")).containsExactly("007", "b");
    }

    @Test
    void aCatalogGrantsAClientOnlyWhatIsAllowedOrWhatTheConfiguredRulesRead() {
        write("private/family.nt", PARENT);
        write("catalog-v001.xml", "<catalog><uri name='urn:example:family' uri='private/family.nt'/></catalog>");
        String importing = document(IMPORT, ANCESTORS);
        serve("rj:catalog <catalog-v001.xml>")
                .send("PUT", "/ds/rules", importing)
                .is(400, "LOCATION_NOT_ALLOWED");
        serve("rj:catalog <catalog-v001.xml> ; rj:allow <private/>")
                .send("POST", "/ds/check", importing)
                .is(200);

        write("rules.rifps", importing);
        Http client = serve("");
        client.send("PUT", "/ds/rules", importing).is(200);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b");
    }

    @Test
    void remoteFormulasFollowUpdates() {
        write("rules.rifps", document("", REMOTE));
        Http client = serve("");
        client.update("INSERT DATA { GRAPH :g { :a :parent :b } GRAPH :h { :a :parent :c } :a :parent :d }")
                .is(204);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b");
        client.update("MOVE :h TO :g").is(204);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("c");
    }

    @Test
    void remoteFormulasAreRefusedUnderAccessControlByGraph() {
        String configuration = SERVICE + DATASET + MEMORY + """
                [] a fuseki:Service ; fuseki:name 'filtered' ; fuseki:dataset [
                    a access:AccessControlledDataset ; access:dataset :inferred ; access:registry [
                        a access:SecurityRegistry ; access:entry ('ann' <http://example.org/h>) ] ] .
                """;
        Http client = start(configuration);
        client.send("POST", "/ds/check", document("", REMOTE)).is(200, "GRAPHS_PROTECTED");
        client.send("PUT", "/ds/rules", document("", REMOTE)).is(400, "GRAPHS_PROTECTED");
        write("rules.rifps", document("", REMOTE));
        assertThatThrownBy(() -> start(configuration))
                .hasMessageContaining("rules.rifps:2:")
                .hasMessageContaining("GRAPHS_PROTECTED");
    }
}
