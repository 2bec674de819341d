package org.rifjena.explain;

import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;

/**
 * Why a fact holds under just its names. Its premises were all established before it, so reasons form no cycle.
 *
 * @param clause the clause that was applied, if one was
 * @param names the values of that clause's variables
 * @param premises facts, equations, and calls that hold as they stand
 */
record Reason(Step.Kind kind, @Nullable Clause clause, Map<Node, Node> names, List<Goal> premises) {
    static Reason of(Step.Kind kind, List<Goal> premises) {
        return new Reason(kind, null, Map.of(), premises);
    }
}
