package org.rifjena.engine.jena;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.Engine;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/**
 * Evaluates a program with Jena's stock RETE engine. That engine loses facts on deletion and cannot undo, so each
 * inference after a change starts afresh, and no snapshot shares anything with a later one.
 */
public final class JenaEngine implements Engine {
    private final Program program;
    private final List<ReteStage> stages;
    private volatile Snapshot committed = new FactTables(Map.of(), Map.of(), new CongruenceClosure(), List.of());
    private volatile Tallies tallies;
    private volatile long inferenceNanos;
    private @Nullable Map<Atom, Integer> committedAssertions;
    private boolean writing;

    public JenaEngine(Program program) {
        this.program = new Program(Stream.concat(program.clauses().stream(), SchemaEdges.of(program).stream())
                .toList());
        this.stages = ReteStage.of(this.program);
        this.tallies = new Tallies(this.program);
    }

    @Override
    public Snapshot snapshot() {
        return committed;
    }

    @Override
    public Transaction begin() {
        if (writing) {
            throw new IllegalStateException("the transaction before this one has not ended");
        }
        writing = true;
        return new Change();
    }

    @Override
    public List<RuleCost> statistics() {
        return RuleCost.withRest(tallies.costs(), inferenceNanos);
    }

    private final class Change implements Transaction {
        private final Map<Atom, Integer> assertions = new LinkedHashMap<>();
        private @Nullable Snapshot view;
        private boolean complete;
        private boolean ended;

        Change() {
            if (committedAssertions != null) {
                assertions.putAll(committedAssertions);
                view = committed;
                complete = true;
            }
        }

        @Override
        public void add(Atom fact) {
            requireOpen();
            assertions.merge(fact, 1, Integer::sum);
            forgetConclusions();
        }

        @Override
        public void remove(Atom fact) {
            requireOpen();
            if (assertions.containsKey(fact)) {
                assertions.computeIfPresent(fact, (same, count) -> count > 1 ? count - 1 : null);
                forgetConclusions();
            }
        }

        private void forgetConclusions() {
            view = null;
            complete = false;
        }

        @Override
        public boolean infer(Budget budget, Set<Relation> stopAt) {
            requireOpen();
            Distinctions distinctions = complete ? null : new Distinctions();
            long start = System.nanoTime();
            Decisions decisions = new Decisions(program);
            while (distinctions != null) {
                view = null;
                tallies = new Tallies(program);
                Saturation saturation = new Saturation(stages, assertions, distinctions, budget, tallies, decisions);
                complete = saturation.run(stopAt);
                view = saturation.facts();
                Distinctions revised = distinctions.revised(view::representative);
                boolean isCorrected = complete && decisions.correct(view);
                distinctions = revised == null && isCorrected ? distinctions : revised;
                inferenceNanos = System.nanoTime() - start;
            }
            return complete;
        }

        @Override
        public Snapshot view() {
            requireOpen();
            if (view == null) {
                throw new IllegalStateException("an inference must follow the last change");
            }
            return view;
        }

        @Override
        public Snapshot commit() {
            Snapshot published = view();
            if (!complete) {
                throw new IllegalStateException("the last inference stopped early");
            }
            committedAssertions = assertions;
            committed = published;
            close();
            return published;
        }

        @Override
        public void close() {
            if (!ended) {
                ended = true;
                writing = false;
            }
        }

        private void requireOpen() {
            if (ended) {
                throw new IllegalStateException("the transaction has ended");
            }
        }
    }
}
