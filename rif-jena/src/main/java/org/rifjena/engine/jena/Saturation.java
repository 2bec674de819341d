package org.rifjena.engine.jena;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/**
 * One search for the least model. Facts go into the network a generation at a time, which makes the search fair. After
 * a generation that made terms equal, all facts are rewritten and go into a new network.
 */
final class Saturation {
    private final List<ReteStage> stages;
    private final Map<Atom, Integer> asserted;
    private final EngineHost host;
    private final Budget budget;
    private final Tallies tallies;
    private final Decisions decisions;
    private final CongruenceClosure equality = new CongruenceClosure();
    private final Set<Node> inhabited = new HashSet<>();
    private final Set<Atom> handedOver = new HashSet<>();
    private final Deque<Atom> handovers = new ArrayDeque<>();
    private Map<Atom, Long> ranks = new LinkedHashMap<>();
    private List<Atom> nextGeneration = new ArrayList<>();
    private long lastRank;
    private long derived;
    private boolean merged;

    /** The rule to name at a limit: the last one to add a fact, unless one that makes new terms is still at work. */
    private Origin growing = new Origin(Origin.Kind.AXIOM, "", Span.NONE);

    private long generation;
    private long lastCreation = -1;

    Saturation(
            List<ReteStage> stages,
            Map<Atom, Integer> asserted,
            Distinctions distinctions,
            Budget budget,
            Tallies tallies,
            Decisions decisions) {
        this.decisions = decisions;
        this.host = new EngineHost(equality, distinctions, budget, tallies);
        distinctions.forEachKnown((a, b) -> equality.merge(a, b, (left, right) -> {}));
        this.stages = stages;
        this.asserted = new HashMap<>(asserted);
        this.budget = budget;
        this.tallies = tallies;
        asserted.keySet().forEach(fact -> ranks.put(fact, 0L));
        asserted.keySet().forEach(fact -> inhabited.add(fact.predicate()));
        if (!stages.isEmpty()) {
            growing = stages.get(0).origin();
        }
    }

    /** Returns whether the model is complete. */
    boolean run(Set<Relation> stopAt) {
        try {
            return search(stopAt);
        } catch (OutOfMemoryError e) {
            ranks.clear();
            throw budget.outOfMemory(growing);
        }
    }

    Snapshot facts() {
        return new FactTables(ranks, asserted, equality, tallies.warnings());
    }

    private boolean search(Set<Relation> stopAt) {
        Network network = restart();
        while (merged || !nextGeneration.isEmpty() || decisions.decideLowest(this::facts)) {
            finishClauses(network);
            if (stopAt.stream().anyMatch(inhabited::contains) && decisions.mayStop()) {
                rewrite();
                return false;
            }
            List<Atom> facts = nextGeneration;
            nextGeneration = new ArrayList<>();
            generation++;
            for (Atom fact : facts) {
                budget.poll(growing);
                host.startClock();
                network.add(fact);
                finishClauses(network);
            }
            if (merged) {
                network = restart();
            }
        }
        return true;
    }

    private Network restart() {
        rewrite();
        merged = false;
        handedOver.clear();
        decisions.restart();
        tallies.restart();
        nextGeneration = new ArrayList<>(ranks.keySet());
        Network network = new Network(stages, host, decisions, this::fired);
        network.start();
        finishClauses(network);
        return network;
    }

    private void rewrite() {
        Map<Atom, Long> rewritten = new LinkedHashMap<>();
        ranks.forEach((fact, rank) -> rewritten.putIfAbsent(equality.rewrite(fact), rank));
        ranks = rewritten;
        derived = ranks.values().stream().filter(rank -> rank > 0).count();
    }

    /** Later stages run at once, so a clause takes one generation however it was cut. */
    private void finishClauses(Network network) {
        while (!handovers.isEmpty()) {
            network.add(handovers.remove());
        }
    }

    private void fired(ReteStage stage, Atom head) {
        budget.poll(growing);
        if (stage.last()) {
            tallies.count(stage, conclude(head, stage));
        } else if (handedOver.add(head)) {
            handovers.add(head);
        }
    }

    /** Returns whether the fact is new. */
    private boolean conclude(Atom fact, ReteStage stage) {
        if (!fact.predicate().equals(Relation.EQUALITY)) {
            return store(fact, stage);
        }
        boolean changed =
                equality.merge(fact.arguments().get(0), fact.arguments().get(1), (left, right) -> {
                    Node clause = NodeFactory.createLiteralDT(Integer.toString(stage.clause()), XSDDatatype.XSDinteger);
                    store(Atom.row(Relation.CLASH, left, right, clause), stage);
                });
        merged |= changed;
        return changed;
    }

    private boolean store(Atom fact, ReteStage stage) {
        if (ranks.containsKey(fact)) {
            return false;
        }
        ranks.put(fact, ++lastRank);
        nextGeneration.add(fact);
        inhabited.add(fact.predicate());
        if (stage.rule().procedures().anyMatch(Procedure::createsTerms)) {
            if (lastCreation != generation) {
                budget.noteTerms(stage.origin(), stage, nextGeneration.size());
            }
            lastCreation = generation;
            growing = stage.origin();
        } else if (lastCreation < 1 || lastCreation < generation / 2) {
            growing = stage.origin();
        }
        budget.check(++derived, growing);
        return true;
    }
}
