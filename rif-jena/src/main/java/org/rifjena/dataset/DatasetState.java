package org.rifjena.dataset;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.RuleCost;
import org.rifjena.program.Origin;
import org.rifjena.reasoning.Premises;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.view.Conclusions;

/** The rules and the conclusions of one commit. Immutable. What reads the base needs that commit's transaction. */
public final class DatasetState {
    private final StoredGraphs stored;
    private final DataImports imports;
    private final Rules rules;
    private final Map<Node, GraphPartition> partitions;

    /**
     * @param given the rules that the dataset was given
     * @param extended those, with what the data brings in
     * @param consulted the graphs that this depends on
     * @param storage the files that the engines were filled from
     */
    record Rules(Rulebase given, Rulebase extended, Set<Node> consulted, Optional<Path> storage) {}

    private DatasetState(StoredGraphs stored, DataImports imports, Rules rules, Map<Node, GraphPartition> partitions) {
        this.stored = stored;
        this.imports = imports;
        this.rules = rules;
        this.partitions = partitions;
    }

    static DatasetState withoutConclusions(Rulebase rules, DatasetGraph base, DataImports imports) {

        if (!base.supportsTransactionAbort()) {
            throw new RifException(DatasetCode.BASE_NOT_TRANSACTIONAL.at(
                    Span.NONE, base.getClass().getSimpleName()));
        }
        StoredGraphs stored = StoredGraphs.of(base, rules.settings().graphs());
        return new DatasetState(stored, imports, new Rules(rules, rules, Set.of(), stored.storage()), Map.of());
    }

    DatasetState with(Rules newRules, Map<Node, GraphPartition> newPartitions) {
        return new DatasetState(stored, imports, newRules, newPartitions);
    }

    StoredGraphs stored() {
        return stored;
    }

    public DataImports imports() {
        return imports;
    }

    Rules rules() {
        return rules;
    }

    Map<Node, GraphPartition> partitions() {
        return partitions;
    }

    /** The rules that the dataset was given, at the start or as a replacement. */
    public Rulebase givenRules() {
        return rules.given();
    }

    /** The rules in force: those that were given, and any that the data brings in. */
    public Rulebase rulebase() {
        return rules.extended();
    }

    public boolean isReasoning() {
        return !partitions.isEmpty();
    }

    /** Whether this is a graph that shows conclusions. */
    public boolean hasConclusions(Node graph) {
        return stored.isPartition(graph);
    }

    /** The conclusions of a graph that {@link #hasConclusions}. */
    public Conclusions conclusions(Node graph) {
        GraphPartition partition = partitions.get(graph);
        if (partition == null) {
            throw new RifException(DatasetCode.NO_CONCLUSIONS.at(Span.NONE));
        }
        return partition.conclusions();
    }

    /** The asserted triples from which the conclusions of a graph are drawn. */
    public Graph premises(Node graph) {
        if (!hasConclusions(graph)) {
            throw new RifException(DatasetCode.NOT_REASONED_OVER.at(Span.NONE, graph));
        }
        return new Premises(stored.premises(graph), stored.base());
    }

    /** The number of derived facts, hidden ones included. */
    public long derivedCount() {
        return partitions.values().stream()
                .mapToLong(partition -> partition.conclusions().snapshot().derivedCount())
                .sum();
    }

    /** The work of each rule since it came into force, in all graphs, costliest first. */
    public List<RuleCost> statistics() {
        Map<Origin, RuleCost> totals = new LinkedHashMap<>();
        for (GraphPartition partition : partitions.values()) {
            partition.engine().statistics().forEach(cost -> totals.merge(cost.origin(), cost, DatasetState::sum));
        }
        return totals.values().stream()
                .sorted(Comparator.comparingLong(RuleCost::nanos).reversed())
                .toList();
    }

    private static RuleCost sum(RuleCost a, RuleCost b) {
        return new RuleCost(a.origin(), a.nanos() + b.nanos(), a.firings() + b.firings(), a.newFacts() + b.newFacts());
    }

    /** The triples of the whole or the inferred part of a graph that {@link #hasConclusions}. */
    ExtendedIterator<Triple> find(GraphName name, Triple pattern) {
        Graph imported = name.isDefault() ? rulebase().imported() : Graph.emptyGraph;
        Graph asserted = stored.asserted(name.graph());
        Conclusions conclusions = conclusions(name.graph());
        boolean whole = name.part() != GraphName.Part.INFERRED;
        if (whole && imported.isEmpty() && conclusions.lacks(pattern.getPredicate())) {
            return asserted.find(pattern);
        }
        // The engine knows nothing of a default graph that is shown but was not chosen.
        boolean allSeen = stored.choice().includes(name.graph()) || stored.isApart();
        ExtendedIterator<Triple> inferred = conclusions.findBeyond(asserted, imported, pattern);
        inferred = allSeen ? inferred : inferred.filterDrop(stored.graph(name.graph())::contains);
        // A triple is in one part or the other, and this is the quicker to ask.
        return (!whole || (pattern.isConcrete() && !pattern.getObject().isLiteral() && inferred.hasNext()))
                ? inferred
                : asserted.find(pattern).andThen(inferred);
    }
}
