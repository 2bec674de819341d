package org.rifjena.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rifjena.builtin.Builtins;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Term;

/**
 * Checks documents together with their imports. Every method takes time linear in the number of rules, and gives
 * errors and warnings in the order of the text.
 */
public final class Checker {
    /** The dialects that are built in, each within the next. */
    static final List<Dialect> STANDARD = List.of(Dialect.CORE, Dialect.BLD, Dialect.LP, Dialect.CASPD, Dialect.FLD);

    private final Builtins builtins;

    public Checker(Builtins builtins) {
        this.builtins = builtins;
    }

    /** What makes the documents ill formed or takes them outside a dialect, and what is sure to lose answers. */
    public List<Diagnostic> check(List<Document> documents, Dialect dialect) {
        List<Statement> statements = Statement.of(documents);
        Findings findings = new Findings();
        statements.forEach(start(documents, statements, dialect, findings)::check);
        return findings.sorted();
    }

    /** As {@link #check}, for rules that are about to be evaluated under the dialect's semantics. */
    public List<Diagnostic> checkForEvaluation(List<Document> documents, Dialect dialect) {
        return dialect.isEvaluated()
                ? check(documents, dialect)
                : List.of(CheckCode.SEMANTICS_NOT_EVALUATED.at(Span.NONE, dialect, dialect.semantics()));
    }

    /**
     * For strict reading: holds each document to the built-in dialect that its {@code Dialect} line names, and one that
     * has no such line to the features of BLD.
     */
    public List<Diagnostic> checkDeclared(List<Document> documents) {
        Findings findings = new Findings();
        for (Document document : documents) {
            for (Dialect named : STANDARD) {
                if (declares(document, named)) {
                    for (Statement statement : Statement.of(List.of(document))) {
                        DialectCheck.features(statement, named, findings);
                    }
                }
            }
            int before = findings.errors();
            for (Statement statement :
                    document.dialect() == null ? Statement.of(List.of(document)) : List.<Statement>of()) {
                Features.of(statement).forEach((feature, term) -> {
                    if (!Dialect.BLD.allows(feature) && findings.errors() == before) {
                        findings.add(statement, CheckCode.DIALECT_NOT_DECLARED.at(term.span(), feature.description()));
                    }
                });
            }
        }
        return findings.sorted();
    }

    /** Whether a document's {@code Dialect} line names this one. */
    public static boolean declares(Document document, Dialect dialect) {
        return dialect.name()
                .equalsIgnoreCase(String.valueOf(document.dialect()).replaceFirst("(?i)^RIF-", ""));
    }

    /** Checks a query or a conclusion over the documents. It may have free variables, and need not be safe. */
    public List<Diagnostic> checkCondition(Term condition, List<Document> documents) {
        Findings findings = new Findings();
        new DialectCheck(builtins, Dialect.LP, documents, false, findings).check(asked(condition, documents));
        return findings.sorted();
    }

    /** Warnings that may explain why a query has no answer: a predicate that nothing gives, or not with its arguments. */
    public List<Diagnostic> lintQuery(Term query, List<Document> documents) {
        List<Statement> statements = new ArrayList<>(Statement.of(documents));
        statements.add(asked(query, documents));
        Findings findings = new Findings();
        Slips.check(statements, findings);
        return findings.sorted().stream()
                .filter(slip -> slip.span().source().equals(query.span().source()))
                .filter(slip -> slip.code() != CheckCode.SINGLE_USE_VARIABLE)
                .toList();
    }

    private static Statement asked(Term condition, List<Document> documents) {
        Map<String, String> prefixes =
                documents.isEmpty() ? Map.of() : documents.get(0).prologue().prefixes();
        return new Statement(condition, TermContext.CONDITION, 0, prefixes);
    }

    /** Warnings of likely slips. */
    public List<Diagnostic> lint(List<Document> documents) {
        List<Statement> statements = Statement.of(documents);
        Findings findings = new Findings();
        Slips.check(statements, findings);
        Recursion.check(statements, findings);
        documents.forEach(document -> ConstantCheck.checkAnnotations(document, findings));
        return findings.sorted();
    }

    /** The first of Core, BLD, LP, CASPD and FLD that holds the documents, unless they are ill formed. */
    public Optional<Dialect> leastDialect(List<Document> documents) {
        List<Statement> statements = Statement.of(documents);
        return STANDARD.stream()
                .filter(dialect -> holds(documents, statements, dialect))
                .findFirst();
    }

    /**
     * The document as it must be written in today's syntaxes. Core 2007 lets a symbol have several contexts, which now
     * takes a {@code Dialect} line.
     */
    public static Document modernised(Document document) {
        if (!document.prologue().core2007() || document.dialect() != null) {
            return document;
        }
        Findings findings = new Findings();
        SymbolContexts contexts = new SymbolContexts(findings);
        for (Statement statement : Statement.of(List.of(document))) {
            statement.walk((term, place) -> {
                if (term instanceof Const constant) {
                    contexts.check(constant, place, statement);
                }
            });
        }
        return findings.errors() == 0
                ? document
                : new Document(
                        Dialect.FLD.name(),
                        document.prologue(),
                        document.imports(),
                        document.payload(),
                        document.meta());
    }

    private boolean holds(List<Document> documents, List<Statement> statements, Dialect dialect) {
        Findings findings = new Findings();
        DialectCheck check = start(documents, statements, dialect, findings);
        for (int i = 0; i < statements.size() && findings.errors() == 0; i++) {
            check.check(statements.get(i));
        }
        return findings.errors() == 0;
    }

    private DialectCheck start(
            List<Document> documents, List<Statement> statements, Dialect dialect, Findings findings) {
        return new DialectCheck(
                builtins, dialect, documents, SymbolContexts.apply(dialect, documents, statements), findings);
    }
}
