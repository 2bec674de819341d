package org.rifjena.backend.jena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.BuiltinException;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.Procedure;
import org.rifjena.value.Lists;

/** A procedure as a Jena built-in. An argument that the procedure gives is bound if it is free, and compared if not. */
public final class ProcedureFunctor extends NamedFunctor {

    private final Supplier<Definition> source;
    private volatile @Nullable Definition definition;

    /** @param source is asked at the first call, and not before */
    ProcedureFunctor(String name, String iri, Supplier<Definition> source) {
        super(name, iri);
        this.source = source;
    }

    /** For a procedure that is in no table. */
    static ProcedureFunctor of(Procedure procedure) {
        String iri = HelperTerms.NAMESPACE + procedure.name();
        return new ProcedureFunctor(procedure.name(), iri, () -> row(iri, procedure));
    }

    static Definition row(String iri, Procedure procedure) {
        return new Definition(Definition.Kind.PREDICATE, iri, 0, Definition.ANY, procedure);
    }

    @Override
    public boolean bodyCall(Node[] args, int length, RuleContext context) {
        if (!canRun(args, length, context)) {
            throw new BuiltinException(this, context, "an argument that it needs is not bound");
        }
        return SeveralAnswers.bind(answers(args, length, context), this, context);
    }

    /** Whether the arguments that are bound so far are enough. */
    public boolean canRun(Node[] args, int length, RuleContext context) {
        Definition called = definition();
        boolean isFunction = called.kind() == Definition.Kind.FUNCTION;
        if (!called.accepts(isFunction ? length - 1 : length)) {
            throw new BuiltinException(
                    this,
                    context,
                    "it takes " + called.arities() + " argument(s)" + (isFunction ? " and then its result" : "")
                            + ", and has " + length + " in all");
        }
        BitSet bound = new BitSet();
        for (int i = 0; i < length; i++) {
            bound.set(i, !getArg(i, args, context).isVariable());
        }
        return called.procedure().canRun(bound, length);
    }

    /** The bindings of the free variables for which the call holds, each once. It binds nothing. */
    public List<Map<Node, Node>> answers(Node[] args, int length, RuleContext context) {
        Definition called = definition();
        FunctorHost host = context.getGraph() instanceof FunctorHost own ? own : new StockHost(context);
        int inputs = called.kind() == Definition.Kind.FUNCTION ? length - 1 : length;
        Node[] nodes = new Node[length];
        Node[] terms = new Node[length];
        @Nullable Node[] arguments = new Node[length];
        for (int i = 0; i < length; i++) {
            nodes[i] = getArg(i, args, context);
            terms[i] = nodes[i];
            if (!nodes[i].isVariable()) {
                Node term = host.representative(host.term(nodes[i]));
                terms[i] = i < inputs && called.takesListAt().test(i) ? asList(term, host) : term;
                arguments[i] = terms[i];
            }
        }
        ResultSpelling spelling = ResultSpelling.of(called.procedure(), nodes, host);
        Set<Map<Node, Node>> answers = new LinkedHashSet<>();
        Procedure.Answers receiver = tuple -> {
            host.poll();
            Map<Node, Node> bindings = new HashMap<>();
            for (int i = 0; i < length; i++) {
                Node given = requireNonNull(tuple[i]);
                if (terms[i].isVariable()) {
                    Node node = spelling.of(host.representative(given));
                    if (!node.equals(bindings.computeIfAbsent(terms[i], variable -> node))) {
                        return;
                    }
                } else if (!given.equals(terms[i])
                        && !isSame(host.representative(given), terms[i], i == inputs, host)) {
                    return;
                }
            }
            answers.add(bindings);
        };
        host.call(spelling.procedure(), arguments, receiver, context);
        return new ArrayList<>(answers);
    }

    private static boolean isSame(Node given, Node bound, boolean isResult, FunctorHost host) {
        return given.equals(isResult && Lists.isList(given) ? asList(bound, host) : bound);
    }

    private static Node asList(Node term, FunctorHost host) {
        return host instanceof StockHost stock ? stock.asList(term) : term;
    }

    private Definition definition() {
        Definition known = definition;
        if (known == null) {
            known = source.get();
            definition = known;
        }
        return known;
    }
}
