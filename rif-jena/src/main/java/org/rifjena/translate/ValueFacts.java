package org.rifjena.translate;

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
import org.rifjena.program.Vocabulary;
import org.rifjena.value.Datatype;

/**
 * A profile gives infinitely many facts about data values: which datatypes hold one, and that any two differ. They
 * cannot be stored, so a condition that asks for one, and has its terms from elsewhere, also decides it by value.
 */
public final class ValueFacts {
    private static final String IS_MEMBER = "isMember";
    private static final String ARE_DIFFERENT = "areDifferent";
    private static final Node DIFFERENT_FROM = NodeFactory.createURI(Namespaces.OWL + "differentFrom");

    private final Optional<Procedure> membership;
    private final Optional<Procedure> difference;
    private final Ledger ledger;

    /** The profile takes part by having these procedures. */
    ValueFacts(Builtins builtins, Ledger ledger) {
        this.membership = procedure(builtins, IS_MEMBER);
        this.difference = procedure(builtins, ARE_DIFFERENT);
        this.ledger = ledger;
    }

    private static Optional<Procedure> procedure(Builtins builtins, String name) {
        return builtins.find(Definition.Kind.PREDICATE, Namespaces.PROFILE + name)
                .map(Definition::procedure);
    }

    /** The triple that a call decides by value, if it is such a call. */
    public static Optional<Atom> decidedBy(Call call) {
        return Optional.ofNullable(Map.of(IS_MEMBER, Vocabulary.TYPE, ARE_DIFFERENT, DIFFERENT_FROM)
                        .get(call.procedure().name()))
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
        Set<Node> bound = new Bindings(new Body(others, body.choices()), given, List.of(), ledger).bound();
        Body changed = new Body();
        for (Goal goal : body.goals()) {
            test(goal)
                    .filter(call -> bound.containsAll(call.variables()))
                    .ifPresentOrElse(
                            call -> changed.choices().add(new Body.Choice(List.of(Body.of(goal), Body.of(call)))),
                            () -> changed.goals().add(goal));
        }
        Set<Node> outside = new Bindings(new Body(others, List.of()), given, List.of(), ledger).bound();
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
        boolean asksDatatype =
                atom.predicate().equals(Vocabulary.TYPE) && object.isURI() && Datatype.of(object.getURI()) != null;
        Optional<Procedure> test = asksDatatype
                ? membership
                : difference.filter(any -> atom.predicate().equals(DIFFERENT_FROM));
        return test.map(procedure -> new Call(procedure, atom.arguments()));
    }
}
