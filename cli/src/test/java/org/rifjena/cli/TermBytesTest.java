package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.junit.jupiter.api.Test;

/** The terms that are written without RIOT, and their neighbours, read back as they were. */
class TermBytesTest {
    private static final Map<String, String> NAMESPACES =
            Map.of("e", "http://e.org/", "", "http://e.org/a#", "part", "http://f.org/item_");
    private static final List<Node> TERMS = Stream.concat(
                    Stream.of("http://e.org/", "http://e.org/a#", "http://f.org/item_", "http://g.org/", "urn:")
                            .flatMap(start -> Stream.of("", "a", "1", "_", "a-b", "-a", "a.", "a/b", "é", "a%20b")
                                    .map(end -> NodeFactory.createURI(start + end))),
                    Stream.of("0", "-7", "07", "+7", "7.0", "12345678901")
                            .map(digits -> NodeFactory.createLiteralDT(digits, XSDDatatype.XSDinteger)))
            .toList();

    @Test
    void nTriplesIsWhatRiotWrites() {
        TermBytes bytes = TermBytes.nTriples();
        assertThat(TERMS)
                .allSatisfy(term -> assertThat(bytes.of(term)).asString(UTF_8).isEqualTo(NodeFmtLib.strNT(term)));
    }

    @Test
    void turtleIsShortAndReadsBack() {
        TermBytes bytes = TermBytes.turtle(NAMESPACES);
        String prefixes = NAMESPACES.entrySet().stream()
                .map(it -> "PREFIX " + it.getKey() + ": <" + it.getValue() + ">\n")
                .collect(Collectors.joining());
        for (Node term : TERMS) {
            String text = prefixes + "e:s e:p " + new String(bytes.of(term), UTF_8) + " .";
            assertThat(RDFParser.fromString(text, Lang.TURTLE)
                            .toGraph()
                            .find()
                            .next()
                            .getObject())
                    .isEqualTo(term);
        }
        assertThat(Stream.of("http://e.org/a#b", "http://f.org/item_b")
                        .map(iri -> new String(bytes.of(NodeFactory.createURI(iri)), UTF_8)))
                .containsExactly(":b", "part:b");
    }
}
