package org.rifjena.syntax.xml;

import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.syntax.text.Cursor;

/**
 * Finds where start tags begin, in step with a parser. SAX reports only where they end, and counts columns wrongly
 * after entities. It is asked only about text that the parser has accepted, and passes over that text once.
 */
final class TagLocator {
    private final Cursor cursor;
    private final String text;
    private Span last;

    TagLocator(Source source) {
        this.cursor = new Cursor(source);
        this.text = source.text();
        this.last = Span.at(source, 1, 1);
    }

    /** The span of the next start tag, up to the end of its name. */
    Span next(String qualifiedName) {
        int start = text.indexOf('<', cursor.offset());
        while (start >= 0 && start + 1 < text.length() && "!?/".indexOf(text.charAt(start + 1)) >= 0) {
            start = text.indexOf('<', endOfMarkup(start));
        }
        if (start >= 0) {
            cursor.advance(start - cursor.offset());
            last = cursor.ahead(1 + qualifiedName.length());
            cursor.advance(1);
        }
        return last;
    }

    /** The last tag found, which stands in for what has no place in the text: the content of an entity. */
    Span last() {
        return last;
    }

    private int endOfMarkup(int start) {
        if (text.startsWith("<!--", start)) {
            return after("-->", start + "<!--".length());
        } else if (text.startsWith("<![CDATA[", start)) {
            return after("]]>", start);
        } else if (text.startsWith("<?", start)) {
            return after("?>", start);
        }
        int i = start;
        while (i < text.length() && text.charAt(i) != '>' && text.charAt(i) != '[') {
            char c = text.charAt(i);
            i = c == '"' || c == '\'' ? after(String.valueOf(c), i + 1) : i + 1;
        }
        return i;
    }

    private int after(String end, int from) {
        int at = text.indexOf(end, from);
        return at < 0 ? text.length() : at + end.length();
    }
}
