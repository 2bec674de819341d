package org.rifjena.suite.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes random rules, facts and goals in presentation syntax. The vocabulary is tiny, so that rules fire and feed each
 * other. A condition is built so that each goal has what it needs, and is then shuffled.
 */
final class RandomRules {
    /** What a program may use beside atoms, frames and And. */
    enum Feature {
        NESTING,
        /** Variables as slots and classes, properties as individuals, and {@code ##}. */
        SCHEMA,
        ARITHMETIC,
        COMPOUNDS,
        EQUALITY,
        /** Variables of a conclusion that its condition does not bind. */
        UNSAFE,
        NEGATION,
        AGGREGATES,
        /** Lets negation lie on a cycle. */
        CYCLES,
        /** Variables as slots and classes, for the values that a {@link RandomOntology} gives them. */
        VOCABULARY,
        RDFS,
        OWL;

        static boolean needStrata(Set<Feature> features) {
            return features.contains(NEGATION) || features.contains(AGGREGATES);
        }

        static Entailment entailment(Set<Feature> features) {
            return features.contains(OWL)
                    ? Entailment.OWL
                    : features.contains(RDFS) ? Entailment.RDFS : Entailment.SIMPLE;
        }

        static Set<Feature> named(String names) {
            return Stream.of(names.split("[ ,]"))
                    .filter(name -> !name.isEmpty())
                    .map(Feature::valueOf)
                    .collect(Collectors.toSet());
        }
    }

    /** The forms of atomic formulas by stratum, with {@code %} for each term. */
    private static final List<List<String>> FORMS = List.of(
            List.of("%[ex:p -> %]", "%[ex:p -> %]", "%[ex:n -> %]", "% # ex:C", "ex:t(% %)"),
            List.of("%[ex:q -> %]", "% # ex:D", "ex:u(%)", "ex:v(% % %)", "ex:named(k -> % v -> %)"),
            List.of("%[ex:r -> %]", "%[rdf:type -> ex:E]", "ex:w(% %)", "ex:ok()", "ex:named2(v -> % k -> %)"));

    private static final List<String> SCHEMA_FORMS =
            List.of("%[% -> %]", "%[% -> %]", "% # %", "% ## %", "%[ex:p -> % ex:q -> %]", "ex:named(v -> % k -> %)");

    /** How a condition reads what only an ontology's axioms feed, by stratum. */
    private static final List<List<String>> FED_FORMS = List.of(
            List.of("%[ex:p2 -> %]", "% # ex:C2"),
            List.of("%[ex:q2 -> %]", "% # ex:D2"),
            List.of("%[ex:r2 -> %]", "% # ex:E2"));

    /** How it reads those properties or classes that the data names for the stratum {@code N}. */
    private static final List<String> NAMED_FORMS = List.of(
            "Exists ?v (And(?v[ex:propertyOf -> N] %[?v -> %]))", "Exists ?v (And(?v[ex:classOf -> N] % # ?v))");

    /** A {@code Naf} or an aggregate lies in one stratum, so a rule with one is stated for each stratum {@code N}. */
    private static final List<String> VOCABULARY_RULES = List.of(
            "?x[?q -> ?y] :- And(?p[ex:implies -> ?q] ?x[?p -> ?y])",
            "?x # ?d :- And(?c[ex:within -> ?d] ?x # ?c)",
            "?x[?q -> ?y] :- And(?p[ex:unlessN -> ?q] ?x[ex:p -> ?y] Naf ?x[?p -> ?y])",
            "?x # ?d :- And(?c[ex:outsideN -> ?d] ?x[ex:p -> ?y] Naf ?x # ?c)");

