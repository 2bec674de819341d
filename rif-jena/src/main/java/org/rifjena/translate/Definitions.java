package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Shape;

/**
 * The equations that are not safe, such as {@code f(?n) = ...}. Each is read as a definition of the function on one of
 * its sides, and is demanded by every term that is built with that function.
 */
final class Definitions {
    private final List<Clause> clauses;
    private final Map<Shape, Set<Node>> defined = new HashMap<>();
    private final Map<Shape, Set<Node>> demanding = new HashMap<>();

    /** For the position of each equation, the sides that demand it. The first is the one that it defines. */
    private final Map<Integer, List<Call>> triggers = new LinkedHashMap<>();

    Definitions(List<Clause> clauses) {
        this.clauses = clauses;
    }

    /** Takes in the equations that cannot be listed, and tells whether any is new, which may make others so. */
    boolean extend(Modes modes) {
        Map<Integer, List<Call>> found = new LinkedHashMap<>();
        for (int i = 0; i < clauses.size(); i++) {
            Clause clause = clauses.get(i);
            if (clause.head().predicate().equals(Relation.EQUALITY)
                    && !triggers.containsKey(i)
                    && !modes.isListable(i)) {
                found.put(i, triggersOf(clause, modes));
            }
        }
        found.values().removeIf(List::isEmpty);
        for (List<Call> sides : found.values()) {
            note(sides.get(0), defined);
            sides.forEach(side -> note(side, demanding));
        }
        triggers.putAll(found);
        return !found.isEmpty();
    }

    private static List<Call> triggersOf(Clause equation, Modes modes) {
        List<Call> sides = equation.head().arguments().stream()
                .flatMap(side -> builder(side, equation).stream())
                .filter(side -> shape(side).kind() == Shape.Kind.FUNCTION)
                .toList();
        List<Call> enough = sides.stream()
                .filter(side -> modes.works(equation, parts(side)))
                .toList();
        // From a side with nested terms, or back to one, each new term could demand a larger one.
        if (enough.size() == 2 && enough.stream().allMatch(side -> isFlat(side, equation))) {
            return enough;
        }
        return (enough.isEmpty() ? sides : enough).stream().limit(1).toList();
    }

    private static boolean isFlat(Call side, Clause equation) {
        return parts(side).stream().allMatch(part -> !part.isVariable() || Variables.isWritten(part))
                && equation.body().stream()
                        .allMatch(goal -> !(goal instanceof Call call)
                                || !call.procedure().createsTerms()
                                || equation.head().arguments().contains(whole(call)));
    }

    static Optional<Call> builder(Node term, Clause clause) {
        return clause.body().stream()
                .filter(goal -> goal instanceof Call call
                        && call.procedure() instanceof Construct
                        && whole(call).equals(term))
                .map(Call.class::cast)
                .findFirst();
    }

    static Shape shape(Call construct) {
        return ((Construct) construct.procedure()).shape();
    }

    static List<Node> parts(Call call) {
        return call.arguments().subList(0, call.arguments().size() - 1);
    }

    private static Node whole(Call call) {
        return call.arguments().get(call.arguments().size() - 1);
    }

    private static void note(Call side, Map<Shape, Set<Node>> symbols) {
        Node symbol = side.arguments().get(0);
        symbols.computeIfAbsent(shape(side), key -> new HashSet<>()).add(symbol.isVariable() ? Node.ANY : symbol);
    }

    private static boolean has(Map<Shape, Set<Node>> symbols, Shape shape, Node symbol) {
        Set<Node> known = symbols.get(shape);
        return known != null && (symbol.isVariable() || known.contains(symbol) || known.contains(Node.ANY));
    }

    /** Whether the goal is about a term that may equal any other, so that no term can be taken apart as one. */
    boolean isDefined(Call call) {
        return call.procedure() instanceof Construct
                && has(defined, shape(call), call.arguments().get(0));
    }

    /** The demand that building a term makes, if any equation waits for it. */
    Optional<Atom> demandOf(Call call) {
        return call.procedure() instanceof Construct ? demandOf(shape(call), parts(call)) : Optional.empty();
    }

    Optional<Atom> demandOf(Shape shape, List<Node> parts) {
        if (!has(demanding, shape, parts.get(0))) {
            return Optional.empty();
        }
        Node label = NodeFactory.createLiteralString("built");
        return Optional.of(new Atom(new Relation(Relation.Role.DEMAND, label, parts.size(), shape.names()), parts));
    }

    /** The demands, any of which sets off the clause at this position. There are none if it is no definition. */
    List<Atom> guards(int position) {
        return triggers.getOrDefault(position, List.of()).stream()
                .flatMap(side -> demandOf(side).stream())
                .toList();
    }

    Set<Node> symbols() {
        Set<Node> symbols = new HashSet<>();
        defined.values().forEach(symbols::addAll);
        return symbols;
    }

    boolean isEmpty() {
        return triggers.isEmpty();
    }

    /** Two equations that may apply to one term, and so could contradict each other on terms that nobody built. */
    Optional<Diagnostic> overlap() {
        Map<List<Object>, List<Integer>> byFunction = new HashMap<>();
        for (Map.Entry<Integer, List<Call>> entry : triggers.entrySet()) {
            Call side = entry.getValue().get(0);
            Clause equation = clauses.get(entry.getKey());
            List<Integer> earlier = byFunction.computeIfAbsent(
                    List.of(shape(side), side.arguments().get(0)), key -> new ArrayList<>());
            for (int position : earlier) {
                Clause other = clauses.get(position);
                if (!Exclusion.holds(
                        side, equation, requireNonNull(triggers.get(position)).get(0), other)) {
                    Origin origin = equation.origin();
                    return Optional.of(TranslationCode.OVERLAPPING_EQUATIONS.at(
                            origin.span(), other.origin().describe(), origin.describe()));
                }
            }
            earlier.add(entry.getKey());
        }
        return Optional.empty();
    }
}
