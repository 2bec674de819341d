package org.rifjena.cli.workbench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.OpWalker;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.optimize.TransformPathFlatten;
import org.apache.jena.sparql.algebra.table.TableData;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.main.QueryEngineMain;
import org.apache.jena.sparql.expr.E_Now;
import org.apache.jena.sparql.expr.ExprFunction0;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprVisitorBase;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.util.Context;
import org.rifjena.RifDataset;
import org.rifjena.cli.workbench.ResultTable.Origin;
import org.rifjena.spi.Internals;

/**
 * Where some solutions of a {@code SELECT} or {@code ASK} come from. The query is run over the asserted data, to see
 * which of them need the rules, and its pattern is matched once more, to find the triples behind each.
 */
final class Provenance {
    private final Query query;
    private final RifDataset dataset;
    private final DatasetGraph asserted;
    private final List<Var> columns;
    private final Set<Binding> unseen = new HashSet<>();
    private final boolean searchedAll;

    /** The columns that tell which solution a match belongs to. */
    private final List<Var> key;

    private final Map<Binding, List<Triple>> matched = new HashMap<>();

    Provenance(Query query, RifDataset dataset, List<Var> columns, List<Binding> solutions) {
        this.query = query;
        this.dataset = dataset;
        this.asserted = Internals.withoutConclusions(dataset);
        this.columns = columns;
        this.key = query.hasGroupBy() ? query.getGroupBy().getVars() : columns;
        solutions.forEach(solution -> unseen.add(project(solution, columns)));
        this.searchedAll = solutions.isEmpty() || removeAsserted();
        if (!solutions.isEmpty() && columns.containsAll(key)) {
            findMatches(solutions);
        }
    }

    Origin origin(Binding solution) {
        return Origin.of(!unseen.contains(project(solution, columns)), searchedAll);
    }

    /** The triples of the default graph in one match that gives this solution, conclusions first. */
    List<Triple> triples(Binding solution) {
        return matched.getOrDefault(project(solution, key), List.of());
    }

    private boolean removeAsserted() {
        Query whole = query.cloneQuery();
        whole.setLimit(Query.NOLIMIT);
        whole.setOffset(Query.NOLIMIT);
        if (whole.hasOrderBy()) {
            whole.getOrderBy().clear();
        }
        Op op = Algebra.compile(whole);
        return isRepeatable(op)
                && scan(op, asserted, solution -> unseen.remove(project(solution, columns)) && unseen.isEmpty());
    }

    private static boolean isRepeatable(Op op) {
        AtomicBoolean varies = new AtomicBoolean();
        Walker.walk(op, new OpVisitorBase(), new ExprVisitorBase() {
            @Override
            public void visit(ExprFunction0 call) {
                varies.compareAndSet(false, call instanceof Unstable || call instanceof E_Now);
            }

            @Override
            public void visit(ExprFunction1 call) {
                varies.compareAndSet(false, call instanceof Unstable);
            }
        });
        return !varies.get();
    }

    /** Of the matches of a solution, prefers one that has a conclusion just if the solution is inferred. */
    private void findMatches(List<Binding> solutions) {
        Map<Binding, Boolean> wanted = new HashMap<>();
        solutions.forEach(solution -> wanted.put(project(solution, key), origin(solution) == Origin.INFERRED));
        Op op = matches();
        List<Triple> patterns = new ArrayList<>();
        OpWalker.walk(op, new OpVisitorBase() {
            @Override
            public void visit(OpBGP block) {
                patterns.addAll(block.getPattern().getList());
            }
        });
        Graph whole = dataset.isReasoning() ? dataset.getDefaultGraph() : asserted.getDefaultGraph();
        Predicate<Triple> isAsserted = asserted.getDefaultGraph()::contains;
        scan(op, dataset, match -> {
            Binding id = project(match, key);
            if (wanted.containsKey(id)) {
                List<Triple> triples = patterns.stream()
                        .map(pattern -> Substitute.substitute(pattern, match))
                        .filter(triple -> triple.isConcrete() && whole.contains(triple))
                        .distinct()
                        .sorted(Comparator.comparing(isAsserted::test))
                        .toList();
                matched.put(id, triples);
                wanted.remove(id, !triples.stream().allMatch(isAsserted));
            }
            return wanted.isEmpty();
        });
    }

    /** The pattern with every variable kept, and with the columns of the key computed. */
    private Op matches() {
        Op op = Transformer.transform(new TransformPathFlatten(), Algebra.compile(query.getQueryPattern()));
        VarExprList computed = query.hasGroupBy() ? query.getGroupBy() : query.getProject();
        for (Var column : computed.getVars()) {
            if (computed.hasExpr(column)) {
                op = OpExtend.create(op, column, computed.getExpr(column));
            }
        }
        return query.hasValues()
                ? OpJoin.create(op, OpTable.create(new TableData(query.getValuesVariables(), query.getValuesData())))
                : op;
    }

    /** Shows solutions to a reader until it has enough. False if the time ran out first. */
    private boolean scan(Op op, DatasetGraph data, Predicate<Binding> hasEnough) {
        DatasetGraph described = query.hasDatasetDescription()
                ? DynamicDatasets.dynamicDataset(query.getDatasetDescription(), data, false)
                : data;
        Context context = Context.setupContextForDataset(ARQ.getContext(), described);
        AtomicBoolean cancelled = Context.getOrSetCancelSignal(context);
        CompletableFuture.delayedExecutor(ResultTable.TRACING_TIME.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> cancelled.set(true));
        try {
            QueryIterator solutions = QueryEngineMain.getFactory()
                    .create(op, described, BindingFactory.root(), context)
                    .iterator();
            try {
                Iter.anyMatch(solutions, hasEnough);
            } finally {
                solutions.close();
            }
            return !cancelled.get();
        } catch (QueryCancelledException e) {
            return false;
        }
    }

    private static Binding project(Binding solution, List<Var> variables) {
        BindingBuilder projected = Binding.builder();
        variables.stream()
                .filter(solution::contains)
                .forEach(variable -> projected.set(variable, solution.get(variable)));
        return projected.build();
    }
}
