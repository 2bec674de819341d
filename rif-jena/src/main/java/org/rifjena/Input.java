package org.rifjena;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.rifjena.diagnostic.Source;
import org.rifjena.imports.RuleFiles;
import org.rifjena.io.Location;
import org.rifjena.syntax.RifReader;

/**
 * Where rules, data or a query are read from. It can be read any number of times. For a URL or a {@code classpath:}
 * resource, which depend on options, use {@link Rif.Builder#locate}.
 */
public final class Input {
    final Location location;

    Input(Location location) {
        this.location = location;
    }

    /** A file, compressed or not. As data, it may also be an archive or a folder. */
    public static Input of(Path file) {
        return new Input(Location.of(file));
    }

    /** A text, in which relative IRIs start from the working directory. */
    public static Input ofText(String name, String text) {
        return new Input(Location.ofText(name, text));
    }

    /** Some bytes, in which relative IRIs start from a base IRI. */
    public static Input ofBytes(String name, byte[] bytes, String base) {
        return new Input(Location.ofBytes(name, bytes.clone(), base));
    }

    /** A stream, which is read to its end on first use and left open. */
    public static Input ofStream(String name, InputStream in) {
        return new Input(Location.ofStream(name, in));
    }

    /** The same as data in CSV or TSV, as {@link Rif.Builder#table(String, String)} reads it. */
    public Input asTable(String namespace) {
        return new Input(location.asTable(namespace));
    }

    /** What messages call it. Its extension may tell the syntax. */
    public String name() {
        return location.name();
    }

    /** What documents call it, and what relative IRIs in it start from. */
    public String iri() {
        return location.iri();
    }

    /** Reads it as text, in the encoding that a rule file with its bytes would have. */
    public Source text() {
        return RuleFiles.read(location, (bytes, base) -> RifReader.source(bytes, name()));
    }

    @Override
    public String toString() {
        return name();
    }

    static List<Location> locations(List<Input> inputs) {
        return inputs.stream().map(input -> input.location).toList();
    }
}
