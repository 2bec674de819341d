package org.rifjena.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.value.Numbers;

/** Evaluates the clauses that have an {@link Aggregation}: plans deliver the members, and Spark sorts them into groups. */
final class GroupResults {
    private static final Node VALUE = NodeFactory.createVariable("aggregated value");

    private GroupResults() {}

    /** Plans the deliveries of the clause at a position. Their key is that position and the head without its result. */
    static void plan(RoundPlanner plans, Clause clause, int position) {
        Aggregation aggregation = clause.aggregation().orElseThrow();
        List<Node> arguments = new ArrayList<>(aggregation.members().arguments());
        if (arguments.get(aggregation.value()).equals(Node.ANY)) {
            arguments.set(aggregation.value(), VALUE);
        }
        List<Node> head = Patterns.terms(clause.head());
        List<Node> key = Stream.concat(Stream.of(Numbers.of(position)), head.subList(0, head.size() - 1).stream())
                .toList();
        Node value = aggregation.operator() == Aggregation.Operator.COUNT
                ? Numbers.of(1)
                : arguments.get(aggregation.value());
        List<Goal> demand = List.copyOf(clause.atoms());
        List<Goal> members = new ArrayList<>(demand);
        members.add(new Atom(aggregation.members().predicate(), arguments));
        plans.add(members, 0, RoundPlanner.Outcome.delivering(position, key, List.of(value)));
        if (!aggregation.bindsGroup()) {
            plans.add(demand, 0, RoundPlanner.Outcome.delivering(position, key, List.of()));
        }
    }

    /** The heads, and the entries of their results, for the deliveries among some rows. */
    static JavaRDD<RowBlock> of(JavaRDD<RowBlock> rows, Cluster cluster, Surroundings surroundings) {
        JavaRDD<Row> keyed = Delivery.among(rows)
                .map(row ->
                        RowFactory.create(RowBlock.bytes(Delivery.key(row)), RowBlock.bytes(Delivery.entries(row))));
        return cluster.group(keyed, groups -> {
            TaskCalls calls = new TaskCalls(surroundings);
            EntryWriter writer = new EntryWriter(surroundings.numbering());
            return RowBlock.write(0, groups, (group, out) -> {
                long[] key = group.key();
                Node result = calls.aggregate(
                        (int) key[0], Iter.flatMap(group.rows(), entries -> Delivery.terms(entries, 0)));
                if (result != null) {
                    long[] head = Arrays.copyOfRange(key, 1, key.length + 1);
                    head[head.length - 1] = writer.encode(result, out).number();
                    out.addRow(head);
                }
            });
        });
    }
}
