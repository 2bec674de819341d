package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Aggregates;
import org.rifjena.engine.Budget;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.join.Faults;
import org.rifjena.engine.indexed.store.Index;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.value.Numbers;

/**
 * Evaluates the clause of one aggregation, for the groups that have changed. Its results are rows like any other, but
 * they stay until they are revised here.
 */
final class GroupBy {
    /** The terms of a group. */
    static final class Group {
        final int[] terms;

        Group(int[] terms) {
            this.terms = terms;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Group group && Arrays.equals(terms, group.terms);
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (int term : terms) {
                hash = (hash + term) * 0x9E3779B9;
            }
            return hash;
        }
    }

    private final Aggregation aggregation;
    private final Origin origin;
    private final CompiledRule rule;
    private final Store store;
    private final Table results;
    private final Index.Key resultKey;
    private final Index.Key memberKey;
    /** The column of the members that has each term of a group. */
    private final int[] groupColumns;

    private final Map<Group, String> faults = new LinkedHashMap<>();
    private Set<Group> dirty = new LinkedHashSet<>();
    private boolean isFirst = true;

    GroupBy(Clause clause, CompiledRule rule, Store store) {
        this.aggregation = clause.aggregation().orElseThrow();
        this.origin = clause.origin();
        this.rule = rule;
        this.store = store;
        this.results = store.table(rule.headPredicate());
        List<Node> columns = aggregation.members().arguments();
        List<Node> group = clause.head().arguments().subList(0, results.arity() - 1);
        this.groupColumns = group.stream().mapToInt(columns::indexOf).toArray();
        this.resultKey = new Index.Key(IntStream.range(0, group.size()).boxed().toList(), false);
        this.memberKey = new Index.Key(
                IntStream.range(0, columns.size())
                        .filter(i -> !columns.get(i).equals(Node.ANY))
                        .boxed()
                        .toList(),
                false);
    }

    /** Notes that a fact which one of the clause's goals may match has come or gone. */
    void touch(int[] fact, int goal) {
        touch(group(goal, fact));
    }

    void touch(Group group) {
        dirty.add(group);
    }

    Aggregation aggregation() {
        return aggregation;
    }

    Table table() {
        return results;
    }

    /** The number of the goal that the members match. */
    int memberGoal() {
        return rule.atomCount();
    }

    /** The group of a fact that a goal matches. */
    Group group(int goal, int[] fact) {
        int[] terms = new int[groupColumns.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = fact[1 + (rule.isNegated(goal) ? groupColumns[i] : i)];
        }
        return new Group(terms);
    }

