package org.rifjena.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.Procedure;
import org.rifjena.model.Namespaces;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.value.Datatype;
import org.rifjena.value.Vocabulary;

/**
 * A profile gives infinitely many facts about terms: which datatypes hold a value, that any two values differ, and that
 * each term is a resource and the same as itself. They cannot be stored, so a condition that asks for one, and has its
 * terms from elsewhere, also decides it by value.
 */
public final class ValueFacts {
    /** The predicate that each of the profile's procedures decides. */
    private static final Map<String, Node> DECIDED = Map.of(
            "isMember", Vocabulary.TYPE,
            "areDifferent", NodeFactory.createURI(Namespaces.OWL + "differentFrom"),
            "areSame", NodeFactory.createURI(Namespaces.OWL + "sameAs"));

    private static final Set<String> BOUNDLESS_CLASSES =
            Set.of(Namespaces.RDFS + "Resource", Namespaces.RDFS + "Literal", Namespaces.OWL + "Thing");

    private final Map<Node, Procedure> procedures = new HashMap<>();

    /** The profile takes part by having these procedures. */
    ValueFacts(Builtins builtins) {
        DECIDED.forEach((name, predicate) -> builtins.find(Definition.Kind.PREDICATE, Origin.PROFILE_NAMESPACE + name)
                .ifPresent(found -> procedures.put(predicate, found.procedure())));
    }

    /** The triple that a call decides by value, if it is such a call. */
    public static Optional<Atom> decidedBy(Call call) {
        return Optional.ofNullable(DECIDED.get(call.procedure().name()))
                .map(predicate -> new Atom(predicate, call.arguments()));
    }

    Draft apply(Draft draft) {
        return draft.origin().kind() == Origin.Kind.USER && isAffected(draft.body())
                ? new Draft(draft.head(), apply(draft.body(), draft.given()), draft.given(), draft.origin())
                : draft;
    }

    private boolean isAffected(Body body) {
        return body.goals().stream().anyMatch(goal -> test(goal).isPresent())
                || body.choices().stream()
                        .flatMap(choice -> choice.branches().stream())
                        .anyMatch(this::isAffected);
    }

    private Body apply(Body body, Set<Node> given) {
        List<Goal> others =
                body.goals().stream().filter(goal -> test(goal).isEmpty()).toList();
        Set<Node> bound = new Bindings(new Body(others, body.choices()), given, List.of()).bound();
        Body changed = new Body();
        for (Goal goal : body.goals()) {
            test(goal)
                    .filter(call -> bound.containsAll(call.variables()))
                    .ifPresentOrElse(
                            call -> changed.choices().add(new Body.Choice(List.of(Body.of(goal), Body.of(call)))),
                            () -> changed.goals().add(goal));
        }
        Set<Node> outside = new Bindings(new Body(others, List.of()), given, List.of()).bound();
        for (Body.Choice choice : body.choices()) {
            changed.choices()
                    .add(new Body.Choice(choice.branches().stream()
                            .map(branch -> apply(branch, outside))
                            .toList()));
        }
        return changed;
    }

    private Optional<Call> test(Goal goal) {
        if (!(goal instanceof Atom atom) || !atom.isTriple()) {
            return Optional.empty();
        }
        Node object = atom.arguments().get(1);
        boolean boundless = !atom.predicate().equals(Vocabulary.TYPE)
                || (object.isURI()
                        && (Datatype.of(object.getURI()) != null || BOUNDLESS_CLASSES.contains(object.getURI())));
        return Optional.ofNullable(boundless ? procedures.get(atom.predicate()) : null)
                .map(procedure -> new Call(procedure, atom.arguments()));
    }
}
