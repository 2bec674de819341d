package org.rifjena.language.jena;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.reasoner.rulesys.OverrideBuiltinRegistry;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.shared.JenaException;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.TextLanguage;
import org.rifjena.language.jena.RuleScanner.Piece;
import org.rifjena.model.Profile;

/** Files of Jena rules. Jena's parser reads each rule; the directives are followed here, under our rules of access. */
public final class JenaRuleFiles implements TextLanguage {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_FAULTS = 20;

    private static final Pattern START = Pattern.compile(", ?(?:\\[ )?(?:\\S*: )?(?:\\(|->|\\S+ \\()");
    private static final Pattern PREFIX =
            Pattern.compile("@prefix\\s*+([^\\s:<]*+):?\\s*+(?:<([^>]*+)>.*|([^\\s<]++)\\s*+)");
    private static final Pattern INCLUDE = Pattern.compile("@include\\s*+(?:<([^>]*+)>.*|([^\\s<]++)\\s*+)");

    /** The rule sets in Jena's jar that {@code @include} knows by a word. */
    private static final Map<String, String> BUNDLED =
            Map.of("rdfs", "etc/rdfs-fb.rules", "owlmicro", "etc/owl-fb-micro.rules");

    /** Those that invent individuals without end unless they are asked goal by goal. */
    private static final Set<String> REPLACED = Set.of("owl", "owlmini");

    /** Jena's parser logs a built-in that it does not know, or throws. The translation names it instead. */
    private static final class Forgiving extends OverrideBuiltinRegistry {
        Forgiving() {
            super(BuiltinRegistry.theRegistry);
        }

        @Override
        public Builtin getImplementation(String name) {
            Builtin known = super.getImplementation(name);
            return known == null ? BuiltinCalls.UNKNOWN : known;
        }
    }

    @Override
    public Set<String> extensions() {
        return Set.of("rules");
    }

    @Override
    public boolean recognises(String text) {
        if (!text.contains("->") && !text.contains("<-") && !text.contains("@include")) {
            return false;
        }
        RuleScanner scanner = new RuleScanner(Source.of("", text));
        Piece piece = scanner.next();
        while (piece != null && piece.written().startsWith("@prefix")) {
            piece = scanner.next();
        }
        return piece != null
                && (piece.written().startsWith("@include")
                        || (piece.hasArrow() && START.matcher(piece.code()).lookingAt()));
    }

    @Override
    public void translate(DocumentDraft draft) {
        JenaRuleSet rules = new JenaRuleSet(draft);
        read(draft.source(), draft, rules);
        rules.translate();
    }

    private static void read(Source source, DocumentDraft draft, JenaRuleSet rules) {
        List<Piece> pieces = new ArrayList<>();
        RuleScanner scanner = new RuleScanner(source);
        for (Piece piece = scanner.next(); piece != null; piece = scanner.next()) {
            pieces.add(piece);
        }
        List<Diagnostic> faults = new ArrayList<>();
        Set<String> included = new HashSet<>();
        // A prefix holds for the whole of its file.
        pieces.sort((one, other) -> Boolean.compare(other.isDirective(), one.isDirective()));
        for (Piece piece : pieces) {
            try {
                if (piece.isDirective()) {
                    follow(piece, included, draft, rules);
                } else {
                    rules.add(parse(piece, draft), piece.span(), piece.written());
                }
            } catch (RifException fault) {
                faults.addAll(fault.diagnostics());
            }
            if (faults.size() >= MAX_FAULTS) {
                break;
            }
        }
        if (!faults.isEmpty()) {
            throw new RifException(RifException.Kind.INPUT, faults);
        }
    }

    private static void follow(Piece directive, Set<String> included, DocumentDraft draft, JenaRuleSet rules) {
        Matcher prefix = PREFIX.matcher(directive.written());
        Matcher include = INCLUDE.matcher(directive.written());
        if (prefix.matches()) {
            draft.prefix(prefix.group(1), prefix.group(prefix.group(2) == null ? 3 : 2));
            return;
        }
        if (!include.matches()) {
            throw fault(directive, "the directive is malformed", "write @prefix ex: <iri> . or @include <file> .");
        }
        String name = include.group(include.group(1) == null ? 2 : 1);
        String word = name.toLowerCase(Locale.ROOT);
        if (!included.add(name)) {
            return;
        }
        if (BUNDLED.containsKey(word)) {
            read(bundled(BUNDLED.get(word)), draft, rules);
        } else if (REPLACED.contains(word)) {
            draft.imply(Profile.OWL_RDF_BASED);
            draft.report(JenaRuleCode.JENA_OWL_REPLACED.at(directive.span(), name));
        } else {
            try {
                draft.include(
                        IRIx.create(draft.base())
                                .resolve(name.replace(" ", "%20"))
                                .str(),
                        directive.span());
            } catch (IRIException e) {
                throw fault(directive, "it includes " + name + ", which is no IRI", "write a path with / or a URL");
            }
        }
    }

    private static Source bundled(String resource) {
        try (InputStream in = requireNonNull(Rule.class.getResourceAsStream("/" + resource), resource)) {
            return Source.of("jena-core:" + resource, new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Rule parse(Piece piece, DocumentDraft draft) {
        if (piece.depth() > MAX_DEPTH) {
            throw fault(
                    piece, "brackets are nested more than " + MAX_DEPTH + " deep", "look for one that is not closed");
        }
        if (!piece.isClosed()) {
            throw fault(
                    piece,
                    "the rule that starts here has no end",
                    "close its quotes and brackets, and end it with ] or .");
        }
        if (!piece.hasArrow()) {
            throw fault(piece, "the rule has no -> or <-", "write [name: body -> head], with spaces around the arrow");
        }
        try {
            Rule.Parser parser =
                    Rule.rulesParserFromReader(new BufferedReader(new StringReader(piece.code())), new Forgiving());
            draft.prefixes().forEach(parser::registerPrefix);
            return parser.parseRule();
        } catch (JenaException | IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            throw fault(
                    piece,
                    message.replaceFirst("\\s*\nAt '", ", at the end of '").replaceAll("\\s+", " "),
                    message.startsWith("Unrecognized qname")
                            ? "declare it with @prefix, or with Rif.Builder.prefix(...) if a program registered it in Java"
                            : "a clause is (subject predicate object) or builtin(arguments)");
        }
    }

    private static RifException fault(Piece piece, String what, String hint) {
        return new RifException(LanguageCode.MALFORMED_RULES.at(piece.span(), "valid in Jena rules", what, hint));
    }
}
