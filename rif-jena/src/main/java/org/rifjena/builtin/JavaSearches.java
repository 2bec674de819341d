package org.rifjena.builtin;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.atlas.lib.Cache;
import org.apache.jena.atlas.lib.CacheFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.reasoner.rulesys.BindingEnvironment;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.ExprTransformer;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.rifjena.value.Strings;

/**
 * Jena's and ARQ's regular expressions, held to the time limit. Their own code searches a {@code String}, which nothing
 * can interrupt, so the same searches are made here on a text that polls the engine.
 */
final class JavaSearches {
    private static final int READS_A_POLL = 4_096;
    private static final int KEPT = 1_000;

    private static final Pattern FUNCTIONS = Pattern.compile("(?:%s|%s)(?:regex|matches|(replace))"
            .formatted(Pattern.quote(ARQConstants.fnPrefix), Pattern.quote("http://www.w3.org/ns/sparql#")));

    private record Source(String pattern, String flags) {
        Pattern compile() {
            if (!flags.matches("[smixq]*")) {
                throw new ExprEvalException("there are no flags " + flags);
            }
            String inline = "(?" + flags.replace("i", "iu").replace("q", "") + ")";
            return Pattern.compile(inline + (flags.contains("q") ? Pattern.quote(pattern) : pattern));
        }
    }

    private static final Cache<Source, Pattern> COMPILED = CacheFactory.createCache(KEPT);

    private JavaSearches() {}

    private static Matcher matcher(String text, String pattern, String flags, CallContext context) {
        return COMPILED.get(new Source(pattern, flags), Source::compile).matcher(new Polling(text, context));
    }

    /** Jena's {@code regex}: the whole of a literal matches another, and the further arguments are the groups. */
    static boolean bindsGroups(Node[] arguments, BindingEnvironment bindings, CallContext context) {
        Matcher search =
                matcher(arguments[0].getLiteralLexicalForm(), arguments[1].getLiteralLexicalForm(), "", context);
        boolean holds = search.matches();
        for (int group = 1; holds && group <= search.groupCount() && group + 1 < arguments.length; group++) {
            holds = bindings.bind(arguments[group + 1], Strings.of(requireNonNullElse(search.group(group), "")));
        }
        return holds;
    }

    /** ARQ's {@code REGEX} or {@code REPLACE}, which throws for arguments that it does not take. */
    private static NodeValue search(boolean replaces, List<NodeValue> arguments, CallContext context) {
        int required = replaces ? 3 : 2;
        NodeValue text = arguments.get(0);
        for (int i = 0; i < arguments.size(); i++) {
            boolean mayBeTagged = replaces || i == 0;
            if (!arguments.get(i).isString()
                    && !(mayBeTagged && arguments.get(i).isLangString())) {
                throw new ExprEvalException("not a string: " + arguments.get(i));
            }
        }
        String flags = arguments.size() > required ? arguments.get(required).getString() : "";
        Matcher search = matcher(text.getString(), arguments.get(1).getString(), flags, context);
        if (!replaces) {
            return NodeValue.booleanReturn(search.find());
        }
        StringBuilder replaced = new StringBuilder();
        for (boolean isFirst = true; search.find(); isFirst = false) {
            if (isFirst || search.end() > search.start()) {
                search.appendReplacement(replaced, arguments.get(2).getString());
                ValueLimits.checkCharacters(replaced.length());
            }
        }
        Node kind = text.asNode();
        return NodeValue.makeNode(NodeFactory.createLiteral(
                search.appendTail(replaced).toString(),
                kind.getLiteralLanguage(),
                kind.getLiteralBaseDirection(),
                kind.getLiteralDatatype()));
    }

    /** The external for one of ARQ's functions, if that is a search. */
    static Optional<Definition> definition(String iri) {
        Matcher named = FUNCTIONS.matcher(iri);
        if (!named.matches()) {
            return Optional.empty();
        }
        boolean replaces = named.group(1) != null;
        Signature signature = new Signature(List.of(Sort.TERM), replaces ? 3 : 2, replaces ? 4 : 3, false);
        Computed.Body body = (terms, context) -> {
            try {
                List<NodeValue> arguments = Arrays.stream(terms, 0, terms.length - 1)
                        .map(NodeValue::makeNode)
                        .toList();
                return search(replaces, arguments, context).asNode();
            } catch (RuntimeException failure) {
                ArqFunctions.throwUnlessOverArguments(failure);
                return null;
            }
        };
        return Optional.of(new Definition(
                Definition.Kind.FUNCTION,
                iri,
                signature.min(),
                signature.max(),
                new Computed("<" + iri + ">", signature, true, body)));
    }

    /** The same expression, whose searches poll the context of an {@link Environment}. */
    static Expr polling(Expr expression) {
        return ExprTransformer.transform(
                new ExprTransformCopy() {
                    @Override
                    public Expr transform(ExprFunctionN function, ExprList arguments) {
                        Matcher named =
                                FUNCTIONS.matcher(function instanceof E_Function call ? call.getFunctionIRI() : "");
                        if (named.matches()) {
                            return new Search(arguments, named.group(1) != null);
                        }
                        return function instanceof E_Regex || function instanceof E_StrReplace
                                ? new Search(arguments, function instanceof E_StrReplace)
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

    private static final class Search extends ExprFunctionN {
        private final boolean replaces;

        Search(ExprList arguments, boolean replaces) {
            super("search", arguments);
            this.replaces = replaces;
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments, FunctionEnv environment) {
            return search(replaces, arguments, ((Environment) environment).engine);
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            throw new ExprEvalException("a search needs its engine");
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Search(arguments, replaces);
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
