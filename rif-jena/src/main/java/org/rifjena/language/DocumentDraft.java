package org.rifjena.language;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Group;
import org.rifjena.model.Import;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;
import org.rifjena.model.Prologue;
import org.rifjena.model.Sentence;
import org.rifjena.value.Reserved;

/** The RIF document that one file in another language becomes, while it is being translated. */
public final class DocumentDraft {
    private final Source source;
    private final String base;
    private final Map<String, String> givenPrefixes;
    private final boolean skipsUnsupported;
    private final String digest;
    private final String namespace;
    private final Map<Node, Node> blankNodes = new HashMap<>();

    private final Map<String, String> prefixes = new LinkedHashMap<>();
    private final List<Import> imports = new ArrayList<>();
    private final List<RuleDraft> rules = new ArrayList<>();
    private final List<Triple> data = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Map<Object, Const> shared = new HashMap<>();
    private @Nullable Profile profile;
    private int symbols;

    /**
     * Starts a translation.
     *
     * @param base what relative IRIs resolve against
     * @param prefixes those that hold where the file does not declare them
     */
    public DocumentDraft(Source source, String base, Map<String, String> prefixes, boolean skipsUnsupported) {
        this.source = source;
        this.base = base;
        this.givenPrefixes = prefixes;
        this.skipsUnsupported = skipsUnsupported;
        this.digest = digest(source);
        this.namespace = Reserved.AUXILIARY + digest + "#";
    }

    /** What tells a source from others, and is the same wherever it lies. */
    static String digest(Source source) {
        String content = source.text().isEmpty() ? source.name() : source.text();
        return HexFormat.of().toHexDigits(MurmurHash3.hash128x64(content.getBytes(StandardCharsets.UTF_8))[0]);
    }

    public Source source() {
        return source;
    }

    public String base() {
        return base;
    }

    /** The prefixes that have been declared, and those that were given for all files. */
    public Map<String, String> prefixes() {
        Map<String, String> all = new LinkedHashMap<>(givenPrefixes);
        all.putAll(prefixes);
        return all;
    }

    /** Declares a prefix for output, messages and queries. */
    public void prefix(String name, String iri) {
        prefixes.put(name, iri);
    }

    /** Imports rules in any language from a resolved IRI. */
    public void include(String iri, Span at) {
        imports.add(new Import(iri, null, Meta.at(at)));
    }

    /** A triple with blank nodes that belong to this file, and are the same on every run. */
    public Triple own(Triple triple) {
        return Triple.create(own(triple.getSubject()), triple.getPredicate(), own(triple.getObject()));
    }

    private Node own(Node node) {
        if (node.isBlank() || node.isVariable()) {
            return blankNodes.computeIfAbsent(
                    node, key -> NodeFactory.createBlankNode("r" + digest + "n" + blankNodes.size()));
        }
        return node.isTripleTerm() ? NodeFactory.createTripleTerm(own(node.getTriple())) : node;
    }

    /** Adds a triple to the data. */
    public void data(Triple triple) {
        data.add(triple);
    }

    /** Asks for a profile, which applies unless the user or an import names one. */
    public void imply(Profile implied) {
        profile = implied;
    }

    /** Records a message. After an error the translation goes on, and fails at its end. */
    public void report(Diagnostic diagnostic) {
        diagnostics.add(diagnostic);
    }

    /** Translates one rule. If that throws {@link UnsupportedRule}, nothing of the rule stays but the message. */
    public void rule(WrittenRule written, Consumer<RuleDraft> translation) {
        RuleDraft rule = new RuleDraft(this, apart(written), rules.size(), shared);
        try {
            rule.translate(translation);
            rules.add(rule);
        } catch (UnsupportedRule unsupported) {
            report(unsupported.about(rule.describe(), written.span(), skipsUnsupported));
        }
    }

    /** Rules are told apart by name and place. Where the syntax has no lines, a column that is never shown serves. */
    private WrittenRule apart(WrittenRule rule) {
        return rule.span().line() > 0
                ? rule
                : new WrittenRule(rule.language(), rule.name(), new Span(source, 0, rules.size(), 0, 0), rule.text());
    }

    /** An IRI as the author would write it. */
    public String show(String iri) {
        if (iri.startsWith(Namespaces.BARE)) {
            return iri.substring(Namespaces.BARE.length());
        }
        return prefixes().entrySet().stream()
                .filter(prefix -> iri.startsWith(prefix.getValue()))
                .max(Comparator.comparing(prefix -> prefix.getValue().length()))
                .map(prefix ->
                        prefix.getKey() + ":" + iri.substring(prefix.getValue().length()))
                .orElse("<" + iri + ">");
    }

    Const symbol(String role) {
        return Const.iri(namespace + role + ++symbols);
    }

    List<RuleDraft> rules() {
        return rules;
    }

    /** The translation. Its warnings are passed on; if there was an error, it throws with all messages. */
    public RuleFile finish(Consumer<Diagnostic> warnings) {
        if (diagnostics.stream().anyMatch(Diagnostic::isError)) {
            throw new RifException(RifException.Kind.INPUT, diagnostics);
        }
        if (rules.isEmpty() && data.isEmpty() && imports.isEmpty() && diagnostics.isEmpty()) {
            warnings.accept(LanguageCode.EMPTY_RULES.at(Span.whole(source)));
        }
        diagnostics.forEach(warnings);
        Map<String, String> all = new LinkedHashMap<>(prefixes);
        all.putIfAbsent("rj", Reserved.NAMESPACE);
        all.put(all.containsKey("aux") ? "aux" + digest : "aux", namespace);
        List<Sentence> sentences = rules.stream()
                .<Sentence>flatMap(rule -> rule.sentence().stream())
                .toList();
        Document document = new Document(
                Dialect.FLD.name(),
                new Prologue(null, all, List.of(), false),
                imports,
                new Group(sentences, Meta.NONE),
                Meta.at(Span.whole(source)));
        return new RuleFile(document, data, profile);
    }
}
