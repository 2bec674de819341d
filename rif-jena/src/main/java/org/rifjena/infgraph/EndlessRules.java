package org.rifjena.infgraph;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.builtin.ValueLimitException;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.JenaExportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Transaction;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;

/**
 * Catches rules that run away on their own facts, by trying them on no data. Our engines would stop at a limit or at a
 * goal, but Jena's has neither.
 */
final class EndlessRules {
    private static final long MAX_FACTS = 500_000;

    /** Values that keep growing would fill the heap long before the limit of facts. */
    private static final long MAX_SIZE = 20_000_000;

    /** The size of an item of a list, where that of a character is 1. */
    private static final int ITEM = 20;

    private long size;

    private EndlessRules() {}

    static void refuse(Program program) {
        if (program.clauses().stream()
                .filter(clause -> clause.origin().kind() == Origin.Kind.USER)
                .flatMap(Clause::procedures)
                .anyMatch(Procedure::createsTerms)) {
            new EndlessRules().tryOut(program.clauses());
        }
    }

    private void tryOut(List<Clause> clauses) {
        Program metered = new Program(
                clauses.stream().filter(Clause::isMonotone).map(this::metered).toList());
        try (Transaction trial = new IndexedEngine(metered, 1).begin()) {
            trial.infer(new Budget(MAX_FACTS, null));
        } catch (RifException failure) {
            Diagnostic limit = failure.diagnostics().get(0);
            if (failure.kind() != RifException.Kind.LIMIT || limit.code() == EngineCode.CANCELLED) {
                throw failure;
            }
            throw new RifException(JenaExportCode.JENA_ENDLESS.at(limit.span(), limit.message()));
        }
    }

    private Clause metered(Clause clause) {
        List<Goal> body = clause.body().stream()
                .map(goal -> goal instanceof Call call
                                && call.procedure().createsTerms()
                                && !(call.procedure() instanceof Construct)
                        ? new Call(new Metered(call.procedure()), call.arguments())
                        : goal)
                .toList();
        return new Clause(clause.head(), body, clause.origin()).map(Values::canonical);
    }

    private static int size(Node term) {
        List<Node> items = Lists.items(term);
        return items != null
                ? ITEM * items.size()
                : term.isLiteral() ? term.getLiteralLexicalForm().length() : 0;
    }

    /** A function of values, whose results are counted. */
    private final class Metered implements Procedure {
        private final Procedure function;

        Metered(Procedure function) {
            this.function = function;
        }

        @Override
        public String name() {
            return function.name();
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return function.canRun(bound, arity);
        }

        @Override
        public boolean seesEquality() {
            return function.seesEquality();
        }

        @Override
        public @Nullable OnLongs onLongs() {
            return function.onLongs();
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            function.call(arguments, context, tuple -> {
                size += tuple.length == 0 ? 0 : size(requireNonNull(tuple[tuple.length - 1]));
                if (size > MAX_SIZE) {
                    throw new ValueLimitException("its results keep growing");
                }
                answers.accept(tuple);
            });
        }
    }
}
