package org.rifjena.syntax.xml;

import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Term;
import org.rifjena.syntax.striped.Parts;
import org.rifjena.syntax.striped.Stripe;
import org.rifjena.syntax.text.ReadContext;

/** Reads RIF XML. Faults go to the context, and one that leaves nothing to return ends the reading. */
public final class XmlReader {
    private XmlReader() {}

    public static Document document(ReadContext context) {
        return Parts.document(Unmarshalling.read(context), context);
    }

    /** A formula that is the root element, as the conclusions of the W3C tests are. */
    public static Term condition(ReadContext context) {
        Object root = Unmarshalling.read(context);
        if (root instanceof Term condition) {
            return condition;
        }
        throw context.failure(
                root instanceof Element element
                        ? InterchangeCode.NOT_A_CONDITION.at(
                                element.span(), Stripe.of(element).tag().localName())
                        : InterchangeCode.NOT_A_CONDITION.at(Span.whole(context.source()), "Name"));
    }
}
