package org.rifjena.imports;

import java.io.IOException;
import java.util.function.BiFunction;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.io.Content;
import org.rifjena.io.Location;
import org.rifjena.syntax.RifReader;

/** Reads a rule file or a query whole, within the limit on its size. */
public final class RuleFiles {
    private static final String ACCEPT = "application/rif+xml, text/plain;q=0.8, text/turtle;q=0.5, */*;q=0.1";

    private RuleFiles() {}

    /** Gives the bytes, and the IRI that their relative IRIs start from, to a parser. */
    public static <T> T read(Location location, BiFunction<byte[], String, T> parser) {
        return read(location, parser, Span.NONE);
    }

    static <T> T read(Location location, BiFunction<byte[], String, T> parser, Span namedAt) {
        try (Content content = location.open(ACCEPT)) {
            return parser.apply(RifReader.bytes(content.bytes(), location.name()), content.base());
        } catch (OutOfMemoryError e) {
            // All that the reading made is garbage by now.
            throw new RifException(SyntaxCode.RULES_EXCEED_HEAP.at(Span.at(Source.named(location.name()), 1, 1)));
        } catch (IOException e) {
            throw location.unreadable(e, namedAt);
        }
    }
}
