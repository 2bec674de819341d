package org.rifjena.builtin;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.QueryException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Call;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Version;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprSystem;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.ExprUtils;
import org.rifjena.value.Reserved;

/**
 * An expression of SPARQL as the first argument of an external. The other arguments are the values of its variables, in
 * the order of their names.
 */
public final class SparqlExpression {
    private final String text;
    private final List<Var> variables;

    /** ARQ's expressions keep state, so each is used by one thread at a time. */
    private final Queue<Expr> idle = new ConcurrentLinkedQueue<>();

    /** @throws IllegalArgumentException if the text is no expression that a rule may evaluate */
    SparqlExpression(String text) {
        this.text = text;
        Expr expression = parse();
        this.variables = variables(expression);
        idle.add(JavaSearches.polling(expression));
    }

    private Expr parse() {
        try {
            Expr expression = ExprUtils.parse(text, PrefixMapping.Factory.create());
            refusal(expression).ifPresent(reason -> {
                throw new IllegalArgumentException(reason);
            });
            return expression;
        } catch (QueryException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** The text of an expression, which needs no prefixes. */
    public static String text(Expr expression) {
        return ExprUtils.fmtSPARQL(new ExprList(expression), new SerializationContext(PrefixMapping.Factory.create()));
    }

    /** Whether its text reads back as itself, as that of a blank node or of the decimal {@code 1.} does not. */
    public static boolean canWrite(Expr constant) {
        try {
            return ExprUtils.parse(text(constant), PrefixMapping.Factory.create())
                    .equals(constant);
        } catch (QueryException e) {
            return false;
        }
    }

    /** The variables of an expression, in the order in which their values are given. */
    public static List<Var> variables(Expr expression) {
        return expression.getVarsMentioned().stream()
                .sorted(Comparator.comparing(Node::getName))
                .toList();
    }

    /** Why a rule may not evaluate an expression, as a clause about the rule. */
    public static Optional<String> refusal(Expr expression) {
        if (!(expression instanceof ExprFunction function)) {
            return expression.isVariable() || expression.isConstant()
                    ? Optional.empty()
                    : Optional.of("it has " + expression + " in an expression");
        }
        if (function instanceof E_Function call) {
            Optional<String> refusal = refusal(call);
            if (refusal.isPresent()) {
                return Optional.of("it calls <" + call.getFunctionIRI() + ">, and " + refusal.get());
            }
        } else if (function instanceof Unstable
                || function instanceof ExprSystem
                || function instanceof ExprFunctionOp
                || function instanceof E_Call
                || function instanceof E_Version) {
            String name = function.getFunctionSymbol().getSymbol().toUpperCase(Locale.ROOT);
            return Optional.of("it calls " + name + ", whose answer does not follow from its arguments");
        }
        return function.getArgs().stream()
                .flatMap(argument -> refusal(argument).stream())
                .findFirst();
    }

    private static Optional<String> refusal(E_Function call) {
        String iri = call.getFunctionIRI();
        return ArqFunctions.refusal(iri)
                .or(() -> ArqFunctions.find(Definition.Kind.FUNCTION, iri)
                                .filter(known -> known.accepts(call.numArgs()))
                                .isPresent()
                        ? Optional.empty()
                        : Optional.of("there is no such function of " + call.numArgs() + " argument(s)"));
    }

    int arity() {
        return variables.size();
    }

    /** Evaluates the expression for RDF terms, of which any may be {@link Reserved#UNBOUND}. An error is thrown. */
    NodeValue evaluate(List<Node> values, CallContext context) {
        BindingBuilder binding = BindingFactory.builder();
        for (int i = 0; i < values.size(); i++) {
            if (!values.get(i).equals(Reserved.UNBOUND)) {
                binding.add(variables.get(i), values.get(i));
            }
        }
        Expr expression = Objects.requireNonNullElseGet(idle.poll(), () -> JavaSearches.polling(parse()));
        try {
            NodeValue value = expression.eval(binding.build(), new JavaSearches.Environment(context));
            if (value.isTripleTerm() && !isRdf(value.asNode().getTriple())) {
                throw new ExprEvalException("this triple term is not RDF");
            }
            return value;
        } finally {
            idle.add(expression);
        }
    }

    /** ARQ makes a triple term of any three terms, which no syntax could then write. */
    private static boolean isRdf(Triple triple) {
        return (triple.getSubject().isURI() || triple.getSubject().isBlank())
                && triple.getPredicate().isURI()
                && (!triple.getObject().isTripleTerm()
                        || isRdf(triple.getObject().getTriple()));
    }
}
