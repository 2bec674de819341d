package org.rifjena.translate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Term;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/**
 * A program, and what its hidden relations mean.
 *
 * @param answer the answers to the goal, if there was one. Its names are the goal's free variables
 * @param violations the rule of each relation whose rows are inconsistencies, beside {@link Relation#CLASH}
 * @param gaps where conclusions may be missed. Without a goal, any gap means that the conclusions cannot be listed
 * @param onDemand a warning for each rule whose atoms are derived only where other rules need them
 * @param sources the formula behind each negation, and behind the row of each aggregate, in its author's variables
 * @param definedFunctions the function symbols that equations on demand define
 */
public record Translation(
        Program program,
        Relation answer,
        Map<Relation, Origin> violations,
        List<Gap> gaps,
        List<Diagnostic> onDemand,
        List<SourceRule> rules,
        Map<Goal, Term> sources,
        Set<Node> definedFunctions) {
    public Translation {
        violations = Collections.unmodifiableMap(new LinkedHashMap<>(violations));
        gaps = List.copyOf(gaps);
        onDemand = List.copyOf(onDemand);
        rules = List.copyOf(rules);
        sources = Collections.unmodifiableMap(new LinkedHashMap<>(sources));
        definedFunctions = Set.copyOf(definedFunctions);
    }
}
