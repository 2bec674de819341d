package org.rifjena.builtin;

import static org.rifjena.builtin.Sort.INTEGER;
import static org.rifjena.builtin.Sort.LIST;
import static org.rifjena.builtin.Sort.TERM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Lists;
import org.rifjena.value.Numbers;
import org.rifjena.value.Values;

/** The built-ins on lists. Positions count from 0, and negative ones from the end. */
final class ListBuiltins {
    /** The one function that makes a list without taking one. */
    static final String MAKE_LIST = "make-list";

    private static final String CONTAINS = "list-contains";
    private static final Signature LISTS = Signature.of(LIST).lastRepeated();

    /** A list, and one whose items it is to lose. */
    private static final Signature TWO_LISTS = Signature.of(LIST, LIST).comparingItems();

    /** The functions that give positions or sizes, and no items. */
    private static final Set<String> COUNTING = Set.of("count", "index-of");

    /** The code of a function whose first argument is a list. It may change {@code items}. */
    @FunctionalInterface
    private interface OnItems {
        @Nullable
        Node apply(List<Node> items, Node[] arguments);
    }

    private ListBuiltins() {}

    static void addTo(BuiltinTable table) {
        table.predicate(
                "is-list",
                Signature.of(Sort.MAYBE_LIST),
                (a, context) -> Values.of(ListItems.of(a[0], context) != null));
        table.add(
                Definition.Kind.PREDICATE,
                Builtins.PRED + CONTAINS,
                Signature.of(LIST, TERM),
                new Primitive(
                        CONTAINS,
                        Primitive.Inputs.FIRST,
                        true,
                        new ResultType.Copied(position -> position == 0),
                        ListBuiltins::contains));
        table.function(
                MAKE_LIST,
                Signature.of(TERM).lastOptional().lastRepeated(),
                new ResultType.Copied(position -> true),
                (a, context) -> list(Arrays.asList(a).subList(0, a.length - 1)));
        function(table, "count", Signature.of(LIST), (items, a) -> Numbers.of(items.size()));
        function(
                table,
                "get",
                Signature.of(LIST, INTEGER),
                (items, a) -> has(items, a[1]) ? items.get(index(items, a[1])) : null);
        function(table, "sublist", Signature.of(LIST, INTEGER, INTEGER).lastOptional(), (items, a) -> {
            int start = Math.max(index(items, a[1]), 0);
            int stop = a.length > 3 ? index(items, a[2]) : items.size();
            return start < stop ? list(items.subList(start, stop)) : Lists.NIL;
        });
        function(table, "append", Signature.of(LIST, TERM).lastRepeated(), (items, a) -> {
            items.addAll(Arrays.asList(a).subList(1, a.length - 1));
            return list(items);
        });
        function(table, "insert-before", Signature.of(LIST, INTEGER, TERM), (items, a) -> {
            if (!has(items, a[1])) {
                return null;
            }
            items.add(index(items, a[1]), a[2]);
            return list(items);
        });
        function(table, "remove", Signature.of(LIST, INTEGER), (items, a) -> {
            if (!has(items, a[1])) {
                return null;
            }
            items.remove(index(items, a[1]));
            return list(items);
        });
        function(table, "reverse", Signature.of(LIST), (items, a) -> {
            Collections.reverse(items);
            return list(items);
        });
        function(
                table,
                "index-of",
                Signature.of(LIST, TERM).comparingItems(),
                (items, a) -> list(IntStream.range(0, items.size())
                        .filter(i -> items.get(i).equals(a[1]))
                        .mapToObj(Numbers::of)
                        .toList()));
        fold(table, "concatenate", LISTS, ArrayList::new, Collection::addAll);
        fold(table, "union", LISTS.comparingItems(), LinkedHashSet::new, Collection::addAll);
        function(
                table,
                "distinct-values",
                Signature.of(LIST).comparingItems(),
                (items, a) -> list(new LinkedHashSet<>(items)));
        fold(
                table,
                "intersect",
                LISTS.comparingItems(),
                LinkedHashSet::new,
                (kept, items) -> kept.retainAll(new HashSet<>(items)));
        fold(table, "except", TWO_LISTS, LinkedHashSet::new, (kept, items) -> items.forEach(kept::remove));
    }

    /** Tests an item, or gives each item of the list. */
    private static void contains(@Nullable Node[] arguments, CallContext context, Procedure.Answers answers) {
        Node list = Objects.requireNonNull(arguments[0]);
        List<Node> items = ListItems.of(list, context);
        if (items == null) {
            Computed.got(CONTAINS, list, LIST.noun(), context);
        } else if (arguments[1] == null) {
            new LinkedHashSet<>(items).forEach(item -> answers.accept(new Node[] {list, item}));
        } else if (items.contains(arguments[1])) {
            answers.accept(arguments);
        }
    }

    private static void function(BuiltinTable table, String name, Signature signature, OnItems code) {
        ResultType type = COUNTING.contains(name)
                ? ResultType.Plain.CANONICAL
                : new ResultType.Copied(position -> signature.sort(position) != INTEGER);
        table.function(name, signature, type, (a, context) -> {
            List<Node> items = ListItems.of(a[0], context);
            return items == null ? null : code.apply(items, a);
        });
    }

    /** A function that starts with the items of its first list, and takes one step for each of the others. */
    private static void fold(
            BuiltinTable table,
            String name,
            Signature signature,
            Supplier<Collection<Node>> empty,
            BiConsumer<Collection<Node>, List<Node>> step) {
        table.function(
                name,
                signature,
                new ResultType.Copied(position -> position == 0 || !signature.equals(TWO_LISTS)),
                (a, context) -> {
                    Collection<Node> kept = empty.get();
                    for (int i = 0; i < a.length - 1; i++) {
                        List<Node> items = ListItems.of(a[i], context);
                        if (items == null) {
                            return null;
                        } else if (i == 0) {
                            kept.addAll(items);
                        } else {
                            step.accept(kept, items);
                        }
                        ValueLimits.checkItems(kept.size());
                    }
                    return list(kept);
                });
    }

    private static Node list(Collection<Node> items) {
        ValueLimits.checkItems(items.size());
        return Lists.of(List.copyOf(items));
    }

    private static boolean has(List<Node> items, Node position) {
        int index = index(items, position);
        return index >= 0 && index < items.size();
    }

    /** The index for a position: -1 if it lies before the list, and the list's size if after. */
    private static int index(List<Node> items, Node position) {
        double at = NumericBuiltins.number(position).doubleValue();
        return (int) (at < 0 ? Math.max(at + items.size(), -1) : Math.min(at, items.size()));
    }
}
