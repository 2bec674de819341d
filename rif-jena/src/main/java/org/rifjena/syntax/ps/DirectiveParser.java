package org.rifjena.syntax.ps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Const;
import org.rifjena.model.Import;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.SortSignature;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.Names;
import org.rifjena.syntax.text.ReadContext;

/** Parses what a document declares: its dialect, base, prefixes, imports and signatures. */
final class DirectiveParser {
    /** The directives, in the order that the standard wants. */
    private static final List<String> ORDER = List.of("Dialect", "Base", "Prefix", "Import");

    private final Tokens tokens;
    private final ReadContext context;
    private final Names names;
    private final SymbolParser symbols;
    private final List<Import> imports = new ArrayList<>();
    private @Nullable String dialect;
    private int reached;

    DirectiveParser(Tokens tokens) {
        this.tokens = tokens;
        this.context = tokens.context();
        this.names = context.names();
        this.symbols = new SymbolParser(tokens);
    }

    /** Whether a token starts {@code @prefix}, {@code PREFIX} or their like for a base. */
    static boolean isTurtle(Token token, Token next) {
        if (token.is(Kind.LANGUAGE)) {
            return token.value().equals("@prefix") || token.value().equals("@base");
        }
        return token.is(Kind.NAME)
                && ((token.value().equalsIgnoreCase("prefix") && next.is(Kind.PREFIXED))
                        || (token.value().equalsIgnoreCase("base") && next.is(Kind.IRI)));
    }

    List<Import> imports() {
        return imports;
    }

    @Nullable
    String dialect() {
        return dialect;
    }

    /** Notes that rules have begun, so that any further directive is out of place. */
    void passDirectives() {
        reached = ORDER.size();
    }

    /** Parses the directive that comes next, if one does. */
    boolean directive(List<Meta> annotations) {
        Token keyword = tokens.peek();
        if (keyword.is(Kind.SIGNATURE)) {
            signatures();
        } else if (isTurtle(keyword, tokens.second())) {
            turtle();
        } else if (tokens.atKeyword("Module") && isInPrologue()) {
            throw new SyntaxError(SyntaxCode.MODULE_DIRECTIVE.at(keyword.span()));
        } else if (keyword.is(Kind.NAME)
                && ORDER.contains(keyword.value())
                && tokens.second().is(Kind.OPEN)) {
            standard(annotations);
        } else {
            return false;
        }
        if (!keyword.isWord("Import")) {
            annotations.forEach(stray -> context.depart(SyntaxCode.STRAY_ANNOTATION, stray.span()));
        }
        return true;
    }

    /** In a group, or in a text that has no directives, a bare name may be a predicate. */
    private boolean isInPrologue() {
        int depth = tokens.brackets().depth();
        return tokens.brackets().inDocument()
                ? depth == 1
                : depth == 0 && (dialect != null || !names.declaresNothing());
    }

    private void standard(List<Meta> annotations) {
        Token keyword = tokens.next();
        tokens.next();
        int rank = ORDER.indexOf(keyword.value());
        if (rank < reached) {
            context.depart(SyntaxCode.DIRECTIVE_ORDER, keyword.span(), keyword.value());
        }
        reached = Math.max(reached, rank);
        switch (keyword.value()) {
            case "Dialect" -> dialect(keyword);
            case "Base" -> names.declareBase(iri(), keyword.span());
            case "Prefix" -> prefix(true);
            default -> {
                String location = names.resolve(iri(), keyword.span());
                tokens.skipComma();
                String profile = tokens.at(Kind.CLOSE) ? null : names.resolve(iri(), keyword.span());
                Meta place = Meta.at(keyword.span().to(tokens.peek().span()));
                imports.add(new Import(location, profile, Annotations.merge(annotations, place, context)));
            }
        }
        tokens.close(Kind.CLOSE);
    }

    private void dialect(Token keyword) {
        boolean named = tokens.at(Kind.NAME) || tokens.at(Kind.LOCAL) || tokens.at(Kind.STRING);
        String name = named ? tokens.next().value() : symbols.symbolSpace();
        if (dialect != null && !dialect.equals(name)) {
            context.report(SyntaxCode.CONFLICTING_DIRECTIVE.at(keyword.span(), "the dialect", dialect));
        }
        dialect = name;
    }

