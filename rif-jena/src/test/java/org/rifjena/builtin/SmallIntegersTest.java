package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.value.Numbers;

/** The indexed engine computes with small integers as machine numbers. Nothing may show where they end. */
class SmallIntegersTest {
    private static final List<BigInteger> EDGES = IntStream.of(0, 15, 29, 30, 31)
            .mapToObj(BigInteger.TWO::pow)
            .flatMap(power -> Stream.of(power.subtract(BigInteger.ONE), power))
            .flatMap(number -> Stream.of(number, number.negate()))
            .distinct()
            .toList();
    private static final String NUMBERS = IntStream.range(0, EDGES.size())
            .mapToObj(i -> "ex:n" + i + " ex:is " + EDGES.get(i) + " .\n")
            .collect(Collectors.joining());
    private static final Map<String, BinaryOperator<BigInteger>> OPERATORS = Map.of(
            "add", BigInteger::add,
            "subtract", BigInteger::subtract,
            "multiply", BigInteger::multiply,
            "integer-divide", (a, b) -> b.signum() == 0 ? null : a.divide(b),
            "mod", (a, b) -> b.signum() == 0 ? null : a.remainder(b));

    private static String table(BinaryOperator<BigInteger> operator) {
        StringBuilder turtle = new StringBuilder();
        for (int i = 0; i < EDGES.size(); i++) {
            for (int j = 0; j < EDGES.size(); j++) {
                BigInteger result = operator.apply(EDGES.get(i), EDGES.get(j));
                turtle.append(result == null ? "" : "ex:n" + i + " ex:n" + j + " " + result + " .\n");
            }
        }
        return turtle.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"add", "subtract", "multiply", "integer-divide", "mod"})
    void aResultIsExactWhetherItIsStoredOrPassedOn(String name) {
        String call = "External(func:numeric-" + name + "(?a ?b))";
        for (String result :
                List.of(call, "External(func:numeric-add(External(func:numeric-subtract(" + call + " 1)) 1))")) {
            rules("Forall ?x ?y ?a ?b (?x[?y -> " + result + "] :- And(?x[ex:is -> ?a] ?y[ex:is -> ?b]))")
                    .data(NUMBERS)
                    .derives(table(OPERATORS.get(name)));
        }
    }

    @Test
    void aResultIsComparedAndMatched() {
        rules("""
                Forall ?x ?y ?z ?a ?b ?c (?x[?y -> ?c] :- And(
                  ?x[ex:is -> ?a] ?y[ex:is -> ?b] ?c = External(func:numeric-add(?a ?b)) ?z[ex:is -> ?c]
                  External(pred:numeric-less-than(?a ?b))))""")
                .data(NUMBERS)
                .derives(table((a, b) -> a.compareTo(b) < 0 && EDGES.contains(a.add(b)) ? a.add(b) : null));
    }

    @Test
    void otherNumbersAndOtherTermsTakeTheGeneralWay() {
        rules("Forall ?x ?a (?x[ex:half -> External(func:numeric-divide(?a 2))] :- ?x[ex:is -> ?a])")
                .data("ex:a ex:is 4 . ex:b ex:is 5 . ex:c ex:is 1.5 . ex:d ex:is '4' . ex:e ex:is '+06'^^xsd:int .")
                .derives("ex:a ex:half 2.0 . ex:b ex:half 2.5 . ex:c ex:half 0.75 . ex:e ex:half 3.0 .")
                .warns(EngineCode.OUTSIDE_DOMAIN, "numeric-divide");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", "-0", "01", "+1", "1.0", " 1", "1e3", "2147483648", "-2147483648", "99999999999"})
    void noOtherSpellingIsSmall(String lexical) {
        assertThat(Numbers.small(lexical)).isEqualTo(Numbers.NOT_SMALL);
    }
}
