package org.rifjena.language.shacl;

import static org.rifjena.language.shacl.ShapesGraph.THIS;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.language.sparql.DefinedFunction;
import org.rifjena.language.sparql.GraphPatterns;

/** Node expressions as SPARQL's algebra. Each becomes a pattern that binds a variable to each of its nodes. */
final class NodeExpressions {
    private final ShapesGraph shapes;
    private final Conformance conformance;
    private Op joined = OpTable.unit();
    private int variables;

    NodeExpressions(ShapesGraph shapes, Conformance conformance) {
        this.shapes = shapes;
        this.conformance = conformance;
    }

    /** Joins an expression to the {@link #pattern}, and gives the variable or the constant that has its nodes. */
    Node add(Node expression) {
        if (!expression.isBlank()) {
            return simple(expression);
        }
        Var result = variable();
        joined = OpJoin.createReduce(joined, binding(expression, result));
        return result;
    }

    /** Each combination of the nodes of the expressions that were added. */
    Op pattern() {
        return joined;
    }

    private static Node simple(Node expression) {
        return expression.equals(ShapesGraph.sh("this")) ? THIS : expression;
    }

    /** No query can name it. */
    private Var variable() {
        return Var.alloc("_." + variables++);
    }

    private Op binding(Node expression, Var result) {
        if (!expression.isBlank()) {
            return OpExtend.create(OpTable.unit(), result, ExprLib.nodeToExpr(simple(expression)));
        }
        for (Triple triple : shapes.triples.about(expression)) {
            String iri = triple.getPredicate().getURI();
            Op op = iri.startsWith(ShapesGraph.SH)
                    ? builtIn(iri.substring(ShapesGraph.SH.length()), expression, triple.getObject(), result)
                    : null;
            if (op != null) {
                return new OpProject(op, List.of(result));
            }
        }
        List<Triple> calls = shapes.triples.about(expression).stream()
                .filter(triple -> shapes.triples.isList(triple.getObject())
                        && !triple.getPredicate().equals(RDF.Nodes.rest))
                .toList();
        if (calls.size() != 1) {
            throw new UnsupportedRule(
                    "it has a blank node that is no node expression",
                    "write a path, a call such as [ ex:f ( sh:this ) ], or another node expression");
        }
        return new OpProject(call(calls.get(0), result), List.of(result));
    }

    /** The pattern of the kind of expression that a property marks, if it marks one. */
    private @Nullable Op builtIn(String property, Node expression, Node value, Var result) {
        return switch (property) {
            case "path" -> {
                Node input = input(expression);
                Node start = input.isBlank() ? variable() : simple(input);
                Op step = new OpPath(new TriplePath(start, shapes.path(value), result));
                yield new OpDistinct(new OpProject(
                        input.isBlank() ? OpJoin.create(binding(input, Var.alloc(start)), step) : step,
                        Stream.of(start, result)
                                .filter(Node::isVariable)
                                .map(Var::alloc)
                                .toList()));
            }
            case "filterShape" ->
                GraphPatterns.restricted(
                        binding(input(expression), result), result, node -> conformance.conforms(node, value));
            case "union" -> each(value, result).reduce(OpUnion::new).orElseGet(OpTable::empty);
            case "intersection" ->
                new OpDistinct(each(value, result).reduce(OpJoin::create).orElseGet(OpTable::empty));
            case "minus" -> filter(new E_NotExists(binding(value, result)), binding(input(expression), result));
            case "distinct" -> new OpDistinct(binding(value, result));
            case "exists" -> OpExtend.create(OpTable.unit(), result, new E_Exists(binding(value, variable())));
            case "if" -> choice(expression, value, result);
            case "count", "min", "max", "sum", "groupConcat" -> aggregate(property, expression, value, result);
            case "select", "ask" -> query(expression, result);
            case "limit", "offset" ->
                throw new UnsupportedRule(
                        "it has an sh:" + property, "choose the nodes with sh:min, sh:max or sh:filterShape");
            case "orderBy" -> binding(input(expression), result);
            default -> null;
        };
    }

    private Node input(Node expression) {
        return shapes.value(expression, "nodes").orElse(ShapesGraph.sh("this"));
    }

    private Stream<Op> each(Node list, Var result) {
        return shapes.triples.items(list).stream().map(item -> binding(item, result));
    }

    private static Op filter(Expr test, Op op) {
        return OpFilter.filterDirect(new ExprList(test), op);
    }

    private Op choice(Node expression, Node condition, Var result) {
        Var truth = variable();
        Op holds = filter(new E_Equals(new ExprVar(truth), NodeValue.TRUE), binding(condition, truth));
        Function<String, Op> branch = name -> shapes.value(expression, name)
                .map(value -> binding(value, result))
                .orElseGet(OpTable::empty);
        return new OpUnion(
                filter(new E_Exists(holds), branch.apply("then")),
                filter(new E_NotExists(holds), branch.apply("else")));
    }

    private Op aggregate(String property, Node expression, Node members, Var result) {
        Var variable = variable();
        Expr member = new ExprVar(variable);
        Aggregator aggregator = switch (property) {
            case "count" -> new AggCountVar(member);
            case "min" -> new AggMin(member);
            case "max" -> new AggMax(member);
            case "sum" -> new AggSum(member);
            default ->
                new AggGroupConcat(
                        member,
                        shapes.value(expression, "separator")
                                .map(ShapesGraph::text)
                                .orElse(""));
        };
        return bound(
                OpGroup.create(
                        binding(members, variable), new VarExprList(), List.of(new ExprAggregator(result, aggregator))),
                result);
    }

    private Op query(Node expression, Var result) {
        if (!simple(input(expression)).equals(THIS)) {
            throw new UnsupportedRule(
                    "it has sh:nodes beside a query", "match those nodes in the query, starting from $this");
        }
        DefinedFunction answer = shapes.answer(expression, UnaryOperator.identity());
        return answer.result() == null
                ? OpExtend.create(OpTable.unit(), result, new E_Exists(answer.body()))
                : bound(OpExtend.create(answer.body(), result, new ExprVar(answer.result())), result);
    }

    /** One call for each combination of arguments. An optional argument with no nodes is unbound. */
    private Op call(Triple call, Var result) {
        String iri = call.getPredicate().getURI();
        Optional<DefinedFunction> defined = shapes.function(iri);
        Op combinations = OpTable.unit();
        ExprList arguments = new ExprList();
        for (Node argument : shapes.triples.items(call.getObject())) {
            Node term = argument.isBlank() ? variable() : simple(argument);
            if (argument.isBlank()) {
                int position = arguments.size();
                boolean isOptional = defined.filter(
                                function -> position < function.parameters().size()
                                        && function.optional()
                                                .contains(function.parameters().get(position)))
                        .isPresent();
                Op nodes = binding(argument, Var.alloc(term));
                combinations = isOptional
                        ? OpLeftJoin.createLeftJoin(combinations, nodes, null)
                        : OpJoin.createReduce(combinations, nodes);
            }
            arguments.add(ExprLib.nodeToExpr(term));
        }
        return bound(OpExtend.create(combinations, result, new E_Function(iri, arguments)), result);
    }

    private static Op bound(Op op, Var variable) {
        return filter(new E_Bound(new ExprVar(variable)), op);
    }
}
