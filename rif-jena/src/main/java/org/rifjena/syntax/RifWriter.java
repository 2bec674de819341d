package org.rifjena.syntax;

import java.util.Map;
import org.apache.jena.riot.Lang;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Document;
import org.rifjena.model.Term;
import org.rifjena.syntax.ps.PsWriter;
import org.rifjena.syntax.rdf.RdfWriter;
import org.rifjena.syntax.xml.XmlWriter;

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

    /** A document in RIF XML. It throws a {@link RifException} for a character that XML cannot hold. */
    public static String xml(Document document) {
        return XmlWriter.write(document);
    }

    /** A document as RIF in RDF. It throws a {@link RifException} for what the syntax cannot hold. */
    public static String rdf(Document document, Lang syntax) {
        return RdfWriter.write(document, syntax);
    }
}
