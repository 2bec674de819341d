package org.rifjena.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;

/** What a location gave, for the tests of reading data. */
record Loaded(List<Triple> triples, List<Diagnostic> warnings) {
    static Loaded from(Location location, Locator locator) {
        List<Triple> triples = new ArrayList<>();
        DataReader reader = new DataReader(locator, Map.of("ex", "http://example.org/"));
        return new Loaded(triples, reader.read(location, "d0", DataReader.triples(triples::add)));
    }

    static Loaded from(Location location) {
        return from(location, Locator.local());
    }

    static Location bytes(String name, byte[] bytes) {
        return Location.ofBytes(name, bytes, "http://example.org/");
    }

    static Location text(String name, String text) {
        return bytes(name, text.getBytes(UTF_8));
    }

    static Diagnostic refusal(Location location) {
        return assertThrows(RifException.class, () -> from(location))
                .diagnostics()
                .get(0);
    }

    List<String> objects() {
        return triples.stream()
                .map(Triple::getObject)
                .map(node -> node.isLiteral() ? node.getLiteralLexicalForm() : node.toString())
                .toList();
    }

    List<Code> codes() {
        return warnings.stream().map(Diagnostic::code).toList();
    }
}
