package org.rifjena.language.swrl;

import static java.util.Map.entry;
import static org.rifjena.language.Formulas.and;
import static org.rifjena.language.Formulas.atom;
import static org.rifjena.language.Formulas.call;
import static org.rifjena.language.Formulas.equal;
import static org.rifjena.language.Formulas.integer;
import static org.rifjena.language.Formulas.string;
import static org.rifjena.model.Namespaces.FUNC;
import static org.rifjena.model.Namespaces.PRED;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Const;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/** The translation of one built-in atom. A result comes first, and is bound if it is free and compared if not. */
final class SwrlBuiltins {
    static final String SWRLB = "http://www.w3.org/2003/11/swrlb#";
    static final String SPARQL = "http://www.w3.org/ns/sparql#";
    private static final String FN = "http://www.w3.org/2005/xpath-functions#";
    private static final String MATH = "http://www.w3.org/2005/xpath-functions/math#";

    /** RIF's name for numbers, and SPARQL's for values of any ordered type. */
    private static final Map<String, List<String>> COMPARISONS = Map.of(
            "equal", List.of("equal", "equals"),
            "notEqual", List.of("not-equal", "not-equals"),
            "lessThan", List.of("less-than", "lessThan"),
            "lessThanOrEqual", List.of("less-than-or-equal", "lessThanOrEqual"),
            "greaterThan", List.of("greater-than", "greaterThan"),
            "greaterThanOrEqual", List.of("greater-than-or-equal", "greaterThanOrEqual"));

    private static final Set<String> NUMBERS = Set.of("integer", "int", "long", "decimal", "float", "double");

    /** Those whose name is not that of the RIF built-in, but for case and hyphens. */
    private static final Map<String, String> RENAMED = Map.ofEntries(
            entry("add", FUNC + "numeric-add"),
            entry("subtract", FUNC + "numeric-subtract"),
            entry("multiply", FUNC + "numeric-multiply"),
            entry("divide", FUNC + "numeric-divide"),
            entry("integerDivide", FUNC + "numeric-integer-divide"),
            entry("mod", FUNC + "numeric-mod"),
            entry("pow", MATH + "pow"),
            entry("sin", MATH + "sin"),
            entry("cos", MATH + "cos"),
            entry("tan", MATH + "tan"),
            entry("unaryPlus", SPARQL + "unary-plus"),
            entry("unaryMinus", SPARQL + "unary-minus"),
            entry("abs", FN + "abs"),
            entry("ceiling", FN + "ceiling"),
            entry("floor", FN + "floor"),
            entry("round", FN + "round"),
            entry("roundHalfToEven", FN + "round-half-to-even"),
            entry("booleanNot", FUNC + "not"),
            entry("stringConcat", FUNC + "concat"),
            entry("normalizeSpace", FN + "normalize-space"),
            entry("subtractDateTimesYieldingDayTimeDuration", FUNC + "subtract-dateTimes"),
            entry("listConcat", FUNC + "concatenate"),
            entry("listIntersection", FUNC + "intersect"),
            entry("listSubtraction", FUNC + "except"),
            entry("length", FUNC + "count"));

    /** Those that take any number of operands, where RIF's take two. */
    private static final Set<String> FOLDED = Set.of("add", "multiply", "addYearMonthDurations", "addDayTimeDurations");

    private final RuleDraft rule;
    private final String shown;
    private final List<Term> arguments;
    private final Set<Term> bound;
    private final List<Term> conditions;

    /**
     * @param bound the variables that are bound so far, to which those that the atom binds are added
     * @param conditions where to add its own
     */
    SwrlBuiltins(RuleDraft rule, String shown, List<Term> arguments, Set<Term> bound, List<Term> conditions) {
        this.rule = rule;
        this.shown = shown;
        this.arguments = arguments;
        this.bound = bound;
        this.conditions = conditions;
    }