    private static final List<String> COUNTING_RULES = List.of(
            "?x[?q -> ?n] :- And(?p[ex:countedByN -> ?q] ?x[ex:p -> ?z] ?n = Count{?y [?x ?p] | ?x[?p -> ?y]})",
            "ex:a[?q -> Count{?x [?c] | ?x # ?c}] :- ?c[ex:sizeInN -> ?q]");
    private static final List<String> INDIVIDUALS = List.of("ex:a", "ex:b", "ex:c", "ex:d");
    private static final List<String> SCHEMA_TERMS =
            List.of("ex:p", "ex:q", "ex:r", "ex:C", "ex:D", "rdf:type", "rdfs:subClassOf");
    private static final List<String> NUMBERS = List.of("1", "\"01\"^^xs:int", "1.0", "2", "2.0", "0", "3");
    private static final List<String> VARIABLES = List.of("?x", "?y", "?z", "?w");
    private static final Pattern VARIABLE = Pattern.compile("\\?\\w+");
    private static final int TOP = FORMS.size() - 1;

    private final Random random;
    private final Set<Feature> features;

    /** Null if nothing gives axioms a meaning. */
    private final RandomOntology ontology;

    RandomRules(Random random, Set<Feature> features) {
        this.random = random;
        this.features = features;
        boolean readsAxioms =
                features.contains(Feature.VOCABULARY) || Feature.entailment(features) != Entailment.SIMPLE;
        this.ontology = readsAxioms ? new RandomOntology(random, features) : null;
    }

    /** The triples that a sample starts with. */
    List<String> data() {
        return Sample.some((ontology == null ? 5 : 18) + random.nextInt(10), this::triple);
    }

    /** The rules that give the ontology's own vocabulary a meaning. */
    List<String> vocabularyRules() {
        return Stream.concat(
                        VOCABULARY_RULES.stream(),
                        COUNTING_RULES.stream().filter(rule -> features.contains(Feature.AGGREGATES)))
                .flatMap(rule -> Stream.of(rule.replace("N ->", "1 ->"), rule.replace("N ->", "2 ->")))
                .distinct()
                .filter(rule -> has(Feature.VOCABULARY, 80))
                .map(RandomRules::closed)
                .toList();
    }

    /** A triple in Turtle. */
    String triple() {
        if (ontology != null && percent(85)) {
            return ontology.triple();
        }
        String subject = has(Feature.SCHEMA, 15) ? pick(SCHEMA_TERMS) : pick(INDIVIDUALS);
        return subject
                + switch (random.nextInt(8)) {
                    case 0 -> " a " + pick(List.of("ex:C", "ex:C", "ex:D"));
                    case 1, 2 -> " ex:n " + pick(NUMBERS);
                    case 3 -> " ex:q " + constant();
                    default -> " ex:p " + constant();
                }
                + " .";
    }

    String fact() {
        return has(Feature.EQUALITY, 25) ? equation(Set.of()) : atomic(random.nextInt(2), true, () -> built(Set.of()));
    }

    String rule() {
        boolean equates = has(Feature.EQUALITY, 25);
        int level = equates && isLayered() ? 0 : random.nextInt(FORMS.size());
        if (percent(12)) {
            return closed(chain(level));
        }
        if (has(Feature.CYCLES, 35)) {
            List<String> forms = List.of("ex:u(%s)", "ex:u(%s)", "%s # ex:D", "%s[ex:q -> ex:a]");
            String move = and(new ArrayList<>(
                    List.of("?x[ex:p -> ?y]", "Naf " + pick(forms).formatted("?y"))));
            return closed(pick(forms).formatted("?x") + " :- " + move);
        }
        Set<String> bound = new TreeSet<>();
        String body = condition(level, bound, 2);
        if (has(Feature.UNSAFE, 30)) {
            bound.add(pick(VARIABLES));
        }
        Supplier<String> conclusion = () -> atomic(level, true, () -> built(bound));
        String head = equates ? equation(bound) : conclusion.get();
        return closed((percent(10) ? "And(" + head + " " + conclusion.get() + ")" : head) + " :- " + body);
    }

    /** A condition with some arguments given, as a query has. */
    String goal() {
        if (percent(60)) {
            return atomic(TOP, false, () -> percent(40) ? built(Set.of()) : pick(VARIABLES));
        }
        Set<String> bound = new TreeSet<>();
        return hiding(condition(TOP, bound, 2), bound);
    }

