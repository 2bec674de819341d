package org.rifjena.cli.workbench;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpN;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.engine.Rename;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;

/** The triples of the default graph that make some matches of a pattern, and what else those rest on. */
final class Evidence {
    /** What a match rests on that no proof shows. */
    enum Gap {
        ABSENCE("It also rests on triples being absent, for which there is no proof."),
        PATH("Paths with *, +, ?, | or ! are not followed."),
        SUBQUERY("Subqueries are not followed in full."),
        ELSEWHERE("Named graphs and services are not followed.");

        final String note;

        Gap(String note) {
            this.note = note;
        }
    }

    final Set<Triple> triples = new LinkedHashSet<>();
    final Set<Gap> gaps = EnumSet.noneOf(Gap.class);
    private final Predicate<Triple> holds;
    private final BiFunction<Op, Binding, Optional<Binding>> witness;

    /** @param witness extends a match by one of the pattern of an {@code EXISTS} */
    Evidence(Predicate<Triple> holds, BiFunction<Op, Binding, Optional<Binding>> witness) {
        this.holds = holds;
        this.witness = witness;
    }

    /** Adds what one match rests on. */
    void add(Op op, Binding match) {
        if (op instanceof OpBGP block) {
            addBlock(block, match);
        } else if (op instanceof OpPath) {
            gaps.add(Gap.PATH);
        } else if (op instanceof OpService) {
            gaps.add(Gap.ELSEWHERE);
        } else if (op instanceof OpGraph graph && !graph.getNode().toString().startsWith("urn:rif-jena:")) {
            gaps.add(Gap.ELSEWHERE);
            add(graph.getSubOp(), match);
        } else if (op instanceof OpProject subquery) {
            gaps.add(Gap.SUBQUERY);
            add(Rename.renameVars(subquery.getSubOp(), subquery.getVars()), match);
        } else if (op instanceof OpMinus minus) {
            gaps.add(Gap.ABSENCE);
            add(minus.getLeft(), match);
        } else {
            parts(op).forEach(part -> add(part, match));
            expressions(op).forEach(expression -> add(expression, match));
        }
    }

    /** A block that did not match as a whole is another branch of a union, or an optional part that is missing. */
    private void addBlock(OpBGP block, Binding match) {
        List<Triple> matched = Substitute.substitute(block.getPattern(), match).getList();
        if (matched.stream().allMatch(triple -> triple.isConcrete() && holds.test(triple))) {
            triples.addAll(matched);
        }
    }

    private void add(Expr expression, Binding match) {
        if (expression instanceof ExprFunctionOp test) {
            Op pattern = test.getGraphPattern();
            Optional<Binding> found = test instanceof E_Exists ? witness.apply(pattern, match) : Optional.empty();
            found.ifPresentOrElse(extended -> add(pattern, extended), () -> gaps.add(Gap.ABSENCE));
        } else if (expression instanceof ExprFunction call) {
            call.getArgs().forEach(argument -> add(argument, match));
        }
    }

    private static List<Op> parts(Op op) {
        if (op instanceof Op1 one) {
            return List.of(one.getSubOp());
        } else if (op instanceof Op2 two) {
            return List.of(two.getLeft(), two.getRight());
        }
        return op instanceof OpN many ? many.getElements() : List.of();
    }

    private static Iterable<Expr> expressions(Op op) {
        if (op instanceof OpFilter filter) {
            return filter.getExprs();
        } else if (op instanceof OpLeftJoin optional && optional.getExprs() != null) {
            return optional.getExprs();
        }
        return op instanceof OpExtend bind ? bind.getVarExprList().getExprs().values() : List.of();
    }
}
