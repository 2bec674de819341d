package org.rifjena.builtin;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggAvg;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggSample;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.jspecify.annotations.Nullable;
import org.rifjena.Answers;
import org.rifjena.value.Blanks;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Lists;
import org.rifjena.value.Local;
import org.rifjena.value.Reserved;
import org.rifjena.value.Terms;
import org.rifjena.value.Values;

/**
 * The externals through which ARQ evaluates the expressions and aggregates of translated rules. They take and give
 * exact terms. An error gives {@link Reserved#UNBOUND}, or makes a filter false.
 */
public final class SparqlExternals {
    /** The function of a {@link SparqlExpression} and the values of its variables. */
    public static final String EVALUATE = Reserved.NAMESPACE + "evaluate";

    /** The predicate that holds where the effective boolean value of the same is true. */
    public static final String FILTER = Reserved.NAMESPACE + "filter";

    /** The function of an aggregate's keyword, a list of its values, and the separator for {@code GROUP_CONCAT}. */
    public static final String AGGREGATE = Reserved.NAMESPACE + "aggregate";

    /** The function that gives the string of a UUID for each term. */
    public static final String UUID_OF = Reserved.NAMESPACE + "uuid";

    /** The predicate of all terms but {@link Reserved#UNBOUND}. It and the next two are tests that need no ARQ. */
    public static final String IS_BOUND = Reserved.NAMESPACE + "is-bound";

    /** The predicate of the terms that may be the subject of a triple. */
    public static final String IS_SUBJECT = Reserved.NAMESPACE + "is-subject";

    /** The predicate of the terms that may be its predicate. */
    public static final String IS_PREDICATE = Reserved.NAMESPACE + "is-predicate";

    /** The function that gives its argument. Unlike an equation, it cannot run backwards. */
    public static final String COPY = Reserved.NAMESPACE + "copy";

    private static final Var MEMBER = Var.alloc("member");

    private final Map<Node, SparqlExpression> expressions = new ConcurrentHashMap<>();
    private final Map<String, Definition> definitions = new HashMap<>();

    SparqlExternals() {
        define(Definition.Kind.FUNCTION, EVALUATE, 1, Definition.ANY, this::evaluate);
        define(Definition.Kind.PREDICATE, FILTER, 1, Definition.ANY, this::filter);
        define(Definition.Kind.FUNCTION, AGGREGATE, 2, 3, SparqlExternals::aggregate);
        define(Definition.Kind.FUNCTION, UUID_OF, 1, 1, (arguments, context) -> uuid(arguments.get(0)));
        define(Definition.Kind.FUNCTION, 1, 1, Primitive.function("copy", ResultType.Plain.CANONICAL, term -> term));
        define(IS_BOUND, term -> true);
        define(IS_SUBJECT, term -> term.isURI() || term.isBlank() || term instanceof Compound || term instanceof Local);
        define(IS_PREDICATE, Node::isURI);
    }

    /** Holds of a term that is bound, if one of its names passes a test. */
    private void define(String iri, Predicate<Node> test) {
        BiPredicate<Node[], CallContext> holds = (terms, context) -> !terms[0].equals(Reserved.UNBOUND)
                && (test.test(terms[0]) || context.names(terms[0]).stream().anyMatch(test));
        define(
                Definition.Kind.PREDICATE,
                1,
                1,
                Primitive.test(iri.substring(Reserved.NAMESPACE.length()), true, holds));
    }

    private void define(Definition.Kind kind, String iri, int least, int most, Code code) {
        String name = iri.substring(Reserved.NAMESPACE.length());
        define(kind, least, most, new OverNames(name, kind == Definition.Kind.FUNCTION, code));
    }

    private void define(Definition.Kind kind, int least, int most, Procedure procedure) {
        String iri = Reserved.NAMESPACE + procedure.name();
        definitions.put(iri, new Definition(kind, iri, least, most, procedure));
    }

    /** Whether an external only does what its language does unasked, so that a proof need not show it. */
    public static boolean isImplicit(String iri) {
        return Set.of(IS_BOUND, IS_SUBJECT, IS_PREDICATE, COPY, ExactTerms.SPELLING, ExactTerms.VALUE)
                .contains(iri);
    }

    /** Whether {@link #FILTER} holds of some RDF terms. */
    public static boolean passes(String expression, List<Node> values) {
        List<Node> arguments = new ArrayList<>(List.of(NodeFactory.createLiteralString(expression)));
        values.forEach(value -> arguments.add(ExactLiteral.of(value)));
        CallContext context = CallContext.of(term -> term, List::of, example -> {}, () -> {});
        return new SparqlExternals().filter(arguments, context).equals(Values.TRUE);
    }

    /** Whether a procedure is that of {@link #AGGREGATE}. */
    public static boolean isAggregate(Procedure procedure) {
        return procedure instanceof OverNames && AGGREGATE.endsWith(procedure.name());
    }

    @Nullable
    Definition get(String iri) {
        return definitions.get(iri);
    }

    private Node evaluate(List<Node> arguments, CallContext context) {
        Node result = value(arguments, context, NodeValue::asNode);
        if (result.isBlank()) {
            return arguments.stream()
                    .filter(term -> rdf(term).equals(result))
                    .findFirst()
                    .orElse(result);
        }
        return exact(result);
    }

    private Node filter(List<Node> arguments, CallContext context) {
        return value(arguments, context, value -> Values.of(XSDFuncOp.effectiveBooleanValue(value)));
    }

