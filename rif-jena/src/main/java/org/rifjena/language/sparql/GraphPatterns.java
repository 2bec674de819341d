package org.rifjena.language.sparql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLabel;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Naf;
import org.rifjena.model.Term;
import org.rifjena.value.Reserved;

/**
 * Translates the algebra of one rule to RIF. Each operator is translated bottom up, as SPARQL evaluates it, and an
 * unbound variable has a value of its own, so that the result grows no faster than the query.
 */
public final class GraphPatterns {
    private static final Node DATA = NodeFactory.createURI(Reserved.ASSERTED);

    /** The label of an operator whose solutions must also meet a RIF condition on one of their variables. */
    private record Restriction(Var variable, UnaryOperator<Term> condition) {}

    private final RuleDraft rule;
    private final Expressions expressions;
    private final PropertyPaths paths;

    /** @param functions the function that is defined for an IRI, if any is */
    public GraphPatterns(RuleDraft rule, Function<String, Optional<DefinedFunction>> functions) {
        this.rule = rule;
        this.expressions = new Expressions(rule, this, functions);
        this.paths = new PropertyPaths(rule, this);
    }

    /** The operator whose triple patterns match the data, and no conclusion. */
    public static Op overData(Op pattern) {
        return new OpGraph(DATA, pattern);
    }

    /** The operator that keeps the solutions in which the term of a variable meets a condition. */
    public static Op restricted(Op pattern, Var variable, UnaryOperator<Term> condition) {
        return OpLabel.create(new Restriction(variable, condition), pattern);
    }

    /**
     * The condition that a pattern has a solution.
     *
     * @param given the variables that are bound beforehand
     * @param wanted the terms that other variables must be bound to
     */
    public Term condition(Op pattern, Map<Var, Term> given, Map<Var, Term> wanted) {
        return matching(pattern, PatternScope.given(Solutions.of(Formulas.TRUE, given)), wanted);
    }

    Term matching(Op pattern, PatternScope scope, Map<Var, Term> wanted) {
        Solutions solutions = solutions(pattern, scope.offering(wanted));
        List<Term> conditions = new ArrayList<>(List.of(solutions.condition()));
        for (Var variable : wanted.keySet().stream()
                .sorted(Comparator.comparing(Var::getName))
                .toList()) {
            Term term = Objects.requireNonNull(wanted.get(variable));
            if (!solutions.term(variable).equals(term)) {
                conditions.add(Formulas.equal(term, solutions.term(variable)));
            }
            if (!solutions.isCertain(variable)) {
                conditions.add(Solutions.isBound(term));
            }
        }
        return Formulas.and(conditions);
    }

    /**
     * Concludes a template for each solution of a pattern.
     *
     * @param context the condition that binds the variables that are given
     */
    public void construct(List<Triple> template, Op pattern, Map<Var, Term> given, Term context) {
        PatternScope scope = PatternScope.given(Solutions.of(Formulas.TRUE, given));
        Solutions solutions = solutions(pattern, scope.counting(Templates.hasBlankNodes(template)));
        Solutions all = scope.visible(solutions).where(Formulas.and(context, solutions.condition()));
        new Templates(rule, expressions, all, scope).conclude(template);
    }

    Term fresh(Var variable) {
        return rule.variable(
                Var.isNamedVar(variable) && !variable.getName().startsWith("_") ? variable.getName() : "_v");
    }

    Solutions solutions(Op op, PatternScope around) {
        Map<Var, Term> offered = new HashMap<>(around.offered());
        if (!offered.isEmpty()) {
            offered.keySet().retainAll(alwaysMatched(op));
        }
        PatternScope scope = around.offering(offered);
        if (op instanceof OpBGP block) {
            return triples(block.getPattern().getList(), scope);
        } else if (op instanceof OpJoin || op instanceof OpSequence || op instanceof OpPath) {
            return join(op, scope);
        } else if (op instanceof OpUnion) {
            return union(op, scope);
        } else if (op instanceof OpLeftJoin optional) {
            return leftJoin(optional, scope);
        } else if (op instanceof OpMinus minus) {
            return minus(minus, scope);
        } else if (op instanceof OpTable table) {
            return table(table, scope);
        } else if (op instanceof OpFilter filter) {
            return expressions.filter(solutions(filter.getSubOp(), scope), filter.getExprs(), scope);
        } else if (op instanceof OpExtend extend) {
            return expressions.extend(solutions(extend.getSubOp(), scope), extend.getVarExprList(), scope);
        } else if (op instanceof OpProject project) {
            return project(project, scope);
        } else if (op instanceof OpDistinctReduced distinct) {
            return solutions(distinct.getSubOp(), scope.counting(false)).hiding(List.of());
        } else if (op instanceof OpOrder order) {
            return solutions(order.getSubOp(), scope);
        } else if (op instanceof OpGroup group) {
            return new Grouping(rule, this, expressions, group, scope).solutions();
        } else if (op instanceof OpGraph graph && graph.getNode().equals(DATA)) {
            return solutions(graph.getSubOp(), scope.overData(true));
        } else if (op instanceof OpLabel label && label.getObject() instanceof Restriction restriction) {
            Solutions all = solutions(label.getSubOp(), scope);
            return all.and(restriction.condition().apply(scope.visible(all).term(restriction.variable())));
        }
        throw unsupported(op);
    }

