package org.rifjena.language.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggAvgDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCustom;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.AggSumDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Naf;
import org.rifjena.model.Term;

/**
 * Translates {@code GROUP BY}. The solutions of its pattern are the rows of a hidden predicate. RIF counts them, and
 * ARQ computes each other aggregate from the list of its values.
 */
final class Grouping {
    private static final Set<String> OVER_VALUES = Set.of("SUM", "AVG", "MIN", "MAX", "SAMPLE", "GROUP_CONCAT");

    private final RuleDraft rule;
    private final Expressions expressions;
    private final OpGroup op;
    private final PatternScope scope;
    private final Solutions members;

    /** The terms that are the same throughout a group: its keys, and those that come from outside. */
    private final List<Term> group = new ArrayList<>();

    Grouping(RuleDraft rule, GraphPatterns patterns, Expressions expressions, OpGroup op, PatternScope around) {
        this.rule = rule;
        this.expressions = expressions;
        this.op = op;
        this.scope = around.within(Solutions.UNIT).counting(true);
        this.members = expressions.extend(patterns.solutions(op.getSubOp(), scope), op.getGroupVars(), scope);
    }

    Solutions solutions() {
        List<Var> keys = op.getGroupVars().getVars();
        Solutions result = members.keeping(keys::contains).hiding(List.of());
        Set<Term> used = Set.copyOf(Formulas.variables(members.condition()));
        GraphPatterns.outside(result, scope).stream()
                .filter(used::contains)
                .distinct()
                .forEach(group::add);

        // A negation that is about the keys alone is taken out, where it may be the guard of a default.
        Map<Boolean, List<Term>> parts = Formulas.conjuncts(members.condition()).stream()
                .collect(Collectors.partitioningBy(
                        part -> !keys.isEmpty() && part instanceof Naf && group.containsAll(Formulas.variables(part))));
        List<Term> columns = Stream.concat(group.stream(), members.identity().stream())
                .distinct()
                .toList();
        Term row = Formulas.atom(rule.predicate("solution"), columns);
        rule.conclude(row, Formulas.and(parts.getOrDefault(false, List.of())));
        result = result.where(Formulas.and(parts.getOrDefault(true, List.of())));
        if (!keys.isEmpty()) {
            Term exists = Formulas.atom(rule.predicate("group"), group);
            rule.conclude(exists, row);
            result = result.and(exists);
        }
        for (ExprAggregator aggregate : op.getAggregators()) {
            Term value = rule.variable("_" + aggregate.getAggregator().getName().toLowerCase(Locale.ROOT));
            result = result.and(Formulas.equal(value, aggregate(aggregate.getAggregator(), row)))
                    .with(
                            aggregate.getVar(),
                            value,
                            aggregate.getAggregator().getName().equals("COUNT"));
        }
        return result;
    }

    private Term aggregate(Aggregator aggregator, Term row) {
        String keyword = aggregator.getName();
        boolean counts = keyword.equals("COUNT");
        if (aggregator instanceof AggCustom || !(counts || OVER_VALUES.contains(keyword))) {
            throw new UnsupportedRule("it has the aggregate " + aggregator, "use an aggregate of SPARQL itself");
        }
        ExprList arguments = aggregator.getExprList();
        boolean ofRows = arguments == null || arguments.isEmpty();
        Var own = Var.alloc("?member");
        Solutions valued = expressions.extend(
                members.where(row), new VarExprList(own, ofRows ? NodeValue.TRUE : arguments.get(0)), scope);
        Term value = valued.term(own);
        List<Term> kept = new ArrayList<>(group);
        kept.add(value);
        if (!isDistinct(aggregator)) {
            kept.addAll(members.identity());
        } else if (ofRows) {
            kept.addAll(members.keeping(variable -> Var.isNamedVar(variable))
                    .terms()
                    .values());
        }
        Term condition = Formulas.exists(
                counts && !valued.isCertain(own)
                        ? valued.and(Solutions.isBound(value)).condition()
                        : valued.condition(),
                kept);
        if (counts) {
            return Formulas.aggregate(Aggregate.Operator.COUNT, value, group, condition);
        }
        List<Term> call = new ArrayList<>(
                List.of(Formulas.string(keyword), Formulas.aggregate(Aggregate.Operator.BAG, value, group, condition)));
        separator(aggregator).map(Formulas::string).ifPresent(call::add);
        return Formulas.call(SparqlExternals.AGGREGATE, call);
    }

    private static boolean isDistinct(Aggregator aggregator) {
        return aggregator instanceof AggCountDistinct
                || aggregator instanceof AggCountVarDistinct
                || aggregator instanceof AggSumDistinct
                || aggregator instanceof AggAvgDistinct
                || aggregator instanceof AggGroupConcatDistinct;
    }

    private static Optional<String> separator(Aggregator aggregator) {
        if (aggregator instanceof AggGroupConcat all) {
            return Optional.ofNullable(all.getSeparator());
        }
        return aggregator instanceof AggGroupConcatDistinct distinct
                ? Optional.ofNullable(distinct.getSeparator())
                : Optional.empty();
    }
}