    /** Quantifies the variables that a condition may leave open. */
    private static String hiding(String condition, Set<String> bound) {
        List<String> hidden =
                VARIABLES.stream().filter(variable -> !bound.contains(variable)).toList();
        return hidden.isEmpty() ? condition : "Exists " + String.join(" ", hidden) + " (" + condition + ")";
    }

    String groundGoal() {
        return atomic(TOP, false, () -> built(Set.of()));
    }

    /** Goals that together list every fact, except under a profile, whose own facts the naive evaluator lacks. */
    static List<String> listings(Entailment entailment) {
        Stream<String> atoms = formsWithVariables().stream().filter(form -> form.startsWith("ex:"));
        return entailment == Entailment.SIMPLE
                ? Stream.concat(atoms, Stream.of("?a[?b -> ?c]", "?a ## ?b")).toList()
                : atoms.toList();
    }

    /** A goal for each predicate, property and class of the strata. */
    static List<String> formsWithVariables() {
        return FORMS.stream()
                .flatMap(List::stream)
                .distinct()
                .map(form ->
                        form.replaceFirst("%", "?a").replaceFirst("%", "?b").replaceFirst("%", "?c"))
                .toList();
    }

    /** Rules that show the atoms in RDF, where a view can be seen to have them. */
    static List<String> atomsAsFrames() {
        return Stream.of(
                        "?a[ex:tOf -> ?b] :- ex:t(?a ?b)",
                        "?a # ex:U :- ex:u(?a)",
                        "?a[ex:vOf -> ?c] :- ex:v(?a ?b ?c)",
                        "?a[ex:wOf -> ?b] :- ex:w(?a ?b)")
                .map(RandomRules::closed)
                .toList();
    }

    static String closed(String rule) {
        Set<String> variables =
                VARIABLE.matcher(rule).results().map(MatchResult::group).collect(Collectors.toCollection(TreeSet::new));
        return variables.isEmpty() ? rule : "Forall " + String.join(" ", variables) + " (" + rule + ")";
    }

    /** A transitive rule or a near miss of one, since an engine may treat that shape apart. */
    private String chain(int level) {
        String form = has(Feature.SCHEMA, 40)
                ? "%s[?w -> %s]"
                : List.of("%s[ex:p -> %s]", "%s[ex:q -> %s]", "ex:w(%s %s)").get(level);
        List<String> body = new ArrayList<>(List.of(form.formatted("?x", "?y"), form.formatted("?y", "?z")));
        if (percent(50)) {
            body.add(atomic(level, false, () -> percent(70) ? pick(VARIABLES) : constant()));
        }
        return (percent(80) ? form.formatted("?x", "?z") : form.formatted("?z", "?x")) + " :- " + and(body);
    }

    /** Adds to {@code bound} the variables that the condition is sure to bind. */
    private String condition(int level, Set<String> bound, int depth) {
        List<String> goals = new ArrayList<>();
        for (int i = random.nextInt(10) / 6; i >= 0; i--) {
            goals.add(pattern(level, bound));
        }
        if (depth > 0 && has(Feature.NESTING, 35)) {
            goals.add(percent(50) ? or(level, bound, depth - 1) : exists(level, bound, depth - 1));
        }
        if (!bound.isEmpty() && has(Feature.ARITHMETIC, 35)) {
            goals.add(computation(bound));
        }
        if (!bound.isEmpty() && has(Feature.NESTING, 15)) {
            String known = built(bound);
            String other = term(() -> binding(bound), 1);
            goals.add(percent(50) ? known + " = " + other : other + " = " + known);
        }
        if (depth > 0 && level > 0 && has(Feature.NEGATION, 60)) {
            goals.add(negation(level, bound, depth - 1));
        }
        if (depth > 1 && level > 0 && has(Feature.AGGREGATES, 50)) {
            goals.add(aggregate(level - 1, bound));
        }
        return and(goals);
    }

