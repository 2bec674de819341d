package org.rifjena.language.jena;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Node_RuleVariable;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.value.Strings;

/**
 * The translation of one of Jena's forward rules. Jena joins all patterns first and then makes the calls in order,
 * which fixes what each call finds bound. Literals keep their spelling, since Jena's built-ins can tell.
 */
public final class ForwardRule {
    private final Rule rule;
    private final Origin origin;
    private final Set<Diagnostic> faults;
    private final List<Goal> body = new ArrayList<>();
    private final Set<Node> bound = new HashSet<>();
    private int freshVariables;

    private ForwardRule(Rule rule, int number, Set<Diagnostic> faults) {
        this.rule = rule;
        String name = rule.getName();
        Span place = Span.whole(Source.named("<Jena rule " + number + ">"));
        this.origin = new Origin(Origin.Kind.USER, name == null ? "" : name, place);
        this.faults = faults;
    }

    /** The program of these rules, or a {@link RifException} that names each one that cannot be run, and why. */
    public static Program translate(List<Rule> rules) {
        Set<Diagnostic> faults = new LinkedHashSet<>();
        List<Clause> clauses = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            clauses.addAll(new ForwardRule(rules.get(i), i + 1, faults).clauses());
        }
        if (!faults.isEmpty()) {
            throw new RifException(RifException.Kind.INPUT, List.copyOf(faults));
        }
        return new Program(clauses);
    }

    private List<Clause> clauses() {
        if (rule.isBackward() || Stream.of(rule.getHead()).anyMatch(Rule.class::isInstance)) {
            refuse(JenaRuleCode.JENA_BACKWARD_RULE);
            return List.of();
        }
        for (ClauseEntry entry : rule.getBody()) {
            if (entry instanceof TriplePattern pattern) {
                body.add(atom(pattern, this::matched));
            }
        }
        for (ClauseEntry entry : rule.getBody()) {
            if (entry instanceof Functor call) {
                addCall(call);
            }
        }
        List<Clause> clauses = new ArrayList<>();
        for (ClauseEntry entry : rule.getHead()) {
            if (entry instanceof TriplePattern pattern) {
                clauses.add(new Clause(atom(pattern, this::concluded), body, origin));
            } else if (entry instanceof Functor action) {
                refuse(JenaRuleCode.JENA_HEAD_ACTION, action.getName());
            }
        }
        return clauses;
    }

    private Atom atom(TriplePattern pattern, UnaryOperator<Node> term) {
        refuseFunctors(pattern.getSubject(), pattern.getPredicate(), pattern.getObject());
        return Atom.triple(
                term.apply(pattern.getSubject()), term.apply(pattern.getPredicate()), term.apply(pattern.getObject()));
    }

    private Node matched(Node term) {
        if (isNamedVariable(term)) {
            bound.add(term);
            return variable(term);
        }
        // Jena's strings have one spelling each, so they can be looked up.
        if (term.isConcrete() && (!term.isLiteral() || Strings.isString(term))) {
            return term;
        }
        // A comma ends a name in Jena's syntax, so no variable of the rule has this one.
        Node fresh = NodeFactory.createVariable("," + freshVariables++);
        if (term.isLiteral()) {
            body.add(new Call(new SameValue(term), List.of(fresh)));
        }
        return fresh;
    }

    private Node concluded(Node term) {
        if (!term.isConcrete() && !bound.contains(term)) {
            refuse(JenaRuleCode.JENA_UNBOUND_VARIABLE, term, "the head");
        }
        return isNamedVariable(term) ? variable(term) : term;
    }

    private void addCall(Functor call) {
        List<Node> arguments = List.of(call.getArgs());
        PureBuiltin kind = call.getImplementor() == null
                ? null
                : PureBuiltin.of(call.getImplementor()).orElse(null);
        if (kind == null) {
            refuse(JenaRuleCode.JENA_IMPURE_BUILTIN, call.getName());
        }
        if (kind == null || !checkArity(call, kind)) {
            // One fault is enough: do not also complain of what it would have bound.
            bound.addAll(arguments);
            return;
        }
        refuseFunctors(call.getArgs());
        List<Boolean> free = arguments.stream()
                .map(argument -> !argument.isConcrete() && !bound.contains(argument))
                .toList();
        Set<Node_RuleVariable> inputs = new LinkedHashSet<>();
        Set<Node_RuleVariable> outputs = new LinkedHashSet<>();
        for (int i = 0; i < arguments.size(); i++) {
            Node argument = arguments.get(i);
            if (isNamedVariable(argument) && (!free.get(i) || kind.gives(i, free))) {
                (free.get(i) ? outputs : inputs).add((Node_RuleVariable) argument);
            } else if (free.get(i) && kind != PureBuiltin.TEST_OF_BINDING) {
                refuse(JenaRuleCode.JENA_UNBOUND_VARIABLE, argument, call.getName());
            }
        }
        bound.addAll(outputs);
        List<Node_RuleVariable> variables =
                Stream.concat(inputs.stream(), outputs.stream()).toList();
        body.add(new Call(
                new StockCall(rule, call, variables, inputs.size()),
                variables.stream().map(ForwardRule::variable).toList()));
    }

    private boolean checkArity(Functor call, PureBuiltin kind) {
        Builtin builtin = call.getImplementor();
        int fixed = builtin.getArgLength();
        boolean fits = fixed > 0 ? call.getArgLength() == fixed : call.getArgLength() >= kind.leastArity();
        if (!fits) {
            refuse(
                    JenaRuleCode.JENA_BUILTIN_ARITY,
                    call.getName(),
                    call.getArgLength(),
                    fixed > 0 ? fixed : "at least " + kind.leastArity());
        }
        return fits;
    }

    private void refuseFunctors(Node... terms) {
        for (Node term : terms) {
            if (Functor.isFunctor(term)) {
                Functor functor = (Functor) term.getLiteralValue();
                refuse(JenaRuleCode.JENA_FUNCTOR_TERM, functor.getName());
                bound.addAll(List.of(functor.getArgs()));
            }
        }
    }

    private static boolean isNamedVariable(Node term) {
        return term instanceof Node_RuleVariable variable && variable.getIndex() >= 0;
    }

    private static Node variable(Node term) {
        return NodeFactory.createVariable(term.getName().replaceFirst("^\\?", ""));
    }

    private void refuse(JenaRuleCode code, Object... details) {
        faults.add(code.at(
                origin.span(),
                Stream.concat(Stream.of(origin.describe()), Stream.of(details)).toArray()));
    }
}
