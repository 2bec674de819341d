package org.rifjena.language.sparql;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_IRI;
import org.apache.jena.sparql.expr.E_IRI2;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.E_Now;
import org.apache.jena.sparql.expr.E_Random;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrUUID;
import org.apache.jena.sparql.expr.E_UUID;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTripleTerm;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.Unstable;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.SparqlExpression;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.value.Values;

/**
 * Translates filters and assignments. An expression is one call of ARQ, once what reads the graph or is not the same
 * each time has been taken out of it and computed by conditions of its own.
 */
final class Expressions {
    /** Each call of a defined function is a copy of its query. */
    private static final int MAX_CALLS = 1000;

    private static final Term TRUE = Formulas.constant(Values.TRUE);
    private static final Term FALSE = Formulas.constant(Values.FALSE);

    private final RuleDraft rule;
    private final GraphPatterns patterns;
    private final Function<String, Optional<DefinedFunction>> functions;
    private final Set<String> calling = new HashSet<>();
    private int calls;
    private @Nullable Expr now;

    /** {@code BNODE} gives one node for one string within a solution, so its calls share this term's parts. */
    private @Nullable Uniterm labelled;

    Expressions(RuleDraft rule, GraphPatterns patterns, Function<String, Optional<DefinedFunction>> functions) {
        this.rule = rule;
        this.patterns = patterns;
        this.functions = functions;
    }

    Solutions filter(Solutions all, ExprList tests, PatternScope scope) {
        Solutions kept = all;
        for (Expr test : tests) {
            kept = kept.and(test(test, kept, scope));
            if (test instanceof E_Bound bound
                    && kept.optional().contains(bound.getArg().asVar())) {
                kept = kept.with(
                        bound.getArg().asVar(), kept.term(bound.getArg().asVar()), true);
            }
        }
        return kept;
    }

    Solutions extend(Solutions all, VarExprList assignments, PatternScope scope) {
        Solutions extended = all;
        for (Var variable : assignments.getVars()) {
            Expr expression = assignments.getExpr(variable);
            if (expression != null) {
                Call call = new Call(extended, scope);
                boolean isGiven = scope.outer().isCertain(variable);
                Term term = isGiven ? scope.outer().term(variable) : patterns.fresh(variable);
                call.bind(term, expression);
                extended = extended.and(call.condition()).with(variable, term, isGiven || call.isCertain(expression));
            }
        }
        return extended;
    }

    /** The condition that an expression is true. */
    Term test(Expr test, Solutions current, PatternScope scope) {
        Call call = new Call(current, scope);
        if (test instanceof E_LogicalAnd both) {
            return Formulas.and(test(both.getArg1(), current, scope), test(both.getArg2(), current, scope));
        } else if (test instanceof E_LogicalOr either && hasPattern(either)) {
            return Formulas.or(test(either.getArg1(), current, scope), test(either.getArg2(), current, scope));
        } else if (test instanceof ExprFunctionOp exists) {
            return call.exists(exists, exists instanceof E_Exists);
        } else if (test instanceof E_LogicalNot not && not.getArg() instanceof ExprFunctionOp exists) {
            return call.exists(exists, exists instanceof E_NotExists);
        } else if (test instanceof E_Bound bound) {
            return call.isCertain(bound.getArg()) ? Formulas.TRUE : Solutions.isBound(call.term(bound.getArg()));
        } else if (test instanceof ExprFunction2 pair
                && comparesTerms(pair)
                && pair.getArgs().stream().allMatch(call::isCertain)) {
            return Formulas.equal(call.term(pair.getArg1()), call.term(pair.getArg2()));
        }
        Term external = call.external(SparqlExternals.FILTER, test);
        return Formulas.and(call.condition(), external);
    }

    private static boolean hasPattern(Expr expression) {
        return expression instanceof ExprFunctionOp
                || (expression instanceof ExprFunction function
                        && function.getArgs().stream().anyMatch(Expressions::hasPattern));
    }

    private static boolean comparesTerms(ExprFunction2 pair) {
        return pair instanceof E_SameTerm
                || (pair instanceof E_Equals
                        && pair.getArgs().stream()
                                .anyMatch(side ->
                                        side.isConstant() && side.getConstant().isIRI()));
    }

    /** The evaluation of one expression: the terms that it is given, and the conditions that compute some of them. */
    private final class Call {
        private final Solutions visible;
        private final PatternScope scope;
        private final List<Term> outside;
        private final List<Term> conditions = new ArrayList<>();
        private final Map<Var, Term> arguments = new HashMap<>();

