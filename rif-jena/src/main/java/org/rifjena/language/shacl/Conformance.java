package org.rifjena.language.shacl;

import static org.rifjena.language.shacl.ShapesGraph.THIS;
import static org.rifjena.language.shacl.ShapesGraph.sh;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.util.ExprUtils;
import org.jspecify.annotations.Nullable;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.language.sparql.GraphPatterns;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Const;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.value.Datatype;
import org.rifjena.value.Terms;

/**
 * Validation as RIF conditions. They have a negation only where a constraint limits what is there, so rules whose
 * conditions only ask for something may be recursive.
 */
final class Conformance {
    private static final Var VALUE = Var.alloc("v");
    private static final Var OTHER = Var.alloc("w");
    private static final Var FLAGS = Var.alloc("flags");

    /** The constraints that are a test of each value {@code ?v} against their parameter {@code ?w}. */
    private static final Map<String, String> COMPARISONS = Map.of(
            "minExclusive", "?v > ?w",
            "minInclusive", "?v >= ?w",
            "maxExclusive", "?v < ?w",
            "maxInclusive", "?v <= ?w",
            "minLength", "!isBlank(?v) && strlen(str(?v)) >= ?w",
            "maxLength", "!isBlank(?v) && strlen(str(?v)) <= ?w");

    private static final Map<Node, String> KINDS = Map.of(
            sh("IRI"), "isIRI(?v)",
            sh("BlankNode"), "isBlank(?v)",
            sh("Literal"), "isLiteral(?v)",
            sh("BlankNodeOrIRI"), "isBlank(?v) || isIRI(?v)",
            sh("BlankNodeOrLiteral"), "isBlank(?v) || isLiteral(?v)",
            sh("IRIOrLiteral"), "isIRI(?v) || isLiteral(?v)");

    /** The parameters of constraints that other engines know without a declaration. */
    private static final Pattern EXTENSIONS = Pattern.compile(
            "http://datashapes\\.org/dash#(closedByTypes|coExistsWith|hasValueIn|hasValueWithClass|nonRecursive|rootClass"
                    + "|singleLine|stem|subSetOf|symmetric|uniqueValueForClass|uriStart)|"
                    + Pattern.quote(ShapesGraph.SH)
                    + "(js|expression|nodeByExpression|memberShape|m(in|ax)ListLength|uniqueMembers|singleLine|someValue"
                    + "|subsetOf|rootClass|uniqueValuesFor|reifierShape)");

    private final ShapesGraph shapes;
    private final RuleDraft rule;
    private final GraphPatterns patterns;
    private final Set<Node> unfolded = new HashSet<>();

    Conformance(ShapesGraph shapes, RuleDraft rule, GraphPatterns patterns) {
        this.shapes = shapes;
        this.rule = rule;
        this.patterns = patterns;
    }

    /** The condition that a node, which something else binds, conforms to a shape. */
    Term conforms(Term node, Node shape) {
        Const conforming = rule.sharedPredicate(List.of("conforms", shape), "conforms", predicate -> {
            Term focus = rule.variable("_focus");
            rule.conclude(Formulas.atom(predicate, List.of(focus)), new Constraints(shape, focus, false).all());
        });
        return Formulas.atom(conforming, List.of(node));
    }

    /**
     * The same for a rule's focus node. What is asked of that node itself stands in the rule, where "it has no value yet"
     * is seen to make a default.
     */
    Term condition(Term focus, Node shape) {
        return unfolded.add(shape) ? new Constraints(shape, focus, true).all() : conforms(focus, shape);
    }

    private void requireDescribed(Node shape) {
        if (shapes.triples.about(shape).isEmpty() && shape.isURI()) {
            throw new UnsupportedRule(
                    "it needs the shape <" + shape.getURI() + ">, which is not described",
                    "give the file that describes it as rules too");
        }
    }

    private Term path(Term from, Path path, Term to) {
        return patterns.condition(new OpPath(new TriplePath(THIS, path, VALUE)), Map.of(THIS, from), Map.of(VALUE, to));
    }

    /** The condition that an expression is true, and no error. */
    private Term test(String expression, Map<Var, Term> terms) {
        Expr test = ExprUtils.parse("coalesce(" + expression + ", false)");
        return patterns.condition(OpFilter.filterDirect(new ExprList(test), OpTable.unit()), terms, Map.of());
    }

    private Term differ(Term one, Term other) {
        return test("!sameTerm(?v, ?w)", Map.of(VALUE, one, OTHER, other));
    }

    /** The constraints of one shape on one focus node. */
    private final class Constraints {
        private final Node shape;
        private final Term focus;
        private final @Nullable Path path;
        private final boolean isInRule;

        Constraints(Node shape, Term focus, boolean isInRule) {
            requireDescribed(shape);
            this.isInRule = isInRule;
            this.shape = shape;
            this.focus = focus;
            this.path = shapes.value(shape, "path").map(shapes::path).orElse(null);
        }

