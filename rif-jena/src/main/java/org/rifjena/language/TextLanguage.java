package org.rifjena.language;

import java.util.Set;

/** A rule language with a syntax of its own. */
public interface TextLanguage {
    /** The extensions of its files, without the dot. They count only for a text that is not RIF. */
    Set<String> extensions();

    /** Whether a text is surely meant to be in this language, and in no syntax of RIF or RDF. It may have faults. */
    boolean recognises(String text);

    /** Translates the source of a draft into it. A fault of syntax is a {@code RifException}. */
    void translate(DocumentDraft draft);
}
