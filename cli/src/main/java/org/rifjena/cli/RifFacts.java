package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.rifjena.Inference;
import org.rifjena.model.Namespaces;

/** Writes conclusions as a RIF document of facts. Unlike RDF, it holds atoms, function terms and every frame. */
final class RifFacts {

    private final Map<String, String> prefixes = new TreeMap<>(Namespaces.WELL_KNOWN);

    RifFacts(Map<String, String> known) {
        prefixes.putAll(known);
        prefixes.keySet().removeIf(name -> name.isEmpty() || !TripleWriter.isTurtlePrefix(name));
    }

    /** The facts of an inference, sorted if they are few. */
    Iterator<String> lines(Inference inference, boolean withAsserted) {
        Iterator<String> lines = inference.facts(prefixes, withAsserted);
        return Iter.concat(TripleWriter.takeStart(lines, String::compareTo).iterator(), lines);
    }

    void write(Iterator<String> lines, OutputStream stream) throws IOException {
        List<String> start = TripleWriter.takeStart(lines);
        Writer out = new OutputStreamWriter(stream, UTF_8);
        out.write("Document(\n");
        for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
            if (lines.hasNext() || start.stream().anyMatch(line -> line.contains(prefix.getKey() + ":"))) {
                String iri = NodeFmtLib.strNT(NodeFactory.createURI(prefix.getValue()));
                out.write("  Prefix(" + prefix.getKey() + " " + iri + ")\n");
            }
        }
        out.write("  Group(\n");
        for (Iterator<String> all = Iter.concat(start.iterator(), lines); all.hasNext(); ) {
            out.write("    " + all.next() + "\n");
        }
        out.write("  )\n)\n");
        out.flush();
    }
}
