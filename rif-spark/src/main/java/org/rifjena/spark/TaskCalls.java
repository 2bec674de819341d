package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.builtin.ValueLimitException;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Aggregates;
import org.rifjena.engine.Invocation;
import org.rifjena.engine.jena.CongruenceClosure;
import org.rifjena.program.Aggregation;
import org.rifjena.value.Numbers;

/** Calls procedures and computes aggregates for one task. */
final class TaskCalls implements CallContext {
    private final Surroundings surroundings;
    private final PortableProgram.Translated program;
    private final CongruenceClosure equality;
    private final BitSet complained = new BitSet();
    private int clause;

    TaskCalls(Surroundings surroundings) {
        this.surroundings = surroundings;
        this.program = surroundings.program().value().get();
        this.equality = surroundings.names().value().closure();
    }

    /** The tuples that a procedure gives, over representatives. They need not agree with the arguments. */
    List<Node[]> answers(int procedure, int ofClause, @Nullable Node[] arguments) {
        clause = ofClause;
        List<Node[]> answers = new ArrayList<>(1);
        Procedure.Answers keep = tuple -> {
            Node[] answer = new Node[arguments.length];
            Arrays.setAll(answer, i -> representative(requireNonNull(tuple[i])));
            answers.add(answer);
        };
        Invocation.call(program.procedures().get(procedure), arguments, this, keep, program.origin(clause));
        return answers;
    }

    /** The result of a clause's aggregation over some values, or null if it has none. */
    @Nullable
    Node aggregate(int ofClause, Iterator<Node> values) {
        clause = ofClause;
        Aggregation.Operator operator = program.program()
                .clauses()
                .get(clause)
                .aggregation()
                .orElseThrow()
                .operator();
        if (operator == Aggregation.Operator.COUNT) {
            return Numbers.of(Iter.count(values));
        }
        Node result = Aggregates.of(
                operator,
                Iter.toList(values),
                this::names,
                example -> outsideDomain(() -> example),
                program.origin(clause));
        return result == null ? null : representative(result);
    }

    /** The failure of the latest clause, which made a term that is too large. */
    RifException limit(ValueLimitException cause) {
        return Invocation.limit(cause, program.origin(clause));
    }

    @Override
    public Node representative(Node term) {
        return equality.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return equality.names(term);
    }

    @Override
    public void outsideDomain(Supplier<String> example) {
        if (!complained.get(clause)) {
            complained.set(clause);
            surroundings.complaints().add(new Surroundings.Complaint(clause, example.get()));
        }
    }

    @Override
    public void poll() {
        TaskContext.get().killTaskIfInterrupted();
    }
}
