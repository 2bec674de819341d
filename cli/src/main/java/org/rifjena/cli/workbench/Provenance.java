package org.rifjena.cli.workbench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.optimize.TransformPathFlatten;
import org.apache.jena.sparql.algebra.table.TableData;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets;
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
    /** Further matches of a group are counted, but not shown, once it has so many triples. */
    private static final int GROUP_TRIPLES = 30;

    private final Query query;
    private final RifDataset dataset;
    private final DatasetGraph asserted;
    private final List<Var> columns;
    private final Set<Binding> unseen = new HashSet<>();
    private final boolean searchedAll;

    /** The columns that tell which solution a match belongs to. */
    private final List<Var> key;

    private final Map<Binding, Matches> matched = new HashMap<>();
    private boolean matchedAll = true;

    /** The matches of one solution: how many were met, and what the first of them rest on. */
    private static final class Matches {
        final Evidence evidence;
        long met;
        long shown;

        Matches(Evidence evidence) {
            this.evidence = evidence;
        }
    }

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

    /** The triples of the default graph in one match that gives this solution, or in its group; conclusions first. */
    List<Triple> triples(Binding solution) {
        Matches matches = matched.get(project(solution, key));
        return matches == null
                ? List.of()
                : matches.evidence.triples.stream()
                        .sorted(Comparator.comparing(this::isAsserted))
                        .toList();
    }

    /** How far those triples account for the solution, unless they are simply all that it needs. */
    String note(Binding solution) {
        Matches matches = matched.get(project(solution, key));
        StringJoiner note = new StringJoiner(" ");
        if (matches == null || matches.evidence.triples.isEmpty()) {
            note.add("There is no proof to show: no triple of the default graph was traced to this result.");
        } else if (query.hasGroupBy()) {
            note.add("Matches in this group: " + (matchedAll ? "" : "at least ") + matches.met + ".");
            note.add(
                    matchedAll && matches.shown == matches.met
                            ? "These are all their facts."
                            : "These are the facts of the first " + matches.shown + " only.");
        }
        if (!columns.containsAll(key)) {
            note.add("Select all that the query groups by, to see the facts of a group.");
        } else if (matches != null) {
            matches.evidence.gaps.forEach(gap -> note.add(gap.note));
        }
        if (!matchedAll) {
            note.add("The time for tracing ran out.");
        }
        return note.toString();
    }

    private boolean isAsserted(Triple triple) {
        return asserted.getDefaultGraph().contains(triple);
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
                && new Search(asserted)
                        .scan(
                                op,
                                BindingFactory.root(),
                                solution -> unseen.remove(project(solution, columns)) && unseen.isEmpty());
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

    /** Of the matches of a solution that is no group, prefers one that has a conclusion just if it is inferred. */
    private void findMatches(List<Binding> solutions) {
        Map<Binding, Boolean> wanted = new HashMap<>();
        solutions.forEach(solution -> wanted.put(project(solution, key), origin(solution) == Origin.INFERRED));
        Op op = matches();
        Graph whole = dataset.isReasoning() ? dataset.getDefaultGraph() : asserted.getDefaultGraph();
        Search search = new Search(dataset);
        Supplier<Matches> none = () -> new Matches(new Evidence(whole::contains, search::first));
        matchedAll = search.scan(op, BindingFactory.root(), match -> {
            Binding id = project(match, key);
            if (wanted.containsKey(id)) {
                Matches matches = query.hasGroupBy() ? matched.computeIfAbsent(id, group -> none.get()) : none.get();
                if (matches.evidence.triples.size() < GROUP_TRIPLES) {
                    matches.evidence.add(op, match);
                    matches.shown++;
                }
                matches.met++;
                if (!query.hasGroupBy()) {
                    matched.put(id, matches);
                    wanted.remove(id, !matches.evidence.triples.stream().allMatch(this::isAsserted));
                }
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

    /** Evaluations over one dataset, which share the time for tracing. */
    private final class Search {
        private final DatasetGraph data;
        private final Context context;
        private final AtomicBoolean cancelled;

        Search(DatasetGraph given) {
            this.data = query.hasDatasetDescription()
                    ? DynamicDatasets.dynamicDataset(query.getDatasetDescription(), given, false)
                    : given;
            this.context = Context.setupContextForDataset(ARQ.getContext(), data);
            AtomicBoolean signal = Context.getOrSetCancelSignal(context);
            this.cancelled = signal;
            CompletableFuture.delayedExecutor(ResultTable.TRACING_TIME.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(() -> signal.set(true));
        }

        /** Shows the solutions that extend a binding to a reader until it has enough. False if the time ran out first. */
        boolean scan(Op op, Binding start, Predicate<Binding> hasEnough) {
            try {
                QueryIterator solutions = QueryEngineMain.getFactory()
                        .create(op, data, start, context)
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

        /** It is called within a scan, which it ends if the time runs out. */
        Optional<Binding> first(Op op, Binding start) {
            List<Binding> found = new ArrayList<>();
            if (!scan(op, start, found::add)) {
                throw new QueryCancelledException();
            }
            return found.stream().findFirst();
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
