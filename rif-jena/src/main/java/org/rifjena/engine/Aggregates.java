package org.rifjena.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Arithmetic;
import org.rifjena.builtin.ValueLimitException;
import org.rifjena.builtin.ValueOrder;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Origin;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Numbers;
import org.rifjena.value.Terms;

/** The value of an aggregate. It depends on the values alone, and not on the order in which they were found. */
public final class Aggregates {
    /**
     * Different values can be level, as 1 and 1e0 are. Arithmetic only promotes, so with the less promoted one first, no
     * result betters itself by adding a zero.
     */
    private static final Comparator<Node> LEVEL =
            Comparator.comparingInt(Aggregates::promotion).thenComparing(value -> value.toString());

    private Aggregates() {}

    /**
     * The result, or null where there is none.
     *
     * @param names gives the equal names of a term
     * @param outsideDomain is told if that is because of a value that the aggregate does not take
     */
    public static @Nullable Node of(
            Aggregation.Operator operator,
            List<Node> values,
            Function<Node, List<Node>> names,
            Consumer<String> outsideDomain,
            Origin rule) {
        Consumer<Node> refuse = value -> outsideDomain.accept(keyword(operator) + " got " + Terms.describe(value));
        try {
            return of(operator, values, names, refuse);
        } catch (ValueLimitException e) {
            throw Invocation.limit(e, rule);
        }
    }

    private static @Nullable Node of(
            Aggregation.Operator operator, List<Node> values, Function<Node, List<Node>> names, Consumer<Node> refuse) {
        return switch (operator) {
            case COUNT -> Numbers.of(values.size());
            case SUM -> fold(Arithmetic.ADD, 0, values, refuse);
            case PROD -> fold(Arithmetic.MULTIPLY, 1, values, refuse);
            case AVG -> average(values, refuse);
            case MIN, MAX -> extreme(operator, values, names, refuse);
            case SET -> Lists.of(sorted(new LinkedHashSet<>(values), names));
            case BAG -> Lists.of(sorted(values, names));
        };
    }

    static String keyword(Aggregation.Operator operator) {
        return operator.name().charAt(0) + operator.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private static @Nullable Node fold(Arithmetic operator, int unit, List<Node> values, Consumer<Node> refuse) {
        List<Number> exact = new ArrayList<>();
        List<Number> rounded = new ArrayList<>();
        for (Node value : values) {
            Number number = Numbers.value(value);
            if (number == null) {
                refuse.accept(value);
                return null;
            }
            (Numbers.isExact(number) ? exact : rounded).add(number);
        }
        // Rounding depends on the order, so the order is fixed, and what can be exact is done first.
        rounded.sort(Comparator.comparingDouble(Number::doubleValue).thenComparing(Float.class::isInstance));
        exact.addAll(rounded);
        Node result = Numbers.of(unit);
        for (Number number : exact) {
            result = requireNonNull(operator.apply(requireNonNull(Numbers.value(result)), number));
        }
        return result;
    }

    private static @Nullable Node average(List<Node> values, Consumer<Node> refuse) {
        Node sum = values.isEmpty() ? null : fold(Arithmetic.ADD, 0, values, refuse);
        return sum == null
                ? null
                : Arithmetic.DIVIDE.apply(
                        requireNonNull(Numbers.value(sum)), requireNonNull(Numbers.value(Numbers.of(values.size()))));
    }

    private static @Nullable Node extreme(
            Aggregation.Operator operator, List<Node> values, Function<Node, List<Node>> names, Consumer<Node> refuse) {
        Node best = null;
        for (Node value : values) {
            OptionalInt order = compare(operator, value, best == null ? value : best, names);
            if (order.isEmpty()) {
                refuse.accept(value);
                return null;
            }
            best = best == null || order.getAsInt() < 0 ? value : best;
        }
        return best;
    }

    /**
     * The order of a {@code Min} or a {@code Max}: negative if it prefers the first value, and empty if it cannot take both.
     * It takes lists whose first items it takes, such as a price before its product.
     */
    public static OptionalInt compare(
            Aggregation.Operator operator, Node one, Node other, Function<Node, List<Node>> names) {
        int sign = operator == Aggregation.Operator.MIN ? 1 : -1;
        if (Lists.isCell(one) && Lists.isCell(other)) {
            OptionalInt first = ValueOrder.compare(
                    ((Compound) one).parts().get(0), ((Compound) other).parts().get(0));
            return first.isEmpty() ? first : OptionalInt.of(sign * new TermOrder(names).compare(one, other));
        }
        OptionalInt order = ValueOrder.compare(one, other);
        if (order.isEmpty()) {
            return order;
        }
        return OptionalInt.of(order.getAsInt() == 0 ? LEVEL.compare(one, other) : sign * order.getAsInt());
    }

    /** The place of a number's type in XPath's promotion. */
    private static int promotion(Node value) {
        Number number = Numbers.value(value);
        return number instanceof Double ? 2 : number instanceof Float ? 1 : 0;
    }

    private static List<Node> sorted(Collection<Node> values, Function<Node, List<Node>> names) {
        return values.stream().sorted(new TermOrder(names)).toList();
    }
}
