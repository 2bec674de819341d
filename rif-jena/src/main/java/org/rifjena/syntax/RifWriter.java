package org.rifjena.syntax;

import java.util.Map;
import org.rifjena.model.Document;
import org.rifjena.model.Term;
import org.rifjena.syntax.ps.PsWriter;

/** Writes a model as text. */
public final class RifWriter {
    private RifWriter() {}

    /** A document in standard presentation syntax, with prefixes, short constants and indentation. */
    public static String ps(Document document) {
        return PsWriter.document(document);
    }

    /** A term, formula or rule on one line, for a message or a proof. Well-known prefixes need not be given. */
    public static String ps(Term term, Map<String, String> prefixes) {
        return PsWriter.line(term, prefixes);
    }
}
