package org.rifjena.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.check.Checking.check;
import static org.rifjena.check.Checking.only;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Dialect;

/** Core's safeness, against its definition: multiply out the Ors, and look at each branch. */
class SafenessTest {
    private static final int VARIABLES = 4;

    /** An atom ({@code p}), an equation ({@code =}) or a comparison ({@code <}) of two variables. */
    private record Literal(char kind, int left, int right) {}

    private record Condition(String text, List<List<Literal>> branches) {}

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            ¦ And(?x = ?y ?y = ?z ex:q(?z))
            ¦ And(External(pred:iri-string(?x ?y)) ex:q(?y))
            ¦ External(pred:list-contains(List(1) ?x))
            ¦ And(?x = External(func:numeric-add(?y 1)) ex:q(?y))
            ¦ And(Or(ex:q(?x) ex:q(?y)) ?x = ?y)
            ¦ Or(ex:q(?x) ex:r(?x ?y))
            x ¦ Or(ex:q(?x) ex:q(?y))
            x ¦ Exists ?x (ex:q(?x))
            x ¦ External(pred:iri-string(?x ?y))
            y ¦ And(ex:q(?x) ?x = External(func:numeric-add(?y 1)))
            y ¦ ex:r(?x External(func:numeric-add(?y 1)))
            """)
    void bindingPatterns(@Nullable String unbound, String condition) {
        List<Diagnostic> errors = check(Dialect.CORE, "Forall ?x ?y ?z (ex:p(?x) :- " + condition + ")");
        if (unbound == null) {
            assertThat(errors).isEmpty();
        } else {
            assertThat(only(errors, CheckCode.UNSAFE_VARIABLE)).contains("?" + unbound + " is not bound");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Or(ex:p(?x%1$d) ex:p(?y%1$d)) ?x%1$d = ?y%1$d",
                "Or(ex:p(?x%1$d ?x%2$d) ex:q(?x%1$d ?x%2$d ?y%1$d))",
                "Or(ex:p(?x0 ?y0) ex:p(?x%1$d))"
            })
    void manyOrsAreNotMultipliedOut(String pattern) {
        String variables = IntStream.rangeClosed(0, 60)
                .mapToObj(i -> " ?x" + i + " ?y" + i)
                .collect(Collectors.joining());
        String body = IntStream.range(0, 60)
                .mapToObj(i -> pattern.formatted(i, i + 1))
                .collect(Collectors.joining(" "));
        assertThat(check(Dialect.CORE, "Forall" + variables + " (ex:h(?x0) :- And(" + body + "))"))
                .isEmpty();
    }

    @Test
    void randomConditionsAgreeWithTheDefinition() {
        Random random = new Random(9);
        int safe = 0;
        for (int round = 0; round < 1500; round++) {
            Condition condition = condition(random, 3);
            boolean expected = condition.branches().stream().allMatch(SafenessTest::isSafe);
            assertThat(check(Dialect.CORE, "Forall ?0 ?1 ?2 ?3 (ex:h(?0) :- " + condition.text() + ")")
                            .isEmpty())
                    .as(condition.text())
                    .isEqualTo(expected);
            safe += expected ? 1 : 0;
        }
        assertThat(safe).isBetween(150, 1350);
    }

    private static Condition condition(Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            Literal literal = new Literal(
                    "ppp==<".charAt(random.nextInt(6)), random.nextInt(VARIABLES), random.nextInt(VARIABLES));
            String form = literal.kind() == 'p'
                    ? "ex:p(?%d ?%d)"
                    : literal.kind() == '=' ? "?%d = ?%d" : "External(pred:numeric-less-than(?%d ?%d))";
            return new Condition(form.formatted(literal.left(), literal.right()), List.of(List.of(literal)));
        }
        Condition left = condition(random, depth - 1);
        Condition right = condition(random, depth - 1);
        String both = "(" + left.text() + " " + right.text() + ")";
        if (random.nextInt(5) < 2) {
            return new Condition(
                    "Or" + both,
                    Stream.concat(left.branches().stream(), right.branches().stream())
                            .toList());
        }
        return new Condition(
                "And" + both,
                left.branches().stream()
                        .flatMap(one -> right.branches().stream()
                                .map(other -> Stream.concat(one.stream(), other.stream())
                                        .toList()))
                        .toList());
    }

    private static boolean isSafe(List<Literal> branch) {
        Set<Integer> bound = new HashSet<>();
        for (int pass = 0; pass <= VARIABLES; pass++) {
            for (Literal literal : branch) {
                if (literal.kind() == 'p'
                        || (literal.kind() == '='
                                && (bound.contains(literal.left()) || bound.contains(literal.right())))) {
                    bound.addAll(List.of(literal.left(), literal.right()));
                }
            }
        }
        return bound.contains(0)
                && branch.stream()
                        .allMatch(literal -> bound.contains(literal.left()) && bound.contains(literal.right()));
    }
}
