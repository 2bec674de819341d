package org.rifjena.value;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * An IRI, a blank node or a string as bytes at a place in an array: its kind, its length and its text in Latin-1. As a
 * node it is three or four objects, which have to be made, fetched from memory one after another, and collected.
 */
public final class PackedTerm {
    public static final byte IRI = 1;
    public static final byte BLANK = 2;
    public static final byte STRING = 3;

    /** The bytes before the text. */
    public static final int HEADER = 2;

    public static final int LONGEST_TEXT = 0xFF;
    public static final int LARGEST = HEADER + LONGEST_TEXT;

    private static final byte NO_KIND = 0;
    private static final int BYTE_MASK = 0xFF;

    private PackedTerm() {}

    /** A hash of any term. For the kinds that can be packed it is the hash code of the text, which needs no node. */
    public static int hash(Node term) {
        return kind(term) == NO_KIND ? term.hashCode() : text(term).hashCode();
    }

    /** Writes a term where there is room for the {@link #LARGEST}, or says false if it cannot be packed. */
    public static boolean write(Node term, byte[] bytes, int at) {
        byte kind = kind(term);
        String text = kind == NO_KIND ? null : text(term);
        if (text == null || text.length() > LONGEST_TEXT) {
            return false;
        }
        begin(kind, text.length(), bytes, at);
        int allBits = 0;
        for (int i = 0; i < text.length(); i++) {
            allBits |= text.charAt(i);
            bytes[at + HEADER + i] = (byte) text.charAt(i);
        }
        return allBits <= BYTE_MASK;
    }

    static void begin(byte kind, int length, byte[] bytes, int at) {
        bytes[at] = kind;
        bytes[at + 1] = (byte) length;
    }

    public static int size(byte[] bytes, int at) {
        return HEADER + (bytes[at + 1] & BYTE_MASK);
    }

    public static Node node(byte[] bytes, int at) {
        return node(bytes[at], new String(bytes, at + HEADER, bytes[at + 1] & BYTE_MASK, StandardCharsets.ISO_8859_1));
    }

    static Node node(byte kind, String text) {
        return switch (kind) {
            case IRI -> NodeFactory.createURI(text);
            case BLANK -> NodeFactory.createBlankNode(text);
            default -> Strings.of(text);
        };
    }

    public static boolean is(byte[] bytes, int at, Node term) {
        if (bytes[at] != kind(term)) {
            return false;
        }
        String text = text(term);
        int differences = text.length() ^ (bytes[at + 1] & BYTE_MASK);
        for (int i = 0; differences == 0 && i < text.length(); i++) {
            differences = text.charAt(i) ^ (bytes[at + HEADER + i] & BYTE_MASK);
        }
        return differences == 0;
    }

    public static boolean is(byte[] bytes, int at, byte[] others, int otherAt) {
        return Arrays.equals(bytes, at, at + size(bytes, at), others, otherAt, otherAt + size(others, otherAt));
    }

    private static byte kind(Node term) {
        return term.isURI() ? IRI : term.isBlank() ? BLANK : Strings.isString(term) ? STRING : NO_KIND;
    }

    private static String text(Node term) {
        return term.isURI() ? term.getURI() : term.isBlank() ? term.getBlankNodeLabel() : term.getLiteralLexicalForm();
    }
}
