package org.rifjena.language.swrl;

import static org.rifjena.language.Formulas.and;
import static org.rifjena.language.Formulas.atom;
import static org.rifjena.language.Formulas.or;
import static org.rifjena.language.Formulas.triple;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.rifjena.language.Formulas;
import org.rifjena.language.RdfLists;
import org.rifjena.language.RuleDraft;
import org.rifjena.language.UnsupportedRule;
import org.rifjena.language.swrl.SwrlGraph.Kind;
import org.rifjena.language.swrl.SwrlGraph.SwrlAtom;
import org.rifjena.model.Const;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/** The translation of one SWRL rule. Its atoms have no order, so each built-in waits for what binds its inputs. */
final class SwrlClauses {
    static final Term ERROR = atom(Const.iri(Namespaces.RIF + "error"), List.of());

    private final SwrlGraph graph;
    private final RuleDraft rule;
    private final OwlExpressions expressions;
    private final Map<Node, Var> variables = new HashMap<>();
    private final Set<Term> bound = new HashSet<>();
    private final List<Term> conditions = new ArrayList<>();

    SwrlClauses(SwrlGraph graph, RuleDraft rule) {
        this.graph = graph;
        this.rule = rule;
        this.expressions = new OwlExpressions(graph.triples, rule);
        rule.byValue();
    }

    void translate(Node imp) {
        List<SwrlAtom> waiting = new ArrayList<>();
        for (SwrlAtom atom : graph.atoms(imp, "body")) {
            if (isTest(atom)) {
                waiting.add(atom);
            } else {
                List<Term> terms = terms(atom);
                conditions.add(condition(atom, terms));
                terms.forEach(term -> bound.addAll(Formulas.variables(term)));
            }
        }
        addTests(waiting, atom -> true);
        // A built-in in the head that computes a value for the other atoms there says the same in the body.
        List<SwrlAtom> head = new ArrayList<>(graph.atoms(imp, "head"));
        boolean isDenial = head.isEmpty();
        addTests(
                head,
                atom -> atom.kind() == Kind.BUILTIN && !terms(atom).stream().allMatch(this::isBound));
        if (!waiting.isEmpty()) {
            throw unbound(waiting.get(0));
        }
        if (isDenial) {
            rule.conclude(ERROR, and(conditions));
        }
        conclude(head);
    }

    private static boolean isTest(SwrlAtom atom) {
        return atom.kind() == Kind.BUILTIN || atom.kind() == Kind.DATA_RANGE;
    }

    /** Moves each wanted atom that can run to the conditions. */
    private void addTests(List<SwrlAtom> atoms, Predicate<SwrlAtom> wanted) {
        for (boolean more = true; more; ) {
            more = atoms.removeIf(atom -> wanted.test(atom) && test(atom, conditions));
        }
    }

    /** Adds the conditions of a test, unless an argument that it needs is not yet bound. */
    private boolean test(SwrlAtom atom, List<Term> into) {
        List<Term> terms = terms(atom);
        if (atom.kind() == Kind.BUILTIN) {
            return new SwrlBuiltins(rule, graph.show(atom.predicate()), terms, bound, into).add(atom.predicate());
        }
        if (!isBound(terms.get(0)) && !expressions.isEnumeration(atom.predicate())) {
            return false;
        }
        bound.addAll(terms);
        return into.add(expressions.inRange(terms.get(0), atom.predicate()));
    }

    private void conclude(List<SwrlAtom> head) {
        List<Term> conclusions = new ArrayList<>();
        for (SwrlAtom atom : head) {
            List<Term> terms = terms(atom);
            if (!terms.stream().allMatch(this::isBound)) {
                throw unbound(atom);
            }
            if (atom.kind() == Kind.CLASS) {
                conclusions.add(expressions.concluded(terms.get(0), atom.predicate()));
            } else if (atom.kind() == Kind.PROPERTY) {
                conclusions.add(expressions.related(terms.get(0), atom.predicate(), terms.get(1)));
            } else {
                List<Term> holds = new ArrayList<>();
                test(atom, holds);
                rule.conclude(ERROR, and(and(conditions), Formulas.not(and(holds), bound)));
            }
        }
        if (!conclusions.isEmpty()) {
            rule.conclude(and(conclusions), and(conditions));
        }
    }

    private UnsupportedRule unbound(SwrlAtom atom) {
        List<String> free = atom.arguments().stream()
                .filter(node -> !isBound(term(node)))
                .map(graph::show)
                .toList();
        return new UnsupportedRule(
                "nothing binds " + String.join(" or ", free) + " in " + graph.show(atom),
                "use each variable in a class or property atom of the body, or as the first argument of a built-in");
    }

    private Term condition(SwrlAtom atom, List<Term> terms) {
        if (atom.kind() == Kind.CLASS) {
            return expressions.member(terms.get(0), atom.predicate());
        }
        return atom.predicate().equals(SwrlGraph.DIFFERENT_FROM)
                ? different(terms.get(0), terms.get(1))
                : expressions.related(terms.get(0), atom.predicate(), terms.get(1));
    }

    /** OWL 2 RL uses differences only to find contradictions, and concludes none. */
    private Term different(Term one, Term other) {
        Const listed = rule.sharedPredicate(SwrlGraph.DIFFERENT_FROM, "listed", this::defineListed);
        Var group = rule.variable("group");
        Var i = rule.variable("i");
        Var j = rule.variable("j");
        Var c = rule.variable("class");
        Var d = rule.variable("class");
        Term inOneList = and(
                atom(listed, List.of(group, i, one)),
                atom(listed, List.of(group, j, other)),
                Formulas.call(Namespaces.PRED + "numeric-not-equal", List.of(i, j)));
        Term disjoint = and(
                triple(one, OwlExpressions.TYPE, c),
                triple(other, OwlExpressions.TYPE, d),
                eitherWay(c, "disjointWith", d));
        List<Term> outside = List.of(one, other);
        return or(
                eitherWay(one, "differentFrom", other),
                Formulas.exists(inOneList, outside),
                Formulas.exists(disjoint, outside));
    }

    private static Term eitherWay(Term one, String property, Term other) {
        return or(triple(one, owl(property), other), triple(other, owl(property), one));
    }

    private void defineListed(Const listed) {
        Var group = rule.variable("group");
        Var list = rule.variable("list");
        Var cell = rule.variable("cell");
        Var place = rule.variable("place");
        Var item = rule.variable("item");
        rule.conclude(
                atom(listed, List.of(list, place, item)),
                and(
                        triple(group, OwlExpressions.TYPE, owl("AllDifferent")),
                        or(triple(group, owl("members"), list), triple(group, owl("distinctMembers"), list)),
                        RdfLists.item(rule, list, cell, item),
                        RdfLists.length(rule, cell, place)));
    }

    private static Const owl(String name) {
        return Const.iri(Namespaces.OWL + name);
    }

    private boolean isBound(Term term) {
        return bound.containsAll(Formulas.variables(term));
    }

    private List<Term> terms(SwrlAtom atom) {
        return atom.arguments().stream().map(this::term).toList();
    }

    private Term term(Node node) {
        if (graph.isVariable(node)) {
            return variables.computeIfAbsent(node, key -> rule.variable(SwrlGraph.variableName(node)));
        }
        if (node.isBlank() && graph.triples.isList(node)) {
            return new ListTerm(
                    graph.triples.items(node).stream().map(this::term).toList(), null, Meta.NONE);
        }
        return OwlExpressions.constant(node);
    }
}
