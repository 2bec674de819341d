package org.rifjena.language.sparql;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.query.Query;
import org.rifjena.diagnostic.Span;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.Formulas;
import org.rifjena.language.TextLanguage;
import org.rifjena.language.WrittenRule;

/** Files of SPARQL {@code CONSTRUCT} queries, one after another or with {@code ;} between them. Each is a rule. */
public final class ConstructRules implements TextLanguage {
    private static final String NAME = "SPARQL";
    private static final Pattern START = Pattern.compile(
            SparqlText.PROLOGUE
                    + "(?i:CONSTRUCT(?:\\s|#[^\\n\\r]*+)*+(?:\\{|WHERE|FROM)|SELECT\\s++(?:[?$*(]|DISTINCT\\b)|(?:ASK|INSERT|DELETE)\\s*+\\{)");

    @Override
    public Set<String> extensions() {
        return Set.of("rq", "sparql");
    }

    @Override
    public boolean recognises(String text) {
        return START.matcher(text).lookingAt();
    }

    @Override
    public void translate(DocumentDraft draft) {
        SparqlText text = new SparqlText(draft.source(), draft.source().text(), draft.base(), draft.prefixes());
        text.read(NAME, () -> {
            for (text.parser().Prologue(); !text.next().isEmpty(); text.parser().Prologue()) {
                Span start = text.here();
                if (!text.next().equals("CONSTRUCT")) {
                    throw text.unexpected("CONSTRUCT");
                }
                Query query = text.query();
                text.prefixes().forEach(draft::prefix);
                Span span = text.since(start);
                draft.rule(
                        new WrittenRule(NAME, null, span, text.excerpt(span)),
                        rule -> new GraphPatterns(rule, iri -> Optional.empty())
                                .construct(
                                        query.getConstructTemplate().getTriples(),
                                        SparqlText.algebra(query),
                                        Map.of(),
                                        Formulas.TRUE));
                text.accept(";");
            }
        });
    }
}
