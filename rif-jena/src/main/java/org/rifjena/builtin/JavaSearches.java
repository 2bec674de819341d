package org.rifjena.builtin;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.ExprTransformer;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.jspecify.annotations.Nullable;

/**
 * Holds Jena's and ARQ's regular expressions to the time limit. Their code searches a {@code String}, which nothing can
 * interrupt, so each search is first tried on a text that polls the engine. The answer is still theirs.
 */
final class JavaSearches {
    private static final int READS_A_POLL = 4_096;

    private static final Pattern FUNCTIONS = Pattern.compile("(?:%s|%s)(?:regex|matches|(replace))"
            .formatted(Pattern.quote(ARQConstants.fnPrefix), Pattern.quote("http://www.w3.org/ns/sparql#")));

    private JavaSearches() {}

    /** Tries the search of Jena's {@code regex}, and says whether that would just fail. */
    static boolean misses(Node text, Node pattern, CallContext context) {
        return text.isLiteral()
                && pattern.isLiteral()
                && !Pattern.compile(pattern.getLiteralLexicalForm())
                        .matcher(new Polling(text.getLiteralLexicalForm(), context))
                        .matches();
    }

    /** The same expression, whose searches poll the context of an {@link Environment}. */
    static Expr polling(Expr expression) {
        return ExprTransformer.transform(
                new ExprTransformCopy() {
                    @Override
                    public Expr transform(ExprFunctionN function, ExprList arguments) {
                        Matcher named =
                                FUNCTIONS.matcher(function instanceof E_Function call ? call.getFunctionIRI() : "");
                        boolean isNamed = named.matches();
                        boolean replaces = function instanceof E_StrReplace || (isNamed && named.group(1) != null);
                        return replaces || isNamed || function instanceof E_Regex
                                ? new Search((ExprFunctionN) function.copy(arguments), replaces)
                                : super.transform(function, arguments);
                    }
                },
                expression);
    }

    /** In which an expression is evaluated for an engine. */
    static final class Environment extends FunctionEnvBase {
        private final CallContext engine;

        Environment(CallContext engine) {
            super(ARQ.getContext());
            this.engine = engine;
        }
    }

    /** {@code REGEX} or {@code REPLACE}. Like any expression of ARQ, it is used by one thread at a time. */
    private static final class Search extends ExprFunctionN {
        private final ExprFunctionN function;
        private final boolean replaces;
        private List<String> source = List.of();
        private @Nullable Pattern compiled;

        Search(ExprFunctionN function, boolean replaces) {
            super("search", new ExprList(function.getArgs()));
            this.function = function;
            this.replaces = replaces;
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments, FunctionEnv environment) {
            if (environment instanceof Environment own && arguments.stream().allMatch(NodeValue::isLiteral)) {
                trySearch(arguments.stream().map(NodeValue::asString).toList(), own.engine);
            }
            return function instanceof E_Function
                    ? function.copy(new ExprList(List.<Expr>copyOf(arguments)))
                            .eval(BindingFactory.empty(), environment)
                    : function.eval(arguments, environment);
        }

        private void trySearch(List<String> arguments, CallContext engine) {
            int place = replaces ? 3 : 2;
            List<String> wanted = List.of(arguments.get(1), arguments.size() > place ? arguments.get(place) : "");
            if (!wanted.equals(source)) {
                source = wanted;
                compiled = compile(wanted.get(0), wanted.get(1));
            }
            if (compiled != null) {
                Matcher search = compiled.matcher(new Polling(arguments.get(0), engine));
                boolean found = search.find();
                while (found && replaces) {
                    found = search.find();
                }
            }
        }

        /** Nothing for a pattern that is taken literally, or that ARQ will find fault with. */
        private static @Nullable Pattern compile(String pattern, String flags) {
            try {
                return flags.matches("[smix]*")
                        ? Pattern.compile("(?" + flags.replace("i", "iu") + ")" + pattern)
                        : null;
            } catch (PatternSyntaxException e) {
                return null;
            }
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            return eval(arguments, new FunctionEnvBase());
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Search((ExprFunctionN) function.copy(arguments), replaces);
        }
    }

    /** Every step of a search reads its text. */
    private static final class Polling implements CharSequence {
        private final String text;
        private final CallContext context;
        private int reads;

        Polling(String text, CallContext context) {
            this.text = text;
            this.context = context;
        }

        @Override
        public char charAt(int index) {
            if (++reads % READS_A_POLL == 0) {
                context.poll();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
