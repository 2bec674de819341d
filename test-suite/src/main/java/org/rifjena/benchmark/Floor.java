package org.rifjena.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWriter;
import org.rifjena.data.DataReader;

/** A process that does with RIOT what a run does apart from reasoning: start, parse the input, write the output. */
final class Floor {
    private Floor() {}

    /** Takes the input, and the output if it is to be written. Prints the seconds and the counted triples of both. */
    public static void main(String[] arguments) throws IOException {
        RDFParser.source(arguments[0]).parse(DataReader.triples(triple -> {}));
        if (arguments.length == 1) {
            return;
        }
        double reading = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
        List<Triple> triples = new ArrayList<>();
        RDFParser.source(arguments[1]).parse(DataReader.triples(triples::add));
        Timing.liveHeap();
        Path copy = Places.scratch("floor.nt");
        long start = System.nanoTime();
        try (OutputStream out = Files.newOutputStream(copy)) {
            StreamRDF writer = StreamRDFWriter.getWriterStream(out, Lang.NTRIPLES);
            writer.start();
            triples.forEach(writer::triple);
            writer.finish();
        }
        double writing = Timing.since(start);
        Files.delete(copy);
        RDFParser.source(arguments[0]).parse(DataReader.triples(triples::add));
        Timing.report(reading + writing, (double)
                triples.stream().filter(GeneratedNames::isCounted).count());
    }
}
