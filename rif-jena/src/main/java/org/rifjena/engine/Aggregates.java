package org.rifjena.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
            case MIN, MAX -> {
                int sign = operator == Aggregation.Operator.MIN ? -1 : 1;
                yield values.stream().allMatch(Lists::isCell)
                        ? extremeList(values, sign, names, refuse)
                        : extreme(values, sign, refuse);
            }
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

    private static @Nullable Node extreme(List<Node> values, int sign, Consumer<Node> refuse) {
        Node best = null;
        for (Node value : values) {
            OptionalInt order = ValueOrder.compare(value, best == null ? value : best);
            if (order.isEmpty()) {
                refuse.accept(value);
                return null;
            }
            // Different values can be level, as 1 and 1e0 are.
            int lead = order.getAsInt() * sign;
            if (best == null || lead > 0 || (lead == 0 && value.toString().compareTo(best.toString()) < 0)) {
                best = value;
            }
        }
        return best;
    }

    /** The least or greatest of some lists whose first items can be compared, such as a price before its product. */
    private static @Nullable Node extremeList(
            List<Node> lists, int sign, Function<Node, List<Node>> names, Consumer<Node> refuse) {
        if (extreme(lists.stream().map(list -> ((Compound) list).parts().get(0)).toList(), sign, refuse) == null) {
            return null;
        }
        Comparator<Node> order = new TermOrder(names);
        return Collections.max(lists, sign > 0 ? order : order.reversed());
    }

    private static List<Node> sorted(Collection<Node> values, Function<Node, List<Node>> names) {
        return values.stream().sorted(new TermOrder(names)).toList();
    }
}
