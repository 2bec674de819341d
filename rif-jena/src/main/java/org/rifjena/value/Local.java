package org.rifjena.value;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.apache.commons.codec.digest.MurmurHash3;

/** A {@code rif:local} constant: a name that belongs to one document. */
public final class Local extends OwnNode<String> {
    private final String name;

    /** The constant with this name in the document that {@link #scope} stands for. */
    public Local(String scope, String name) {
        super("_" + name + "~" + scope);
        this.name = name;
    }

    /**
     * What tells a document from every other without saying where it lies, so that it is the same on every run and in
     * every directory.
     *
     * @param position the document's place among those that are loaded together
     * @param text the document's text
     */
    public static String scope(int position, String text) {
        return position + "." + digest(text).substring(0, 12);
    }

    /** The name as its author wrote it, without the underscore. */
    public String name() {
        return name;
    }

    /** See {@link #scope(int, String)}. */
    public String scope() {
        return get().substring(name.length() + "_~".length());
    }

    /** The label of the blank node that shows this constant in RDF. */
    public String label() {
        return digest(get());
    }

    private static String digest(String text) {
        long[] halves = MurmurHash3.hash128x64(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits(halves[0]) + HexFormat.of().toHexDigits(halves[1]);
    }

    @Override
    public String toString() {
        return get();
    }
}
