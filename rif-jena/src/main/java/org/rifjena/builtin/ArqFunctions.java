package org.rifjena.builtin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.Function;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.jspecify.annotations.Nullable;
import org.rifjena.external.Externals;
import org.rifjena.value.Terms;
import org.rifjena.value.Values;

/** The functions of ARQ's registry as externals. One that gives a boolean serves as a predicate, too. */
final class ArqFunctions {
    /** ARQ states no arities, so each is tried, up to this many. */
    private static final int MOST_ARGUMENTS = 32;

    private static final Pattern PROMOTING = Pattern.compile(
            "(http://www\\.w3\\.org/(2005/xpath-functions|ns/sparql)#)(abs|ceil|ceiling|floor|round|round-half-to-even"
                    + "|add|plus|subtract|minus|multiply|numeric-mod|unary-minus|unary-plus)");

    private ArqFunctions() {}

    /** Whether a function's result has the type of its operands, which their canonical forms would not show it. */
    static boolean promotes(String iri) {
        return PROMOTING.matcher(iri).matches();
    }

    static Optional<Definition> find(Definition.Kind kind, String iri) {
        FunctionFactory factory = kind == Definition.Kind.FRAME || refusal(iri).isPresent() ? null : factory(iri);
        if (factory == null) {
            return Optional.empty();
        }
        return JavaSearches.definition(iri)
                .or(() -> definition(factory, iri))
                .map(function -> kind == Definition.Kind.FUNCTION
                        ? function
                        : new Definition(
                                kind,
                                iri,
                                function.minArity(),
                                function.maxArity(),
                                function.takesListAt(),
                                new IsTrue(function.procedure())));
    }

    private static Optional<Definition> definition(FunctionFactory factory, String iri) {
        Externals externals = Externals.none();
        for (int arity = ArqPurity.leastArity(iri); arity <= MOST_ARGUMENTS; arity++) {
            if (builds(factory, iri, arity)) {
                externals = externals.function(iri, arity, arguments -> evaluate(factory, iri, arguments));
            }
        }
        return Optional.of(externals.modes()).filter(modes -> !modes.isEmpty()).map(CustomExternals::definition);
    }

    static Optional<String> refusal(String iri) {
        return ArqPurity.refusal(iri)
                .or(() -> Optional.ofNullable(factory(iri)).flatMap(factory -> ArqPurity.refusal(factory.create(iri))));
    }

    /** Asked for an IRI that it does not hold, the registry tries to load a class of that name. */
    private static @Nullable FunctionFactory factory(String iri) {
        FunctionRegistry registry = FunctionRegistry.get();
        synchronized (ArqFunctions.class) {
            return registry.isRegistered(iri) || ArqPurity.isPureLibraryFunction(iri) ? registry.get(iri) : null;
        }
    }

    private static boolean builds(FunctionFactory factory, String iri, int arity) {
        try {
            factory.create(iri)
                    .build(iri, new ExprList(Collections.<Expr>nCopies(arity, new ExprVar("x"))), ARQ.getContext());
            return true;
        } catch (QueryException wrongArity) {
            return false;
        }
    }

    /** A function object may keep state, so each call has its own. */
    private static @Nullable Node evaluate(FunctionFactory factory, String iri, List<Node> arguments) {
        try {
            ExprList constants = new ExprList();
            arguments.forEach(argument -> constants.add(NodeValue.makeNode(argument)));
            Function function = factory.create(iri);
            function.build(iri, constants, ARQ.getContext());
            return function.exec(BindingFactory.empty(), constants, iri, new FunctionEnvBase())
                    .asNode();
        } catch (RuntimeException failure) {
            throwUnlessOverArguments(failure);
            return null;
        }
    }

    /** Not all of ARQ's functions turn an argument that they cannot take into an {@link ExprException}. */
    static void throwUnlessOverArguments(RuntimeException failure) {
        if (!(failure instanceof ExprException
                || failure instanceof Node.NotLiteral
                || failure instanceof ArithmeticException
                || failure instanceof IllegalArgumentException
                || failure instanceof IllegalStateException
                || failure instanceof IndexOutOfBoundsException)) {
            throw failure;
        }
    }

    /** The predicate that holds where a function gives true. */
    private record IsTrue(Procedure function) implements Procedure {
        @Override
        public boolean isForeign() {
            return function.isForeign();
        }

        @Override
        public String name() {
            return function.name();
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return function.canRun(bound, arity + 1);
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            function.call(Arrays.copyOf(arguments, arguments.length + 1), context, tuple -> {
                Node result = Objects.requireNonNull(tuple[arguments.length]);
                if (Values.TRUE.equals(result)) {
                    answers.accept(arguments);
                } else if (!Values.FALSE.equals(result)) {
                    context.outsideDomain(() -> name() + " gave " + Terms.describe(result) + ", not a boolean");
                }
            });
        }

        @Override
        public boolean seesEquality() {
            return function.seesEquality();
        }

        @Override
        public boolean createsTerms() {
            return false;
        }
    }
}
