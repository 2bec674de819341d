package org.rifjena.check;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Severity;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Frame;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.spelling.Spelling;
import org.rifjena.value.Datatype;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/** Checks that each constant is in the lexical space of its type, and that the dialect has that symbol space. */
final class ConstantCheck {
    private static final List<String> DATATYPES =
            Stream.of(Datatype.values()).map(Datatype::localName).toList();

    private final Dialect dialect;
    private final Findings findings;
    private final Set<String> reportedTypes = new HashSet<>();

    ConstantCheck(Dialect dialect, Findings findings) {
        this.dialect = dialect;
        this.findings = findings;
    }

    void check(Const constant, Statement statement) {
        String type = constant.type();
        if (!dialect.allowsSymbolSpace(type) && reportedTypes.add(type)) {
            findings.add(
                    statement,
                    CheckCode.OUTSIDE_DIALECT.at(
                            constant.span(),
                            "the symbol space " + statement.show(Const.iri(type)),
                            dialect,
                            "use a constant of a symbol space that the dialect has"));
        }
        illFormed(constant, statement).ifPresent(found -> findings.add(statement, found));
        if (constant.isLiteral() && Datatype.of(type) == null) {
            checkOpaque(constant, statement);
        }
    }

    /** Warns of ill-formed values in annotations, which have no meaning until they are loaded as facts. */
    static void checkAnnotations(Document document, Findings findings) {
        document.walk(element -> {
            for (Frame frame : element.meta().frames()) {
                Statement statement = new Statement(
                        frame, TermContext.SENTENCE, 0, document.prologue().prefixes());
                frame.walk(part -> {
                    if (part instanceof Const constant) {
                        illFormed(constant, statement)
                                .ifPresent(found -> findings.add(statement, found.withSeverity(Severity.WARNING)));
                    }
                });
            }
        });
    }

    private static Optional<Diagnostic> illFormed(Const constant, Statement statement) {
        Datatype type = Datatype.of(constant.type());
        if (type != null && type.isTooLong(constant.lexical())) {
            return Optional.of(CheckCode.NUMBER_TOO_LONG.at(constant.span(), Datatype.MOST_DIGITS_READ));
        }
        if (constant.type().equals(RDF.dirLangString.getURI()) && Strings.parseDirected(constant.lexical()) == null) {
            return Optional.of(CheckCode.ILL_FORMED_CONSTANT.at(
                    constant.span(),
                    statement.show(constant),
                    "rdf:dirLangString",
                    "text, a language tag and a direction, such as \"tea\"@en--ltr"));
        }
        if (constant.isIri()
                ? isIri(constant.lexical())
                : type == null || Values.isWellFormed(type, constant.lexical())) {
            return Optional.empty();
        }
        String text = statement.show(new Const(constant.lexical(), Const.STRING, Meta.NONE));
        String form = type == null
                ? "http://example.org/a%20b, with no spaces, quotes or angle brackets"
                : type.expectedForm();
        return Optional.of(CheckCode.ILL_FORMED_CONSTANT.at(
                constant.span(), text, type == null ? "IRI" : type.prefixedName(), form));
    }

    private static boolean isIri(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= ' ' || c == '<' || c == '>' || c == '"') {
                return false;
            }
        }
        return true;
    }

    private void checkOpaque(Const literal, Statement statement) {
        String type = literal.type();
        if ((type.startsWith(Namespaces.XS) || type.startsWith(Namespaces.RIF)) && reportedTypes.add(type)) {
            String local = type.substring(type.indexOf('#') + 1);
            Optional<String> meant = type.startsWith(Namespaces.XS)
                    ? Spelling.nearest(local, DATATYPES).map(name -> "xs:" + name)
                    : Spelling.nearest(local, List.of("iri", "local")).map(name -> "rif:" + name);
            findings.add(
                    statement,
                    CheckCode.OPAQUE_DATATYPE.at(
                            literal.span(), statement.show(Const.iri(type)), Spelling.didYouMean(meant)));
        }
    }
}
