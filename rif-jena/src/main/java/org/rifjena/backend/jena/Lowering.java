package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Node_RuleVariable;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Not;
import org.rifjena.value.Strings;

/**
 * Makes the forward rule for one of the {@link Stages} of a clause. Exported rules and our Jena engine both come from
 * here. They differ in how constants and functors are named, and in where conclusions go.
 */
public abstract class Lowering {
    /** RETE numbers variables in a byte. The patterns keep below this, with a few to spare for each further atom. */
    static final int MAX_VARIABLES = 100;

    /** Of a longer row, only the arguments that restrict the match get patterns. The rest are read from its tuple. */
    private static final int SHORT_ROW = 8;

    private final Clause stage;
    private final RowLayout layout;
    private final Map<Node, Node> variables = new LinkedHashMap<>();
    private final Set<String> labels = new HashSet<>();
    private final List<ClauseEntry> body = new ArrayList<>();

    /** What completes the patterns, and has to wait until their variables are all numbered. */
    private final List<Runnable> afterPatterns = new ArrayList<>();

    private int patternVariables;

    protected Lowering(Clause stage, RowLayout layout) {
        this.stage = stage;
        this.layout = layout;
    }

    /** The head of the rule, for the head of the stage. */
    protected abstract List<ClauseEntry> conclusion(Atom head);

    /** Adds the functor for a {@link Not} or an {@link Aggregation}. */
    protected abstract void negation(Goal goal);

    /** The node for a constant. It may be a variable, which functors that are added here bind. */
    protected Node constant(Node term) {
        return term;
    }

    /** Whether a pattern can hold a constant. Whether other literals would match depends on the class of the graph. */
    protected boolean isMatched(Node constant) {
        return !constant.isLiteral() || Strings.isString(constant);
    }

    /** Whether the rules have helper triples, which a variable predicate must not match. */
    protected boolean hasHelperTriples() {
        return true;
    }

    protected void call(Call call) {
        add(ProcedureFunctor.of(call.procedure()), nodes(call.arguments()));
    }

    public final Rule rule() {
        Map<Node, Integer> uses = new HashMap<>();
        stage.atoms().forEach(atom -> atom.variables().forEach(variable -> uses.merge(variable, 1, Integer::sum)));
        for (Atom atom : stage.atoms()) {
            if (RowLayout.needsTuple(atom)) {
                matchTuple(atom, uses);
            } else {
                layout.triples(atom, Node.ANY).forEach(this::match);
            }
        }
        patternVariables = variables.size();
        hideHelperTriples();
        afterPatterns.forEach(Runnable::run);
        for (Goal goal : stage.body()) {
            if (goal instanceof Call call) {
                call(call);
            } else if (!goal.isMonotone()) {
                negation(goal);
            }
        }
        List<ClauseEntry> head = conclusion(stage.head());
        String id = stage.origin().id();
        Rule rule = new Rule(id.isEmpty() ? null : word(id), head, body);
        rule.setNumVars(variables.size());
        return rule;
    }

    /** How many variables the patterns have. They are the first. */
    public final int patternVariables() {
        return patternVariables;
    }

    private void match(Triple triple) {
        Set<Node> seen = new HashSet<>();
        List<Node> nodes = new ArrayList<>();
        for (Node term : List.of(triple.getSubject(), triple.getPredicate(), triple.getObject())) {
            // RETE never joins a pattern that brings in a variable twice.
            if (term.isVariable() ? seen.add(term) : isMatched(term)) {
                nodes.add(node(term));
            } else {
                Node found = node(fresh("v"));
                nodes.add(found);
                afterPatterns.add(() -> add(Functors.helper("same"), List.of(found, node(term))));
            }
        }
        body.add(new TriplePattern(nodes.get(0), nodes.get(1), nodes.get(2)));
    }

    private void matchTuple(Atom atom, Map<Node, Integer> uses) {
        List<Node> terms = atom.arguments();
        Node tuple = fresh("row");
        List<Triple> triples = layout.triples(atom, tuple);
        List<Integer> places = IntStream.range(0, terms.size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> !variables.containsKey(terms.get(i)))
                        .thenComparing(i -> uses.getOrDefault(terms.get(i), 2) < 2))
                .toList();
        int matched = 0;
        for (int place : places) {
            boolean isWanted = terms.size() <= SHORT_ROW || uses.getOrDefault(terms.get(place), 2) > 1;
            if (matched > 0 && (!isWanted || variables.size() > MAX_VARIABLES)) {
                List<Node> arguments =
                        Stream.concat(terms.stream(), Stream.of(tuple)).toList();
                afterPatterns.add(() -> add(Functors.helper("tuple"), nodes(arguments)));
                return;
            }
            match(triples.get(place));
            matched++;
        }
    }

    /** A predicate that is also a subject or an object is no helper. */
    private void hideHelperTriples() {
        if (hasHelperTriples()) {
            stage.atoms().stream()
                    .map(Atom::predicate)
                    .filter(Node::isVariable)
                    .distinct()
                    .filter(predicate -> stage.atoms().stream().noneMatch(atom -> isAnchor(atom, predicate)))
                    .forEach(predicate -> add(new HelperFunctor("notHelper"), List.of(node(predicate))));
        }
    }

    private static boolean isAnchor(Atom atom, Node variable) {
        return !atom.predicate().isVariable() && atom.arguments().contains(variable);
    }

    /** The triples that store an atom, over the rule's variables. */
    final List<Triple> stored(Atom head) {
        Atom atom = head.map(this::node);
        Node tuple = Node.ANY;
        if (RowLayout.needsTuple(atom)) {
            tuple = node(fresh("row"));
            add(
                    Functors.helper("tuple"),
                    Stream.concat(atom.arguments().stream(), Stream.of(tuple)).toList());
        }
        return layout.triples(atom, tuple);
    }

    /** Adds a functor to the end of the body. */
    protected final void add(Builtin builtin, List<Node> arguments) {
        body.add(functor(builtin, arguments));
    }

    protected static Functor functor(Builtin builtin, List<Node> arguments) {
        return new Functor(builtin.getName(), arguments, builtin);
    }

    /** The rule's node for a term of the stage. */
    protected final Node node(Node term) {
        return term.isVariable() ? variables.computeIfAbsent(term, this::variable) : constant(term);
    }

    protected final List<Node> nodes(List<Node> terms) {
        return terms.stream().map(this::node).toList();
    }

    /** A variable that the stage does not have, to be given to {@link #node} before the next is asked for. */
    final Node fresh(String label) {
        return Stages.variable(label, variables.size());
    }

    private Node variable(Node original) {
        String written = word(original.getName().replaceFirst("\0.*", ""));
        String name = written.isEmpty() ? "v" : written;
        String label = name;
        for (int i = 2; !labels.add(label); i++) {
            label = name + i;
        }
        return new Node_RuleVariable("?" + label, variables.size());
    }

    private static String word(String text) {
        return text.replaceAll("[^\\p{L}\\p{N}_-]", "_");
    }
}
