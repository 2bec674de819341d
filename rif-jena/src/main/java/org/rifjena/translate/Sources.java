package org.rifjena.translate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Frame;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Rules;
import org.rifjena.model.Term;
import org.rifjena.program.Origin;
import org.rifjena.value.Reserved;

/** The rules and facts of documents, each with its origin. */
final class Sources {
    private Sources() {}

    static List<SourceRule> rules(Document document, Origin.Kind kind, Constants constants) {
        List<SourceRule> rules = new ArrayList<>();
        for (Term formula : document.formulas()) {
            String id = Rules.id(formula).map(name -> written(name, document)).orElse("");
            boolean isUniversal = kind == Origin.Kind.PROFILE && isMarked(formula, "universal");
            rules.add(new SourceRule(new Origin(kind, id, formula.span(), isUniversal), formula, constants));
        }
        return rules;
    }

    private static boolean isMarked(Term rule, String mark) {
        return rule.meta().frames().stream()
                .flatMap(frame -> frame.slots().stream())
                .anyMatch(slot ->
                        slot.key() instanceof Const key && key.lexical().equals(Origin.PROFILE_NAMESPACE + mark));
    }

    /** The frames of a document's annotations, at every level. One with a variable states no fact. */
    static List<SourceRule> annotations(Document document, Constants constants) {
        List<SourceRule> facts = new ArrayList<>();
        document.walk(element -> {
            for (Frame frame : element.meta().frames()) {
                Connectives.parts(frame).stream()
                        .filter(part -> Variables.free(part).isEmpty()
                                && !part.children().contains(Const.iri(Reserved.TEXT)))
                        .forEach(part -> facts.add(
                                new SourceRule(new Origin(Origin.Kind.USER, "", frame.span()), part, constants)));
            }
        });
        return facts;
    }

    private static String written(Const name, Document document) {
        String text = name.lexical();
        if (name.isLocal()) {
            return "_" + text;
        }
        if (text.startsWith(Namespaces.BARE)) {
            return text.substring(Namespaces.BARE.length());
        }
        return document.prologue().prefixes().entrySet().stream()
                .filter(prefix -> text.startsWith(prefix.getValue()))
                .max(Comparator.comparing(prefix -> prefix.getValue().length()))
                .map(prefix ->
                        prefix.getKey() + ":" + text.substring(prefix.getValue().length()))
                .orElse("<" + text + ">");
    }
}
