package org.rifjena.stable;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.backend.clingo.GroundProgram;
import org.rifjena.builtin.Arithmetic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.StableCode;
import org.rifjena.engine.Aggregates;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.value.Numbers;

/**
 * One group of an aggregate, some of whose members may be undefined. Its result is found by going through those in
 * order, with an atom for each partial result, so that clingo does no arithmetic.
 *
 * @param certain the values of the members that are true
 */
record OpenGroup(Relaxation.OpenAggregate source, List<Node> key, List<Node> certain, List<Atom> undefined) {
    private static final int MAX_PARTIAL_RESULTS = 2_000_000;

    /** As little of some values as decides their aggregate, whatever values are added. */
    private record Partial(int count, List<Node> values) {}

    /** The groups of an aggregate that are asked about, or that may have a member. */
    static List<OpenGroup> all(Relaxation.OpenAggregate source, Snapshot model) {
        Aggregation aggregation = source.aggregation();
        List<Node> head = source.clause().head().arguments();
        List<Node> variables = head.subList(0, head.size() - 1);
        Atom asked = aggregation.bindsGroup()
                ? aggregation.members()
                : source.clause().atoms().get(0);
        Set<List<Node>> keys = new LinkedHashSet<>();
        Iter.concat(model.find(asked), model.undefined(asked))
                .forEachRemaining(row ->
                        keys.add(variables.stream().map(asked.matching(row)).toList()));
        List<OpenGroup> groups = new ArrayList<>();
        for (List<Node> key : keys) {
            Atom members = aggregation
                    .members()
                    .map(term -> variables.contains(term) ? key.get(variables.indexOf(term)) : term);
            List<Node> certain = Iter.iter(model.find(members))
                    .map(member -> member.arguments().get(aggregation.value()))
                    .toList();
            List<Atom> undefined = Iter.toList(model.undefined(members));
            undefined.sort(Comparator.comparing(
                    member -> member.arguments().get(aggregation.value()).toString()));
            groups.add(new OpenGroup(source, key, certain, undefined));
        }
        return groups;
    }

    /**
     * Adds the rules that find the result.
     *
     * @param atoms gives the number of an undefined member
     * @param faults is told of each value that the aggregate does not take
     * @return for each row that may be the result, the atoms of which one says that it is
     */
    Map<Atom, List<Integer>> ground(
            GroundProgram program, ToIntFunction<Atom> atoms, Snapshot model, Budget budget, Consumer<String> faults) {
        Origin rule = source.clause().origin();
        Values values = (operator, members) -> Aggregates.of(operator, members, model::names, faults, rule);
        Map<Partial, Integer> reached = new LinkedHashMap<>();
        partial(certain.size(), certain, values).ifPresent(start -> program.add(number(reached, start, program)));
        Map<Partial, Integer> last = reached;
        int size = 0;
        for (Atom member : undefined) {
            Map<Partial, Integer> next = new LinkedHashMap<>();
            int chosen = atoms.applyAsInt(member);
            last.forEach((partial, atom) -> {
                budget.poll(rule);
                program.add(number(next, partial, program), atom, -chosen);
                List<Node> more = new ArrayList<>(partial.values());
                more.add(member.arguments().get(source.aggregation().value()));
                partial(partial.count() + 1, more, values)
                        .ifPresent(with -> program.add(number(next, with, program), atom, chosen));
            });
            last = next;
            size += next.size();
            if (size > MAX_PARTIAL_RESULTS) {
                throw new RifException(
                        RifException.Kind.LIMIT,
                        List.of(rule.about(
                                StableCode.NOT_GROUNDED,
                                "a group of its aggregate has " + undefined.size()
                                        + " members that depend on a choice, and over " + MAX_PARTIAL_RESULTS
                                        + " partial results",
                                "aggregate over smaller groups, or round the values")));
            }
        }
        Map<Atom, List<Integer>> results = new LinkedHashMap<>();
        last.forEach((partial, atom) -> result(partial, values)
                .map(value -> Stream.concat(key.stream(), Stream.of(model.representative(value)))
                        .toList())
                .ifPresent(row -> results.computeIfAbsent(
                                new Atom(source.clause().head().predicate(), row), unused -> new ArrayList<>())
                        .add(atom)));
        return results;
    }

    private interface Values {
        @Nullable
        Node aggregate(Aggregation.Operator operator, List<Node> members);
    }

    private static int number(Map<Partial, Integer> atoms, Partial partial, GroundProgram program) {
        return atoms.computeIfAbsent(partial, unused -> program.newAtom());
    }

    /** Nothing if no further value can give these a result. */
    private Optional<Partial> partial(int count, List<Node> members, Values values) {
        Aggregation.Operator operator = source.aggregation().operator();
        int isAny = source.aggregation().bindsGroup() ? Math.min(count, 1) : 0;
        return switch (operator) {
            case COUNT -> Optional.of(new Partial(count, List.of()));
            case SUM, PROD -> folded(operator, members, values).map(rest -> new Partial(isAny, rest));
            case AVG -> folded(Aggregation.Operator.SUM, members, values).map(rest -> new Partial(count, rest));
            case MIN, MAX ->
                members.isEmpty()
                        ? Optional.of(new Partial(0, members))
                        : Optional.ofNullable(values.aggregate(operator, members))
                                .map(best -> new Partial(isAny, List.of(best)));
            case SET ->
                Optional.of(new Partial(isAny, members.stream().distinct().toList()));
            case BAG -> Optional.of(new Partial(isAny, members));
        };
    }

    /** One value for all the exact numbers, and then the others, whose rounding depends on what else there is. */
    private static Optional<List<Node>> folded(Aggregation.Operator operator, List<Node> members, Values values) {
        List<Node> exact = new ArrayList<>();
        List<Node> rest = new ArrayList<>();
        for (Node member : members) {
            Number number = Numbers.value(member);
            (number == null || Numbers.isExact(number) ? exact : rest).add(member);
        }
        return Optional.ofNullable(values.aggregate(operator, exact))
                .map(total -> Stream.concat(Stream.of(total), rest.stream()).toList());
    }

    private Optional<Node> result(Partial partial, Values values) {
        Aggregation.Operator operator = source.aggregation().operator();
        if (partial.count() == 0 && (source.aggregation().bindsGroup() || operator == Aggregation.Operator.AVG)) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (operator) {
                    case COUNT -> Numbers.of(partial.count());
                    case AVG ->
                        Arithmetic.DIVIDE.apply(
                                requireNonNull(Numbers.value(
                                        requireNonNull(values.aggregate(Aggregation.Operator.SUM, partial.values())))),
                                requireNonNull(Numbers.value(Numbers.of(partial.count()))));
                    default -> values.aggregate(operator, partial.values());
                });
    }
}
