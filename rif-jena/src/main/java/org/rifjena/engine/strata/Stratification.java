package org.rifjena.engine.strata;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Question;
import org.rifjena.value.Vocabulary;

/** Keeps the strata in step with the schema during one evaluation. */
final class Stratification {
    private final List<Question> questions;
    private final boolean allowsCycles;
    private @Nullable Strata strata;

    /** Once answers are being given, edges are only added: one that an answer both makes and breaks is a cycle. */
    private boolean accumulates;

    Stratification(List<Question> questions, boolean allowsCycles, @Nullable Strata earlier) {
        this.questions = questions;
        this.allowsCycles = allowsCycles;
        this.strata = earlier;
    }

    /** The strata for a new state of an engine. It throws if they have a cycle that is not allowed. */
    Strata after(Snapshot before, Snapshot now) {
        Strata known = strata;
        if (known == null || Iter.anyMatch(now.changesSince(before, SchemaEdges.DEPENDS), edge -> differs(edge, now))) {
            Set<Atom> edges = new LinkedHashSet<>(known != null && accumulates ? known.edges() : Set.of());
            now.find(Atom.all(SchemaEdges.DEPENDS)).forEachRemaining(edges::add);
            known = stratify(edges, now.representative(Vocabulary.TYPE));
            strata = known;
        }
        accumulates = true;
        return known;
    }

    private Strata stratify(Set<Atom> edges, Node type) {
        Strata present = new Strata(questions, edges, type, false);
        present.check(allowsCycles);
        if (present.isFixed() || !allowsCycles) {
            return present;
        }
        // An answer that was not given might have made the schema that closes a cycle.
        Strata potential = new Strata(questions, edges, type, true);
        return potential.needsAlternation() ? potential : present;
    }

    private boolean differs(Atom edge, Snapshot now) {
        boolean wasThere = requireNonNull(strata).edges().contains(edge);
        return Lookups.holds(now, edge) ? !wasThere : wasThere && !accumulates;
    }
}
