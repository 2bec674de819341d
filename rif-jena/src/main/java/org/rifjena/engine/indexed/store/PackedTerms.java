package org.rifjena.engine.indexed.store;

import java.nio.charset.StandardCharsets;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.value.Strings;

/**
 * IRIs, blank nodes and strings as bytes, from which a node is made each time that one is asked for. As a node, a term is
 * three or four objects, which the collector has to copy; here it is its kind, its length and its text in Latin-1.
 *
 * <p>One thread adds. Pages never move, so another may read any term whose number has been published to it.
 */
final class PackedTerms {
    private static final byte NO_KIND = 0;
    private static final byte IRI = 1;
    private static final byte BLANK = 2;
    private static final byte STRING = 3;

    private static final int HEADER = 2;
    private static final int BYTE_MASK = 0xFF;
    private static final int TEXT_BITS = 20;
    private static final int TEXT_PAGE = 1 << TEXT_BITS;
    private static final int PLACE_BITS = 18;
    private static final int PLACE_PAGE = 1 << PLACE_BITS;

    /** Each text starts at a multiple of this, so that an int can address 8 GB. */
    private static final int ALIGNMENT = 4;

    private final byte[][] texts = new byte[(Integer.MAX_VALUE >> TEXT_BITS) * ALIGNMENT][];
    private final int[][] places = new int[Dictionary.MAX_CAPACITY >> PLACE_BITS][];
    private long end;

    /** Keeps a term under its number, or says false if it is of another kind, too long, or not Latin-1. */
    boolean add(int number, Node term) {
        byte kind = kind(term);
        String text = kind == NO_KIND ? "" : text(term);
        int size = (HEADER + text.length() + ALIGNMENT - 1) & -ALIGNMENT;
        long start = offset(end) + size > TEXT_PAGE ? end - offset(end) + TEXT_PAGE : end;
        int page = (int) (start >> TEXT_BITS);
        if (kind == NO_KIND || text.length() > BYTE_MASK || page == texts.length) {
            return false;
        }
        if (texts[page] == null) {
            texts[page] = new byte[TEXT_PAGE];
        }
        if (!write(kind, text, texts[page], offset(start))) {
            return false;
        }
        if (places[number >> PLACE_BITS] == null) {
            places[number >> PLACE_BITS] = new int[PLACE_PAGE];
        }
        places[number >> PLACE_BITS][number & (PLACE_PAGE - 1)] = (int) (start / ALIGNMENT);
        end = start + size;
        return true;
    }

    private static boolean write(byte kind, String text, byte[] page, int at) {
        page[at] = kind;
        page[at + 1] = (byte) text.length();
        int allBits = 0;
        for (int i = 0; i < text.length(); i++) {
            allBits |= text.charAt(i);
            page[at + HEADER + i] = (byte) text.charAt(i);
        }
        return allBits <= BYTE_MASK;
    }

    Node node(int number) {
        long start = start(number);
        byte[] page = page(start);
        int at = offset(start);
        String text = new String(page, at + HEADER, page[at + 1] & BYTE_MASK, StandardCharsets.ISO_8859_1);
        return switch (page[at]) {
            case IRI -> NodeFactory.createURI(text);
            case BLANK -> NodeFactory.createBlankNode(text);
            default -> Strings.of(text);
        };
    }

    /** Whether a number is that of this term. */
    boolean is(int number, Node term) {
        long start = start(number);
        byte[] page = page(start);
        int at = offset(start);
        if (page[at] != kind(term)) {
            return false;
        }
        String text = text(term);
        int differences = text.length() ^ (page[at + 1] & BYTE_MASK);
        for (int i = 0; differences == 0 && i < text.length(); i++) {
            differences = text.charAt(i) ^ (page[at + HEADER + i] & BYTE_MASK);
        }
        return differences == 0;
    }

    /** See {@link org.rifjena.value.Prefetch}. */
    int prefetch(int number) {
        long start = start(number);
        return page(start)[offset(start)];
    }

    private long start(int number) {
        return (long) places[number >> PLACE_BITS][number & (PLACE_PAGE - 1)] * ALIGNMENT;
    }

    private byte[] page(long start) {
        return texts[(int) (start >> TEXT_BITS)];
    }

    private static int offset(long start) {
        return (int) start & (TEXT_PAGE - 1);
    }

    private static byte kind(Node term) {
        return term.isURI() ? IRI : term.isBlank() ? BLANK : Strings.isString(term) ? STRING : NO_KIND;
    }

    private static String text(Node term) {
        return term.isURI() ? term.getURI() : term.isBlank() ? term.getBlankNodeLabel() : term.getLiteralLexicalForm();
    }
}