        Term all() {
            return shapes.isTrue(shape, "deactivated")
                    ? Formulas.TRUE
                    : Formulas.and(shapes.triples.about(shape).stream()
                            .map(triple -> Formulas.exists(constraint(triple), List.of(focus)))
                            .toList());
        }

        private Term constraint(Triple triple) {
            String iri = triple.getPredicate().getURI();
            if (EXTENSIONS.matcher(iri).matches() || shapes.isParameterOfComponent(triple.getPredicate())) {
                throw new UnsupportedRule(
                        "it needs a shape with the constraint <" + iri + ">",
                        "use the constraints of SHACL Core, or sh:sparql");
            }
            Node parameter = triple.getObject();
            Term constant = Formulas.constant(parameter);
            String name = iri.startsWith(ShapesGraph.SH) ? iri.substring(ShapesGraph.SH.length()) : "";
            return switch (name) {
                case "class" ->
                    each(value -> anyOf(parameter, type -> path(value, Targets.CLASSES, Formulas.constant(type))));
                case "datatype" -> each(value -> anyOf(parameter, type -> hasDatatype(value, type)));
                case "nodeKind" ->
                    each(value ->
                            anyOf(parameter, kind -> test(KINDS.getOrDefault(kind, "false"), Map.of(VALUE, value))));
                case "minCount" -> atLeast(count(parameter), this::isValue);
                case "maxCount" -> not(atLeast(count(parameter) + 1, this::isValue));
                case "pattern" -> each(value -> matches(value, constant));
                case "languageIn" ->
                    each(value -> anyOf(
                            parameter,
                            range -> test(
                                    "langMatches(lang(?v), ?w)",
                                    Map.of(VALUE, value, OTHER, Formulas.constant(range)))));
                case "uniqueLang" ->
                    shapes.isTrue(shape, name)
                            ? noPair(this::isValue, "!sameTerm(?v, ?w) && lang(?v) != '' && lang(?v) = lang(?w)")
                            : Formulas.TRUE;
                case "equals" -> Formulas.and(each(valuesOf(parameter)), every(valuesOf(parameter), this::isValue));
                case "disjoint" ->
                    not(atLeast(
                            1,
                            value -> Formulas.and(
                                    isValue(value), valuesOf(parameter).apply(value))));
                case "lessThan" -> noPair(valuesOf(parameter), "!coalesce(?v < ?w, false)");
                case "lessThanOrEquals" -> noPair(valuesOf(parameter), "!coalesce(?v <= ?w, false)");
                case "not" -> each(value -> Formulas.not(nested(value, parameter), List.of(value)));
                case "and" -> each(value -> Formulas.and(members(parameter, value)));
                case "or" -> each(value -> Formulas.or(members(parameter, value)));
                case "xone" ->
                    each(value -> exactlyOne(
                            shapes.triples.items(parameter).stream()
                                    .map(member -> conforms(value, member))
                                    .toList(),
                            value));
                case "node", "property" -> each(value -> nested(value, parameter));
                case "qualifiedValueShape" -> qualified(parameter);
                case "closed" -> shapes.isTrue(shape, name) ? each(this::isClosed) : Formulas.TRUE;
                case "hasValue" -> isValue(constant);
                case "in" ->
                    each(value -> anyOf(parameter, member -> Formulas.equal(value, Formulas.constant(member))));
                case "sparql" -> shapes.isTrue(parameter, "deactivated") ? Formulas.TRUE : not(violation(parameter));
                default ->
                    COMPARISONS.containsKey(name)
                            ? each(value -> test(
                                    Objects.requireNonNull(COMPARISONS.get(name)),
                                    Map.of(VALUE, value, OTHER, constant)))
                            : Formulas.TRUE;
            };
        }

        private Term nested(Term value, Node inner) {
            return isInRule && path == null ? condition(value, inner) : conforms(value, inner);
        }

        private Term isValue(Term value) {
            return path == null ? Formulas.equal(value, focus) : path(focus, path, value);
        }

        private UnaryOperator<Term> valuesOf(Node property) {
            return value -> path(focus, shapes.path(property), value);
        }

        private Term not(Term formula) {
            return Formulas.not(formula, List.of(focus));
        }

        private Term each(UnaryOperator<Term> test) {
            return path == null ? test.apply(focus) : every(this::isValue, test);
        }

        private Term every(UnaryOperator<Term> among, UnaryOperator<Term> test) {
            Term value = rule.variable("_value");
            return not(Formulas.and(among.apply(value), Formulas.not(test.apply(value), List.of(focus, value))));
        }

        private Term noPair(UnaryOperator<Term> others, String test) {
            Term value = rule.variable("_value");
            Term other = rule.variable("_value");
            return not(
                    Formulas.and(isValue(value), others.apply(other), test(test, Map.of(VALUE, value, OTHER, other))));
        }

