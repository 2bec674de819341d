package org.rifjena.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Node_RuleVariable;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.impl.BindingVector;
import org.apache.jena.reasoner.rulesys.impl.RETERuleContext;
import org.apache.jena.shared.JenaException;
import org.apache.jena.util.iterator.ClosableIterator;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.value.Blanks;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Reserved;

/**
 * A pure built-in in Jena's registry as an external predicate over exact terms, which the built-in's own code answers.
 * Its IRI ends in the name and a binding pattern, as in {@code sum-bbf}.
 */
public final class JenaCall implements Procedure {
    public static final String NAMESPACE = Reserved.NAMESPACE + "jena:";

    private static final Pattern IRI = Pattern.compile(Pattern.quote(NAMESPACE) + "((?:[^%]|%\\p{XDigit}{2})++)");
    private static final Pattern CALL = Pattern.compile("(.+)-([bf]*)");

    private final String name;
    private final String pattern;
    private final Builtin builtin;
    private final boolean isCustom;
    private final boolean searches;
    private final Rule rule;

    /** A variable at each position that it binds. */
    private final @Nullable Node[] outputs;

    private JenaCall(String name, Builtin builtin, PureBuiltin kind, String pattern) {
        this.name = name;
        this.builtin = builtin;
        this.isCustom = kind == PureBuiltin.CUSTOM;
        this.searches = kind == PureBuiltin.GIVES_GROUPS;
        this.rule = new Rule(name, List.of(), List.of());
        this.outputs = new Node[pattern.length()];
        this.pattern = pattern;
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = pattern.charAt(i) == 'f' ? new Node_RuleVariable("?" + i, i) : null;
        }
    }

    /** The IRI for a pattern with {@code b} for each argument that is given, and {@code f} for each that it binds. */
    public static String iri(String name, String pattern) {
        return NAMESPACE + URLEncoder.encode(name, UTF_8) + "-" + pattern;
    }

    static Optional<Definition> find(String iri) {
        Matcher local = IRI.matcher(iri);
        Matcher call = CALL.matcher(local.matches() ? URLDecoder.decode(local.group(1), UTF_8) : "");
        Builtin builtin = call.matches() ? BuiltinRegistry.theRegistry.getImplementation(call.group(1)) : null;
        if (builtin == null) {
            return Optional.empty();
        }
        String pattern = call.group(2);
        return PureBuiltin.of(builtin)
                .map(kind -> new Definition(
                        Definition.Kind.PREDICATE,
                        iri,
                        pattern.length(),
                        pattern.length(),
                        new JenaCall(call.group(1), builtin, kind, pattern)));
    }

    public String iri() {
        return iri(name, pattern);
    }

    @Override
    public boolean isForeign() {
        return isCustom;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        for (int i = 0; i < arity; i++) {
            if (outputs[i] == null && !bound.get(i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        Node[] given = new Node[outputs.length];
        for (int i = 0; i < given.length; i++) {
            Node output = outputs[i];
            given[i] = output == null ? seen(requireNonNull(arguments[i])) : output;
        }
        BindingVector bindings = new BindingVector(given.length);
        if (!holds(given, bindings, context)) {
            return;
        }
        for (int i = 0; i < given.length; i++) {
            if (outputs[i] != null) {
                Node result = bindings.getBinding(outputs[i]);
                if (result == null) {
                    int position = i + 1;
                    context.outsideDomain(() -> name + " left argument " + position + " unbound");
                    return;
                }
                arguments[i] = exact(result, given, arguments);
            }
        }
        answers.accept(arguments);
    }

    /**
     * The engine may make a call before the pattern or test that, in Jena's order, would have kept these arguments
     * from it. So a built-in that throws over its arguments cannot be allowed to fail the run.
     */
    private boolean holds(Node[] given, BindingVector bindings, CallContext context) {
        RETERuleContext stock = new WithoutGraph();
        stock.setRule(rule);
        stock.setEnv(bindings);
        try {
            if (searches && given.length > 1 && given[0].isLiteral() && given[1].isLiteral()) {
                return JavaSearches.bindsGroups(given, bindings, context);
            }
            if (!isCustom) {
                return builtin.bodyCall(given, given.length, stock);
            }
            // It was written for an engine with one thread.
            synchronized (builtin) {
                return builtin.bodyCall(given, given.length, stock);
            }
        } catch (RifException limit) {
            throw limit;
        } catch (JenaException | ArithmeticException | IllegalArgumentException | ClassCastException e) {
            context.outsideDomain(() -> name + " failed with: " + e.getMessage());
            return false;
        }
    }

    /** The term that Jena sees. Any function term but a functor, and a local name, is the blank node that shows it. */
    private static Node seen(Node exact) {
        if (!exact.isExt()) {
            return exact;
        }
        if (exact instanceof Compound term) {
            List<Node> parts = term.parts();
            return Reserved.isFunctor(term)
                    ? Functor.makeFunctorNode(
                            parts.get(0).getURI().substring(Reserved.FUNCTOR.length()),
                            parts.stream().skip(1).map(JenaCall::seen).toArray(Node[]::new))
                    : Blanks.of(term);
        }
        return ExactLiteral.rdf(Blanks.of(exact));
    }

    private Node exact(Node result, Node[] given, @Nullable Node[] arguments) {
        for (int i = 0; i < given.length; i++) {
            if (outputs[i] == null && given[i].equals(result)) {
                return requireNonNull(arguments[i]);
            }
        }
        if (Functor.isFunctor(result)) {
            throw new UnsupportedOperationException("it makes a functor, which only the head of a rule can do here");
        }
        if (result.isURI() || result.isLiteral()) {
            ValueLimits.checkCharacters((result.isURI() ? result.getURI() : result.getLiteralLexicalForm()).length());
        }
        return ExactLiteral.of(result);
    }

    @Override
    public boolean createsTerms() {
        return pattern.contains("f");
    }

    @Override
    public boolean createsLists() {
        return false;
    }

    private static final class WithoutGraph extends RETERuleContext {
        WithoutGraph() {
            super(null, null);
        }

        @Override
        public ClosableIterator<Triple> find(Node subject, Node predicate, Node object) {
            throw new UnsupportedOperationException(
                    "it reads the graph; match those triples in the rule, and give it their terms");
        }
    }
}
