package org.rifjena.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Numbers;

/**
 * Finds whether a cycle through aggregates has a least fixpoint: whether all that is concluded from a result, on the way
 * round, holds or gets better when the result gets better. It follows the results from column to column, with the
 * direction in which each moves. A factor or a divisor that comes from the data is taken to be positive.
 */
final class Monotonicity {
    private static final int RISES = 1;
    private static final int FALLS = -1;
    private static final int EITHER = 0;

    /** Functions that move as their arguments do, beside sums and products. */
    private static final Set<String> ORDER_KEEPING = Set.of(
            "min",
            "max",
            "floor",
            "ceiling",
            "ceil",
            "round",
            "sqrt",
            "double",
            "float",
            "decimal",
            "integer",
            "make-list",
            "cons",
            "list-contains",
            "same",
            "value");

    /** The name of one of XPath's, SPARQL's or ARQ's functions, whose local part says what it does. */
    private static final Pattern STANDARD =
            Pattern.compile("^<http://(?:www\\.w3\\.org|jena\\.apache\\.org)/[^#]*#(.*)>$");

    /** @param isCopy whether objects only pass from one property to another, as to a superproperty */
    record Passage(PredicateKey from, PredicateKey to, boolean isCopy) {}

    private record Column(PredicateKey key, int position) {}

    private final List<Clause> aggregations;
    private final Map<Column, Integer> columns = new HashMap<>();
    private final Set<Clause> followed = new LinkedHashSet<>();
    private final List<String> obstacles = new ArrayList<>();
    private int comparisons;
    private @Nullable String reversedComparison;
    private boolean onlyAdds = true;
    private boolean testsResults;

    /**
     * @param aggregations the clauses of the aggregations on the cycle
     * @param isOnCycle whether a clause concludes something on it
     * @param bySchema the edges on the cycle of the rules that the schema gives
     */
    Monotonicity(List<Clause> aggregations, Program program, Predicate<Clause> isOnCycle, List<Passage> bySchema) {
        this.aggregations = aggregations;
        for (Clause clause : aggregations) {
            int direction = clause.aggregation().orElseThrow().operator() == Aggregation.Operator.MIN ? FALLS : RISES;
            columns.put(
                    new Column(
                            PredicateKey.of(clause.head()),
                            clause.head().arguments().size() - 1),
                    direction);
        }
        program.clauses().stream().filter(isOnCycle).forEach(followed::add);
        for (int known = -1; known != columns.hashCode() + followed.size(); ) {
            known = columns.hashCode() + followed.size();
            // A result that is passed to a rule on demand comes back in its answers.
            Set<Origin> rules = followed.stream().map(Clause::origin).collect(Collectors.toSet());
            program.clauses().stream()
                    .filter(clause -> !clause.origin().equals(SpellingRows.ORIGIN))
                    .filter(clause -> (clause.head().is(Relation.Role.DEMAND) && rules.contains(clause.origin()))
                            || clause.atoms().stream().anyMatch(atom -> atom.is(Relation.Role.DEMAND) && carries(atom)))
                    .forEach(followed::add);
            obstacles.clear();
            comparisons = 0;
            reversedComparison = null;
            followed.forEach(this::follow);
            bySchema.forEach(this::follow);
        }
    }

    Cycle cycle(int component) {
        List<Aggregation> all = aggregations.stream()
                .map(clause -> clause.aggregation().orElseThrow())
                .toList();
        boolean feedsValues = all.stream().anyMatch(aggregation -> carries(aggregation.members()));
        all.forEach(aggregation -> check(aggregation, feedsValues));
        // Two comparisons may choose the lesser of a result and another value, and only together keep their order.
        if (reversedComparison != null && (!feedsValues || comparisons < 2)) {
            obstacles.add(reversedComparison);
        }
        Cycle.Kind kind = !obstacles.isEmpty()
                ? Cycle.Kind.ROLL_UP
                : !feedsValues
                        ? Cycle.Kind.GROWTH
                        : onlyAdds && comparisons == 0 ? Cycle.Kind.BEST_SUM : Cycle.Kind.BEST;
        return new Cycle(component, kind, obstacles.isEmpty() ? "" : obstacles.get(0), testsResults);
    }

