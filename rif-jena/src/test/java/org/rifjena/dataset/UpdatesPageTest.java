package org.rifjena.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.Rif;
import org.rifjena.RifDataset;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/** The example of {@code docs/updates.md}. */
class UpdatesPageTest {
    @Test
    void theExampleRuns(@TempDir Path temporary) {
        Path rules = Shared.project("examples/family/family.rifps");
        String data = Shared.project("examples/family/family.ttl").toString();
        String folder = temporary.toString();

        DatasetGraph dataset = Rif.load(rules).dataset(DatabaseMgr.connectDatasetGraph(folder));

        Txn.executeWrite(dataset, () -> RDFDataMgr.read(dataset, data));

        boolean known = Txn.calculateRead(
                dataset,
                () -> QueryExec.dataset(dataset)
                        .query("PREFIX fam: <http://example.org/family#> ASK { fam:Helene fam:ancestor fam:Marie }")
                        .ask());

        TDBInternal.expel(DatabaseMgr.connectDatasetGraph(folder));
        assertThat(known).isTrue();

        RifDataset family = Rif.load(rules).open(DatasetGraphFactory.createTxnMem());
        List<Quad> concluded = new ArrayList<>();
        family.addListener(change -> concluded.addAll(change.addedConclusions()));
        Txn.executeWrite(family, () -> RDFDataMgr.read(family, data));

        assertThat(concluded).anyMatch(quad -> quad.toString().matches(".*#Helene .*#ancestor .*#Marie.*"));
        Manual.page("updates.md").assertJavaIsIn(UpdatesPageTest.class);
    }
}
