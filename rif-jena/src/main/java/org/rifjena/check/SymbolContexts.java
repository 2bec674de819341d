package org.rifjena.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;

/** Holds each symbol to one context, across a document and its imports. */
final class SymbolContexts {
    private record Use(String context, Span span) {}

    private final Findings findings;
    private final Map<Statement.Symbol, Use> first = new HashMap<>();
    private final Set<Statement.Symbol> reported = new HashSet<>();

    SymbolContexts(Findings findings) {
        this.findings = findings;
    }

    /** Whether the rule is in force for these documents, whose statements are given too. */
    static boolean apply(Dialect dialect, List<Document> documents, List<Statement> statements) {
        return switch (dialect.contexts()) {
            case ONE -> true;
            case ANY -> false;
            case ONE_UNLESS_HIGHER_ORDER ->
                documents.stream()
                                .noneMatch(document -> document.dialect() != null
                                        || document.prologue().core2007())
                        && statements.stream().noneMatch(statement -> hasVariableOperator(statement.formula()));
        };
    }

    private static boolean hasVariableOperator(Term term) {
        for (Term part : term.children()) {
            if (hasVariableOperator(part)) {
                return true;
            }
        }
        return term instanceof Uniterm uniterm && uniterm.op() instanceof Var;
    }

    void check(Const constant, TermContext place, Statement statement) {
        String context = switch (place) {
            case ARGUMENT -> "an individual";
            case FUNCTION -> "a function";
            case EXTERNAL_FUNCTION -> "an external function";
            case EXTERNAL_PREDICATE -> "an external predicate";
            default -> place == TermContext.PREDICATE || place.isFormula() ? "a predicate" : null;
        };
        if (context == null || (constant.isLiteral() && place == TermContext.ARGUMENT)) {
            return;
        }
        if (constant.isLiteral()) {
            findings.add(
                    statement,
                    CheckCode.VALUE_OUT_OF_PLACE.at(
                            constant.span(), statement.show(constant), place.isFormula() ? "a formula" : context));
            return;
        }
        Statement.Symbol symbol = statement.symbol(constant);
        Use earlier = first.putIfAbsent(symbol, new Use(context, constant.span()));
        if (earlier != null && !earlier.context().equals(context) && reported.add(symbol)) {
            findings.add(
                    statement,
                    CheckCode.SEVERAL_CONTEXTS.at(
                            constant.span(), statement.show(constant), context, earlier.context(), earlier.span()));
        }
    }
}
