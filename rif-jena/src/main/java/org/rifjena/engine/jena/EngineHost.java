package org.rifjena.engine.jena;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.BasicForwardRuleInfGraph;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.jspecify.annotations.Nullable;
import org.rifjena.backend.jena.FunctorHost;
import org.rifjena.backend.jena.ProcedureFunctor;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.Invocation;

/** The graph that RETE is told it works for. It holds no triples, and gives functors the engine's equality and limits. */
final class EngineHost extends BasicForwardRuleInfGraph implements FunctorHost {
    private final CongruenceClosure equality;
    private final Distinctions distinctions;
    private final Budget budget;
    private final Tallies tallies;
    private @Nullable ReteStage running;
    private @Nullable Supplier<String> complaint;
    private boolean isTryingGuards;
    private long clock = System.nanoTime();

    EngineHost(CongruenceClosure equality, Distinctions distinctions, Budget budget, Tallies tallies) {
        super(null, List.of(), null, Graph.emptyGraph);
        this.equality = equality;
        this.distinctions = distinctions;
        this.budget = budget;
        this.tallies = tallies;
    }

    /** What happens from now until the end of the next firing is charged to that firing's rule. */
    void startClock() {
        clock = System.nanoTime();
    }

    /** Runs the functors and the head of a stage for one match. */
    void run(ReteStage stage, Runnable firing) {
        running = stage;
        poll();
        firing.run();
        // The joins since the last firing are mostly this rule's own, and RETE tells no more.
        long now = System.nanoTime();
        tallies.of(stage).nanos += now - clock;
        clock = now;
    }

    /** The representative of a constant, or of what a variable is bound to. */
    Node valueOf(Node term, RuleContext firing) {
        return representative(firing.getEnv().getGroundVersion(term));
    }

    void warn(Supplier<String> example) {
        tallies.of(requireNonNull(running)).outsideDomain(example);
    }

    @Override
    public void call(Procedure procedure, @Nullable Node[] arguments, Procedure.Answers answers, RuleContext firing) {
        complaint = null;
        Invocation.call(
                procedure,
                arguments,
                distinctions.watch(procedure, arguments, this),
                answers,
                requireNonNull(running).origin());
        Supplier<String> example = complaint;
        if (example != null && !isTryingGuards && !isGuarded(firing)) {
            warn(example);
        }
    }

    /** The order of goals means nothing, so a guard that fails excuses a call wherever it is written. */
    private boolean isGuarded(RuleContext firing) {
        isTryingGuards = true;
        boolean isGuarded = Stream.of(firing.getRule().getBody())
                .anyMatch(entry -> entry instanceof Functor call
                        && call.getImplementor() instanceof ProcedureFunctor functor
                        && functor.canRun(call.getArgs(), call.getArgLength(), firing)
                        && functor.answers(call.getArgs(), call.getArgLength(), firing)
                                .isEmpty()
                        && complaint == null);
        isTryingGuards = false;
        return isGuarded;
    }

    @Override
    public Node term(Node node) {
        return node;
    }

    @Override
    public Node node(Node term) {
        return term;
    }

    @Override
    public Node representative(Node term) {
        return equality.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return equality.names(term);
    }

    @Override
    public void outsideDomain(Supplier<String> example) {
        complaint = example;
    }

    @Override
    public void poll() {
        budget.poll(requireNonNull(running).origin());
    }
}
