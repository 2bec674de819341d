package org.rifjena.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Builtins;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Vocabulary;

/** Turns one rule into drafts, one for each fact that it concludes. */
final class Heads {
    /** A body is stored once for all the conclusions of its rule, if copying it to each would pass this many goals. */
    private static final int WORTH_COPYING = 64;

    private final Variables variables = new Variables();
    private final List<Draft> drafts = new ArrayList<>();
    private final Conditions conditions;
    private final AuxiliaryRelations auxiliaries;
    private final Origin origin;

    private Heads(SourceRule rule, Builtins builtins, AuxiliaryRelations auxiliaries) {
        this.conditions = new Conditions(rule, builtins, variables, auxiliaries, drafts::add);
        this.auxiliaries = auxiliaries;
        this.origin = rule.origin();
    }

    static List<Draft> ofRule(SourceRule rule, Builtins builtins, AuxiliaryRelations auxiliaries) {
        Heads pass = new Heads(rule, builtins, auxiliaries);
        pass.conclude(Rectification.renameApart(rule.formula(), pass.variables), new Body());
        return Groups.bind(pass.drafts, auxiliaries);
    }

    /** The drafts that put the answers to a condition into a relation, whose names are its free variables. */
    static List<Draft> ofGoal(SourceRule goal, Relation answer, Builtins builtins, AuxiliaryRelations auxiliaries) {
        Heads pass = new Heads(goal, builtins, auxiliaries);
        Body body = pass.conditions.body(Rectification.renameApart(goal.formula(), pass.variables));
        pass.drafts.add(new Draft(new Atom(answer, Variables.nodes(answer.names())), body, goal.origin()));
        return Groups.bind(pass.drafts, auxiliaries);
    }

    private void conclude(Term conclusion, Body condition) {
        List<Draft> heads = new ArrayList<>();
        collect(conclusion, condition, heads);
        Body body = heads.size() > 1 || heads.stream().anyMatch(Heads::isByTerm) ? stored(condition, heads) : condition;
        for (Draft head : heads) {
            drafts.add(new Draft(head.head(), body.and(head.body()), origin));
        }
    }

    private void collect(Term formula, Body condition, List<Draft> heads) {
        Optional<Term> pushed = formula instanceof Neg neg ? Connectives.pushed(neg) : Optional.empty();
        if (pushed.isPresent()) {
            collect(pushed.get(), condition, heads);
        } else if (formula instanceof Forall forall) {
            collect(forall.formula(), condition, heads);
        } else if (formula instanceof Implies implies) {
            conclude(implies.conclusion(), condition.and(conditions.body(implies.condition())));
        } else if (formula instanceof And) {
            formula.children().forEach(part -> collect(part, condition, heads));
        } else if (Connectives.isCompoundFrame(formula)) {
            Connectives.parts((Frame) formula).forEach(part -> collect(part, condition, heads));
        } else if (formula instanceof Exists exists) {
            collect(skolemised(exists), condition, heads);
        } else {
            heads.add(head(formula, condition));
        }
    }

    private Draft head(Term formula, Body condition) {
        Body terms = new Body();
        List<List<Term>> written =
                formula instanceof Or ? Cases.of(formula, this::skolemised) : List.of(List.of(formula));
        List<List<Atom>> cases = written.stream()
                .map(facts -> facts.stream().map(fact -> atom(fact, terms)).toList())
                .filter(facts -> facts.stream().noneMatch(Heads::isError))
                .toList();
        if (cases.isEmpty()) {
            return new Draft(violation(condition), terms, origin);
        }
        return new Draft(
                formula instanceof Or
                        ? Cases.disjunction(cases, origin, auxiliaries, drafts::add)
                        : cases.get(0).get(0),
                terms,
                origin);
    }

    private Atom atom(Term fact, Body terms) {
        if (fact instanceof Naf) {
            throw Refusal.NAF_CONCLUSION.of(fact);
        }
        if (fact instanceof External) {
            throw Refusal.EXTERNAL_CONCLUSION.of(fact);
        }
        return conditions.atom(fact, terms);
    }

    private static boolean isError(Atom atom) {
        return atom.predicate() instanceof Relation relation
                && relation.arity() == 0
                && relation.symbol().equals(Vocabulary.ERROR);
    }

    private Atom violation(Body condition) {
        Set<Node> bound = new Bindings(condition, Set.of(), List.of()).bound();
        List<Node> shown = condition.variables().stream()
                .filter(variable -> Variables.isWritten(variable) && bound.contains(variable))
                .toList();
        return auxiliaries.violation(shown, origin);
    }

    /** Each variable becomes a function, that no other rule knows, of the conclusion's other variables. */
    private Term skolemised(Exists exists) {
        Meta meta = Meta.at(exists.span());
        List<Term> frontier = Variables.free(exists).stream()
                .<Term>map(name -> new Var(name, meta))
                .toList();
        Map<String, Term> terms = new HashMap<>();
        for (Var variable : exists.variables()) {
            String name = auxiliaries.label("some " + Variables.written(Variables.named(variable.name())) + " ");
            terms.put(variable.name(), new Uniterm(new Const(name, Const.LOCAL, meta), frontier, meta));
        }
        return replace(exists.formula(), terms);
    }

    private static Term replace(Term term, Map<String, Term> terms) {
        return term instanceof Var variable
                ? terms.getOrDefault(variable.name(), term)
                : term.map(part -> replace(part, terms));
    }

    /** Such a conclusion is two: the triple, and its term. */
    private static boolean isByTerm(Draft head) {
        return head.body().goals().stream().anyMatch(BindingOrder::isByTerm);
    }

    /** The body for several conclusions: a row that holds the condition's bindings, where that saves work. */
    private Body stored(Body condition, List<Draft> heads) {
        boolean isCheap = condition.choices().isEmpty()
                && !condition.callsExternals()
                && (condition.goals().size() <= 1 || (long) condition.goals().size() * heads.size() <= WORTH_COPYING);
        if (isCheap) {
            return condition;
        }
        Set<Node> used = new HashSet<>();
        heads.forEach(head -> used.addAll(head.body().and(Body.of(head.head())).variables()));
        List<Node> kept = condition.variables().stream().filter(used::contains).toList();
        if (!new Bindings(condition, Set.of(), kept).isSafe()) {
            return condition;
        }
        Atom row = auxiliaries.row(Relation.Role.AUXILIARY, "if", kept);
        drafts.add(new Draft(row, condition, origin));
        return Body.of(row);
    }
}
