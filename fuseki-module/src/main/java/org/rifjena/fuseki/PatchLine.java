package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.atlas.io.AWriter;
import org.apache.jena.atlas.io.IndentedLineBuffer;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFormatter;
import org.apache.jena.riot.out.NodeFormatterNT;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.DatasetChange;

/** One addition or deletion in RDF Patch, and the views of the dataset that it belongs to. */
final class PatchLine {
    /** N-Triples, but with the form of a blank node that keeps its label when it is read. */
    private static final NodeFormatter TERMS = new NodeFormatterNT() {
        @Override
        public void formatBNode(AWriter out, String label) {
            formatURI(out, "_:" + label);
        }
    };

    private final byte[] text;
    private final Node predicate;
    private final boolean isServed;
    private final boolean isInferred;

    private PatchLine(String code, Quad quad, boolean isServed, boolean isInferred) {
        IndentedLineBuffer line = new IndentedLineBuffer();
        line.print(code);
        for (Node term : quad.isDefaultGraph()
                ? List.of(quad.getSubject(), quad.getPredicate(), quad.getObject())
                : List.of(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getGraph())) {
            line.print(' ');
            TERMS.format(line, term);
        }
        this.text = (line.asString() + " .\n").getBytes(UTF_8);
        this.predicate = quad.getPredicate();
        this.isServed = isServed;
        this.isInferred = isInferred;
    }

    /** The deletions, and then the additions. */
    static List<PatchLine> of(DatasetChange change) {
        return Stream.concat(
                        of("D", change.removed(), change.removedConclusions()),
                        of("A", change.added(), change.addedConclusions()))
                .toList();
    }

    private static Stream<PatchLine> of(String code, Set<Quad> served, Set<Quad> inferred) {
        return Stream.concat(served.stream(), inferred.stream().filter(quad -> !served.contains(quad)))
                .map(quad -> new PatchLine(code, quad, served.contains(quad), inferred.contains(quad)));
    }

    /** @param predicates none for all */
    boolean matches(boolean ofInferred, Set<String> predicates) {
        return (ofInferred ? isInferred : isServed)
                && (predicates.isEmpty() || (predicate.isURI() && predicates.contains(predicate.getURI())));
    }

    int length() {
        return text.length;
    }

    void write(OutputStream out) throws IOException {
        out.write(text);
    }
}
