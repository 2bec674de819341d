package org.rifjena.backend.jena;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.BuiltinException;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.ForwardRuleInfGraphI;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.apache.jena.reasoner.rulesys.impl.BFRuleContext;
import org.apache.jena.reasoner.rulesys.impl.BindingVector;
import org.apache.jena.reasoner.rulesys.impl.RETEConflictSet;
import org.apache.jena.reasoner.rulesys.impl.RETERuleContext;

/**
 * Lets a functor give more than the one answer that Jena asks for. Jena goes on with the last answer. For each of the
 * others, the rest of the rule is run here, which in a forward rule is only its later functors and its head.
 */
final class SeveralAnswers {
    private SeveralAnswers() {}

    /** Returns whether there was an answer. */
    static boolean bind(List<Map<Node, Node>> answers, Builtin functor, RuleContext context) {
        int kept = answers.size() - 1;
        if (kept > 0 && context instanceof BFRuleContext forward) {
            // This engine forgets what was concluded unless the answer that it is given fires the rule too.
            while (kept >= 0 && !tryOut(answers.get(kept), forward, false)) {
                kept--;
            }
        }
        if (kept < 0) {
            return false;
        }
        for (Map<Node, Node> answer : answers.subList(0, kept)) {
            if (context instanceof RETERuleContext rete) {
                fire(answer, rete);
            } else if (context instanceof BFRuleContext forward) {
                tryOut(answer, forward, true);
            } else {
                throw new BuiltinException(
                        functor, context, "it has several answers, which only a forward rule (->) can take");
            }
        }
        answers.get(kept).forEach(context.getEnv()::bind);
        return true;
    }

    private static void fire(Map<Node, Node> answer, RETERuleContext context) {
        RETERuleContext branch = new RETERuleContext((ForwardRuleInfGraphI) context.getGraph(), context.getEngine());
        Rule rule = context.getRule();
        branch.setRule(rule);
        branch.setEnv(new BindingVector((BindingVector) context.getEnv()));
        if (!restHolds(answer, branch)) {
            return;
        }
        if (rule.isAxiom()) {
            RETEConflictSet.execute(branch, true);
        } else {
            context.getEngine().requestRuleFiring(rule, branch.getEnv(), true);
        }
    }

    private static boolean tryOut(Map<Node, Node> answer, BFRuleContext context, boolean concludes) {
        context.getEnvStack().push();
        boolean holds = restHolds(answer, context);
        if (holds && concludes) {
            for (ClauseEntry entry : context.getRule().getHead()) {
                if (entry instanceof TriplePattern pattern) {
                    Triple triple = context.getEnv().instantiate(pattern);
                    if (!triple.getSubject().isLiteral() && !context.contains(triple)) {
                        context.add(triple);
                    }
                } else if (entry instanceof Functor action) {
                    action.getImplementor()
                            .headAction(action.getBoundArgs(context.getEnv()), action.getArgLength(), context);
                } else {
                    ((ForwardRuleInfGraphI) context.getGraph()).addBRule(((Rule) entry).instantiate(context.getEnv()));
                }
            }
        }
        context.getEnvStack().unwind();
        return holds;
    }

    /** Our functors leave no argument free, so the one that is running is the first of them that still has one. */
    private static boolean restHolds(Map<Node, Node> answer, RuleContext context) {
        List<Functor> rest = Arrays.stream(context.getRule().getBody())
                .filter(Functor.class::isInstance)
                .map(Functor.class::cast)
                .dropWhile(functor -> !isOurs(functor) || functor.isGround(context.getEnv()))
                .skip(1)
                .toList();
        answer.forEach(context.getEnv()::bind);
        return rest.stream().allMatch(functor -> functor.evalAsBodyClause(context));
    }

    private static boolean isOurs(Functor functor) {
        Builtin builtin = functor.getImplementor();
        return builtin instanceof ProcedureFunctor || builtin instanceof ExternalFunctor;
    }
}
