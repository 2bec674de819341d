package org.rifjena.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.ReasonerRegistry;
import org.apache.jena.riot.RDFDataMgr;
import org.rifjena.Rif;

/** Lists the OWL closure of Brick with Soda Hall, beside Jena's OWL Micro reasoner, which covers less of OWL. */
final class Brick {
    private static final int SET_UP_SECONDS = 5;

    private Brick() {}

    static void compare() throws IOException, InterruptedException {
        double[] ours = Processes.numbers(Processes.java("8g", Brick.class, "ours"));
        Optional<double[]> jena =
                Processes.numbers(Processes.java("8g", Brick.class, "jena"), Processes.CAP.plusSeconds(SET_UP_SECONDS));
        MarkdownTables.table("Brick with Soda Hall", "Triples listed", "rif-jena", "OWL Micro", "Ratio");
        MarkdownTables.rowAgainst(List.of((long) ours[1]), ours[0], jena.map(it -> it[0]));
    }

    /** Takes {@code ours} or {@code jena}. Prints the seconds and the size of the closure. */
    public static void main(String[] arguments) {
        Graph data =
                RDFDataMgr.loadGraph(Places.shared("data/brick/Brick-1.1.nt").toString());
        RDFDataMgr.read(data, Places.shared("data/brick/soda_hall.nt").toString());
        Reasoner reasoner = arguments[0].equals("ours")
                ? Rif.builder().profile("owl-rdf-based").build().reasoner()
                : ReasonerRegistry.getOWLMicroReasoner();
        Timing.Best<Integer> best =
                Timing.best(() -> reasoner.bind(data).find().toList().size());
        Timing.report(best.seconds(), best.result());
    }
}
