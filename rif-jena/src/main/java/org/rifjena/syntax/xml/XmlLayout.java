package org.rifjena.syntax.xml;

import jakarta.xml.bind.Marshaller;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rifjena.syntax.striped.Stripe;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Turns what the marshaller gives into indented text. Its own formatting will not do: the content of a constant is
 * mixed, and white space added there would change the value.
 */
final class XmlLayout extends DefaultHandler {
    /** Text, and then the class element that is still to be written there, if any. */
    record Piece(String text, @Nullable Stripe gap, int depth, int flatFrom) {}

    /** The name of an element that only keeps the place of the stripe that is its value. */
    static final String GAP = "gap";

    static final int NOT_FLAT = Integer.MAX_VALUE;

    private final StringBuilder out = new StringBuilder();
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private final Map<String, String> prefixes;
    private final Deque<Markup> open = new ArrayDeque<>();
    private int depth;

    /** The depth from which elements are within one that is written on one line. */
    private int flatFrom;

    /** Whether the last start tag still lacks its closing bracket. */
    private boolean tagIsOpen;

    XmlLayout(Map<String, String> prefixes, int depth, int flatFrom) {
        this.depth = depth;
        this.flatFrom = flatFrom;
        this.prefixes = prefixes;
    }

    /** Tells this which bound element the text that follows is from. */
    Marshaller.Listener listener() {
        return new Marshaller.Listener() {
            @Override
            public void beforeMarshal(Object source) {
                if (source instanceof Markup element) {
                    open.push(element);
                }
            }

            @Override
            public void afterMarshal(Object source) {
                if (source instanceof Markup) {
                    open.pop();
                }
            }
        };
    }

    Deque<Piece> pieces() {
        return pieces;
    }

    @Override
    public void endDocument() {
        cut(null);
    }

    private void cut(@Nullable Stripe gap) {
        pieces.add(new Piece(out.toString(), gap, depth, flatFrom));
        out.setLength(0);
    }

    @Override
    public void startElement(String namespace, String name, String qualifiedName, Attributes attributes) {
        closeTag();
        if (name.equals(GAP)) {
            cut((Stripe) ((ClassElement) open.element()).value);
            return;
        }
        newLine(depth >= flatFrom);
        out.append('<').append(name);
        if (depth == 0) {
            attribute(" xmlns", namespace);
            prefixes.forEach((prefix, iri) -> attribute("\n    xmlns:" + prefix, iri));
        }
        for (int i = 0; i < attributes.getLength(); i++) {
            attribute(" " + attributes.getLocalName(i), attributes.getValue(i));
        }
        tagIsOpen = true;
        depth++;
        flatFrom = open.element().oneLine ? Math.min(flatFrom, depth) : flatFrom;
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        closeTag();
        String text = new String(characters, start, length);
        if (open.element().verbatim) {
            // A CDATA section cannot hold its own end, and loses a carriage return.
            out.append("<![CDATA[")
                    .append(text.replace("]]>", "]]]]><![CDATA[>").replace("\r", "]]>&#13;<![CDATA["))
                    .append("]]>");
        } else {
            escape(text, "&<>\r");
        }
    }

    @Override
    public void endElement(String namespace, String name, String qualifiedName) {
        if (name.equals(GAP)) {
            return;
        }
        boolean isFlat = depth-- >= flatFrom;
        if (tagIsOpen) {
            out.append("/>");
            tagIsOpen = false;
        } else {
            newLine(isFlat);
            out.append("</").append(name).append('>');
        }
        flatFrom = depth < flatFrom ? NOT_FLAT : flatFrom;
    }

    private void closeTag() {
        out.append(tagIsOpen ? ">" : "");
        tagIsOpen = false;
    }

    private void newLine(boolean isFlat) {
        if (!isFlat) {
            out.append('\n').append("  ".repeat(depth));
        }
    }

    private void attribute(String name, String value) {
        out.append(name).append("=\"");
        escape(value, "&<\"\r\n\t");
        out.append('"');
    }

    private void escape(String text, String special) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (special.indexOf(c) < 0) {
                out.append(c);
            } else {
                out.append(
                        switch (c) {
                            case '&' -> "&amp;";
                            case '<' -> "&lt;";
                            case '>' -> "&gt;";
                            default -> "&#" + (int) c + ";";
                        });
            }
        }
    }
}
