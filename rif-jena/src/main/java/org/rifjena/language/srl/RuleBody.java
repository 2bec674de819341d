package org.rifjena.language.srl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTripleTerm;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.aggregate.AggregatorFactory;
import org.apache.jena.sparql.lang.sparql_12.javacc.ParseException;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathLib;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.language.sparql.GraphPatterns;
import org.rifjena.language.sparql.SparqlText;

/** Reads the body of one rule as SPARQL's algebra, and checks that each variable has a value where it is used. */
final class RuleBody {
    private static final Set<String> NOT_TRIPLES = Set.of("FILTER", "NOT", "SET", "GROUP", "}");

    private final SparqlText text;
    private final Consumer<Diagnostic> errors;
    private final Set<Var> bound = new HashSet<>();
    private Op op = OpTable.unit();
    private boolean assigns;

    RuleBody(SparqlText text, Consumer<Diagnostic> errors) {
        this.text = text;
        this.errors = errors;
    }

    void given(Var variable) {
        bound.add(variable);
    }

    /** Whether it has a {@code SET}. */
    boolean assigns() {
        return assigns;
    }

    /** Reads the elements in braces, and the {@code DATA} that may stand before them. */
    Op read() throws ParseException {
        return read(false);
    }

    private Op read(boolean isNegated) throws ParseException {
        boolean overData = text.accept("DATA") || text.accept("GROUND");
        text.expect("{");
        while (!text.accept("}")) {
            Span start = text.here();
            if (text.accept("FILTER")) {
                filter(checked(text.parser().Constraint(), start));
            } else if (!isNegated && text.accept("NOT")) {
                RuleBody negated = new RuleBody(text, errors);
                negated.bound.addAll(bound);
                filter(new E_NotExists(negated.read(true)));
            } else if (!isNegated && text.accept("SET")) {
                assignment(start);
            } else if (!isNegated && text.accept("GROUP")) {
                group(start);
            } else {
                triples(start);
            }
            text.accept(".");
        }
        return overData ? GraphPatterns.overData(op) : op;
    }

    private void filter(Expr test) {
        op = OpFilter.filterDirect(new ExprList(test), op);
    }

    private void triples(Span start) throws ParseException {
        ElementPathBlock block = new ElementPathBlock();
        text.parser().TriplesSameSubjectPath(block);
        if (!text.next().equals(".") && !NOT_TRIPLES.contains(text.next())) {
            throw text.unexpected(". or }");
        }
        for (TriplePath triple : block.getPattern()) {
            if (!triple.isTriple() && !isSequence(triple.getPath())) {
                throw SparqlText.fault("a path may have only / and ^; write a longer one as recursive rules", start);
            }
            Node predicate = triple.isTriple() ? triple.getPredicate() : Node.ANY;
            variables(Triple.create(triple.getSubject(), predicate, triple.getObject()))
                    .forEach(bound::add);
        }
        op = OpJoin.create(op, PathLib.pathToTriples(block.getPattern()));
    }

    private static boolean isSequence(Path path) {
        return path instanceof P_Path0
                || (path instanceof P_Inverse inverse && isSequence(inverse.getSubPath()))
                || (path instanceof P_Seq pair && isSequence(pair.getLeft()) && isSequence(pair.getRight()));
    }

    static Stream<Var> variables(Triple triple) {
        return SparqlText.nodes(triple).filter(node -> Var.isNamedVar(node)).map(Var::alloc);
    }

    private void assignment(Span start) throws ParseException {
        text.expect("(");
        Var variable = assigned();
        Expr value = checked(text.parser().Expression(), start);
        text.expect(")");
        introduce(variable, start);
        op = OpExtend.create(op, variable, value);
        filter(new E_Bound(new ExprVar(variable)));
        assigns = true;
    }

    /** Reads a variable and its {@code :=}, which the lexer is given as {@code =} and a space. */
    private Var assigned() throws ParseException {
        Var variable = text.parser().Var();
        if (!text.accept(":")) {
            throw text.unexpected(":=");
        }
        return variable;
    }

    private void introduce(Var variable, Span at) {
        if (!bound.add(variable)) {
            errors.accept(LanguageCode.ILL_FORMED_RULE.at(at, variable + " is assigned, and has a value already"));
        }
    }

    /** As a subquery that is joined on its keys. There is no group without members, nor one with an error. */
    private void group(Span start) throws ParseException {
        VarExprList keys = new VarExprList();
        if (text.accept("BY")) {
            do {
                keys.add(text.parser().Var());
            } while (text.next().startsWith("?") || text.next().startsWith("$"));
        }
        RuleBody members = new RuleBody(text, errors);
        Op pattern = members.read();
        members.requireBound(keys.getVars().stream(), start);
        List<Var> selected = new ArrayList<>(keys.getVars());
        bound.addAll(selected);
        List<ExprAggregator> aggregates = new ArrayList<>();
        text.expect("[");
        do {
            Var variable = assigned();
            aggregates.add(new ExprAggregator(variable, members.aggregate()));
            members.introduce(variable, start);
            introduce(variable, start);
            selected.add(variable);
        } while (text.accept(","));
        text.expect("]");
        if (keys.isEmpty()) {
            keys.add(Var.alloc("?all"), NodeValue.TRUE);
        }
        op = OpJoin.create(op, new OpProject(OpGroup.create(pattern, keys, aggregates), selected));
        aggregates.forEach(aggregate -> filter(new E_Bound(new ExprVar(aggregate.getVar()))));
        assigns = true;
    }

    private Aggregator aggregate() throws ParseException {
        Span start = text.here();
        String keyword = text.next();
        if (!Stream.of("COUNT", "MIN", "MAX", "SUM").anyMatch(text::accept)) {
            throw text.unexpected("COUNT, MIN, MAX or SUM");
        }
        text.expect("(");
        boolean distinct = text.accept("DISTINCT");
        Expr value = keyword.equals("COUNT") && text.accept("*")
                ? null
                : checked(text.parser().Expression(), start);
        text.expect(")");
        return switch (keyword) {
            case "MIN" -> AggregatorFactory.createMin(distinct, value);
            case "MAX" -> AggregatorFactory.createMax(distinct, value);
            case "SUM" -> AggregatorFactory.createSum(distinct, value);
            default ->
                value == null
                        ? AggregatorFactory.createCount(distinct)
                        : AggregatorFactory.createCountExpr(distinct, value);
        };
    }

    private Expr checked(Expr expression, Span at) {
        if (expression instanceof ExprFunctionOp) {
            throw SparqlText.fault("an expression has EXISTS; write a pattern, or NOT { pattern }", at);
        } else if (expression instanceof ExprFunction function) {
            function.getArgs().forEach(argument -> checked(argument, at));
        } else if (expression instanceof ExprTripleTerm triple) {
            requireBound(variables(triple.getNode().getTriple()), at);
        } else if (expression.isVariable()) {
            requireBound(Stream.of(expression.asVar()), at);
        }
        return expression;
    }

    void requireBound(List<Triple> head, Span at) {
        requireBound(head.stream().flatMap(RuleBody::variables), at);
    }

    private void requireBound(Stream<Var> variables, Span at) {
        variables
                .filter(variable -> !bound.contains(variable))
                .findFirst()
                .ifPresent(variable -> errors.accept(LanguageCode.ILL_FORMED_RULE.at(
                        at, variable + " is used where no pattern or SET has given it a value")));
    }
}