    private String pattern(int level, Set<String> bound) {
        return atomic(percent(50) ? 0 : level, false, () -> term(() -> binding(bound), 2));
    }

    private String binding(Set<String> bound) {
        if (percent(12)) {
            return constant();
        }
        String variable = pick(VARIABLES);
        bound.add(variable);
        return variable;
    }

    private String or(int level, Set<String> bound, int depth) {
        Set<String> other = new TreeSet<>(bound);
        String branches = condition(level, bound, depth) + " " + condition(level, other, depth);
        bound.retainAll(other);
        return "Or(" + branches + (percent(10) ? " Or())" : ")");
    }

    /** The hidden variable may have the name of one outside. */
    private String exists(int level, Set<String> bound, int depth) {
        String hidden = pick(VARIABLES);
        Set<String> inner = new TreeSet<>(bound);
        inner.remove(hidden);
        String formula = condition(level, inner, depth);
        inner.remove(hidden);
        bound.addAll(inner);
        return "Exists " + hidden + " (" + formula + ")";
    }

    private String computation(Set<String> bound) {
        String known = pick(List.copyOf(bound));
        String other = percent(50) ? pick(List.copyOf(bound)) : pick(NUMBERS);
        return switch (random.nextInt(features.contains(Feature.COMPOUNDS) ? 9 : 6)) {
            case 0 -> "External(pred:numeric-less-than(%s %s))".formatted(known, other);
            case 1 -> "External(pred:is-literal-integer(%s))".formatted(known);
            case 2 -> "External(pred:literal-not-identical(%s %s))".formatted(known, other);
            case 3 -> "%s[ex:n -> External(func:numeric-subtract(%s 1))]".formatted(binding(bound), known);
            case 4, 5 ->
                "And(External(pred:numeric-less-than(%1$s 4)) %1$s = External(func:numeric-add(%2$s 1)))"
                        .formatted(binding(bound), known);
            case 6 -> "External(pred:list-contains(%s %s))".formatted(list(bound), binding(bound));
            case 7 -> "External(func:index-of(%s %s)) = %s".formatted(list(bound), other, binding(bound));
            default ->
                "External(func:%s(%s)) = %s"
                        .formatted(pick(List.of("count", "distinct-values")), list(bound), binding(bound));
        };
    }

    private String list(Set<String> bound) {
        return percent(40) ? known(bound) : "List(" + known(bound) + " " + known(bound) + ")";
    }

    private String negation(int level, Set<String> bound, int depth) {
        boolean cyclic = features.contains(Feature.CYCLES);
        int lower = cyclic ? level : level - 1;
        if (percent(10)) {
            return "Naf " + known(bound) + " = " + known(bound);
        }
        if (percent(60)) {
            return "Naf " + atomic(lower, cyclic, () -> known(bound));
        }
        // Whether a doubly negated cycle is false or undefined depends on the reading, so there is none.
        return "Naf "
                + hiding(
                        condition(
                                lower, new TreeSet<>(bound), cyclic || !features.contains(Feature.NESTING) ? 0 : depth),
                        bound);
    }

    private String aggregate(int lower, Set<String> bound) {
        String group = bound.isEmpty() || percent(25) ? "" : pick(List.copyOf(bound));
        String suffix = Integer.toString(random.nextInt(1_000_000));
        String member = "?i" + suffix;
        String other = "?j" + suffix;
        String operator = pick(List.of("Count", "Count", "Sum", "Min", "Max"));
        List<String> goals = new ArrayList<>();
        String form = readsTheOntology()
                ? ontologyForms(lower).get(0).replace("%", "%s")
                : pick(List.of("%s[ex:n -> %s]", "%s[ex:p -> %s]", lower > 0 ? "%s[ex:q -> %s]" : "ex:t(%s %s)"));
        goals.add(form.formatted(group.isEmpty() ? other : group, member));
        if (!operator.equals("Count")) {
            goals.add("External(pred:is-literal-integer(" + member + "))");
        }
        if (percent(50)) {
            goals.add(atomic(lower, false, () -> pick(List.of(member, other, other))));
        }
        String formula = has(Feature.NESTING, 30) ? "Exists " + other + " (" + and(goals) + ")" : and(goals);
        String result = percent(20) ? pick(NUMBERS) : pick(VARIABLES);
        if (result.equals(group)) {
            result = pick(NUMBERS);
        } else if (result.startsWith("?")) {
            bound.add(result);
        }
        return "%s = %s{%s %s| %s}"
                .formatted(result, operator, member, group.isEmpty() ? "" : "[" + group + "] ", formula);
    }

