package org.rifjena.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Term;
import org.rifjena.syntax.RifWriter;

/**
 * A rule, a fact or a query to be checked.
 *
 * @param document which of the documents it is in, for its local names
 * @param place {@code SENTENCE}, or {@code CONDITION} for a query
 */
record Statement(Term formula, TermContext place, int document, Map<String, String> prefixes) {
    /** A constant as the whole set of documents sees it. */
    record Symbol(String lexical, String type, int document) {
        static Symbol of(Const constant, int document) {
            return new Symbol(constant.lexical(), constant.type(), constant.isLocal() ? document : -1);
        }
    }

    static List<Statement> of(List<Document> documents) {
        List<Statement> statements = new ArrayList<>();
        for (int i = 0; i < documents.size(); i++) {
            Document document = documents.get(i);
            for (Term formula : document.formulas()) {
                statements.add(new Statement(
                        formula, TermContext.SENTENCE, i, document.prologue().prefixes()));
            }
        }
        return statements;
    }

    void walk(BiConsumer<Term, TermContext> visitor) {
        place.walk(formula, visitor);
    }

    Symbol symbol(Const constant) {
        return Symbol.of(constant, document);
    }

    /** A term for a message, as its document would write it. */
    String show(Term term) {
        int longest = 120;
        String text = RifWriter.ps(term.withoutAnnotations(), prefixes);
        return text.length() > longest ? text.substring(0, longest) + "..." : text;
    }
}
