package org.rifjena.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Http;
import org.rifjena.testing.Manual;

/** Jena's own reasoner in the stock server, whose rules call the functors of our jar. */
@Timeout(120)
class StockFunctorsIT {
    @Test
    void jenasReasonerCallsTheFunctors(@TempDir Path folder) throws Exception {
        Files.writeString(
                folder.resolve("order.rules"),
                Manual.page("on-jena.md").block("ex:gross")
                        + "[(ex:o ex:note ?n) pred:matches(?n '^[0-9]{4}-') -> (ex:o ex:dated 'yes')]");
        Files.writeString(folder.resolve("order.ttl"), """
                PREFIX ex: <http://example.org/>
                ex:o ex:net 150 ; ex:note "2024-02-29" ; ex:tags ("a" "b") .""");
        Files.writeString(folder.resolve("config.ttl"), """
                PREFIX fuseki: <http://jena.apache.org/fuseki#>
                PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
                [] a fuseki:Service ; fuseki:name "ds" ;
                  fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name "query" ] ;
                  fuseki:dataset [ a ja:RDFDataset ; ja:defaultGraph [ a ja:InfModel ;
                    ja:baseModel [ a ja:MemoryModel ; ja:content [ ja:externalContent <order.ttl> ] ] ;
                    ja:reasoner [ ja:reasonerURL <http://jena.hpl.hp.com/2003/GenericRuleReasoner> ;
                                  ja:rulesFrom <order.rules> ] ] ] .""");
        try (StockServer server = new StockServer(folder)) {
            String query = "PREFIX ex: <http://example.org/> SELECT ?v { ex:o ex:gross|ex:due|ex:tag|ex:dated ?v }";
            String csv = server.client()
                    .accepting("text/csv")
                    .get("/ds/query?query=" + Http.encode(query))
                    .is(200)
                    .body();
            assertThat(csv.lines().skip(1)).containsExactlyInAnyOrder("178.5", "2024-02-29", "a", "b", "yes");
        }
    }
}