    private void check(Aggregation aggregation, boolean feedsValues) {
        Aggregation.Operator operator = aggregation.operator();
        String name = Aggregates.keyword(operator);
        Atom members = aggregation.members();
        Integer direction = direction(members, aggregation.value());
        if (!aggregation.isExtreme()
                && operator != Aggregation.Operator.COUNT
                && operator != Aggregation.Operator.SUM) {
            obstacles.add(0, name + " does not grow with its members");
        } else if (!aggregation.isExtreme() && feedsValues) {
            obstacles.add(0, name + " is on a cycle on which results become members");
        } else if (direction != null && direction != (operator == Aggregation.Operator.MIN ? FALLS : RISES)) {
            obstacles.add("the members of " + name + " are not computed from results by a monotone function");
        } else if (IntStream.range(0, members.arguments().size())
                .anyMatch(i -> !members.arguments().get(i).equals(Node.ANY) && direction(members, i) != null)) {
            obstacles.add("a result decides the groups of " + name);
        }
    }

    private @Nullable Integer direction(Atom atom, int position) {
        PredicateKey key = PredicateKey.of(atom);
        Integer own = columns.get(new Column(key, position));
        return own != null || !atom.isTriple() ? own : columns.get(new Column(PredicateKey.ANY_TRIPLE, position));
    }

    private boolean carries(Atom atom) {
        return IntStream.range(0, atom.arguments().size()).anyMatch(i -> direction(atom, i) != null);
    }

    private static int both(int one, int other) {
        return one == other ? one : EITHER;
    }

    private void follow(Clause clause) {
        if (aggregations.contains(clause)) {
            return;
        }
        Map<Node, Integer> moving = new HashMap<>();
        Set<Node> matched = new HashSet<>();
        for (Atom atom : clause.atoms()) {
            for (int i = 0; i < atom.arguments().size(); i++) {
                Integer direction = direction(atom, i);
                if (direction != null) {
                    moving.merge(atom.arguments().get(i), direction, Monotonicity::both);
                } else if (!atom.is(Relation.Role.DEMAND)) {
                    matched.add(atom.arguments().get(i));
                }
            }
        }
        Set<Node> bound = clause.atoms().stream()
                .flatMap(atom -> atom.variables().stream())
                .collect(Collectors.toSet());
        Set<Node> given = new HashSet<>(bound);
        List<Goal> others =
                clause.body().stream().filter(goal -> !(goal instanceof Atom)).toList();
        for (Goal goal : GoalOrder.of(others, bound, any -> 0)) {
            List<Node> outputs = goal.variables().stream()
                    .filter(variable -> !given.contains(variable))
                    .toList();
            if (goal.variables().stream().anyMatch(moving::containsKey)) {
                follow(goal, outputs, moving);
            }
            given.addAll(outputs);
        }
        if (moving.keySet().stream().anyMatch(term -> !term.isVariable() || matched.contains(term))) {
            obstacles.add("a result has to equal another term");
            testsResults = true;
        }
        List<Node> head = clause.head().arguments();
        for (int i = 0; i < head.size(); i++) {
            Integer direction = moving.get(head.get(i));
            if (direction != null) {
                columns.merge(new Column(PredicateKey.of(clause.head()), i), direction, Monotonicity::both);
            }
        }
    }

    private void follow(Passage passage) {
        Integer subject = direction(passage.from(), 0);
        Integer object = direction(passage.from(), 1);
        if (passage.isCopy() && subject == null && object != null) {
            columns.merge(new Column(passage.to(), 1), object, Monotonicity::both);
        } else if (subject != null || object != null) {
            obstacles.add("a rule with a variable property passes a result on");
            testsResults = true;
        }
    }

