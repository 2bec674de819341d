package org.rifjena.suite.random;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Const;
import org.rifjena.model.Uniterm;

/** The few built-ins and aggregates that random programs use, as the specification defines them. */
final class NaiveBuiltins {
    private NaiveBuiltins() {}

    private static String name(Uniterm call) {
        String iri = ((Const) call.op()).lexical();
        return iri.substring(iri.indexOf('#') + 1);
    }

    private static Optional<List<BigDecimal>> numbers(Universe universe, List<Integer> things) {
        List<BigDecimal> numbers = things.stream()
                .flatMap(thing -> universe.numberOf(thing).stream())
                .toList();
        return numbers.size() == things.size() ? Optional.of(numbers) : Optional.empty();
    }

    static boolean holds(Universe universe, Uniterm call, List<Integer> things) {
        int first = things.get(0);
        int last = things.get(things.size() - 1);
        return switch (name(call)) {
            case "numeric-less-than" ->
                numbers(universe, things)
                        .filter(pair -> pair.get(0).compareTo(pair.get(1)) < 0)
                        .isPresent();
            case "is-literal-integer" ->
                universe.numberOf(first).filter(number -> number.scale() <= 0).isPresent();
            case "literal-not-identical" ->
                universe.value(first).isPresent() && universe.value(last).isPresent() && first != last;
            case "list-contains" -> universe.items(first).orElse(List.of()).contains(last);
            case "iri-string" ->
                universe.terms(first).stream()
                        .anyMatch(term ->
                                term.parts().isEmpty() && universe.value(last).equals(Optional.of(term.symbol())));
            default -> throw new IllegalArgumentException(name(call));
        };
    }

    static Optional<Integer> apply(Universe universe, Uniterm call, List<Integer> things) {
        Optional<List<Integer>> items = universe.items(things.get(0));
        return switch (name(call)) {
            case "numeric-add" ->
                numbers(universe, things).map(n -> universe.number(n.get(0).add(n.get(1))));
            case "numeric-subtract" ->
                numbers(universe, things).map(n -> universe.number(n.get(0).subtract(n.get(1))));
            case "count" -> items.map(list -> universe.number(BigDecimal.valueOf(list.size())));
            case "distinct-values" ->
                items.map(list -> universe.list(list.stream().distinct().toList(), universe.nil()));
            case "index-of" ->
                items.map(list -> universe.list(
                        IntStream.range(0, list.size())
                                .filter(i -> list.get(i).equals(things.get(1)))
                                .mapToObj(i -> universe.number(BigDecimal.valueOf(i)))
                                .toList(),
                        universe.nil()));
            default -> throw new IllegalArgumentException(name(call));
        };
    }

    static Optional<Integer> aggregate(Universe universe, Aggregate.Operator operator, List<Integer> bag) {
        Optional<Stream<BigDecimal>> numbers = numbers(universe, bag).map(List::stream);
        Optional<BigDecimal> result = switch (operator) {
            case COUNT -> Optional.of(BigDecimal.valueOf(bag.size()));
            case SUM -> numbers.map(all -> all.reduce(BigDecimal.ZERO, BigDecimal::add));
            case MIN -> numbers.flatMap(all -> all.reduce(BigDecimal::min));
            case MAX -> numbers.flatMap(all -> all.reduce(BigDecimal::max));
            default -> throw new IllegalArgumentException(operator.keyword());
        };
        return result.map(universe::number);
    }
}
