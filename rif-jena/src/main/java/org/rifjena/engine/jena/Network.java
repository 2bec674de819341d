package org.rifjena.engine.jena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.FGraph;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.apache.jena.reasoner.rulesys.builtins.BaseBuiltin;
import org.apache.jena.reasoner.rulesys.impl.BindingVector;
import org.apache.jena.reasoner.rulesys.impl.RETEConflictSet;
import org.apache.jena.reasoner.rulesys.impl.RETEEngine;
import org.apache.jena.reasoner.rulesys.impl.RETERuleContext;
import org.apache.jena.reasoner.rulesys.impl.RETETerminal;
import org.rifjena.backend.jena.Lowering;
import org.rifjena.backend.jena.RowLayout;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Goal;

/**
 * Jena's RETE engine with the rules of the {@link Lowering}. A rule's head is an action that reports the conclusion and
 * adds nothing, so that the caller, not RETE, decides which fact comes next.
 */
final class Network {
    private final RowLayout layout = new RowLayout("engine");
    private final List<StageRule> withoutAtoms = new ArrayList<>();
    private final EngineHost host;
    private final Decisions decisions;
    private final BiConsumer<ReteStage, Atom> conclusions;
    private final RETEEngine rete;

    Network(List<ReteStage> stages, EngineHost host, Decisions decisions, BiConsumer<ReteStage, Atom> conclusions) {
        this.host = host;
        this.decisions = decisions;
        this.conclusions = conclusions;
        List<Rule> joins = new ArrayList<>();
        IdentityHashMap<Rule, StageRule> byRule = new IdentityHashMap<>();
        for (ReteStage stage : stages) {
            StageRule lowered = new StageRule(stage);
            byRule.put(lowered.rule, lowered);
            if (lowered.rule.isAxiom()) {
                withoutAtoms.add(lowered);
            } else {
                joins.add(lowered.rule);
            }
        }
        rete = new RETEEngine(host, joins) {
            @Override
            protected RETETerminal createTerminal(Rule rule) {
                StageRule lowered = requireNonNull(byRule.get(rule));
                return new RETETerminal(rule, this, host) {
                    @Override
                    public void fire(BindingVector match, boolean isAdd) {
                        lowered.matched(match.getEnvironment());
                    }
                };
            }
        };
        rete.init(true, new FGraph(Graph.emptyGraph));
    }

    /** Fires the rules that need no facts. */
    void start() {
        withoutAtoms.forEach(rule -> rule.matched(new Node[0]));
    }

    /** Adds a fact that is new to the network, and reports what follows from it in one step. */
    void add(Atom fact) {
        layout.triples(fact).forEach(rete::add);
    }

    /** The Jena rule for one stage. */
    private final class StageRule extends Lowering {
        private final ReteStage stage;
        private final boolean isMonotone;
        private final Rule rule;
        private final int variables;

        StageRule(ReteStage stage) {
            super(stage.rule(), layout);
            this.stage = stage;
            this.isMonotone = stage.rule().isMonotone();
            this.rule = rule();
            // RETE has room for 127 variables. It is told only of those that it joins, and functors get the others.
            this.variables = rule.getNumVars();
            rule.setNumVars(patternVariables());
        }

        void matched(Node[] match) {
            if (isMonotone) {
                fire(match);
            } else {
                decisions.postpone(stage, () -> fire(match));
            }
        }

        private void fire(Node[] match) {
            RETERuleContext context = new RETERuleContext(host, rete);
            context.setRule(rule);
            context.setEnv(new BindingVector(Arrays.copyOf(match, variables)));
            host.run(stage, () -> {
                if (context.shouldFire(true)) {
                    RETEConflictSet.execute(context, true);
                }
            });
        }

        @Override
        protected Node constant(Node term) {
            return host.representative(term);
        }

        @Override
        protected boolean isMatched(Node constant) {
            return super.isMatched(constant(constant)) && !constant.equals(Node.ANY);
        }

        @Override
        protected void negation(Goal goal) {
            add(new Decide(goal.map(this::node)), List.of());
        }

        @Override
        protected List<ClauseEntry> conclusion(Atom head) {
            return List.of(functor(new Report(head.map(this::node)), List.of()));
        }

        /** The functor for a negation or an aggregation. */
        private final class Decide extends BaseBuiltin {
            private final Goal goal;

            Decide(Goal goal) {
                this.goal = goal;
            }

            @Override
            public String getName() {
                return "decide";
            }

            @Override
            public boolean bodyCall(Node[] none, int length, RuleContext context) {
                Optional<Node> result = decisions.decide(
                        goal.map(term -> host.valueOf(term, context)), stage, example -> host.warn(() -> example));
                return result.isPresent()
                        && (!(goal instanceof Aggregation all)
                                || context.getEnv().bind(all.result(), result.get()));
            }
        }

        /** The action in the head. */
        private final class Report extends BaseBuiltin {
            private final Atom head;

            Report(Atom head) {
                this.head = head;
            }

            @Override
            public String getName() {
                return "report";
            }

            @Override
            public void headAction(Node[] none, int length, RuleContext context) {
                conclusions.accept(stage, head.map(term -> host.valueOf(term, context)));
            }
        }
    }
}
