package org.rifjena.language.jena;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Node_RuleVariable;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.impl.BindingVector;
import org.apache.jena.reasoner.rulesys.impl.RETERuleContext;
import org.apache.jena.shared.JenaException;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;

/**
 * One call in a rule of one of Jena's built-ins, which Jena's own code answers.
 *
 * @param variables the arguments of this procedure: first those that are bound before the call, then those it binds
 * @param inputs how many are bound before it
 */
record StockCall(Rule rule, Functor call, List<Node_RuleVariable> variables, int inputs) implements Procedure {
    @Override
    public String name() {
        return call.getName();
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.nextClearBit(0) >= inputs;
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        BindingVector bindings = new BindingVector(rule.getNumVars());
        for (int i = 0; i < inputs; i++) {
            bindings.bind(variables.get(i), Objects.requireNonNull(arguments[i]));
        }
        if (!holds(bindings, context)) {
            return;
        }
        for (int i = inputs; i < arguments.length; i++) {
            Node variable = variables.get(i);
            arguments[i] = bindings.getBinding(variable);
            if (arguments[i] == null) {
                context.outsideDomain(() -> name() + " left " + variable + " unbound");
                return;
            }
        }
        answers.accept(arguments);
    }

    /**
     * The engine may make a call before the pattern or test that, in Jena's order, would have kept these arguments
     * from it. So a built-in that throws over its arguments cannot be allowed to fail the run.
     */
    private boolean holds(BindingVector bindings, CallContext context) {
        RETERuleContext stock = new RETERuleContext(null, null);
        stock.setRule(rule);
        stock.setEnv(bindings);
        try {
            return call.evalAsBodyClause(stock);
        } catch (JenaException | ArithmeticException | IllegalArgumentException | ClassCastException e) {
            context.outsideDomain(() -> name() + " failed with: " + e.getMessage());
            return false;
        }
    }

    @Override
    public boolean createsTerms() {
        return variables.size() > inputs;
    }
}