    static Term compare(String name, Term left, Term right) {
        List<String> names = COMPARISONS.getOrDefault(name, List.of());
        // A value of another type is unequal to a number, and neither less nor greater.
        boolean isNumeric = name.contains("Than")
                && Stream.of(left, right)
                        .anyMatch(term -> term instanceof Const constant
                                && NUMBERS.contains(constant.type().replace(Namespaces.XS, "")));
        return call(isNumeric ? PRED + "numeric-" + names.get(0) : SPARQL + names.get(1), List.of(left, right));
    }

    /** Adds the conditions of the atom, unless an argument that it needs is not yet bound. */
    boolean add(Node builtin) {
        String name = builtin.isURI() && builtin.getURI().startsWith(SWRLB)
                ? builtin.getURI().substring(SWRLB.length())
                : "";
        if (name.equals("equal")) {
            return function(2, () -> at(1)) || (isBound(at(0)) && give(at(1), at(0)));
        }
        if (COMPARISONS.containsKey(name)) {
            return test(2, () -> compare(name, at(0), at(1)));
        }
        Optional<SwrlMoments> moment = SwrlMoments.named(name);
        if (moment.isPresent()) {
            return parts(moment.get());
        }
        return switch (name) {
            case "stringEqualIgnoreCase" -> test(2, () -> equal(lower(0), lower(1)));
            case "containsIgnoreCase" -> test(2, () -> call(PRED + "contains", List.of(lower(0), lower(1))));
            case "tokenize" ->
                hasInputs(3)
                        && finds(call(
                                PRED + "list-contains",
                                List.of(call(FN + "tokenize", arguments.subList(1, 3)), at(0))));
            case "translate" -> hasInputs(4) && finds(translation());
            case "subtractDateTimesYieldingYearMonthDuration" ->
                hasInputs(3) && finds(SwrlMoments.monthsBetween(at(0), at(1), at(2)));
            case "member" -> hasInputs(2) && finds(call(PRED + "list-contains", List.of(at(1), at(0))));
            case "first" -> hasInputs(2) && finds(equal(at(0), func("get", at(1), integer(0))));
            case "rest" -> hasInputs(2) && giveList(func("remove", at(1), integer(0)));
            case "empty" -> test(1, () -> equal(func("count", at(0)), integer(0)));
            case "sublist" -> test(2, this::sublist);
            default -> external(name, builtin);
        };
    }

    private boolean external(String name, Node builtin) {
        Definition definition = definition(name)
                .orElseThrow(() -> new UnsupportedRule(
                        "it calls " + shown + ", which is not among the built-ins that run",
                        builtin.toString().contains("sqwrl")
                                ? "ask a SQWRL query in SPARQL instead"
                                : "docs/other-languages.md lists those of swrlb: that do"));
        boolean isFunction = definition.kind() == Definition.Kind.FUNCTION;
        List<Term> inputs = arguments.stream().skip(isFunction ? 1 : 0).toList();
        if (FOLDED.contains(name) && !inputs.isEmpty()) {
            return function(
                    arguments.size(),
                    () -> inputs.stream()
                            .reduce((sum, next) -> call(definition.iri(), List.of(sum, next)))
                            .orElseThrow());
        }
        if (!definition.accepts(inputs.size()) || inputs.isEmpty()) {
            throw arity((isFunction ? "a result and " : "") + definition.arities());
        }
        Term call = call(definition.iri(), inputs);
        if (name.startsWith("list")) {
            return hasInputs(arguments.size()) && giveList(call);
        }
        return isFunction ? function(arguments.size(), () -> call) : test(arguments.size(), () -> call);
    }

    private static Optional<Definition> definition(String name) {
        Builtins table = Builtins.standard();
        if (RENAMED.containsKey(name)) {
            return table.find(Definition.Kind.FUNCTION, RENAMED.get(name));
        }
        return table.definitions().stream()
                .filter(known -> known.iri().startsWith(FUNC) || known.iri().startsWith(PRED))
                .filter(known -> plain(known.iri().substring(known.iri().indexOf('#') + 1))
                        .equals(plain(name)))
                .findFirst();
    }

    /** The submission itself spells some names both with and without a last s. */
    private static String plain(String name) {
        return name.replace("-", "").replaceFirst("Durations$", "Duration").toLowerCase(Locale.ROOT);
    }