    private static UnsupportedRule unsupported(Op op) {
        if (op instanceof OpSlice) {
            return new UnsupportedRule(
                    "it has a LIMIT or an OFFSET", "choose the solutions with MIN, MAX or FILTER NOT EXISTS");
        }
        return op instanceof OpGraph
                ? new UnsupportedRule(
                        "it has a GRAPH", "rules see one graph; choose what is in it with Rif.Builder.graphs(...)")
                : new UnsupportedRule(
                        "it has a " + op.getName().toUpperCase(Locale.ROOT), "load what it reads as data");
    }

    /** Some of the variables that each solution has from a triple pattern or a path. */
    private static Set<Var> alwaysMatched(Op op) {
        if (op instanceof OpBGP || op instanceof OpPath) {
            return OpVars.visibleVars(op);
        }
        Set<Var> variables = new HashSet<>();
        if (op instanceof OpJoin join) {
            variables.addAll(alwaysMatched(join.getLeft()));
            variables.addAll(alwaysMatched(join.getRight()));
        } else if (op instanceof OpSequence sequence) {
            sequence.getElements().forEach(part -> variables.addAll(alwaysMatched(part)));
        } else if (op instanceof Op2 pair) {
            variables.addAll(alwaysMatched(pair.getLeft()));
            if (op instanceof OpUnion) {
                variables.retainAll(alwaysMatched(pair.getRight()));
            }
        } else if (op instanceof Op1 modifier && !(op instanceof OpGroup)) {
            variables.addAll(alwaysMatched(modifier.getSubOp()));
            if (op instanceof OpProject project) {
                variables.retainAll(project.getVars());
            }
        }
        return variables;
    }

    private Solutions triples(List<Triple> triples, PatternScope scope) {
        Map<Var, Term> terms = new LinkedHashMap<>();
        List<Term> conditions = new ArrayList<>();
        for (Triple triple : triples) {
            refusePropertyFunction(triple.getPredicate());
            Term subject = term(triple.getSubject(), scope, terms, conditions);
            Term predicate = term(triple.getPredicate(), scope, terms, conditions);
            Term object = term(triple.getObject(), scope, terms, conditions);
            conditions.add(
                    scope.asserted()
                            ? Formulas.asserted(subject, predicate, object)
                            : Formulas.triple(subject, predicate, object));
        }
        return Solutions.of(Formulas.and(conditions), terms);
    }

    /** As a triple pattern, one of ARQ's property functions would just match nothing. */
    private static void refusePropertyFunction(Node predicate) {
        if (predicate.isURI()
                && !predicate.equals(RDFS.member.asNode())
                && PropertyFunctionRegistry.get().manages(predicate.getURI())) {
            throw new UnsupportedRule(
                    "it has the property function <" + predicate.getURI() + ">",
                    "use a path or a function; the members of a list are rdf:rest*/rdf:first");
        }
    }

    /** The term for a node of a pattern. Its variables, and the conditions that take it apart, are added. */
    Term term(Node node, PatternScope scope, Map<Var, Term> terms, List<Term> conditions) {
        if (node.isVariable()) {
            return terms.computeIfAbsent(
                    Var.alloc(node), key -> Objects.requireNonNullElseGet(scope.termOf(key), () -> fresh(key)));
        }
        if (node.isConcrete()) {
            return Formulas.constant(node);
        }
        Term whole = rule.variable("_triple");
        Triple triple = node.getTriple();
        rule.tripleTerm(whole, triple.getPredicate());
        conditions.add(Formulas.call(SparqlExternals.FILTER, List.of(Formulas.string("isTriple(?t)"), whole)));
        BiConsumer<String, Node> part = (function, inner) -> conditions.add(Formulas.equal(
                term(inner, scope, terms, conditions),
                Formulas.call(SparqlExternals.EVALUATE, List.of(Formulas.string(function + "(?t)"), whole))));
        part.accept("subject", triple.getSubject());
        part.accept("predicate", triple.getPredicate());
        part.accept("object", triple.getObject());
        return whole;
    }

