package org.rifjena.syntax.rdf;

import java.util.function.BiConsumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.rifjena.diagnostic.Span;
import org.rifjena.syntax.text.ReadContext;

/** Reads RDF that holds rules of another language, with the place of each triple. It fetches nothing. */
public final class LocatedTriples {
    private LocatedTriples() {}

    /** Reads the text of a context, in whichever syntax of RDF it is, and declares its prefixes there. */
    public static void read(ReadContext context, BiConsumer<Triple, Span> receiver) {
        Lang syntax = RdfSyntax.sniff(StringUtils.left(context.source().text(), RdfSyntax.HEAD));
        RdfText.parse(context, syntax).all().forEach(statement -> receiver.accept(statement.triple, statement.span));
    }
}