    /** A date, a time or a duration and its components: either is found from the other. */
    private boolean parts(SwrlMoments type) {
        if (!type.accepts(arguments.size() - 1)) {
            throw arity("a value and its components");
        }
        List<Term> parts = arguments.subList(1, arguments.size());
        if (parts.stream().allMatch(this::isBound) && (!isBound(at(0)) || type.isDuration())) {
            return give(at(0), type.composed(parts));
        }
        if (!isBound(at(0))) {
            return false;
        }
        for (int i = 0; i < parts.size(); i++) {
            give(parts.get(i), type.component(at(0), i));
        }
        return true;
    }

    /** XPath's {@code translate}, one character after another. */
    private Term translation() {
        Const translated = rule.sharedPredicate("translate", "translate", self -> {
            Var text = rule.variable("text");
            Var from = rule.variable("from");
            Var to = rule.variable("to");
            Var first = rule.variable("first");
            Var rest = rule.variable("rest");
            Var image = rule.variable("image");
            Term listed = call(PRED + "contains", List.of(from, first));
            Term place = func("numeric-add", func("string-length", func("substring-before", from, first)), integer(1));
            rule.conclude(atom(self, List.of(string(""), from, to, string(""))), Formulas.TRUE);
            rule.conclude(
                    atom(self, List.of(text, from, to, func("concat", image, rest))),
                    and(
                            compare("greaterThan", func("string-length", text), integer(0)),
                            equal(first, func("substring", text, integer(1), integer(1))),
                            Formulas.or(
                                    and(listed, equal(image, func("substring", to, place, integer(1)))),
                                    and(Formulas.not(listed, List.of(from, first)), equal(image, first))),
                            atom(self, List.of(func("substring", text, integer(2)), from, to, rest))));
        });
        return atom(translated, List.of(at(1), at(2), at(3), at(0)));
    }

    private Term sublist() {
        Var start = rule.variable("start");
        Term size = func("count", at(1));
        Term starts = func("index-of", at(0), func("get", at(1), integer(0)));
        Term occurs = and(
                call(PRED + "list-contains", List.of(starts, start)),
                equal(func("concatenate", at(1)), func("sublist", at(0), start, func("numeric-add", start, size))));
        return Formulas.or(equal(size, integer(0)), Formulas.exists(occurs, arguments));
    }

    static Term func(String name, Term... arguments) {
        return call(FUNC + name, List.of(arguments));
    }

    private Term lower(int position) {
        return func("lower-case", at(position));
    }

    private Term at(int position) {
        return arguments.get(position);
    }

    private boolean isBound(Term term) {
        return bound.containsAll(Formulas.variables(term));
    }

    /** Whether all arguments but the first are bound. */
    private boolean hasInputs(int arity) {
        if (arguments.size() != arity) {
            throw arity("" + arity);
        }
        return arguments.stream().skip(1).allMatch(this::isBound);
    }

    private boolean test(int arity, Supplier<Term> condition) {
        return hasInputs(arity) && isBound(at(0)) && conditions.add(condition.get());
    }

    private boolean function(int arity, Supplier<Term> value) {
        return hasInputs(arity) && give(at(0), value.get());
    }

    /** Adds a condition that binds the first argument. */
    private boolean finds(Term condition) {
        bound.addAll(Formulas.variables(at(0)));
        return conditions.add(condition);
    }

    private boolean give(Term result, Term value) {
        conditions.add(isBound(result) ? compare("equal", result, value) : equal(result, value));
        bound.addAll(Formulas.variables(result));
        return true;
    }

    /** A result that is bound may be an RDF collection, which a list built-in turns into a list. */
    private boolean giveList(Term list) {
        return finds(equal(isBound(at(0)) ? func("concatenate", at(0)) : at(0), list));
    }

    private UnsupportedRule arity(String wanted) {
        return new UnsupportedRule(
                "it calls " + shown + " with " + arguments.size() + " argument(s)", "give it " + wanted);
    }
}