    private String equation(Set<String> bound) {
        List<String> names = has(Feature.SCHEMA, 30) ? SCHEMA_TERMS : INDIVIDUALS;
        Supplier<String> side = () -> term(() -> bound.isEmpty() || percent(25) ? pick(names) : known(bound), 2);
        return side.get() + " = " + (percent(10) ? pick(NUMBERS) : side.get());
    }

    /** A formula of a stratum, or of any stratum up to it. */
    private String atomic(int level, boolean exactly, Supplier<String> term) {
        int stratum = isLayered() ? (exactly ? level : random.nextInt(level + 1)) : random.nextInt(level + 1);
        String form = has(Feature.SCHEMA, 30) ? pick(SCHEMA_FORMS) : pick(FORMS.get(stratum));
        if (!exactly && readsTheOntology()) {
            form = pick(ontologyForms(percent(70) ? level : stratum));
        }
        StringBuilder text = new StringBuilder();
        form.chars().forEach(c -> text.append(c == '%' ? term.get() : Character.toString(c)));
        return text.toString();
    }

    private boolean readsTheOntology() {
        return ontology != null && isLayered() && percent(40);
    }

    /** The form for a property, and that for a class. */
    private List<String> ontologyForms(int stratum) {
        return has(Feature.VOCABULARY, 40)
                ? NAMED_FORMS.stream()
                        .map(form -> form.replace("N", Integer.toString(stratum)))
                        .toList()
                : FED_FORMS.get(stratum);
    }

    private boolean isLayered() {
        return Feature.needStrata(features);
    }

    private String built(Set<String> bound) {
        return term(() -> known(bound), 2);
    }

    private String known(Set<String> bound) {
        return bound.isEmpty() || percent(12) ? constant() : pick(List.copyOf(bound));
    }

    private String term(Supplier<String> leaf, int depth) {
        if (depth == 0 || !has(Feature.COMPOUNDS, 9 * depth)) {
            return leaf.get();
        }
        Supplier<String> part = () -> term(leaf, depth - 1);
        return switch (random.nextInt(9)) {
            case 0, 1 -> "ex:f(" + part.get() + ")";
            case 2, 3 -> "ex:g(" + part.get() + " " + part.get() + ")";
            case 4 ->
                (percent(50) ? "ex:h(k -> %s v -> %s)" : "ex:h(v -> %s k -> %s)").formatted(part.get(), part.get());
            case 5 -> percent(30) ? "List()" : "List(" + part.get() + ")";
            case 6 -> "List(" + part.get() + " " + part.get() + ")";
            default -> "List(" + part.get() + " | " + part.get() + ")";
        };
    }

    private String constant() {
        if (has(Feature.SCHEMA, 20)) {
            return pick(SCHEMA_TERMS);
        }
        return percent(80) ? pick(INDIVIDUALS) : percent(90) ? pick(NUMBERS) : "\"1\"";
    }

    private String and(List<String> goals) {
        Collections.shuffle(goals, random);
        return goals.size() == 1 ? goals.get(0) : "And(" + String.join(" ", goals) + ")";
    }

    private boolean has(Feature feature, int chance) {
        return features.contains(feature) && percent(chance);
    }

    private boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
