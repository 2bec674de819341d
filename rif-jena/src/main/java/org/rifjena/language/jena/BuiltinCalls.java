package org.rifjena.language.jena;

import static org.rifjena.language.Formulas.call;

import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.builtins.BaseBuiltin;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.JenaCall;
import org.rifjena.builtin.PureBuiltin;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.language.Formulas;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Const;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.value.Reserved;

/** The translation of one call of a built-in. A pure one becomes an external, and any other says in RIF what it does. */
final class BuiltinCalls {
    /** Stands for each built-in that is not registered. */
    static final Builtin UNKNOWN = new BaseBuiltin() {
        @Override
        public String getName() {
            return "unknown";
        }
    };

    /** Starts the names of the functors that exported rules call. */
    private static final String HELPERS = "rj:";

    private static final Term FALSE = Formulas.or(List.of());
    private static final Const INSTANCE = Const.iri(Reserved.NAMESPACE + "instance");

    private final RuleScope scope;
    private final String name;
    private final Builtin builtin;
    private final List<Node> arguments;

    /** The class of one of Jena's own, or else empty. */
    private final String stock;

    BuiltinCalls(RuleScope scope, Functor call) {
        this.scope = scope;
        this.name = call.getName();
        this.builtin = call.getImplementor() == null ? UNKNOWN : call.getImplementor();
        this.arguments = List.of(call.getArgs());
        this.stock = PureBuiltin.stockClass(builtin).orElse("");
    }

    /** Whether it takes free variables and leaves them free. */
    boolean looksAtBindings() {
        return Set.of("Bound", "Unbound", "NoValue", "Print").contains(stock);
    }

    /**
     * Adds the call to the conditions.
     *
     * @param ahead in a backward rule, the variables that only a later clause binds
     * @param asked in a backward rule, those that a goal may bind as well
     */
    void inBody(Set<Node> ahead, Set<Node> asked) {
        Optional<Definition> ofRif = Stream.of(Definition.Kind.FUNCTION, Definition.Kind.PREDICATE)
                .filter(kind -> isOfRif())
                .flatMap(kind -> Builtins.standard().find(kind, builtin.getURI()).stream())
                .findFirst();
        Optional<PureBuiltin> pure =
                builtin.equals(UNKNOWN) || name.startsWith(HELPERS) ? Optional.empty() : PureBuiltin.of(builtin);
        if (stock.equals("Bound") || stock.equals("Unbound")) {
            testOfBinding(ahead, asked);
        } else if (ofRif.isPresent()) {
            ofRif(ofRif.get());
        } else if (pure.isPresent()) {
            pure(pure.get(), ahead);
        } else {
            scope.subset.beyond(JenaRuleCode.JENA_IMPURE_BUILTIN, name);
            impure(ahead, asked);
        }
    }

    private boolean isOfRif() {
        String iri = builtin.getURI();
        return iri != null
                && Stream.of(Namespaces.FUNC, Namespaces.PRED, Namespaces.XS, Namespaces.RDF)
                        .anyMatch(iri::startsWith);
    }