    private Node value(List<Node> arguments, CallContext context, Function<NodeValue, Node> result) {
        String text = arguments.get(0).getLiteralLexicalForm();
        SparqlExpression expression = expressions.computeIfAbsent(arguments.get(0), key -> new SparqlExpression(text));
        if (arguments.size() != expression.arity() + 1) {
            throw new IllegalArgumentException(text + " has " + expression.arity() + " variable(s)");
        }
        List<Node> values = new ArrayList<>(expression.arity());
        for (int i = 1; i < arguments.size(); i++) {
            values.add(rdf(arguments.get(i)));
        }
        try {
            return result.apply(expression.evaluate(values, context));
        } catch (RuntimeException error) {
            ArqFunctions.throwUnlessOverArguments(error);
            if (!values.contains(Reserved.UNBOUND)) {
                context.outsideDomain(() -> text + " has no value"
                        + values.stream()
                                .map(Terms::describe)
                                .collect(Collectors.joining(" and ", values.isEmpty() ? "" : " for ", "")));
            }
            return Reserved.UNBOUND;
        }
    }

    private static Node aggregate(List<Node> arguments, CallContext context) {
        Expr member = new ExprVar(MEMBER);
        String keyword = arguments.get(0).getLiteralLexicalForm();
        Aggregator aggregator = switch (keyword) {
            case "SUM" -> new AggSum(member);
            case "AVG" -> new AggAvg(member);
            case "MIN" -> new AggMin(member);
            case "MAX" -> new AggMax(member);
            case "SAMPLE" -> new AggSample(member);
            case "GROUP_CONCAT" ->
                new AggGroupConcat(
                        member, arguments.size() > 2 ? arguments.get(2).getLiteralLexicalForm() : " ");
            default -> throw new IllegalArgumentException("SPARQL has no aggregate " + keyword);
        };
        List<Node> members = new ArrayList<>();
        Node list = arguments.get(1);
        Lists.collect(list, members);
        if (members.isEmpty()) {
            return exact(Objects.requireNonNullElse(aggregator.getValueEmpty(), Reserved.UNBOUND));
        }
        Accumulator accumulator = aggregator.createAccumulator();
        for (Node value : members) {
            accumulator.accumulate(
                    value.equals(Reserved.UNBOUND)
                            ? BindingFactory.empty()
                            : BindingFactory.binding(MEMBER, rdf(value)),
                    Environment.SHARED);
        }
        NodeValue result = accumulator.getValue();
        if (result == null) {
            if (!members.contains(Reserved.UNBOUND)) {
                context.outsideDomain(() -> keyword + " has no value for " + Terms.show(list));
            }
            return Reserved.UNBOUND;
        }
        Node term = result.asNode();
        return term.isBlank()
                ? members.stream()
                        .filter(it -> rdf(it).equals(term))
                        .findFirst()
                        .orElse(term)
                : exact(term);
    }

    private static Node uuid(Node term) {
        String name = rdf(term).toString();
        return NodeFactory.createLiteralString(
                UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString());
    }

    /** The term that SPARQL sees. A function term, a list and a local name are the blank nodes that show them. */
    private static Node rdf(Node exact) {
        return ExactLiteral.rdf(Blanks.of(exact));
    }

    private static Node exact(Node term) {
        if (term.isLiteral() || term.isURI()) {
            int length = (term.isURI() ? term.getURI() : term.getLiteralLexicalForm()).length();
            ValueLimits.checkCharacters(length);
            if (term.isLiteral()
                    && XSDFuncOp.isDecimalDatatype(
                            term.getLiteralDatatype() instanceof XSDDatatype type ? type : XSDDatatype.XSDstring)) {
                ValueLimits.checkDigitsRead(length);
            }
        }
        return ExactLiteral.of(term);
    }

    /** Made on first use, since most rules never need it. */
    private static final class Environment {
        static final FunctionEnv SHARED = new FunctionEnvBase(ARQ.getContext());
    }

    /** A function's result; for a predicate, {@link Values#TRUE} where it holds. */
    @FunctionalInterface
    private interface Code {
        Node apply(List<Node> arguments, CallContext context);
    }

    /** SPARQL knows nothing of equality, so it is asked about every name of an argument. */
    private record OverNames(String name, boolean isFunction, Code code) implements Procedure {
        @Override
        public boolean canRun(BitSet bound, int arity) {
            return bound.nextClearBit(0) >= (isFunction ? arity - 1 : arity);
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            choose(new ArrayList<>(arguments.length), arguments, context, answers);
        }

        private void choose(List<Node> chosen, @Nullable Node[] arguments, CallContext context, Answers answers) {
            int next = chosen.size();
            if (next < arguments.length - (isFunction ? 1 : 0)) {
                Node argument = Objects.requireNonNull(arguments[next]);
                for (Node name : argument.isURI() || argument.isBlank() ? context.names(argument) : List.of(argument)) {
                    chosen.add(name);
                    choose(chosen, arguments, context, answers);
                    chosen.remove(next);
                }
                return;
            }
            context.poll();
            Node result = code.apply(chosen, context);
            if (isFunction) {
                arguments[next] = result;
            }
            if (isFunction || result.equals(Values.TRUE)) {
                answers.accept(arguments);
            }
        }

        @Override
        public boolean seesEquality() {
            return true;
        }

        @Override
        public boolean createsTerms() {
            return isFunction;
        }

        @Override
        public boolean createsLists() {
            return false;
        }
    }
}
