package org.rifjena.suite.random;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random disjunctive program over four predicates and three values, and its stable models by their definition: the
 * interpretations that are minimal models of their own reduct. An interpretation has a bit for each ground atom.
 */
final class DisjunctiveProgram {
    private static final List<String> VALUES = List.of("0.1", "0.2", "3");
    private static final List<String> FORMS = List.of("ex:a(%s)", "ex:s[ex:b -> %s]", "ex:c(%s)", "ex:s[ex:d -> %s]");
    private static final List<String> OPERATORS = List.of("Count", "Sum", "Min", "Max", "Prod");
    private static final int ATOMS = VALUES.size() * FORMS.size();

    /** Aggregates read the predicates below this one, and those never depend on the others. */
    private static final int UPPER = 2;

    /** An atom, whose argument is the rule's variable if its value is negative. */
    private record Fact(int predicate, int value) {
        boolean holds(int interpretation, int x) {
            return (interpretation >> (predicate * VALUES.size() + (value < 0 ? x : value)) & 1) != 0;
        }

        String text() {
            return FORMS.get(predicate).formatted(value < 0 ? "?x" : VALUES.get(value));
        }
    }

    /** A part of a condition. The reduct fixes its truth by the candidate, unless it is a plain atom. */
    private record Part(String text, Truth truth) {}

    private interface Truth {
        boolean of(int subset, int candidate, int x);
    }

    /** With no cases it is a constraint. */
    private record Rule(List<List<Fact>> cases, List<Part> condition) {}

    private final Random random;
    private final List<Rule> rules = new ArrayList<>();

    DisjunctiveProgram(Random random) {
        this.random = random;
        for (int i = 2 + random.nextInt(6); i > 0; i--) {
            boolean isUpper = random.nextBoolean();
            int parts = random.nextInt(3);
            List<List<Fact>> cases = new ArrayList<>();
            for (int c = parts > 0 && random.nextInt(6) == 0 ? 0 : 1 + random.nextInt(3); c > 0; c--) {
                cases.add(IntStream.range(0, random.nextInt(4) == 0 ? 2 : 1)
                        .mapToObj(unused -> fact(isUpper ? UPPER : 0, FORMS.size()))
                        .toList());
            }
            rules.add(new Rule(
                    cases,
                    IntStream.range(0, parts).mapToObj(p -> part(isUpper, p)).toList()));
        }
    }

    private Fact fact(int from, int to) {
        return new Fact(random.nextInt(from, to), random.nextInt(-2, VALUES.size()));
    }

    private Part part(boolean isUpper, int position) {
        Fact fact = fact(0, isUpper ? FORMS.size() : UPPER);
        String all = FORMS.get(fact.predicate()).formatted("?y");
        return switch (random.nextInt(isUpper ? 7 : 5)) {
            case 0, 1 -> new Part(fact.text(), (subset, candidate, x) -> fact.holds(subset, x));
            case 2, 3 -> new Part("Naf " + fact.text(), (subset, candidate, x) -> !fact.holds(candidate, x));
            case 4 ->
                new Part(
                        "Naf Exists ?y (" + all + ")",
                        (subset, candidate, x) ->
                                members(fact.predicate(), candidate).isEmpty());
            default -> aggregate(random.nextInt(UPPER), "?v" + position);
        };
    }

    private Part aggregate(int predicate, String variable) {
        String operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
        BigDecimal bound = new BigDecimal(List.of("0.2", "0.3", "1", "2", "3").get(random.nextInt(5)));
        int sign = random.nextInt(-1, 2);
        String text = "External(pred:numeric-%s(%s{%s | %s} %s))"
                .formatted(
                        List.of("less-than", "equal", "greater-than").get(sign + 1),
                        operator,
                        variable,
                        FORMS.get(predicate).formatted(variable),
                        bound);
        return new Part(text, (subset, candidate, x) -> {
            List<BigDecimal> members = members(predicate, candidate);
            BigDecimal value = switch (operator) {
                case "Count" -> BigDecimal.valueOf(members.size());
                case "Sum" -> members.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
                case "Prod" -> members.stream().reduce(BigDecimal.ONE, BigDecimal::multiply);
                case "Min" -> members.stream().reduce(BigDecimal::min).orElse(null);
                default -> members.stream().reduce(BigDecimal::max).orElse(null);
            };
            return value != null && value.compareTo(bound) == sign;
        });
    }

    private static List<BigDecimal> members(int predicate, int interpretation) {
        return IntStream.range(0, VALUES.size())
                .filter(value -> new Fact(predicate, value).holds(interpretation, 0))
                .mapToObj(value -> new BigDecimal(VALUES.get(value)))
                .toList();
    }

    String text() {
        StringBuilder text = new StringBuilder();
        VALUES.forEach(value -> text.append("ex:value(").append(value).append(")\n"));
        for (Rule rule : rules) {
            List<String> cases = rule.cases().stream()
                    .map(facts -> join("And", facts.stream().map(Fact::text).toList()))
                    .toList();
            List<String> condition = new ArrayList<>(List.of("ex:value(?x)"));
            rule.condition().forEach(part -> condition.add(part.text()));
            text.append("Forall ?x (%s :- %s)\n"
                    .formatted(cases.isEmpty() ? "rif:error()" : join("Or", cases), join("And", condition)));
        }
        return text.toString();
    }

    private static String join(String connective, List<String> parts) {
        return parts.size() == 1 ? parts.get(0) : connective + "(" + String.join(" ", parts) + ")";
    }

    List<Set<String>> stableModels() {
        return IntStream.range(0, 1 << ATOMS)
                .filter(this::isStable)
                .mapToObj(DisjunctiveProgram::facts)
                .toList();
    }

    private boolean isStable(int candidate) {
        IntPredicate satisfiesReduct = subset -> rules.stream()
                .allMatch(
                        rule -> IntStream.range(0, VALUES.size()).allMatch(x -> satisfies(rule, subset, candidate, x)));
        return satisfiesReduct.test(candidate)
                && IntStream.iterate(candidate, subset -> subset != 0, subset -> (subset - 1) & candidate)
                        .map(subset -> candidate & ~subset)
                        .noneMatch(satisfiesReduct);
    }

    private static boolean satisfies(Rule rule, int subset, int candidate, int x) {
        return rule.cases().stream().anyMatch(facts -> facts.stream().allMatch(fact -> fact.holds(subset, x)))
                || !rule.condition().stream().allMatch(part -> part.truth().of(subset, candidate, x));
    }

    private static Set<String> facts(int interpretation) {
        return IntStream.range(0, ATOMS)
                .filter(bit -> (interpretation >> bit & 1) != 0)
                .mapToObj(bit -> new Fact(bit / VALUES.size(), bit % VALUES.size()).text())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
