package org.rifjena.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.check.Checking.CHECKER;
import static org.rifjena.check.Checking.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.builtin.Builtins;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.translate.Translator;

/** LP is what can be evaluated: the checker and the translator must draw the line in the same place. */
class EvaluatedDialectTest {
    private static final List<String> ATOMIC = List.of(
            "ex:p(?x)",
            "ex:z",
            "?x",
            "?x(1)",
            "ex:f(1)(?x)",
            "List(?x)",
            "ex:p(a -> ?x a -> 1)",
            "?x = ex:a",
            "?x ## ex:C",
            "?x[]",
            "?x[ex:k -> 1]",
            "?x[ex:k -> 1 ex:k -> 2]",
            "?x # ex:C[ex:k -> 1]",
            "ex:p(?x # ex:C)",
            "ex:p(And())",
            "External(pred:is-list(?x))",
            "ex:p(Count{?v | ex:q(?v)})");
    private static final List<String> AROUND = List.of(
            "%s",
            "Neg %s",
            "Naf %s",
            "And(%s ex:r())",
            "Or(%s ex:r())",
            "Exists ?y (%s)",
            "Forall ?y (%s)",
            "(%s :- ex:r())",
            "(ex:r() :- %s)");

    @ParameterizedTest
    @ValueSource(strings = {"%s :- ex:q(?x)", "ex:s(?x) :- And(ex:q(?x) %s)"})
    void everyNestingOfTwoConnectives(String rule) {
        List<String> disputed = new ArrayList<>();
        for (String outer : AROUND) {
            for (String inner : AROUND) {
                for (String atomic : ATOMIC) {
                    String text = rule.formatted(outer.formatted(inner.formatted(atomic)));
                    List<Document> documents = documents("Forall ?x (" + text + ")");
                    boolean allowed =
                            CHECKER.check(documents, Dialect.CASPD).stream().noneMatch(Diagnostic::isError);
                    // The translator cancels a double Neg unseen. The checker, which runs first, refuses the inner one.
                    String refusal = refusal(documents);
                    boolean cannotBeGrounded = refusal.contains("inside the Or");
                    if (allowed != refusal.isEmpty()
                            && !cannotBeGrounded
                            && (allowed || !text.contains("Neg Neg External"))) {
                        disputed.add((allowed ? "only checked: " : "only translated: ") + text);
                    }
                }
            }
        }
        assertThat(disputed).isEmpty();
    }

    private static String refusal(List<Document> documents) {
        try {
            new Translator(documents, List.of(), Builtins.standard(), Set.of()).translate();
            return "";
        } catch (RifException refused) {
            return refused.diagnostics().stream()
                    .filter(found -> found.code() == TranslationCode.NOT_EVALUATED)
                    .map(Diagnostic::message)
                    .findFirst()
                    .orElse("");
        }
    }
}