    /** A path that may have no steps goes last, for it is costly unless something else binds one of its ends. */
    private Solutions join(Op op, PatternScope scope) {
        List<Op> operands = new ArrayList<>();
        Set<Var> steps = new HashSet<>();
        addOperands(op, operands, steps);
        operands.sort(Comparator.comparing(operand -> !(operand instanceof OpBGP)));
        Solutions joined = Solutions.UNIT;
        while (!operands.isEmpty()) {
            PatternScope beside = scope.beside(joined);
            Op next = operands.remove(IntStream.range(0, operands.size())
                    .filter(i -> !(operands.get(i) instanceof OpPath path) || PropertyPaths.isAnchored(path, beside))
                    .findFirst()
                    .orElse(0));
            Solutions right = next instanceof OpPath path ? paths.repeated(path, beside) : solutions(next, beside);
            joined = joined.join(right, this::fresh);
        }
        return hide(joined, steps::contains, scope);
    }

    private void addOperands(Op op, List<Op> operands, Set<Var> steps) {
        if (op instanceof OpJoin join) {
            addOperands(join.getLeft(), operands, steps);
            addOperands(join.getRight(), operands, steps);
        } else if (op instanceof OpSequence sequence) {
            sequence.getElements().forEach(part -> addOperands(part, operands, steps));
        } else if (op instanceof OpPath path) {
            steps.addAll(paths.expand(path.getTriplePath(), operands));
        } else {
            operands.add(op);
        }
    }

    private Solutions union(Op op, PatternScope around) {
        Map<Var, Term> terms = new LinkedHashMap<>();
        alwaysMatched(op).stream()
                .sorted(Comparator.comparing(Var::getName))
                .forEach(variable -> term(variable, around, terms, List.of()));
        PatternScope scope = around.offering(Map.copyOf(terms));
        Deque<Solutions> branches = new ArrayDeque<>();
        Op rest = op;
        for (; rest instanceof OpUnion union; rest = union.getLeft()) {
            branches.push(solutions(union.getRight(), scope));
        }
        branches.push(solutions(rest, scope));
        return either(List.copyOf(branches), terms, scope);
    }

    /** The solutions of all branches, of which some variables have their terms already. */
    private Solutions either(List<Solutions> branches, Map<Var, Term> terms, PatternScope scope) {
        branches.forEach(
                branch -> branch.terms().keySet().forEach(variable -> term(variable, scope, terms, List.of())));
        Set<Var> optional = terms.keySet().stream()
                .filter(variable -> !scope.outer().isCertain(variable))
                .filter(variable -> !branches.stream().allMatch(branch -> branch.isCertain(variable)))
                .collect(Collectors.toSet());
        List<Term> hidden =
                branches.stream().flatMap(branch -> branch.hidden().stream()).toList();
        List<Term> tag = scope.counts() && branches.size() > 1 ? List.of(rule.variable("_branch")) : List.of();
        List<Term> formulas = new ArrayList<>();
        for (Solutions branch : branches) {
            List<Term> conditions = new ArrayList<>(List.of(branch.condition()));
            terms.forEach((variable, term) -> {
                boolean isFree =
                        scope.outer().isCertain(variable) && !branch.terms().containsKey(variable);
                if (!isFree && !term.equals(branch.term(variable))) {
                    conditions.add(Formulas.equal(term, branch.term(variable)));
                }
            });
            hidden.stream()
                    .filter(term -> !branch.hidden().contains(term))
                    .map(Solutions::isUnbound)
                    .forEach(conditions::add);
            tag.forEach(term -> conditions.add(Formulas.equal(term, Formulas.integer(formulas.size()))));
            formulas.add(Formulas.and(conditions));
        }
        return new Solutions(
                Formulas.or(formulas),
                terms,
                optional,
                Stream.concat(hidden.stream(), tag.stream()).toList());
    }

