package org.rifjena.syntax.ps;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Forall;
import org.rifjena.model.Group;
import org.rifjena.model.Implies;
import org.rifjena.model.Import;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Quantified;
import org.rifjena.model.Sentence;
import org.rifjena.model.Term;
import org.rifjena.syntax.text.Names;

/** Writes the presentation syntax for people to read. */
public final class PsWriter {
    private static final int STEP = 2;
    private static final int MAX_NEW_PREFIXES = 50;

    private final TermWriter terms;
    private final StringBuilder out = new StringBuilder();

    private PsWriter(ConstWriter constants) {
        this.terms = new TermWriter(constants);
    }

    /** A term, formula or rule on one line, with these prefixes and the well-known ones. */
    public static String line(Term term, Map<String, String> prefixes) {
        StringBuilder out = new StringBuilder();
        new TermWriter(new ConstWriter(withWellKnown(prefixes), true))
                .term(term)
                .appendLine(out);
        return out.toString();
    }

    /** A standard document that declares its own prefixes, and any others that make it shorter. */
    public static String document(Document document) {
        Map<String, String> prefixes = prefixes(document);
        ConstWriter constants = new ConstWriter(prefixes, false);
        PsWriter body = new PsWriter(constants);
        for (Import directive : document.imports()) {
            body.annotation(directive.meta(), STEP);
            String profile = directive.profile() == null ? "" : " " + ConstWriter.bracketed(directive.profile());
            body.line("Import(" + ConstWriter.bracketed(directive.location()) + profile + ")", STEP);
        }
        if (document.payload() != null) {
            body.out.append('\n');
            body.group(document.payload(), STEP);
        }
        PsWriter whole = new PsWriter(constants);
        whole.annotation(document.meta(), 0);
        whole.line("Document(", 0);
        if (document.dialect() != null) {
            whole.line("Dialect(" + ConstWriter.name(document.dialect()) + ")", STEP);
        }
        prefixes.forEach((prefix, iri) -> {
            if (constants.hasUsed(prefix)) {
                whole.line("Prefix(" + prefix + " " + ConstWriter.bracketed(iri) + ")", STEP);
            }
        });
        return whole.out.append(body.out).append(")\n").toString();
    }

    private static Map<String, String> withWellKnown(Map<String, String> prefixes) {
        Map<String, String> all = new LinkedHashMap<>(prefixes);
        Namespaces.WELL_KNOWN.forEach(all::putIfAbsent);
        return all;
    }

    /** The document's prefixes, the well-known ones, and new ones for namespaces that have none. */
    private static Map<String, String> prefixes(Document document) {
        Map<String, String> prefixes = withWellKnown(document.prologue().prefixes());
        prefixes.keySet().removeIf(prefix -> !ConstWriter.isName(prefix));
        Map<String, Integer> counts = new LinkedHashMap<>();
        document.walk(element -> {
            if (element instanceof Const constant && constant.isIri()) {
                String iri = constant.lexical();
                int end = Math.max(iri.lastIndexOf('#'), Math.max(iri.lastIndexOf('/'), iri.lastIndexOf(':'))) + 1;
                if (Names.isAbsolute(iri) && !iri.startsWith("//", end - 2)) {
                    counts.merge(iri.substring(0, end), 1, Integer::sum);
                }
            }
        });
        counts.keySet().removeAll(new HashSet<>(prefixes.values()));
        counts.entrySet().stream()
                .filter(count -> count.getValue() > 1)
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(MAX_NEW_PREFIXES)
                .forEach(count -> prefixes.put(newPrefix(count.getKey(), prefixes.keySet()), count.getKey()));
        return prefixes;
    }

    /** A name from the last word of a namespace: {@code people} for {@code http://example.com/people#}. */
    private static String newPrefix(String namespace, Set<String> taken) {
        String word = "ns";
        for (String piece : namespace.toLowerCase(Locale.ROOT).split("[^a-z]+", -1)) {
            if (piece.length() > 1
                    && piece.length() < 12
                    && !Set.of("http", "https", "urn", "file", "www", "org", "com", "net")
                            .contains(piece)) {
                word = piece;
            }
        }
        String stem = word.equals("example") ? "ex" : word;
        String prefix = stem;
        for (int n = 2; taken.contains(prefix); n++) {
            prefix = stem + n;
        }
        return prefix;
    }

    private void group(Group group, int margin) {
        annotation(group.meta(), margin);
        line("Group(", margin);
        Sentence previous = null;
        for (Sentence sentence : group.sentences()) {
            if (previous != null && !(isFact(previous) && isFact(sentence))) {
                out.append('\n');
            }
            if (sentence instanceof Group inner) {
                group(inner, margin + STEP);
            } else if (sentence instanceof Forall rule) {
                annotation(rule.meta(), margin + STEP);
                append(terms.term(rule.withMeta(Meta.NONE)), margin + STEP);
            } else {
                append(terms.term((Term) sentence), margin + STEP);
            }
            previous = sentence;
        }
        line(")", margin);
    }

    private static boolean isFact(Sentence sentence) {
        return !(sentence instanceof Group || sentence instanceof Quantified || sentence instanceof Implies);
    }

    private void annotation(Meta meta, int margin) {
        if (meta.isAnnotated()) {
            append(terms.annotation(meta), margin);
        }
    }

    private void line(String text, int margin) {
        append(Layout.text(text), margin);
    }

    private void append(Layout layout, int margin) {
        out.append(" ".repeat(margin));
        layout.append(out, margin);
        out.append('\n');
    }
}
