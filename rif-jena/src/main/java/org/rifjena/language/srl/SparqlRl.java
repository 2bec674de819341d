package org.rifjena.language.srl;

import java.util.Set;
import java.util.regex.Pattern;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.TextLanguage;
import org.rifjena.language.sparql.SparqlText;

/** Files of SPARQL-RL. */
public final class SparqlRl implements TextLanguage {
    static final String NAME = "SPARQL-RL";

    private static final String GAP = "(?:\\s|#[^\\n\\r]*+)";
    private static final String IRI = "(?:<[^<>]*+>|[^\\s:{(]*+:[^\\s{(]*+)";
    private static final Pattern START =
            Pattern.compile(SparqlText.PROLOGUE + "(?i:(?:RULE|IF|DATA)(?:" + GAP + "++" + IRI + ")?" + GAP
                    + "*+(?:\\{|FOR\\s|DATA\\b)|RULE\\s*+\\z|IMPORTS" + GAP + "*+<|IMPORTS" + GAP + "++" + IRI + ")");

    @Override
    public Set<String> extensions() {
        return Set.of("srl");
    }

    @Override
    public boolean recognises(String text) {
        return START.matcher(text).lookingAt();
    }

    @Override
    public void translate(DocumentDraft draft) {
        new RuleSetParser(draft).parse();
    }
}