    /** A rule that reads every triple reads the results of each property. */
    private @Nullable Integer direction(PredicateKey read, int position) {
        return columns.entrySet().stream()
                .filter(column -> column.getKey().position() == position
                        && covers(read, column.getKey().key()))
                .map(Map.Entry::getValue)
                .reduce(Monotonicity::both)
                .orElse(null);
    }

    private static boolean covers(PredicateKey read, PredicateKey written) {
        return read.equals(written)
                || (read.equals(PredicateKey.ANY_TRIPLE) && !(written.predicate() instanceof Relation));
    }

    /** Follows results through a goal that is no atom. */
    private void follow(Goal goal, List<Node> outputs, Map<Node, Integer> moving) {
        String name = goal instanceof Call call
                ? STANDARD.matcher(call.procedure().name()).replaceFirst("$1")
                : "Naf";
        testsResults |= outputs.isEmpty() || !isTotal(name, goal.arguments(), moving);
        if (outputs.isEmpty()) {
            test(name, goal.arguments(), moving);
            return;
        }
        int direction =
                goal instanceof Aggregation inner ? result(inner, moving) : result(name, goal.arguments(), moving);
        onlyAdds &= isSum(name) || name.equals("value");
        outputs.forEach(output -> moving.put(output, direction));
    }

    /** Whether a function has a value whatever number a result is. One that may have none is a test. */
    private static boolean isTotal(String function, List<Node> arguments, Map<Node, Integer> moving) {
        return isSum(function)
                || scales(function, arguments, moving)
                || (ORDER_KEEPING.contains(function) && !function.equals("list-contains"));
    }

    private static boolean scales(String function, List<Node> arguments, Map<Node, Integer> moving) {
        return is("multiply", function) || (is("divide", function) && !moving.containsKey(arguments.get(1)));
    }

    private static boolean isSum(String function) {
        return is("add|plus|subtract", function);
    }

    private static boolean is(String operations, String function) {
        return function.matches("(numeric-(integer-)?)?(" + operations + ")(-.*)?");
    }

    private int result(Aggregation inner, Map<Node, Integer> moving) {
        return inner.isExtreme()
                ? requireNonNullElse(
                        direction(inner.members(), inner.value()), joint(inner.group(), moving, i -> RISES))
                : EITHER;
    }

    private static int result(String function, List<Node> arguments, Map<Node, Integer> moving) {
        if (isSum(function)) {
            return joint(arguments, moving, i -> i == 1 && is("subtract", function) ? FALLS : RISES);
        }
        if (scales(function, arguments, moving)) {
            boolean isNegative = arguments.stream()
                    .map(Numbers::value)
                    .anyMatch(factor -> factor != null && factor.doubleValue() < 0);
            return joint(arguments, moving, i -> isNegative ? FALLS : RISES);
        }
        return ORDER_KEEPING.contains(function) ? joint(arguments, moving, i -> RISES) : EITHER;
    }

    /** The direction in which all moving arguments push a value, each with its sign. */
    private static int joint(List<Node> arguments, Map<Node, Integer> moving, IntUnaryOperator sign) {
        return IntStream.range(0, arguments.size())
                .filter(i -> moving.containsKey(arguments.get(i)))
                .map(i -> moving.getOrDefault(arguments.get(i), EITHER) * sign.applyAsInt(i))
                .reduce(Monotonicity::both)
                .orElse(EITHER);
    }

    private void test(String predicate, List<Node> arguments, Map<Node, Integer> moving) {
        if (predicate.startsWith("is-literal")) {
            return;
        }
        int greater = predicate.matches("[\\w-]*greater(-t|T)han.*")
                ? RISES
                : predicate.matches("[\\w-]*less(-t|T)han.*") ? FALLS : EITHER;
        String obstacle = predicate + " may stop holding as a result gets better";
        if (greater != EITHER) {
            comparisons++;
            boolean stays = joint(arguments, moving, i -> i == 0 ? greater : -greater) == RISES;
            reversedComparison = stays ? reversedComparison : obstacle;
        } else {
            obstacles.add(obstacle);
        }
    }
}