    private void impure(Set<Node> ahead, Set<Node> asked) {
        switch (stock) {
            case "NoValue" -> noValue(ahead, asked);
            case "MakeTemp" -> {
                List<Term> keys = scope.boundTerms();
                arguments.forEach(node -> name(node, scope.rule.freshNode(keys)));
            }
            case "MakeInstance" -> {
                requireArity(3, 4);
                List<Term> keys = inputs(arguments.size() - 1);
                scope.rule.makesTerms();
                name(arguments.get(keys.size()), Formulas.atom(INSTANCE, keys));
            }
            case "Now" -> {
                requireArity(1, 1);
                scope.rule.warn(LanguageCode.FIXED_VALUE, name, "the time at which the rules were loaded");
                String now = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MILLIS));
                Node time = NodeFactory.createLiteralDT(now, XSDDatatype.XSDdateTime);
                scope.give(arguments.get(0), Formulas.constant(time), name);
            }
            case "CountLiteralValues",
                    "ListLength",
                    "ListEntry",
                    "ListContains",
                    "ListNotContains",
                    "ListEqual",
                    "ListNotEqual" -> {
                int arity = stock.equals("CountLiteralValues") ? 3 : builtin.getArgLength();
                requireArity(arity, arity);
                new ListCalls(scope, name, arguments).inBody(stock);
            }
            default -> anywhere("body");
        }
    }

    void inHead() {
        scope.subset.beyond(JenaRuleCode.JENA_HEAD_ACTION, name);
        if (Set.of("ListMapAsSubject", "ListMapAsObject", "AssertDisjointPairs").contains(stock)) {
            requireArity(builtin.getArgLength(), builtin.getArgLength());
            new ListCalls(scope, name, arguments).inHead(stock);
        } else if (name.equals(HELPERS + "conclude")) {
            requireArity(3, 3);
            List<Term> terms = inputs(3);
            scope.conclusions.add(Formulas.triple(terms.get(0), terms.get(1), terms.get(2)));
        } else {
            anywhere("head");
        }
    }

    private void anywhere(String place) {
        switch (stock) {
            case "Print", "Table", "TableAll" -> {}
            case "Hide" ->
                inputs(arguments.size())
                        .forEach(term -> scope.conclusions.add(Formulas.atom(Const.iri(Reserved.HIDE), List.of(term))));
            case "Remove", "Drop" ->
                throw new UnsupportedRule(
                        "it calls " + name + ", and rules only add",
                        "conclude into another property, or delete from the data");
            default -> throw unsupported(place);
        }
    }

    private UnsupportedRule unsupported(String place) {
        if (builtin.equals(UNKNOWN)) {
            return new UnsupportedRule(
                    "it calls " + name + ", which is no built-in",
                    "check its spelling, or add it to Jena's BuiltinRegistry before the rules are loaded");
        }
        if (name.startsWith(HELPERS)) {
            return new UnsupportedRule(
                    "it calls " + name + ", which runs only on Jena's own reasoner",
                    "run the rules that these were exported from");
        }
        if (!stock.isEmpty()) {
            return new UnsupportedRule("it has " + name + " in its " + place, "move it to the other side of the arrow");
        }
        return new UnsupportedRule(
                place.equals("head")
                        ? "it has the action " + name + " in its head"
                        : "it calls " + name + ", which says that it is not safe or not monotonic",
                "a built-in of your own must stand in the body, and answer from its arguments alone");
    }

    private void testOfBinding(Set<Node> ahead, Set<Node> asked) {
        for (Node node : arguments) {
            if (ahead.contains(node) && asked.contains(node)) {
                scope.rule.warn(JenaRuleCode.JENA_GOAL_BINDING, name);
            } else if ((ahead.contains(node) || scope.isFree(node)) == stock.equals("Bound")) {
                scope.conditions.add(FALSE);
            }
        }
    }

    private void noValue(Set<Node> ahead, Set<Node> asked) {
        requireArity(2, 3);
        List<Term> terms = new ArrayList<>();
        for (Node node : arguments) {
            if (ahead.contains(node) && asked.contains(node) && !scope.isFree(node)) {
                scope.rule.warn(JenaRuleCode.JENA_GOAL_BINDING, name);
            }
            terms.add(
                    ahead.contains(node) && !asked.contains(node)
                            ? scope.unbound(node)
                            : scope.term(node, scope::unbound));
        }
        Term object = terms.size() > 2 ? terms.get(2) : scope.hidden("any");
        scope.conditions.add(Formulas.not(Formulas.triple(terms.get(0), terms.get(1), object), scope.boundTerms()));
    }

    /** Lets a variable stand for a new node, which no term that is bound already can be unless it was made so. */
    private void name(Node variable, Term node) {
        if (scope.isFree(variable)) {
            scope.bind(variable, node);
        } else {
            scope.conditions.add(Formulas.equal(scope.input(variable, name), node));
        }
    }

    private void pure(PureBuiltin kind, Set<Node> ahead) {
        if (kind == PureBuiltin.CUSTOM) {
            scope.subset.beyond(JenaRuleCode.JENA_IMPURE_BUILTIN, name);
        }
        int fixed = builtin.getArgLength();
        requireArity(fixed > 0 ? fixed : kind.leastArity(), fixed > 0 ? fixed : Definition.ANY);
        List<Boolean> free = arguments.stream().map(scope::isFree).toList();
        // These give no literal, so a result that is bound can be joined with, where another must be compared by value.
        boolean givesResource = stock.equals("MakeSkolem") || stock.equals("UriConcat");
        StringBuilder pattern = new StringBuilder();
        for (int i = 0; i < arguments.size(); i++) {
            boolean gives = (free.get(i) || givesResource) && kind.gives(i, free);
            pattern.append(gives ? 'f' : 'b');
            if (!gives) {
                scope.input(arguments.get(i), name);
            }
            if (ahead.contains(arguments.get(i)) && !kind.gives(i, free)) {
                scope.rule.warn(JenaRuleCode.JENA_GOAL_BINDING, name);
            }
        }
        List<Term> terms =
                arguments.stream().map(node -> scope.term(node, scope::bind)).toList();
        if (givesResource) {
            scope.rule.resource(terms.get(pattern.indexOf("f")));
        }
        scope.conditions.add(call(JenaCall.iri(stock.isEmpty() ? name : builtin.getName(), pattern.toString()), terms));
    }

    /** As a functor, a function of RIF has its result last. */
    private void ofRif(Definition definition) {
        int results = definition.kind() == Definition.Kind.FUNCTION ? 1 : 0;
        int most = definition.maxArity();
        requireArity(definition.minArity() + results, most == Definition.ANY ? most : most + results);
        int count = arguments.size() - results;
        BitSet bound = new BitSet();
        for (int i = 0; i < count; i++) {
            bound.set(i, !scope.isFree(arguments.get(i)));
        }
        boolean canRun = definition.procedure().canRun(bound, arguments.size());
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Node node = arguments.get(i);
            terms.add(
                    bound.get(i) || !canRun ? RuleScope.value(scope.input(node, name)) : scope.term(node, scope::bind));
        }
        if (results == 0) {
            scope.conditions.add(call(definition.iri(), terms));
        } else {
            scope.give(arguments.get(count), call(definition.iri(), terms), name);
        }
    }

    private List<Term> inputs(int count) {
        return arguments.stream()
                .limit(count)
                .map(node -> scope.input(node, name))
                .toList();
    }

    private void requireArity(int least, int most) {
        if (arguments.size() < least || arguments.size() > most) {
            String wanted =
                    least == most ? "" + least : most == Definition.ANY ? "at least " + least : least + " to " + most;
            scope.subset.beyond(JenaRuleCode.JENA_BUILTIN_ARITY, name, arguments.size(), wanted);
            throw new UnsupportedRule(
                    "it calls " + name + " with " + arguments.size() + " argument(s)", "give it " + wanted);
        }
    }
}
