package org.rifjena.language.sparql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_NotOneOf;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.language.Formulas;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.model.Const;
import org.rifjena.model.Term;

/** Property paths. One of fixed length becomes triple patterns, and a repeated one a recursive predicate. */
final class PropertyPaths {
    private static final Var FROM = Var.alloc("from");
    private static final Var TO = Var.alloc("to");

    private final RuleDraft rule;
    private final GraphPatterns patterns;
    private final List<Var> steps = new ArrayList<>();

    PropertyPaths(RuleDraft rule, GraphPatterns patterns) {
        this.rule = rule;
        this.patterns = patterns;
    }

    /** Whether one of the ends of a path has a value. */
    static boolean isAnchored(OpPath op, PatternScope scope) {
        return scope.isGrounded(op.getTriplePath().getSubject())
                || scope.isGrounded(op.getTriplePath().getObject());
    }

    /**
     * Adds operators whose join is the path. Any path among them is {@link #repeated}.
     *
     * @return the variables that they have for the nodes within the path
     */
    List<Var> expand(TriplePath triple, List<Op> operands) {
        int before = steps.size();
        expand(triple.getSubject(), triple.getPath(), triple.getObject(), operands);
        return List.copyOf(steps.subList(before, steps.size()));
    }

    private void expand(Node from, Path path, Node to, List<Op> operands) {
        if (path instanceof P_Path0 link) {
            operands.add(link.isForward() ? triple(from, link.getNode(), to) : triple(to, link.getNode(), from));
        } else if (path instanceof P_Inverse inverse) {
            expand(to, inverse.getSubPath(), from, operands);
        } else if (path instanceof P_Seq sequence) {
            Var middle = step();
            expand(from, sequence.getLeft(), middle, operands);
            expand(middle, sequence.getRight(), to, operands);
        } else if (path instanceof P_Alt choice) {
            operands.add(new OpUnion(path(from, choice.getLeft(), to), path(from, choice.getRight(), to)));
        } else if (path instanceof P_NegPropSet others) {
            Stream.concat(anyBut(from, others.getFwdNodes(), to), anyBut(to, others.getBwdNodes(), from))
                    .reduce(OpUnion::new)
                    .ifPresent(operands::add);
        } else if (path instanceof P_ZeroOrMore1 || path instanceof P_OneOrMore1 || path instanceof P_ZeroOrOne) {
            operands.add(path(from, path, to));
        } else {
            throw new UnsupportedRule("it has the path " + path, "write it with /, |, ^, !, ?, * and +");
        }
    }

    private static Op triple(Node subject, Node predicate, Node object) {
        return new OpBGP(BasicPattern.wrap(List.of(Triple.create(subject, predicate, object))));
    }

    private static Op path(Node from, Path path, Node to) {
        return new OpPath(new TriplePath(from, path, to));
    }

    private Stream<Op> anyBut(Node from, List<Node> excluded, Node to) {
        if (excluded.isEmpty()) {
            return Stream.empty();
        }
        Var predicate = step();
        ExprList others =
                new ExprList(excluded.stream().<Expr>map(NodeValue::makeNode).toList());
        Op any = OpFilter.filterDirect(
                new ExprList(new E_NotOneOf(new ExprVar(predicate), others)), triple(from, predicate, to));
        return Stream.of(new OpProject(
                any,
                Stream.of(from, to)
                        .filter(Node::isVariable)
                        .map(Var::alloc)
                        .distinct()
                        .toList()));
    }

    private Var step() {
        Var step = Var.alloc("?step" + steps.size());
        steps.add(step);
        return step;
    }