        Call(Solutions current, PatternScope scope) {
            this.visible = scope.visible(current);
            this.scope = scope;
            this.outside = GraphPatterns.outside(current, scope);
        }

        Term condition() {
            return Formulas.and(conditions);
        }

        boolean isCertain(Expr expression) {
            return expression.isConstant() || (expression.isVariable() && visible.isCertain(expression.asVar()));
        }

        void bind(Term term, Expr expression) {
            Expr pure = pure(expression);
            conditions.add(
                    Formulas.equal(term, pure.isFunction() ? call(SparqlExternals.EVALUATE, pure) : simple(pure)));
        }

        /** A variable or a constant that has the value of an expression. */
        Term term(Expr expression) {
            if (expression.isConstant() || expression.isVariable()) {
                return simple(pure(expression));
            }
            Term term = rule.variable("_v");
            bind(term, expression);
            return term;
        }

        private Term simple(Expr pure) {
            return pure.isConstant()
                    ? Formulas.constant(pure.getConstant().asNode())
                    : Objects.requireNonNull(arguments.get(pure.asVar()));
        }

        Term external(String iri, Expr expression) {
            return call(iri, pure(expression));
        }

        private Term call(String iri, Expr pure) {
            SparqlExpression.refusal(pure).ifPresent(reason -> {
                throw new UnsupportedRule(
                        reason, "a rule may call the functions of SPARQL, and those of ARQ's registry that are pure");
            });
            List<Term> terms = new ArrayList<>(List.of(Formulas.string(SparqlExpression.text(pure))));
            SparqlExpression.variables(pure)
                    .forEach(variable -> terms.add(Objects.requireNonNull(arguments.get(variable))));
            return Formulas.call(iri, terms);
        }

        /** The variable of the expression that is given a term. */
        private Expr argument(Term term) {
            Var variable = Var.alloc(term instanceof org.rifjena.model.Var own ? own.name() : "_" + arguments.size());
            arguments.put(variable, term);
            return new ExprVar(variable);
        }

        private Expr pure(Expr expression) {
            if (expression.isVariable()) {
                return argument(visible.term(expression.asVar()));
            } else if (expression instanceof ExprAggregator aggregate) {
                return argument(visible.term(aggregate.getVar()));
            } else if (expression instanceof ExprTripleTerm triple) {
                return pure(Templates.expression(triple.getNode()));
            } else if (expression instanceof ExprFunctionOp exists) {
                return argument(truth(match(exists), exists instanceof E_Exists));
            } else if (expression instanceof E_Function call) {
                Optional<DefinedFunction> defined = functions.apply(call.getFunctionIRI());
                if (defined.isPresent()) {
                    return argument(result(call, defined.get()));
                }
            } else if (expression instanceof E_IRI iri && iri.getParserBase() != null) {
                return new E_IRI2(NodeValue.makeNode(NodeFactory.createURI(iri.getParserBase())), pure(iri.getArg()));
            }
            if (expression instanceof ExprFunction function) {
                Expr settled = settled(function);
                return settled != null
                        ? settled
                        : withArguments(
                                function,
                                function.getArgs().stream().map(this::pure).toList());
            }
            return expression.isConstant() && !SparqlExpression.canWrite(expression)
                    ? argument(Formulas.constant(expression.getConstant().asNode()))
                    : expression;
        }

        /** What stands for a function that gives another answer each time, if this is one that has a meaning here. */
        private @Nullable Expr settled(ExprFunction function) {
            if (function instanceof E_Now) {
                rule.warn(LanguageCode.FIXED_VALUE, "NOW", "the time at which the rules were loaded");
                if (now == null) {
                    now = NodeValue.makeDateTime(
                            Instant.now().truncatedTo(ChronoUnit.MILLIS).toString());
                }
                return now;
            }
            if (function instanceof E_UUID || function instanceof E_StrUUID) {
                rule.warn(
                        LanguageCode.FIXED_VALUE,
                        function instanceof E_UUID ? "UUID" : "STRUUID",
                        "one value for each solution, the same on every run");
                Expr text =
                        argument(Formulas.call(SparqlExternals.UUID_OF, List.of(rule.freshNode(visible.identity()))));
                return function instanceof E_UUID
                        ? new E_IRI(new E_StrConcat(new ExprList(List.of(NodeValue.makeString("urn:uuid:"), text))))
                        : text;
            }
            if (!(function instanceof Unstable) || function instanceof E_Random) {
                return null;
            }
            return argument(
                    function.numArgs() == 0 ? rule.freshNode(visible.identity()) : blankNode(term(function.getArg(1))));
        }

