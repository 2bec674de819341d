package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.ResultType;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.PredicateIndex;
import org.rifjena.program.PredicateKey;
import org.rifjena.value.Values;

/**
 * Jena joins by term, so a computed {@code 3.0} would not meet a {@code 3}. A literal that a stage writes or computes
 * keeps its spelling only in a triple whose object no stage joins or passes on, and is otherwise made canonical.
 */
final class CanonicalJoins {
    private final PredicateIndex<Atom> joined = new PredicateIndex<>();

    CanonicalJoins(List<Clause> stages) {
        for (Clause stage : stages) {
            List<Node> uses = Stream.concat(Stream.of(stage.head()), stage.atoms().stream())
                    .flatMap(atom -> atom.variables().stream())
                    .toList();
            for (Atom atom : stage.atoms()) {
                if (atom.isTriple() && uses.indexOf(object(atom)) != uses.lastIndexOf(object(atom))) {
                    joined.add(PredicateKey.of(atom), atom);
                }
            }
        }
    }

    Clause apply(Clause stage) {
        Atom head = stage.head();
        Node shown = head.isTriple() && joined.matching(PredicateKey.of(head)).isEmpty() ? object(head) : Node.ANY;
        Set<Node> bound = new HashSet<>();
        Set<Node> spelled = new HashSet<>();
        for (Goal goal : stage.body()) {
            // A rule that matches by term concludes the very term that it means.
            boolean spells = goal instanceof Call call
                    && call.procedure().resultType() != ResultType.Plain.CANONICAL
                    && !(call.procedure().resultType() instanceof ResultType.Copied)
                    && !(call.procedure().resultType() == ResultType.Plain.EXACT && head.isTriple());
            goal.variables().stream()
                    .filter(variable -> bound.add(variable) && spells)
                    .forEach(spelled::add);
        }
        List<Goal> body = new ArrayList<>(stage.body());
        Atom canonical = head.map(term -> {
            if (term.equals(shown)) {
                return term;
            }
            if (!spelled.contains(term)) {
                return Values.canonical(term);
            }
            Node value = Stages.variable("value", body.size());
            body.add(new Call(Identity.SAME, List.of(term, value)));
            return value;
        });
        return new Clause(canonical, body, stage.origin());
    }

    private static Node object(Atom triple) {
        return triple.arguments().get(1);
    }
}