    private void turtle() {
        Token keyword = tokens.next();
        boolean base = keyword.value().toLowerCase(Locale.ROOT).endsWith("base");
        context.depart(SyntaxCode.TURTLE_DIRECTIVE, keyword.span(), base ? "Base(<iri>)" : "Prefix(ex <iri>)");
        if (base) {
            names.declareBase(iri(), keyword.span());
        } else {
            prefix(false);
        }
        tokens.accept(Kind.STOP);
    }

    private void prefix(boolean standard) {
        Token name = tokens.peek();
        boolean colon = name.is(Kind.PREFIXED)
                && name.value().indexOf(':') == name.value().length() - 1;
        if (!colon && !name.is(Kind.NAME) && !name.is(Kind.LOCAL)) {
            throw tokens.unexpected("the name of a prefix", "a prefix is declared as Prefix(ex <http://example.org/>)");
        }
        tokens.next();
        tokens.skipComma();
        String prefix = colon ? name.value().substring(0, name.value().length() - 1) : name.value();
        String iri = iri();
        if (colon && standard) {
            context.depart(SyntaxCode.PREFIX_WITH_COLON, name.span(), prefix.isEmpty() ? "ex" : prefix, iri);
        }
        names.declarePrefix(prefix, iri, name.span());
        for (String known : Set.copyOf(Namespaces.WELL_KNOWN.values())) {
            if (!known.equals(iri) && stem(known).equalsIgnoreCase(stem(iri))) {
                context.report(SyntaxCode.NEAR_NAMESPACE.at(name.span(), iri, known));
            }
        }
    }

    /** A namespace without the parts that people misremember: its scheme and its last character. */
    private static String stem(String namespace) {
        int end = namespace.length() - (namespace.endsWith("#") || namespace.endsWith("/") ? 1 : 0);
        return namespace.substring(Math.min(namespace.indexOf(':') + 1, end), end);
    }

    /** An IRI, not yet resolved: in brackets, without them, or as the constant that the 2008 draft has. */
    private String iri() {
        Token token = tokens.peek();
        if (token.is(Kind.IRI)) {
            return tokens.next().value();
        }
        if (token.is(Kind.STRING)) {
            String text = symbols.constant().lexical();
            context.depart(SyntaxCode.IRI_WITHOUT_BRACKETS, token.span(), text);
            return text;
        }
        if (token.is(Kind.END)
                || "()[]<>\"".indexOf(token.text().charAt(0)) >= 0
                || token.is(Kind.ARROW)
                || token.is(Kind.COMMA)
                || token.is(Kind.CLOSE_ANNOTATION)
                || !Lexer.isIriPart(token.text().charAt(0))) {
            throw tokens.unexpected("an IRI", "an IRI is written <http://example.org/>");
        }
        Token bare = tokens.bareIri();
        String iri = token.is(Kind.PREFIXED) ? names.quotedIri(bare.value(), bare.span()) : bare.value();
        context.depart(SyntaxCode.IRI_WITHOUT_BRACKETS, bare.span(), iri);
        return iri;
    }

    /** {@code :- signature name s1 * s2 -> s, r1 * r2}. */
    private void signatures() {
        context.depart(SyntaxCode.SIGNATURE_DECLARATION, tokens.next().span());
        Const symbol = symbols.constant();
        do {
            List<String> arguments = new ArrayList<>();
            if (!tokens.at(Kind.ARROW)) {
                do {
                    arguments.add(sort());
                } while (tokens.accept(Kind.STAR));
            }
            names.declareSignature(new SortSignature(symbol, arguments, tokens.accept(Kind.ARROW) ? sort() : null));
        } while (tokens.accept(Kind.COMMA));
    }

    private String sort() {
        String sort = symbols.symbolSpace();
        return sort.equals(Names.DRAFT_URI) ? Const.IRI : sort;
    }
}