        private Term blankNode(Term label) {
            if (labelled == null || !visible.identity().containsAll(labelled.args())) {
                labelled = (Uniterm) rule.freshNode(visible.identity());
            }
            return Formulas.atom(
                    (Const) labelled.op(),
                    Stream.concat(labelled.args().stream(), Stream.of(label)).toList());
        }

        Term exists(ExprFunctionOp exists, boolean wanted) {
            return wanted ? Formulas.exists(match(exists), outside) : Formulas.not(match(exists), outside);
        }

        private Term match(ExprFunctionOp exists) {
            return within(exists.getGraphPattern(), scope.within(visible)).condition();
        }

        private Solutions within(Op pattern, PatternScope inner) {
            return inner.outer().join(patterns.solutions(pattern, inner), patterns::fresh);
        }

        private Term truth(Term condition, boolean whereItHolds) {
            return truth(condition, whereItHolds, outside);
        }

        private Term truth(Term condition, boolean whereItHolds, List<Term> given) {
            Term truth = rule.variable("_holds");
            conditions.add(choice(condition, given, truth, whereItHolds ? TRUE : FALSE, whereItHolds ? FALSE : TRUE));
            return truth;
        }

        /** The condition that a variable has one value where another condition holds, and else the other. */
        private Term choice(Term condition, List<Term> given, Term variable, Term value, Term otherwise) {
            Term match = patterns.stored(condition, given, List.of(value));
            return Formulas.or(
                    Formulas.and(match, Formulas.equal(variable, value)),
                    Formulas.and(Formulas.not(match, given), Formulas.equal(variable, otherwise)));
        }

        private Term result(E_Function call, DefinedFunction function) {
            String iri = call.getFunctionIRI();
            List<Var> parameters = function.parameters();
            if (call.numArgs() > parameters.size()) {
                throw new UnsupportedRule(
                        "it calls <" + iri + "> with " + call.numArgs() + " argument(s)",
                        "that function takes " + parameters.size());
            }
            Solutions given = Solutions.UNIT;
            List<Term> required = new ArrayList<>();
            for (int i = 0; i < parameters.size(); i++) {
                Term term = i < call.numArgs() ? term(call.getArg(i + 1)) : Solutions.UNBOUND;
                boolean isCertain = i < call.numArgs() && isCertain(call.getArg(i + 1));
                boolean isRequired = !function.optional().contains(parameters.get(i));
                given = given.with(parameters.get(i), term, isCertain || isRequired);
                if (isRequired && !isCertain) {
                    required.add(term);
                }
            }
            if (!calling.add(iri) || ++calls > MAX_CALLS) {
                throw new UnsupportedRule(
                        "it calls <" + iri + ">, which calls itself or makes more than " + MAX_CALLS + " calls",
                        "write the recursion as rules or as a path");
            }
            Solutions body = within(function.body(), PatternScope.given(given).overData(scope.asserted()));
            calling.remove(iri);
            Term result = rule.variable("_result");
            List<Term> cases = new ArrayList<>();
            cases.add(Formulas.and(
                    Formulas.and(required.stream().map(Solutions::isBound).toList()),
                    answer(function, body, given.identity(), result)));
            required.forEach(term -> cases.add(Formulas.and(Solutions.isUnbound(term), Solutions.isUnbound(result))));
            conditions.add(Formulas.or(cases));
            return result;
        }

        private Term answer(DefinedFunction function, Solutions body, List<Term> given, Term result) {
            if (function.result() == null) {
                return choice(body.condition(), given, result, TRUE, FALSE);
            }
            Term value = body.term(function.result());
            boolean onlyComputes = Formulas.conjuncts(body.condition()).stream()
                    .allMatch(part -> part instanceof Equal equal
                            && !given.contains(equal.left())
                            && equal.right() instanceof External);
            return onlyComputes
                    ? Formulas.and(body.condition(), Formulas.equal(result, value))
                    : choice(body.condition(), given, result, value, Solutions.UNBOUND);
        }
    }

    private static Expr withArguments(ExprFunction function, List<Expr> arguments) {
        if (function instanceof ExprFunction1 unary) {
            return unary.copy(arguments.get(0));
        } else if (function instanceof ExprFunction2 binary) {
            return binary.copy(arguments.get(0), arguments.get(1));
        } else if (function instanceof ExprFunction3 ternary) {
            return ternary.copy(arguments.get(0), arguments.get(1), arguments.get(2));
        }
        return function instanceof ExprFunctionN any ? any.copy(new ExprList(arguments)) : function;
    }
}
