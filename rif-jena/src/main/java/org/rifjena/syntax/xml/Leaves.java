package org.rifjena.syntax.xml;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.model.Const;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.syntax.striped.Tag;
import org.rifjena.syntax.text.Names;
import org.rifjena.syntax.text.ReadContext;

/** Reads the elements that hold text: constants, variables and names. */
final class Leaves {
    private static final Set<String> STRING_TYPES =
            Set.of(Const.STRING, Namespaces.XS + "normalizedString", Namespaces.XS + "token");

    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.\\d*+|\\.\\d++)");
    private static final Pattern DOUBLE = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)[eE][+-]?\\d++");
    private static final Pattern PREFIXED_NAME = Pattern.compile("(?!(?:urn|mailto|tag|tel|file):)([\\w-]++):[^/:]*+");

    private final ReadContext context;

    Leaves(ReadContext context) {
        this.context = context;
    }

    /** Whether white space around a constant of this type is layout. It never is around a string. */
    static boolean isTrimmed(String type) {
        return type.equals(Const.IRI)
                || type.equals(Const.LOCAL)
                || type.equals(Names.DRAFT_URI)
                || (type.startsWith(Namespaces.XS) && !STRING_TYPES.contains(type));
    }

    Term read(Tag tag, ClassElement element, Meta meta) {
        String written = element.type != null ? element.type : element.sort;
        if (element.sort != null) {
            context.names().markCore2007();
        }
        if (written != null && written.isBlank()) {
            context.report(InterchangeCode.UNKNOWN_ATTRIBUTE.at(
                    element.span, element.name, "type=\"\"", "give the type's IRI"));
            written = null;
        }
        String type = written == null ? null : context.names().quotedIri(written.strip(), element.span);
        if (tag == Tag.VAR) {
            return new Var(context.names().share(trimmed(element)), type, meta);
        }
        if (element.sort != null) {
            context.depart(InterchangeCode.DRAFT_MARKUP, element.span, "the attribute sort", "type");
        }
        if (element.lang != null && !element.lang.isBlank()) {
            return tagged(element, element.lang.strip(), type, meta);
        }
        if (written == null || type == null || type.isEmpty()) {
            return untyped(trimmed(element), meta);
        }
        Const constant = context.names().constant(isTrimmed(type) ? trimmed(element) : element.text(), type, meta);
        if (constant.isIri() && !type.equals(written.strip())) {
            warnIfUnexpanded(constant);
        }
        return constant;
    }

    /** The text without the white space around it, unless that is marked as meant. */
    String trimmed(Markup element) {
        String text = element.text();
        String trimmed = element.verbatim ? text : text.trim();
        if (trimmed.length() != text.length()) {
            context.depart(InterchangeCode.PADDED_TEXT, element.span, trimmed, element.name);
        }
        return trimmed;
    }

    private Const tagged(ClassElement element, String language, @Nullable String type, Meta meta) {
        String text = element.text();
        if (type == null || type.equals(Const.STRING)) {
            context.depart(InterchangeCode.TAGGED_STRING, element.span, text + "@" + language);
            return new Const(text + "@" + language, Const.PLAIN_LITERAL, meta);
        }
        if (!type.equals(Const.PLAIN_LITERAL) && !type.equals(Namespaces.RIF + "text")) {
            context.report(InterchangeCode.UNKNOWN_ATTRIBUTE.at(
                    element.span,
                    "a Const of type <" + type + ">",
                    "xml:lang",
                    "only rdf:PlainLiteral has a language"));
            return new Const(text, Const.STRING, meta);
        }
        boolean hasTag = text.toLowerCase(Locale.ROOT).endsWith("@" + language.toLowerCase(Locale.ROOT));
        return context.names().constant(hasTag ? text : text + "@" + language, type, meta);
    }

    /** A constant of Core 2007 with no sort, which means what the same text means in that draft's other syntax. */
    private Const untyped(String text, Meta meta) {
        String lexical = text;
        String type;
        if (INTEGER.matcher(text).matches()) {
            type = Namespaces.XS + "integer";
        } else if (DECIMAL.matcher(text).matches()) {
            type = Namespaces.XS + "decimal";
        } else if (DOUBLE.matcher(text).matches()) {
            type = Namespaces.XS + "double";
        } else if (text.length() > 1 && text.startsWith("'") && text.endsWith("'")) {
            lexical = text.substring(1, text.length() - 1).replaceAll("\\\\(['\\\\])", "$1");
            type = Const.STRING;
        } else if (text.isEmpty() || text.chars().anyMatch(Character::isWhitespace)) {
            context.report(
                    InterchangeCode.MISSING_PART.at(meta.span(), "Const", "type", "a value such as " + Const.STRING));
            return new Const(text, Const.STRING, meta);
        } else if (Names.isAbsolute(text)) {
            type = Const.IRI;
        } else {
            return context.names().bareName(text, meta);
        }
        context.depart(InterchangeCode.UNTYPED_CONSTANT, meta.span(), type);
        Const constant = context.names().constant(lexical, type, meta);
        if (constant.isIri()) {
            warnIfUnexpanded(constant);
        }
        return constant;
    }

    /** In a draft's spelling, {@code ex:man} is a prefixed name; but it is also an IRI, and no prefix is declared. */
    private void warnIfUnexpanded(Const iri) {
        Matcher name = PREFIXED_NAME.matcher(iri.lexical());
        if (name.matches()) {
            context.depart(InterchangeCode.UNEXPANDED_NAME, iri.span(), iri.lexical(), name.group(1));
        }
    }
}
