package org.rifjena.engine.jena;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.FGraph;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.BasicForwardRuleInfGraph;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Node_RuleVariable;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.apache.jena.reasoner.rulesys.builtins.BaseBuiltin;
import org.apache.jena.reasoner.rulesys.impl.RETEEngine;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;

/**
 * Jena's RETE engine with one rule for each stage. A row of up to two arguments is one triple; a longer one is a tuple
 * node with a triple to each argument. A rule's head is an action that reports the match and adds nothing, so that the
 * caller, not RETE, decides which fact comes next.
 */
final class Network {
    /**
     * RETE allows a rule 127 variables, but its hash of a binding sees only the last 32. The action compares any
     * arguments of a tuple beyond these.
     */
    private static final int MAX_JOINED_ARGUMENTS = Integer.SIZE / Staging.MAX_ATOMS - 2;

    private record Place(Node relation, int argument) {}

    private final Map<Object, ReteToken> tokens = new HashMap<>();
    private final BiConsumer<ReteStage, Map<Node, Node>> matches;
    private final RETEEngine rete;
    private int serial;

    /**
     * @param representative gives the name under which facts will hold a constant of the rules
     * @param matches receives the bindings of each match of a stage's atoms, and may change them
     */
    Network(
            List<ReteStage> stages,
            UnaryOperator<Node> representative,
            BiConsumer<ReteStage, Map<Node, Node>> matches) {
        this.matches = matches;
        List<Rule> rules = stages.stream()
                .filter(stage -> !stage.atoms().isEmpty())
                .map(stage -> new Lowering(stage, representative).rule())
                .toList();
        rete = new RETEEngine(new BasicForwardRuleInfGraph(null, List.of(), null, Graph.emptyGraph), rules);
        rete.init(true, new FGraph(Graph.emptyGraph));
    }

    /** Adds a fact that is new to the network, and reports the matches that it completes. */
    void add(Atom fact) {
        if (isTuple(fact)) {
            ReteToken tuple = new ReteToken(fact, serial++);
            for (int i = 0; i < fact.arguments().size(); i++) {
                ReteToken place = tokens.get(new Place(fact.predicate(), i));
                if (place != null) {
                    rete.add(Triple.create(tuple, place, token(fact.arguments().get(i))));
                }
            }
        } else {
            rete.add(asTriple(fact, fact.terms().stream().<Node>map(this::token).toList()));
        }
    }

    private static boolean isTuple(Atom atom) {
        return atom.arguments().size() > 2;
    }

    /** Lays out the nodes that stand for an atom's terms. A short row is padded with its relation. */
    private Triple asTriple(Atom atom, List<Node> nodes) {
        if (atom.isTriple()) {
            return Triple.create(nodes.get(1), nodes.get(0), nodes.get(2));
        }
        Node relation = token(atom.predicate());
        return Triple.create(
                nodes.isEmpty() ? relation : nodes.get(0), relation, nodes.size() < 2 ? relation : nodes.get(1));
    }

    private ReteToken token(Object meaning) {
        return tokens.computeIfAbsent(meaning, absent -> new ReteToken(absent, serial++));
    }

    /** The Jena rule for one stage, and the action in its head. */
    private final class Lowering extends BaseBuiltin {
        private final ReteStage stage;
        private final Map<Node, Node> variables = new HashMap<>();
        private final List<ClauseEntry> patterns = new ArrayList<>();
        /** The arguments of the action: a node for each term of a short atom, and one for each whole tuple. */
        private final List<Node> reported = new ArrayList<>();
        /** For each of those, the terms of the stage that it gives values to. */
        private final List<List<Node>> expected = new ArrayList<>();

        private int variableCount;

        Lowering(ReteStage stage, UnaryOperator<Node> representative) {
            this.stage = stage;
            for (Atom atom : stage.atoms()) {
                List<Node> terms = atom.terms().stream()
                        .map(term -> term.isVariable() ? term : representative.apply(term))
                        .toList();
                if (isTuple(atom)) {
                    lowerTuple(atom.predicate(), terms);
                } else {
                    lowerTriple(atom, terms);
                }
            }
        }

        Rule rule() {
            Functor action = new Functor(getName(), reported, this);
            return new Rule(stage.origin().id(), List.<ClauseEntry>of(action), patterns);
        }

        private void lowerTriple(Atom atom, List<Node> terms) {
            Set<Node> seen = new HashSet<>();
            List<Node> nodes = new ArrayList<>();
            for (Node term : terms) {
                // RETE never joins a pattern that brings in a variable twice, so the action compares the two.
                nodes.add(seen.add(term) || !term.isVariable() ? node(term) : freshVariable());
                expected.add(List.of(term));
            }
            reported.addAll(nodes);
            patterns.add(new TriplePattern(asTriple(atom, nodes)));
        }

        private void lowerTuple(Node relation, List<Node> terms) {
            Node tuple = freshVariable();
            List<Integer> boundFirst = IntStream.range(0, terms.size())
                    .boxed()
                    .sorted(Comparator.comparing((Integer i) -> !variables.containsKey(terms.get(i)))
                            .thenComparing(i -> !restricts(terms.get(i))))
                    .limit(MAX_JOINED_ARGUMENTS)
                    .toList();
            for (int i : boundFirst) {
                patterns.add(new TriplePattern(tuple, token(new Place(relation, i)), node(terms.get(i))));
            }
            reported.add(tuple);
            expected.add(terms);
        }

        private boolean restricts(Node term) {
            return !term.isVariable()
                    || stage.atoms().stream()
                                    .filter(atom -> atom.terms().contains(term))
                                    .count()
                            > 1;
        }

        private Node node(Node term) {
            return term.isVariable() ? variables.computeIfAbsent(term, absent -> freshVariable()) : token(term);
        }

        private Node freshVariable() {
            return new Node_RuleVariable("?v" + variableCount, variableCount++);
        }

        @Override
        public String getName() {
            return "match";
        }

        @Override
        public void headAction(Node[] arguments, int length, RuleContext context) {
            Map<Node, Node> bindings = new HashMap<>();
            for (int i = 0; i < length; i++) {
                Object meaning = ((ReteToken) arguments[i]).get();
                // A variable predicate matches the triples of rows too, which it must not see.
                if (meaning instanceof Place || meaning instanceof Relation) {
                    return;
                }
                List<Node> values = meaning instanceof Atom row ? row.arguments() : List.of((Node) meaning);
                if (!unify(expected.get(i), values, bindings)) {
                    return;
                }
            }
            matches.accept(stage, bindings);
        }
    }

    /** Binds the free variables among the terms, and tells whether the rest agree with the values. */
    static boolean unify(List<Node> terms, List<Node> values, Map<Node, Node> bindings) {
        for (int i = 0; i < terms.size(); i++) {
            Node term = terms.get(i);
            Node known = term.isVariable() ? bindings.putIfAbsent(term, values.get(i)) : term;
            if (known != null && !known.equals(values.get(i))) {
                return false;
            }
        }
        return true;
    }
}
