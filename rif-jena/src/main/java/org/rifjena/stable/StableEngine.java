package org.rifjena.stable;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.backend.clingo.ClingoSolver;
import org.rifjena.backend.clingo.GroundProgram;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.StableCode;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Stratification;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.StatementBatch;

/** Keeps what holds in every stable model of a program, which may have disjunctions. */
public final class StableEngine implements Engine {
    private final Relaxation relaxation;
    private final Engine wellFounded;
    private final ClingoSolver clingo;
    private final SearchCosts costs;
    private volatile Snapshot committed;

    /** What the last commit asserts beside the data: the results of each open aggregate, and the open facts. */
    private Map<Object, Set<Atom>> committedRows = Map.of();

    /** @param engines makes an engine for the well-founded semantics */
    public StableEngine(Program program, Function<Program, Engine> engines, ClingoSolver clingo) {
        this.relaxation = new Relaxation(program);
        this.wellFounded = engines.apply(relaxation.program());
        this.clingo = clingo;
        this.costs = new SearchCosts(program);
        this.committed = wellFounded.snapshot();
    }

    /** Throws for a program that cannot be grounded, whatever the data. */
    public static void check(Program program) {
        Relaxation relaxation = new Relaxation(program);
        refusingByName(() -> {
            Stratification.check(relaxation.program(), true);
            return strata(relaxation, SchemaEdges.given(SchemaEdges.of(relaxation.program())), term -> term);
        });
    }

    private static Stratification strata(Relaxation relaxation, Set<Atom> edges, UnaryOperator<Node> representative) {
        Stratification strata = Stratification.of(relaxation.program(), edges, representative);
        for (Relaxation.OpenAggregate aggregate : relaxation.aggregates()) {
            if (strata.cycles().containsKey(aggregate.position())) {
                Origin rule = aggregate.clause().origin();
                throw new RifException(rule.about(
                        StableCode.NOT_GROUNDED,
                        "its aggregate may depend both on a choice and on its own result",
                        "make the choice freely, and bound the aggregate in a rule that concludes rif:error()"));
            }
        }
        return strata;
    }

    /** To the inner engine a choice is a cycle through negation. */
    private static <T> T refusingByName(Supplier<T> work) {
        try {
            return work.get();
        } catch (RifException e) {
            Diagnostic cause = e.diagnostics().get(0);
            if (cause.code() != NegationCode.EQUALITY_IN_CYCLE) {
                throw e;
            }
            throw new RifException(StableCode.NOT_GROUNDED.at(
                    cause.span(),
                    "the rule at " + cause.span(),
                    "an equality depends on its choice (under OWL, a functional property or a key concludes one)",
                    "conclude a property of your own in place of the equality"));
        }
    }

    @Override
    public Snapshot snapshot() {
        return committed;
    }

    @Override
    public Change begin() {
        return new Change();
    }

    @Override
    public List<RuleCost> statistics() {
        return costs.addTo(wellFounded.statistics());
    }

    /** The open transaction. */
    public final class Change implements Transaction {
        private final Transaction inner = wellFounded.begin();
        private final Map<Object, Set<Atom>> rows = new HashMap<>(committedRows);
        private @Nullable Snapshot view;

        private Change() {}

        @Override
        public void add(Atom fact) {
            inner.add(fact);
        }

        @Override
        public void add(Node subject, Node predicate, Node object) {
            inner.add(subject, predicate, object);
        }

        @Override
        public void addAll(StatementBatch batch) {
            inner.addAll(batch);
        }

        @Override
        public void remove(Atom fact) {
            inner.remove(fact);
        }

        /** A choice anywhere can change an answer, so no goal ends the search early. */
        @Override
        public boolean infer(Budget budget, Set<Relation> stopAt) {
            view = ground(budget).consequences();
            return true;
        }

        /** Derives what is certain, and grounds the rest. */
        public StableModels ground(Budget budget) {
            return costs.timed(() -> models(budget));
        }

        private StableModels models(Budget budget) {
            Map<Origin, List<String>> faults = new LinkedHashMap<>();
            List<OpenGroup> groups = new ArrayList<>();
            Snapshot model = settle(budget);
            while (!decideAggregates(model, groups, faults, budget)) {
                model = settle(budget);
            }
            List<Atom> open = relaxation.openFacts(model);
            Grounding grounding = new Grounding(model, open, budget, costs::count);
            Snapshot found =
                    replace(relaxation, open.stream().map(Relaxation::open).toList()) ? settle(budget) : model;
            relaxation.instances().forEach(instances -> grounding.add(instances, found));
            relaxation.disjunctions().forEach(grounding::add);
            groups.stream().filter(group -> !group.undefined().isEmpty()).forEach(grounding::add);
            List<Diagnostic> warnings = new ArrayList<>(model.warnings());
            warnings.removeIf(warning -> warning.code() == NegationCode.UNDEFINED_FACTS);
            faults.forEach((rule, examples) ->
                    warnings.add(rule.about(EngineCode.OUTSIDE_DOMAIN, examples.size(), examples.get(0))));
            return new StableModels(model, grounding, relaxation.isViolated(model), warnings, clingo, budget, costs);
        }

        private Snapshot settle(Budget budget) {
            return refusingByName(() -> {
                inner.infer(budget);
                return inner.view();
            });
        }

        /** Corrects the results of the lowest stratum that has wrong ones. Says true, with all groups, if none has. */
        private boolean decideAggregates(
                Snapshot model, List<OpenGroup> groups, Map<Origin, List<String>> faults, Budget budget) {
            groups.clear();
            faults.clear();
            if (relaxation.aggregates().isEmpty()) {
                return true;
            }
            Stratification strata =
                    strata(relaxation, Iter.toSet(model.find(Atom.all(SchemaEdges.DEPENDS))), model::representative);
            Map<Integer, List<Relaxation.OpenAggregate>> byDepth = relaxation.aggregates().stream()
                    .collect(Collectors.groupingBy(
                            it -> strata.negationDepth(it.position()), TreeMap::new, Collectors.toList()));
            for (List<Relaxation.OpenAggregate> stratum : byDepth.values()) {
                boolean isChanged = false;
                for (Relaxation.OpenAggregate aggregate : stratum) {
                    Consumer<String> fault =
                            example -> faults.computeIfAbsent(aggregate.clause().origin(), rule -> new ArrayList<>())
                                    .add(example);
                    List<Atom> results = new ArrayList<>();
                    for (OpenGroup group : OpenGroup.all(aggregate, model)) {
                        groups.add(group);
                        group.ground(new GroundProgram(1), member -> 1, model, budget, fault)
                                .keySet()
                                .forEach(result -> results.add(
                                        group.undefined().isEmpty() ? result : Relaxation.possible(result)));
                    }
                    isChanged |= replace(aggregate, results);
                }
                if (isChanged) {
                    return false;
                }
            }
            return true;
        }

        /** Asserts these rows in place of those that were asserted for the same purpose, and says whether they differ. */
        private boolean replace(Object purpose, List<Atom> wanted) {
            Set<Atom> now = new LinkedHashSet<>(wanted);
            Set<Atom> before = Objects.requireNonNullElse(rows.put(purpose, now), Set.of());
            before.stream().filter(row -> !now.contains(row)).forEach(inner::remove);
            now.stream().filter(row -> !before.contains(row)).forEach(inner::add);
            return !now.equals(before);
        }

        @Override
        public Snapshot view() {
            return requireNonNull(view, "nothing has been inferred");
        }

        @Override
        public Snapshot commit() {
            Snapshot snapshot = view();
            inner.commit();
            committed = snapshot;
            committedRows = rows;
            return snapshot;
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