    private Solutions table(OpTable op, PatternScope scope) {
        List<Solutions> rows = new ArrayList<>();
        for (Iterator<Binding> bindings = op.getTable().rows(); bindings.hasNext(); ) {
            Binding binding = bindings.next();
            Map<Var, Term> row = new LinkedHashMap<>();
            op.getTable().getVars().stream()
                    .filter(binding::contains)
                    .forEach(variable -> row.put(variable, Formulas.constant(binding.get(variable))));
            rows.add(Solutions.of(Formulas.TRUE, row));
        }
        return either(rows, new LinkedHashMap<>(), scope);
    }

    private Solutions leftJoin(OpLeftJoin op, PatternScope scope) {
        Solutions left = solutions(op.getLeft(), scope);
        Solutions right = solutions(op.getRight(), scope.offering(Map.of()).beside(left));
        Solutions both = left.where(Formulas.TRUE).join(right, this::fresh);
        both = op.getExprs() == null ? both : expressions.filter(both, op.getExprs(), scope);
        List<Term> outside = outside(left, scope);
        Term match = stored(both.condition(), outside, both.identity());
        List<Term> absent = new ArrayList<>(List.of(Formulas.not(match, outside)));
        Set<Var> optional = new HashSet<>(left.optional());
        both.terms().forEach((variable, term) -> {
            if (!outside.contains(term)) {
                absent.add(Formulas.equal(term, left.term(variable)));
                optional.add(variable);
            }
        });
        right.hidden().forEach(term -> absent.add(Solutions.isUnbound(term)));
        Term condition = Formulas.and(left.condition(), Formulas.or(match, Formulas.and(absent)));
        return new Solutions(condition, both.terms(), optional, both.hidden());
    }

    private Solutions minus(OpMinus op, PatternScope scope) {
        Solutions left = solutions(op.getLeft(), scope);
        Solutions seen = left.where(Formulas.TRUE);
        for (Var variable : scope.prebound()) {
            seen = scope.outer().isCertain(variable)
                    ? seen.with(variable, scope.outer().term(variable), true)
                    : seen;
        }
        Solutions right =
                solutions(op.getRight(), scope.offering(Map.of()).beside(left).counting(false));
        List<Term> overlaps = new ArrayList<>();
        for (Var variable : right.terms().keySet()) {
            if (seen.terms().containsKey(variable)) {
                overlaps.add(Formulas.and(Stream.of(seen, right)
                        .filter(side -> !side.isCertain(variable))
                        .map(side -> Solutions.isBound(side.term(variable)))
                        .toList()));
            }
        }
        if (overlaps.isEmpty()) {
            return left;
        }
        Solutions removing = seen.join(right, this::fresh)
                .and(overlaps.contains(Formulas.TRUE) ? Formulas.TRUE : Formulas.or(overlaps));
        return left.and(Formulas.not(removing.condition(), outside(left, scope)));
    }

    private Solutions project(OpProject op, PatternScope scope) {
        Solutions all = solutions(op.getSubOp(), scope.selecting(op.getVars()));
        return hide(all, variable -> !op.getVars().contains(variable), scope);
    }

    private static Solutions hide(Solutions all, Predicate<Var> dropped, PatternScope scope) {
        Solutions kept = all.keeping(dropped.negate());
        List<Term> outside = outside(kept, scope);
        return kept.hiding(
                scope.counts()
                        ? all.identity().stream()
                                .filter(term -> !outside.contains(term))
                                .toList()
                        : List.of());
    }

    /** The terms that have values where a pattern is tested for each of some solutions. */
    static List<Term> outside(Solutions current, PatternScope scope) {
        return Stream.concat(current.terms().values().stream(), scope.outer().terms().values().stream())
                .toList();
    }

    /** A condition that may be written twice. If it has a negation it becomes an atom, or each level would double it. */
    Term stored(Term condition, List<Term> outside, List<Term> wanted) {
        if (!hasNegation(condition)) {
            return condition;
        }
        List<Term> columns = new ArrayList<>(Formulas.variables(condition));
        columns.removeIf(term -> !outside.contains(term) && !wanted.contains(term));
        Term atom = Formulas.atom(rule.predicate("match"), columns);
        rule.conclude(atom, condition);
        return atom;
    }

    private static boolean hasNegation(Term formula) {
        return formula instanceof Naf || formula.children().stream().anyMatch(GraphPatterns::hasNegation);
    }
}