    /** The groups that have been touched, each under its present names. They are then no longer dirty. */
    Set<Group> takeDirty() {
        Set<Group> taken = dirty;
        dirty = new LinkedHashSet<>();
        Partition partition = store.congruence().partition();
        return partition.isDiscrete()
                ? taken
                : taken.stream()
                        .map(group -> new Group(partition.roots(group.terms)))
                        .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    boolean isAsked(Group group) {
        return aggregation.bindsGroup() || store.table(rule.predicate(0)).rows().find(group.terms, 0) != Rows.NONE;
    }

    /** The term that is the result of a group's present members, or {@link TermArrays#NONE}. */
    int evaluate(Group group) {
        faults.remove(group);
        if (!isAsked(group)) {
            return TermArrays.NONE;
        }
        IntList values = new IntList();
        forMembers(group, member -> values.add(value(member.table().rows(), member.row())));
        return result(group, values.toArray());
    }

    /**
     * Adds the results of all groups, from one pass over the members. It does nothing, and says false, unless this is the
     * first evaluation and that pass reads no row in vain.
     */
    boolean evaluateAll(Budget budget) {
        boolean wasFirst = isFirst;
        isFirst = false;
        if (!wasFirst || results.size() > 0 || memberKey.columns().size() > groupColumns.length) {
            return false;
        }
        Vertices groups = new Vertices(groupColumns.length);
        int width = groupColumns.length;
        if (!aggregation.bindsGroup()) {
            Rows asked = store.table(rule.predicate(0)).rows();
            IntStream.range(0, asked.size())
                    .filter(asked::isLive)
                    .forEach(row -> groups.of(asked.cells(), row * asked.arity()));
        }
        Edges values = values(store.table(rule.predicate(memberGoal())).rows(), groups);
        store.nextTick();
        for (int i = 0; i < groups.count(); i++) {
            if (i % Rows.STRIDE == 0) {
                budget.poll(origin);
            }
            Group group = new Group(Arrays.copyOfRange(groups.terms(), i * width, (i + 1) * width));
            add(group, result(group, values.targets(i)));
        }
        dirty.clear();
        return true;
    }

    /** The values of each group's members. */
    private Edges values(Rows members, Vertices groups) {
        Edges.Builder values = new Edges.Builder();
        for (int first = 0; first < members.size(); first += Rows.STRIDE) {
            addValues(members, first, Math.min(Rows.STRIDE, members.size() - first), groups, values);
        }
        return values.build(groups.count());
    }

    private void addValues(Rows members, int first, int count, Vertices groups, Edges.Builder values) {
        int width = groupColumns.length;
        int[] terms = new int[count * width];
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < count; i++) {
                terms[i * width + column] = members.cell(first + i, groupColumns[column]);
            }
        }
        int[] numbers = new int[count];
        groups.findAll(terms, 0, width, count, numbers);
        for (int i = 0; i < count; i++) {
            if (members.isLive(first + i) && (numbers[i] != Vertices.NONE || aggregation.bindsGroup())) {
                values.add(
                        numbers[i] != Vertices.NONE ? numbers[i] : groups.of(terms, i * width),
                        value(members, first + i));
            }
        }
    }

    private int result(Group group, int[] values) {
        if (values.length == 0 && aggregation.bindsGroup()) {
            return TermArrays.NONE;
        }
        long small = ofSmallIntegers(values);
        if (small != Numbers.NOT_SMALL && small == (int) small) {
            return store.dictionary().internSmall((int) small);
        }
        Node result = Aggregates.of(
                aggregation.operator(),
                IntStream.of(values).mapToObj(store.dictionary()::node).toList(),
                store.congruence().partition()::names,
                example -> faults.put(group, example),
                origin);
        int term = result == null ? TermArrays.NONE : store.congruence().intern(result);
        return store.congruence().partition().root(term);
    }

    /** The commonest aggregates, which need read no term. Any other gives {@link Numbers#NOT_SMALL}. */
    private long ofSmallIntegers(int[] values) {
        if (aggregation.operator() == Aggregation.Operator.COUNT) {
            return values.length;
        }
        TermArrays terms = store.dictionary().terms();
        IntSummaryStatistics summary = new IntSummaryStatistics();
        for (int value : values) {
            summary.accept(terms.small(value));
        }
        if (values.length == 0 || summary.getMin() == Numbers.NOT_SMALL) {
            return Numbers.NOT_SMALL;
        }
        return switch (aggregation.operator()) {
            case SUM -> summary.getSum();
            case MIN -> summary.getMin();
            case MAX -> summary.getMax();
            default -> Numbers.NOT_SMALL;
        };
    }

    /** What is counted need have no column for a value. */
    private int value(Rows members, int row) {
        return aggregation.operator() == Aggregation.Operator.COUNT ? 0 : members.cell(row, aggregation.value());
    }

    int memberValue(Place member) {
        return member.table().rows().cell(member.row(), aggregation.value());
    }

    void forMembers(Group group, Consumer<Place> action) {
        int[] pattern = rule.pattern(rule.atomCount());
        for (int i = 0; i < groupColumns.length; i++) {
            pattern[1 + groupColumns[i]] = group.terms[i];
        }
        int[] key = new int[memberKey.columns().size()];
        Arrays.setAll(key, i -> pattern[1 + memberKey.columns().get(i)]);
        forRows(store.table(pattern[0]), memberKey, key, action);
    }

    /** The rows that a group has among the results. */
    List<Place> results(Group group) {
        List<Place> found = new ArrayList<>(1);
        forRows(results, resultKey, group.terms, found::add);
        return found;
    }

    private void forRows(Table table, Index.Key key, int[] values, Consumer<Place> action) {
        Index index = table.index(key);
        Rows rows = table.rows();
        for (int row = index.newest(values, table.size()); row != Rows.NONE; row = index.older(row)) {
            if (rows.isLive(row)) {
                action.accept(new Place(table, row));
            } else {
                store.noteWaste(1);
            }
        }
    }

    static int value(Place result) {
        return result.table().rows().cell(result.row(), result.table().arity() - 1);
    }

    static Group groupOf(Place result) {
        return new Group(Arrays.copyOfRange(result.fact(), 1, result.table().arity()));
    }

    /** Adds a result, unless it is none or is there already. */
    void add(Group group, int value) {
        if (value != TermArrays.NONE) {
            int[] row = Arrays.copyOf(group.terms, group.terms.length + 1);
            row[group.terms.length] = value;
            results.add(row, 0, (byte) 0);
        }
    }

    /** Counts the groups that have a value outside the aggregate's domain. */
    void report(Faults to) {
        faults.values().forEach(example -> to.add(() -> example));
    }

    void forget() {
        dirty.clear();
        faults.clear();
    }
}