    /** The solutions of a path that ends in {@code *}, {@code +} or {@code ?}. It is followed from an end that has a value. */
    Solutions repeated(OpPath op, PatternScope scope) {
        TriplePath triple = op.getTriplePath();
        Map<Var, Term> terms = new LinkedHashMap<>();
        List<Term> conditions = new ArrayList<>();
        Term subject = patterns.term(triple.getSubject(), scope, terms, conditions);
        Term object = patterns.term(triple.getObject(), scope, terms, conditions);
        boolean backwards = object instanceof Const
                || (scope.isGrounded(triple.getObject()) && !scope.isGrounded(triple.getSubject()));
        Term from = backwards ? object : subject;
        Term to = backwards ? subject : object;
        Path forwards = ((P_Path1) triple.getPath()).getSubPath();
        Path step = backwards ? new P_Inverse(forwards) : forwards;
        if (triple.getPath() instanceof P_OneOrMore1) {
            Term middle = rule.variable("_middle");
            conditions.add(
                    isAnchored(op, scope)
                            ? Formulas.and(anySteps(from, step, middle, scope), step(middle, step, to, scope))
                            : Formulas.and(firstStep(from, step, middle, scope), anySteps(middle, step, to, scope)));
        } else {
            if (!isAnchored(op, scope)) {
                conditions.add(Formulas.atom(nodes(scope), List.of(from)));
            }
            conditions.add(
                    triple.getPath() instanceof P_ZeroOrOne
                            ? Formulas.or(Formulas.equal(from, to), step(from, step, to, scope))
                            : anySteps(from, step, to, scope));
        }
        return Solutions.of(Formulas.and(conditions), terms);
    }

    private Term anySteps(Term from, Path path, Term to, PatternScope scope) {
        return from instanceof Const
                ? reached(from, path, to, scope)
                : Formulas.atom(closure(path, scope), List.of(from, to));
    }

    /** A step from a node that nothing else binds. */
    private Term firstStep(Term from, Path path, Term to, PatternScope around) {
        PatternScope scope = PatternScope.given(Solutions.UNIT).overData(around.asserted());
        return patterns.matching(path(FROM, path, TO), scope, Map.of(FROM, from, TO, to));
    }

    private Term step(Term from, Path path, Term to, PatternScope around) {
        PatternScope scope = PatternScope.given(Solutions.of(Formulas.TRUE, Map.of(FROM, from)));
        return patterns.matching(path(FROM, path, TO), scope.overData(around.asserted()), Map.of(TO, to));
    }

    /** The condition that a node is reached from a constant. It is evaluated from each constant that a rule names. */
    private Term reached(Term start, Path path, Term node, PatternScope scope) {
        Const predicate = rule.sharedPredicate(
                List.of("reached", path, scope.asserted()), "reached", reached -> extend(reached, path, scope));
        rule.conclude(Formulas.atom(predicate, List.of(start, start)), Formulas.TRUE);
        return Formulas.atom(predicate, List.of(start, node));
    }

    /** Lets the pairs of a predicate go one step further. */
    private void extend(Const pairs, Path path, PatternScope scope) {
        Term first = rule.variable("_first");
        Term last = rule.variable("_last");
        Term next = rule.variable("_next");
        rule.conclude(
                Formulas.atom(pairs, List.of(first, next)),
                Formulas.and(Formulas.atom(pairs, List.of(first, last)), step(last, path, next, scope)));
    }

    /** Its first clause needs its first argument, so it is evaluated only from the starts that are asked for. */
    private Const closure(Path path, PatternScope scope) {
        return rule.sharedPredicate(List.of(path, scope.asserted()), "path", closure -> {
            Term node = rule.variable("_node");
            rule.conclude(
                    Formulas.atom(closure, List.of(node, Formulas.call(SparqlExternals.COPY, List.of(node)))),
                    Formulas.TRUE);
            extend(closure, path, scope);
        });
    }

    /** The predicate of every subject and object. */
    private Const nodes(PatternScope around) {
        return rule.sharedPredicate(List.of("nodes", around.asserted()), "term", nodes -> {
            Term node = rule.variable("_node");
            PatternScope scope = PatternScope.given(Solutions.UNIT).overData(around.asserted());
            Var predicate = Var.alloc("?predicate");
            Op any = new OpUnion(triple(FROM, predicate, TO), triple(TO, predicate, FROM));
            rule.conclude(Formulas.atom(nodes, List.of(node)), patterns.matching(any, scope, Map.of(FROM, node)));
        });
    }
}
