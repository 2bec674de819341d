package org.rifjena.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.view.Conclusions;

/**
 * The last step of a proof, in RDF.
 *
 * @param clause null if no rule made the step
 * @param matches the triples nearest to the root: RDF cannot show an atom, so it gives way to its premises
 */
public record LastStep(@Nullable Clause clause, List<Triple> matches, String summary, Report proof) {
    static LastStep of(List<Proof.Unfolded> claims, Report proof, Conclusions shown) {
        Map<Goal, Proof.Unfolded> byClaim = new HashMap<>();
        claims.forEach(next -> byClaim.put(next.claim(), next));
        List<Triple> matches = new ArrayList<>();
        Deque<Goal> pending = new ArrayDeque<>(claims.get(0).premises());
        while (!pending.isEmpty()) {
            Proof.Unfolded next = byClaim.remove(pending.pop());
            if (next != null && next.claim() instanceof Atom fact && fact.isTriple()) {
                matches.add(fact.map(shown::shown).asTriple());
            } else if (next != null) {
                pending.addAll(next.premises());
            }
        }
        Step root = proof.steps().get(0);
        Clause clause = root.rule() == null ? null : claims.get(0).reason().clause();
        return new LastStep(clause, matches, root.fact() + " " + root.note(), proof);
    }
}