        /** Of one node, or of each in a list. */
        private Term anyOf(Node nodes, Function<Node, Term> test) {
            return Formulas.or((shapes.triples.isList(nodes) ? shapes.triples.items(nodes) : List.of(nodes))
                    .stream().map(test).toList());
        }

        /** The smallest numbers, which are nearly all that shapes have, need no aggregate. */
        private Term atLeast(long count, UnaryOperator<Term> test) {
            if (count <= 0) {
                return Formulas.TRUE;
            }
            Term value = rule.variable("_value");
            if (count == 1) {
                return test.apply(value);
            }
            if (count == 2) {
                Term other = rule.variable("_value");
                return Formulas.and(test.apply(value), test.apply(other), differ(value, other));
            }
            Term found = Formulas.aggregate(
                    Aggregate.Operator.COUNT,
                    value,
                    List.of(focus),
                    Formulas.exists(test.apply(value), List.of(focus, value)));
            return Formulas.call(
                    Namespaces.PRED + "numeric-greater-than-or-equal", List.of(found, Formulas.integer(count)));
        }

        private static long count(Node parameter) {
            if (!ShapesGraph.text(parameter).matches("\\+?\\d{1,18}")) {
                throw new UnsupportedRule(
                        "it needs a shape with the count " + Terms.show(parameter), "write a whole number");
            }
            return Long.parseLong(ShapesGraph.text(parameter));
        }

        /** A literal that is ill-formed has no datatype, and cannot be cast to its own. */
        private Term hasDatatype(Term value, Node type) {
            boolean canCast = type.isURI()
                    && Datatype.of(type.getURI()) != null
                    && FunctionRegistry.get().isRegistered(type.getURI());
            String wellFormed = canCast ? " && isLiteral(<" + type.getURI() + ">(?v))" : "";
            return test("datatype(?v) = ?w" + wellFormed, Map.of(VALUE, value, OTHER, Formulas.constant(type)));
        }

        private Term matches(Term value, Term pattern) {
            Term flags = shapes.value(shape, "flags").map(Formulas::constant).orElse(Formulas.string(""));
            return test(
                    "!isBlank(?v) && regex(str(?v), ?w, ?flags)", Map.of(VALUE, value, OTHER, pattern, FLAGS, flags));
        }

        private List<Term> members(Node list, Term value) {
            return shapes.triples.items(list).stream()
                    .map(member -> nested(value, member))
                    .toList();
        }

        private static Term exactlyOne(List<Term> members, Term value) {
            return Formulas.or(IntStream.range(0, members.size())
                    .mapToObj(one -> Formulas.and(IntStream.range(0, members.size())
                            .mapToObj(i -> i == one ? members.get(i) : Formulas.not(members.get(i), List.of(value)))
                            .toList()))
                    .toList());
        }

        private Term qualified(Node qualifier) {
            List<Node> siblings = !shapes.isTrue(shape, "qualifiedValueShapesDisjoint")
                    ? List.of()
                    : shapes.triples.with(sh("property")).stream()
                            .filter(triple -> triple.getObject().equals(shape))
                            .flatMap(triple -> shapes.values(triple.getSubject(), "property").stream())
                            .flatMap(sibling -> shapes.values(sibling, "qualifiedValueShape").stream())
                            .filter(other -> !other.equals(qualifier))
                            .distinct()
                            .toList();
            UnaryOperator<Term> qualifies = value -> Formulas.and(
                    isValue(value),
                    conforms(value, qualifier),
                    Formulas.and(siblings.stream()
                            .map(sibling -> Formulas.not(conforms(value, sibling), List.of(value)))
                            .toList()));
            return Formulas.and(
                    shapes.value(shape, "qualifiedMinCount")
                            .map(least -> atLeast(count(least), qualifies))
                            .orElse(Formulas.TRUE),
                    shapes.value(shape, "qualifiedMaxCount")
                            .map(most -> not(atLeast(count(most) + 1, qualifies)))
                            .orElse(Formulas.TRUE));
        }

        private Term isClosed(Term value) {
            Term property = rule.variable("_property");
            List<Term> conditions = new ArrayList<>(List.of(Formulas.triple(value, property, rule.variable("_value"))));
            Stream.concat(
                            shapes.values(shape, "property").stream()
                                    .flatMap(member -> shapes.values(member, "path").stream()),
                            shapes.values(shape, "ignoredProperties").stream()
                                    .flatMap(list -> shapes.triples.items(list).stream()))
                    .filter(Node::isURI)
                    .forEach(allowed -> conditions.add(differ(property, Formulas.constant(allowed))));
            return Formulas.not(Formulas.and(conditions), List.of(value));
        }

        private Term violation(Node constraint) {
            String written = path == null ? "$0" : Matcher.quoteReplacement(path.toString());
            Op query = shapes.answer(constraint, text -> text.replaceAll("[$?]PATH\\b", written))
                    .body();
            return patterns.condition(
                    query, Map.of(THIS, focus, Var.alloc("currentShape"), Formulas.constant(shape)), Map.of());
        }
    }
}
