package org.rifjena.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Builtins;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Naf;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Remote;
import org.rifjena.model.Term;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/** Turns the conditions of one rule into bodies. The condition of a negation or an aggregate becomes its own draft. */
final class Conditions {
    private static final Set<Aggregate.Operator> IGNORING_REPEATS =
            Set.of(Aggregate.Operator.MIN, Aggregate.Operator.MAX, Aggregate.Operator.SET);

    private final Lifting lifting;
    private final Variables variables;
    private final AuxiliaryRelations auxiliaries;
    private final Origin origin;
    private final Consumer<Draft> drafts;

    Conditions(
            SourceRule rule,
            Builtins builtins,
            Variables variables,
            AuxiliaryRelations auxiliaries,
            Consumer<Draft> drafts) {
        this.lifting = new Lifting(rule.constants(), builtins, variables, auxiliaries, this::aggregate);
        this.variables = variables;
        this.auxiliaries = auxiliaries;
        this.origin = rule.origin();
        this.drafts = drafts;
    }

    Body body(Term formula) {
        Body body = new Body();
        add(formula, body);
        return body;
    }

    /** The stored form of a single fact or of its {@code Neg}. The goals that its terms need are added to the body. */
    Atom atom(Term formula, Body body) {
        return formula instanceof Neg neg
                ? Atoms.denial(lifting.atom(neg.formula(), body))
                : lifting.atom(formula, body);
    }

    private void add(Term formula, Body body) {
        Optional<Term> pushed = formula instanceof Neg neg ? Connectives.pushed(neg) : Optional.empty();
        if (pushed.isPresent()) {
            add(pushed.get(), body);
        } else if (formula instanceof And and) {
            and.formulas().forEach(part -> add(part, body));
        } else if (Connectives.isCompoundFrame(formula)) {
            Connectives.parts((Frame) formula).forEach(part -> add(part, body));
        } else if (formula instanceof Exists exists) {
            add(exists.formula(), body);
        } else if (formula instanceof Or or) {
            addChoice(or, body);
        } else if (formula instanceof External external) {
            lifting.test(external, body);
        } else if (formula instanceof Remote remote) {
            Optional<Term> inside = Connectives.pushed(remote);
            if (inside.isPresent()) {
                add(inside.get(), body);
            } else {
                body.goals().add(lifting.atom(remote, body));
            }
        } else if (formula instanceof Naf naf) {
            addAbsence(naf, naf.formula(), body);
        } else if (formula instanceof Forall || formula instanceof Implies) {
            addAbsence(formula, Connectives.counterexample(formula), body);
        } else {
            Atom atom = atom(formula, body);
            body.goals().add(formula instanceof Equal ? new Call(Identity.SAME, atom.arguments()) : atom);
        }
    }

    private void addChoice(Or or, Body body) {
        if (or.formulas().size() == 1) {
            add(or.formulas().get(0), body);
            return;
        }
        List<Body> branches = new ArrayList<>();
        for (Term branch : or.formulas()) {
            branches.add(body(branch));
        }
        body.choices().add(new Body.Choice(branches));
    }

    private void addAbsence(Term source, Term formula, Body body) {
        List<Node> group = Variables.nodes(Variables.free(formula));
        Not not = new Not(members("naf", body(formula), group, List.of()));
        auxiliaries.sources().put(not, source);
        body.goals().add(not);
    }

    private Node aggregate(Aggregate aggregate, Body body) {
        Set<String> groups = Variables.free(aggregate);
        Set<String> others = Variables.free(aggregate.condition());
        others.removeAll(groups);
        others.remove(aggregate.variable().name());
        Body condition = body(aggregate.condition());
        List<Node> group = Variables.nodes(groups);
        List<Node> member = new ArrayList<>(Variables.nodes(others));
        if (IGNORING_REPEATS.contains(aggregate.operator())
                && !condition.choices().isEmpty()) {
            // A variable of one branch has no value in another, and need not tell members apart.
            member.retainAll(new Bindings(condition, Set.copyOf(group), List.of()).bound());
        }
        member.add(0, Variables.named(aggregate.variable().name()));
        String operator = aggregate.operator().name();
        Atom members = members(operator.toLowerCase(Locale.ROOT), condition, group, member);
        Aggregation aggregation = new Aggregation(
                Aggregation.Operator.valueOf(operator), members, groups.size(), false, variables.fresh());
        auxiliaries.sources().put(aggregation, aggregate);
        body.goals().add(aggregation);
        return aggregation.result();
    }

    /** Drafts a relation of the ways in which a condition holds, and gives the pattern of those of one group. */
    private Atom members(String stem, Body condition, List<Node> group, List<Node> member) {
        Atom head = auxiliaries.row(
                Relation.Role.AUXILIARY,
                stem + "_members",
                Stream.concat(group.stream(), member.stream()).toList());
        auxiliaries.onlyOnDemand(head.predicate());
        drafts.accept(new Draft(head, condition, Set.copyOf(group), origin));
        // By position, since the value may be a variable of the group too.
        return new Atom(
                head.predicate(),
                Stream.concat(group.stream(), member.stream().map(term -> Node.ANY))
                        .toList());
    }
}
