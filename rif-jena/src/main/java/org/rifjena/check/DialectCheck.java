package org.rifjena.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.model.Const;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.model.External;
import org.rifjena.model.Feature;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.spelling.Spelling;

/** One check of statements against one dialect. Everything that differs between dialects is in the dialect's value. */
final class DialectCheck {
    private final Builtins builtins;
    private final Dialect dialect;
    private final Findings findings;
    private final ConstantCheck constants;
    private final CallCheck calls;
    private final @Nullable SymbolContexts contexts;
    private final @Nullable Sorts sorts;

    /** Starts a check of the statements of these documents, or of a query against them. */
    DialectCheck(Builtins builtins, Dialect dialect, List<Document> documents, boolean oneContext, Findings findings) {
        this.builtins = builtins;
        this.dialect = dialect;
        this.findings = findings;
        this.constants = new ConstantCheck(dialect, findings);
        this.calls = new CallCheck(builtins, dialect, findings);
        this.contexts = oneContext ? new SymbolContexts(findings) : null;
        this.sorts = documents.stream()
                        .allMatch(document -> document.prologue().signatures().isEmpty())
                ? null
                : new Sorts(documents);
    }

    void check(Statement statement) {
        int before = findings.errors();
        if (statement.place() == TermContext.SENTENCE) {
            variables(statement);
        }
        features(statement, dialect, findings);
        statement.walk((term, place) -> visit(term, place, statement));
        // What follows would only say the same again in other words.
        if (findings.errors() > before) {
            return;
        }
        new Typing(dialect.signatures(), statement, findings).formula(statement.formula());
        if (sorts != null) {
            sorts.check(statement, findings);
        }
        if (!dialect.allows(Feature.UNSAFE_RULE) && statement.place() == TermContext.SENTENCE) {
            Safeness.check(statement, builtins, dialect, findings);
        }
    }

    static void features(Statement statement, Dialect dialect, Findings findings) {
        Features.of(statement).forEach((feature, term) -> {
            if (!dialect.allows(feature)) {
                findings.add(
                        statement,
                        CheckCode.OUTSIDE_DIALECT.at(
                                term.span(), feature.description(), title(dialect), wayOut(feature)));
            }
        });
    }

    private void visit(Term term, TermContext place, Statement statement) {
        if (term instanceof Const constant) {
            constants.check(constant, statement);
            if (contexts != null) {
                contexts.check(constant, place, statement);
            }
        } else if (term instanceof External external) {
            calls.check(external, place, statement);
        } else if (term instanceof Uniterm uniterm && (place.isFormula() || place == TermContext.ARGUMENT)) {
            calls.checkUncalled(uniterm, statement);
        }
    }

    private void variables(Statement statement) {
        ScopeCheck scopes = new ScopeCheck(statement.formula());
        for (Var free : scopes.free()) {
            // Every short name is near every other, so those are no guide.
            List<String> declared = findings.isFull(CheckCode.UNDECLARED_VARIABLE)
                    ? List.of()
                    : scopes.bindings().stream()
                            .limit(Findings.MAX_CANDIDATES)
                            .map(binding -> binding.declaration().name())
                            .filter(name -> name.length() > 2 || name.equalsIgnoreCase(free.name()))
                            .toList();
            findings.add(
                    statement,
                    CheckCode.UNDECLARED_VARIABLE.at(
                            free.span(),
                            free.name(),
                            Spelling.didYouMean(
                                    Spelling.nearest(free.name(), declared).map(name -> "?" + name))));
        }
    }

    private static String title(Dialect dialect) {
        return dialect.equals(Dialect.LP) ? "LP, the part of RIF that can be evaluated by default" : dialect.name();
    }

    private static String wayOut(Feature feature) {
        Dialect least = Checker.STANDARD.stream()
                .filter(standard -> standard.allows(feature))
                .findFirst()
                .orElse(Dialect.FLD);
        String advice = switch (feature) {
            case DISJUNCTIVE_CONCLUSION ->
                "use rif models, or choose Rif.Builder.semantics(\"stable\") or Dialect(CASPD): see docs/stable-models.md";
            case NAF_CONCLUSION -> "use Neg to state that something is false, or rif:error() to forbid it";
            case EXTERNAL_CONCLUSION -> "move the call to the condition";
            case REMOTE_CONCLUSION -> "rules only read named graphs: leave out the @ and its graph";
            case GENERAL_REMOTE ->
                "a named graph holds triples: write ?s[ex:p -> ?o]@?g or ?s # ex:C@?g, and put Naf, calls and atoms outside";
            case FORMULA_TERM, CONNECTIVE_TERM ->
                "give the inner object a variable, and state what holds of it in a formula of its own";
            case REPEATED_ARGUMENT_NAME -> "give each argument its own name, or pass the values as a list";
            case FUNCTION_TERM -> "if it is a built-in, put it inside External(...)";
            default -> "rewrite the rule without it";
        };
        return advice + "; "
                + (least.isEvaluated()
                        ? least + " allows it"
                        : "as FLD, it can be checked and converted, but not evaluated");
    }
}
