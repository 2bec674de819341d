package org.rifjena.syntax.ps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rifjena.builtin.Builtins;
import org.rifjena.check.Checker;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.syntax.Reading;
import org.rifjena.syntax.RifWriter;
import org.rifjena.testing.RandomModels;

/** Damaged text gives located diagnostics, or a document that can be checked and that survives being written. */
class PsFuzzTest {
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "(*",
            "*)",
            "\"",
            "'",
            "\\",
            "\n#",
            "#",
            "##",
            "->",
            ":-",
            "^^",
            "@",
            "?",
            "<",
            ">",
            "|",
            ",",
            ".",
            "=",
            ":",
            "\0",
            "\uD800",
            "Forall ",
            "Exists ?x ",
            "Group",
            "Document(",
            "If ",
            " Then ",
            "Naf ",
            "Do(",
            "Prefix(",
            "Import(",
            "Base(",
            "Dialect(",
            "?x^^xs:long",
            "\n:- signature ex:p xs:long * ",
            "@prefix ",
            "/*",
            "1e",
            "List(",
            "Sum{");
    private static final String SAMPLE = """
            (* ex:d[ex:p -> "x"@en] *) Document(Base(<http://example.org/>) Prefix(ex <ns#>) Import(<g> <p>) Group(
              # a comment
              :- signature ex:q xs:long * xs:string, xs:long -> xs:long
              (* ex:r *) Forall ?x ?y (And(?x[ex:p -> ex:f(?y)] ex:q(a -> 1.5)) :- Or(?x # ex:A Exists ?z (?z = List(1 | ?y))))
              Forall ?n ?m (ex:n(?n) :- And(Naf ex:q(?n "a") ?m = Count{?k [?n] | ex:n(?k)} External(pred:numeric-less-than(?n ?m))))
            ))
            """;

    @Test
    void onlyDiagnostics() {
        Random random = new Random(3);
        Checker checker = new Checker(Builtins.standard());
        int accepted = 0;
        int rounds = Integer.getInteger("rif.fuzz", 3000);
        for (int round = 0; round < rounds; round++) {
            StringBuilder text = new StringBuilder(round % 4 == 0 ? RifWriter.ps(RandomModels.fld(round)) : SAMPLE);
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
                int from = random.nextInt(text.length() + 1);
                int to = Math.min(
                        text.length(),
                        from + (random.nextInt(40) == 0 ? text.length() : random.nextInt(3) * random.nextInt(6)));
                text.replace(from, to, random.nextBoolean() ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
            Reading reading = Reading.of(text.toString());
            assertThat(reading.diagnostics())
                    .allSatisfy(found -> assertThat(found.render()).startsWith("rules:"));
            if (reading.diagnostics().stream().noneMatch(Diagnostic::isError)) {
                List<Document> documents = List.of(reading.document());
                assertThat(checker.leastDialect(documents).isPresent()
                                || checker.check(documents, Dialect.FLD).stream()
                                        .anyMatch(Diagnostic::isError))
                        .isTrue();
                assertThat(checker.lint(documents)).noneMatch(Diagnostic::isError);
                assertThat(Reading.of(RifWriter.ps(reading.document())).document())
                        .as("%s", text)
                        .isEqualTo(reading.document());
                accepted++;
            }
        }
        assertThat(accepted).isBetween(rounds / 20, rounds * 19 / 20);
    }
}
