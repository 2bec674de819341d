package org.rifjena.syntax.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.jena.rfc3986.IRI3986;
import org.apache.jena.rfc3986.IRIParseException;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Prologue;
import org.rifjena.model.SortSignature;
import org.rifjena.spelling.Spelling;

/** What the names in one text stand for: its base and prefixes, and the drafts' ways of spelling a constant. */
public final class Names {
    /** What Core 2007 calls the symbol space of IRIs. */
    public static final String DRAFT_URI = Namespaces.RIF + "uri";

    private static final String DRAFT_TEXT = Namespaces.RIF + "text";

    private final ReadContext context;
    private final Map<String, String> given;
    private final Map<String, String> declared = new LinkedHashMap<>();
    private final Set<String> undeclared = new TreeSet<>();
    private final Map<String, String> shared = new HashMap<>();
    private final List<SortSignature> signatures = new ArrayList<>();
    private final @Nullable String location;
    private @Nullable String base;
    private boolean core2007;
    private boolean bareNames;

    Names(ReadContext context, @Nullable String location, Map<String, String> given) {
        this.context = context;
        this.location = location;
        this.given = given;
    }

    /** A context for a trial reading of the same text. */
    ReadContext trial() {
        return new ReadContext(context.source(), base != null ? base : location, given, false);
    }

    /** Whether an IRI starts with a scheme. */
    public static boolean isAbsolute(String iri) {
        for (int i = 0; i < iri.length(); i++) {
            char c = iri.charAt(i);
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && (i == 0 || "0123456789+-.".indexOf(c) < 0)) {
                return c == ':' && i > 0;
            }
        }
        return false;
    }

    /** Where the text came from, for a parser that resolves IRIs itself. */
    public @Nullable String location() {
        return location;
    }

    public void declareBase(String iri, Span span) {
        String resolved = resolve(iri, span);
        if (base != null && !base.equals(resolved)) {
            context.report(SyntaxCode.CONFLICTING_DIRECTIVE.at(span, "the base", base));
        }
        base = resolved;
    }

    public void declarePrefix(String prefix, String iri, Span span) {
        String resolved = resolve(iri, span);
        String earlier = declared.put(prefix, resolved);
        if (earlier != null && !earlier.equals(resolved)) {
            context.report(SyntaxCode.CONFLICTING_DIRECTIVE.at(span, "the prefix " + prefix, earlier));
        }
    }

    public void declareSignature(SortSignature signature) {
        signatures.add(signature);
        markCore2007();
    }

    /** Notes that the text has a spelling that only the Core draft of 2007 has. */
    public void markCore2007() {
        core2007 = true;
    }

    /** Notes that the text had no Document. With bare names and no directive, that is how Core 2007 is written. */
    public void noteMissingDocument() {
        core2007 |= bareNames && declaresNothing();
    }

    public boolean declaresNothing() {
        return base == null && declared.isEmpty();
    }

    /** What has been declared so far, with the prefixes that were given or assumed. */
    public Prologue prologue() {
        Map<String, String> prefixes = new LinkedHashMap<>(declared);
        given.forEach(prefixes::putIfAbsent);
        for (String prefix : undeclared) {
            String assumed = Namespaces.WELL_KNOWN.get(prefix);
            if (assumed != null) {
                prefixes.putIfAbsent(prefix, assumed);
            }
        }
        return new Prologue(base, prefixes, signatures, core2007);
    }

    /** An absolute IRI as it is, and a relative one against the base or else the location of the text. */
    public String resolve(String iri, Span span) {
        if (isAbsolute(iri)) {
            return share(iri);
        }
        String against = base != null ? base : location;
        if (against == null) {
            context.report(SyntaxCode.UNRESOLVED_IRI.at(span, iri, "the text has no location"));
            return iri;
        }
        try {
            return share(IRI3986.createSyntax(against)
                    .resolve(IRI3986.createSyntax(iri))
                    .str());
        } catch (IRIParseException e) {
            context.report(SyntaxCode.UNRESOLVED_IRI.at(span, iri, String.valueOf(e.getMessage())));
            return iri;
        }
    }

    /** The IRI of a prefixed name. An undeclared prefix is reported once. */
    public String expand(String prefix, String local, Span span) {
        String namespace = namespace(prefix);
        if (namespace == null) {
            namespace = Namespaces.WELL_KNOWN.get(prefix);
            boolean first = undeclared.add(prefix);
            if (namespace == null) {
                if (first) {
                    reportUndeclared(prefix, span);
                }
                return "undeclared:" + local;
            }
            context.depart(SyntaxCode.WELL_KNOWN_PREFIX, span, prefix, namespace);
        }
        return share(namespace + local);
    }

    private void reportUndeclared(String prefix, Span span) {
        Set<String> known = new LinkedHashSet<>(prologue().prefixes().keySet());
        known.addAll(Namespaces.WELL_KNOWN.keySet());
        String guess = Spelling.didYouMean(Spelling.nearest(prefix, known));
        context.report(SyntaxCode.UNDECLARED_PREFIX.at(span, prefix.isEmpty() ? ":" : prefix, guess));
    }

    /** Whether a prefix is declared, given or well known. */
    public boolean knows(String prefix) {
        return namespace(prefix) != null || Namespaces.WELL_KNOWN.containsKey(prefix);
    }

    private @Nullable String namespace(String prefix) {
        String namespace = declared.get(prefix);
        return namespace != null ? namespace : given.get(prefix);
    }

    /** An IRI written as plain text, where the FLD draft allows a prefixed name. */
    public String quotedIri(String text, Span span) {
        int colon = text.indexOf(':');
        if (colon > 0 && !text.startsWith("//", colon + 1) && knows(text.substring(0, colon))) {
            String prefix = text.substring(0, colon);
            String namespace = namespace(prefix);
            String iri =
                    (namespace != null ? namespace : Namespaces.WELL_KNOWN.get(prefix)) + text.substring(colon + 1);
            context.depart(SyntaxCode.QUOTED_PREFIXED_NAME, span, text, iri);
            return share(iri);
        }
        return resolve(text, span);
    }

    /** The constant {@code "lexical"^^type}, given the full IRI of its type, in the standard's terms. */
    public Const constant(String lexical, String type, Meta meta) {
        String standard = type;
        if (type.equals(DRAFT_TEXT)) {
            context.depart(SyntaxCode.DRAFT_SYMBOL_SPACE, meta.span(), "rif:text", "\"text\"@en");
            standard = Const.PLAIN_LITERAL;
        } else if (type.equals(DRAFT_URI)) {
            context.depart(SyntaxCode.DRAFT_SYMBOL_SPACE, meta.span(), "rif:uri", "<iri>");
            markCore2007();
            standard = Const.IRI;
        }
        return new Const(standard.equals(Const.IRI) ? quotedIri(lexical, meta.span()) : lexical, share(standard), meta);
    }

    /** A name with no prefix. It is in the empty prefix or the base, if one is declared, and else the same everywhere. */
    public Const bareName(String name, Meta meta) {
        String namespace = namespace("");
        String iri = namespace != null
                ? namespace + name
                : base != null ? resolve(name, meta.span()) : Namespaces.BARE + name;
        bareNames = true;
        context.depart(SyntaxCode.BARE_NAME, meta.span(), name, iri);
        return new Const(share(iri), Const.IRI, meta);
    }

    /** One string for each distinct name, since a large document repeats a few names many times. */
    public String share(String name) {
        String earlier = shared.putIfAbsent(name, name);
        return earlier != null ? earlier : name;
    }
}
