package org.rifjena.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFWriter;

/** A process that does with RIOT what a run does apart from reasoning: start, parse the input, write the output. */
final class Floor {
    private Floor() {}

    /** Takes the input, and the output if it is to be written. Prints the seconds and the counted triples of both. */
    public static void main(String[] arguments) throws IOException {
        parse(arguments[0], triple -> {});
        if (arguments.length == 1) {
            return;
        }
        double reading = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
        List<Triple> triples = new ArrayList<>();
        parse(arguments[1], triples::add);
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
        parse(arguments[0], triples::add);
        Timing.report(reading + writing, (double)
                triples.stream().filter(GeneratedNames::isCounted).count());
    }

    private static void parse(String file, Consumer<Triple> sink) {
        RDFParser.source(file).parse(new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                sink.accept(triple);
            }
        });
    }
}
