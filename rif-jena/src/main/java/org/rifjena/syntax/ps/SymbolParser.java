package org.rifjena.syntax.ps;

import java.util.List;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Var;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.Names;
import org.rifjena.syntax.text.ReadContext;

/** Parses constants, variables and the names of arguments and sorts. */
final class SymbolParser {
    private static final List<String> BARE_SORTS =
            List.of("long", "integer", "decimal", "double", "string", "date", "time", "dateTime", "uri");

    private final Tokens tokens;
    private final ReadContext context;
    private final Names names;

    SymbolParser(Tokens tokens) {
        this.tokens = tokens;
        this.context = tokens.context();
        this.names = context.names();
    }

    Var variable() {
        if (!tokens.at(Kind.VARIABLE)) {
            throw tokens.unexpected("a variable", "a variable is written ?name");
        }
        Token token = tokens.next();
        String sort = tokens.accept(Kind.CARETS) ? symbolSpace() : null;
        return new Var(names.share(token.value()), sort, Meta.at(token.span()));
    }

    Const constant() {
        Token token = tokens.peek();
        Meta meta = Meta.at(token.span());
        return switch (token.kind()) {
            case IRI, BARE_IRI, PREFIXED -> new Const(iri(), Const.IRI, meta);
            case LOCAL -> new Const(names.share(tokens.next().value().substring(1)), Const.LOCAL, meta);
            case INTEGER -> new Const(tokens.next().value(), ConstWriter.INTEGER, meta);
            case DECIMAL -> new Const(tokens.next().value(), ConstWriter.DECIMAL, meta);
            case DOUBLE -> new Const(tokens.next().value(), ConstWriter.DOUBLE, meta);
            case STRING -> literal();
            case NAME -> bareName(tokens.next().value(), meta);
            default -> throw tokens.unexpected("a term or a formula", tokens.stillOpen());
        };
    }

    private Const bareName(String name, Meta meta) {
        if (name.equals("true") || name.equals("false")) {
            context.depart(SyntaxCode.BARE_BOOLEAN, meta.span(), name);
            return new Const(name, Namespaces.XS + "boolean", meta);
        }
        return names.bareName(name, meta);
    }

    private Const literal() {
        Token string = tokens.next();
        if (tokens.at(Kind.LANGUAGE)) {
            String tag = tokens.next().value();
            String type = tag.contains("--") ? ConstWriter.DIRECTED_STRING : Const.PLAIN_LITERAL;
            return new Const(string.value() + tag, type, tokens.since(string));
        }
        String type = tokens.accept(Kind.CARETS) ? symbolSpace() : Const.STRING;
        return names.constant(string.value(), type, tokens.since(string));
    }

    /** The IRI of a datatype or a sort. */
    String symbolSpace() {
        Token token = tokens.peek();
        return switch (token.kind()) {
            case IRI, BARE_IRI, PREFIXED -> iri();
            case STRING -> {
                context.depart(SyntaxCode.IRI_WITHOUT_BRACKETS, token.span(), token.value());
                yield names.quotedIri(tokens.next().value(), token.span());
            }
            default -> {
                if (!token.is(Kind.NAME) || !BARE_SORTS.contains(token.value())) {
                    throw tokens.unexpected(
                            "a datatype",
                            "a datatype is written xs:date or <iri>; only the sorts of Core 2007 need no prefix: "
                                    + String.join(", ", BARE_SORTS));
                }
                String name = tokens.next().value();
                boolean isIri = name.equals("uri");
                context.depart(
                        SyntaxCode.DRAFT_SYMBOL_SPACE,
                        token.span(),
                        "the bare sort " + name,
                        isIri ? "<iri>" : "xs:" + name);
                names.markCore2007();
                yield isIri ? Names.DRAFT_URI : Namespaces.XS + name;
            }
        };
    }

    /** Whether the name of an argument and its arrow come next. */
    boolean atArgumentName() {
        return switch (tokens.peek().kind()) {
            case NAME, LOCAL, STRING, PREFIXED, IRI -> tokens.second().is(Kind.ARROW);
            default -> false;
        };
    }

    String argumentName() {
        Token token = tokens.peek();
        if (!token.is(Kind.PREFIXED) && !token.is(Kind.IRI)) {
            return names.share(tokens.next().value());
        }
        String name = iri();
        context.depart(SyntaxCode.PREFIXED_ARGUMENT_NAME, token.span(), name);
        return name;
    }

    private String iri() {
        Token token = tokens.next();
        String value = token.value();
        if (token.is(Kind.PREFIXED)) {
            int colon = value.indexOf(':');
            return names.expand(value.substring(0, colon), value.substring(colon + 1), token.span());
        }
        if (token.is(Kind.BARE_IRI)) {
            context.depart(SyntaxCode.IRI_WITHOUT_BRACKETS, token.span(), value);
        }
        return names.resolve(value, token.span());
    }
}
