package org.rifjena.engine.jena;

import java.util.ArrayList;
import java.util.List;
import org.rifjena.backend.jena.Stages;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;

/**
 * One of the {@link Stages} of a clause.
 *
 * @param last whether the head is the clause's own, and not the bindings that are handed to a later stage
 * @param clause the position of the clause in the program
 */
record ReteStage(Clause rule, boolean last, int clause) {
    static List<ReteStage> of(Program program) {
        Stages cutter = new Stages();
        List<ReteStage> stages = new ArrayList<>();
        for (int clause = 0; clause < program.clauses().size(); clause++) {
            List<Clause> rules = cutter.of(program.clauses().get(clause));
            for (int i = 0; i < rules.size(); i++) {
                stages.add(new ReteStage(rules.get(i), i == rules.size() - 1, clause));
            }
        }
        return stages;
    }

    Origin origin() {
        return rule.origin();
    }
}
