package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.rifjena.Rif;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.Or;
import org.rifjena.model.Prologue;
import org.rifjena.model.Quantified;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.program.Origin;
import org.rifjena.suite.random.NaiveSolver.Fact;
import org.rifjena.syntax.RifReader;
import org.rifjena.testing.Scenario;

/**
 * Replays a proof from its JSON. Each step must follow from just its premises, by one use of the source rule at its
 * file and line. It reads only text, and reasons with the naive evaluator, so it shares nothing with the prover.
 */
final class ProofChecker {
    private static final Term TRUE = new And(List.of(), Meta.NONE);
    private static final String NAME = "urn:test:name:";

    private final Collection<Triple> data;
    private final Predicate<Term> isTrue;
    private final Map<String, Document> documents = new HashMap<>();
    private final List<JsonObject> steps = new ArrayList<>();

    /** {@code isTrue} decides the negations and aggregates, which are about the whole model. */
    ProofChecker(List<Document> sources, Collection<Triple> data, Predicate<Term> isTrue) {
        sources.forEach(source -> documents.put(source.span().source().name(), source));
        this.data = data;
        this.isTrue = isTrue;
    }

    static Term parse(String text) {
        Map<String, String> prefixes = Map.of("ex", Scenario.EX);
        return named(new RifReader(prefixes, false, warning -> {}).condition(text, "step", null, Prologue.EMPTY));
    }

    /** The naive evaluator has no local names, which is how a proof shows blank nodes. */
    private static Term named(Term term) {
        return term instanceof Const local && local.isLocal()
                ? Const.iri(NAME + local.lexical())
                : term.map(ProofChecker::named);
    }

    /** Checks that the JSON is a proof of the condition, and gives the kinds of its steps. */
    List<String> check(String json, String condition) {
        steps.clear();
        JSON.parse(json).get("steps").getAsArray().forEach(step -> steps.add(step.getAsObject()));
        Term root = fact(steps.get(0));
        assertThat(root.equals(parse(condition)) || follows(plain(parse(condition), List.of(root)), List.of(root)))
                .as("the first step answers the condition")
                .isTrue();
        Set<JsonObject> done = Collections.newSetFromMap(new IdentityHashMap<>());
        // A step is checked only after its premises, so steps on a cycle never are.
        for (int before = -1; before < done.size(); ) {
            before = done.size();
            for (int i = steps.size() - 1; i >= 0; i--) {
                JsonObject step = steps.get(i);
                if (done.containsAll(premises(step)) && done.add(step)) {
                    assertThat(isValid(step)).as("step %s follows", i + 1).isTrue();
                }
            }
        }
        assertThat(done.size()).as("the steps that are on no cycle").isEqualTo(steps.size());
        return steps.stream().map(step -> step.getString("kind")).toList();
    }

    private static boolean isAboutModel(Term term) {
        return term instanceof Naf
                || term instanceof Aggregate
                || term.children().stream().anyMatch(ProofChecker::isAboutModel);
    }

    private List<JsonObject> premises(JsonObject step) {
        return step.get("premises").getAsArray().stream()
                .map(id -> steps.get(id.getAsNumber().value().intValue() - 1))
                .toList();
    }

    private static Term fact(JsonObject step) {
        return parse(step.getString("fact"));
    }

    private boolean isValid(JsonObject step) {
        Term fact = fact(step);
        List<Term> premises = premises(step).stream().map(ProofChecker::fact).toList();
        return switch (step.getString("kind")) {
            case "asserted" -> premises.isEmpty() && isAsserted(fact);
            case "built-in" -> premises.isEmpty() && follows(fact, premises);
            case "absence", "aggregate" -> isAboutModel(fact) && isTrue.test(fact);
            case "equality" -> fact instanceof Equal && follows(fact, premises);
            case "parts" -> follows(plain(substitute(fact, bindings(step, fact)), premises), premises);
            case "axiom" ->
                Entailment.SIMPLE.rules().stream()
                        .anyMatch(axiom -> applies(List.of(), parse(axiom), new JsonObject(), fact, premises));
            default -> {
                JsonObject cited = step.getObj("rule");
                List<Term> source = document(cited.getString("file")).formulas().stream()
                        .filter(rule ->
                                rule.span().line() == cited.getNumber("line").intValue()
                                        && rule.span().column()
                                                == cited.getNumber("column").intValue())
                        .toList();
                yield source.size() == 1 && applies(helpers(cited), named(source.get(0)), step, fact, premises);
            }
        };
    }

    private Document document(String file) {
        return documents.computeIfAbsent(file, profile -> {
            try (InputStream in = Rif.class.getResourceAsStream(profile)) {
                return new RifReader(Map.of(), true, warning -> {})
                        .document(Objects.requireNonNull(in, profile).readAllBytes(), profile, null);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The rules of a profile that define its local predicates, whose steps a proof leaves out. */
    private List<Term> helpers(JsonObject cited) {
        return document(cited.getString("file")).formulas().stream()
                .filter(rule -> cited.getString("kind").equals("profile")
                        && isLocal(clause(rule).conclusion()))
                .map(ProofChecker::named)
                .toList();
    }

    private static boolean isLocal(Term conclusion) {
        return conclusion instanceof And all
                ? all.formulas().stream().allMatch(ProofChecker::isLocal)
                : conclusion instanceof Uniterm head && head.op() instanceof Const name && name.isLocal();
    }

    private boolean isAsserted(Term fact) {
        Universe universe = new Universe();
        Set<Fact> triples = new HashSet<>();
        for (Triple triple : data) {
            Stream<Node> nodes = Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                    .map(node -> node.isBlank() ? NodeFactory.createURI(NAME + node.getBlankNodeLabel()) : node);
            triples.add(new Fact(NaiveSolver.FRAME, nodes.map(universe::thing).toList()));
        }
        return !new NaiveSolver(universe, triples, Set.of())
                .solve(fact, Map.of(), Set.of())
                .isEmpty();
    }

    private static boolean follows(Term conclusion, List<Term> premises) {
        return new Knowledge(premises).holds(conclusion);
    }

    private boolean applies(List<Term> helpers, Term rule, JsonObject step, Term conclusion, List<Term> premises) {
        Knowledge known = new Knowledge(premises);
        for (int before = -1; before < known.facts.size(); ) {
            before = known.facts.size();
            helpers.forEach(helper -> known.apply(
                    clause(helper).conclusion(), plain(clause(helper).condition(), premises)));
        }
        Implies instance = (Implies) substitute(clause(rule), bindings(step, clause(rule)));
        known.mention(conclusion);
        return known.apply(instance.conclusion(), plain(instance.condition(), premises)) && known.holds(conclusion);
    }

    private static Map<String, Term> bindings(JsonObject step, Term formula) {
        Map<String, Term> values = new HashMap<>();
        if (step.hasKey("bindings")) {
            step.getObj("bindings")
                    .forEach((name, value) -> values.put(
                            name,
                            parse(value.getAsString().value() + " = 0")
                                    .children()
                                    .get(0)));
        }
        values.keySet().retainAll(NaiveSolver.freeVariables(formula));
        return values;
    }

    private static Implies clause(Term rule) {
        Term inner = rule instanceof Forall forall ? forall.formula() : rule;
        return inner instanceof Implies implies ? implies : new Implies(inner, TRUE, Meta.NONE);
    }

    private static Term substitute(Term term, Map<String, Term> values) {
        Map<String, Term> free = new HashMap<>(values);
        if (term instanceof Quantified scope) {
            scope.variables().forEach(variable -> free.remove(variable.name()));
        } else if (term instanceof Aggregate aggregate) {
            List<Var> groups = aggregate.groups().stream()
                    .filter(group -> !free.containsKey(group.name()))
                    .toList();
            free.remove(aggregate.variable().name());
            return new Aggregate(
                    aggregate.operator(),
                    aggregate.variable(),
                    groups,
                    substitute(aggregate.condition(), free),
                    Meta.NONE);
        }
        return term instanceof Var variable
                ? free.getOrDefault(variable.name(), term)
                : term.map(part -> substitute(part, free));
    }

    /**
     * A condition that the premises can decide. A negation must be true and have a step; an aggregate is replaced by
     * the value that a step gives one; and the private tests and given facts of a profile are taken to hold.
     */
    private Term plain(Term condition, List<Term> premises) {
        if (condition instanceof Naf) {
            boolean hasStep = premises.stream().anyMatch(Naf.class::isInstance);
            return hasStep && (!NaiveSolver.freeVariables(condition).isEmpty() || isTrue.test(condition))
                    ? TRUE
                    : new Or(List.of(), Meta.NONE);
        }
        if (condition instanceof Equal equal && equal.right() instanceof Aggregate) {
            return new Or(
                    premises.stream()
                            .filter(premise -> premise instanceof Equal result && result.left() instanceof Aggregate)
                            .<Term>map(result -> new Equal(equal.left(), ((Equal) result).right(), Meta.NONE))
                            .toList(),
                    Meta.NONE);
        }
        Term atom = condition instanceof External external ? external.content() : condition;
        boolean isPrivate = atom instanceof Uniterm call
                && call.op() instanceof Const name
                && name.lexical().startsWith(Origin.PROFILE_NAMESPACE);
        return isPrivate ? TRUE : condition.map(part -> plain(part, premises));
    }

    /** Some facts and equations, and what follows from them by congruence. */
    private static final class Knowledge {
        private final Universe universe = new Universe();
        private final Set<Fact> facts = new HashSet<>();

        Knowledge(List<Term> premises) {
            for (Term premise : premises) {
                mention(premise);
                boolean isComputed = premise instanceof External
                        || (premise instanceof Equal equal && equal.left() instanceof External);
                if (!isComputed && !isAboutModel(premise)) {
                    add(premise, Map.of());
                }
            }
        }

        /** Makes the ground terms of a formula things that a variable can stand for. */
        void mention(Term formula) {
            List<Term> terms = formula instanceof Equal equal ? equal.children() : List.of();
            if (formula instanceof Uniterm
                    || formula instanceof Frame
                    || formula instanceof Member
                    || formula instanceof Subclass) {
                terms = NaiveSolver.statements(formula).stream()
                        .flatMap(statement -> statement.terms().stream())
                        .toList();
            }
            terms.stream()
                    .filter(term -> !isAboutModel(term))
                    .forEach(term -> solver().values(List.of(term), Map.of()));
        }

        /** One use of a rule, and whether its condition held. */
        boolean apply(Term conclusion, Term condition) {
            Set<Map<String, Integer>> solutions =
                    solver().solve(condition, Map.of(), NaiveSolver.freeVariables(conclusion));
            solutions.forEach(bindings -> add(conclusion, bindings));
            return !solutions.isEmpty();
        }

        private void add(Term formula, Map<String, Integer> bindings) {
            NaiveSolver terms = new NaiveSolver(universe, Set.of(), Set.of());
            if (formula instanceof And and) {
                and.formulas().forEach(part -> add(part, bindings));
            } else if (formula instanceof Equal) {
                terms.values(formula.children(), bindings)
                        .ifPresent(sides -> universe.equate(sides.get(0), sides.get(1)));
            } else {
                NaiveSolver.statements(formula)
                        .forEach(statement -> terms.values(statement.terms(), bindings)
                                .ifPresent(things -> facts.add(new Fact(statement.relation(), things))));
            }
        }

        boolean holds(Term condition) {
            return !solver().solve(condition, Map.of(), Set.of()).isEmpty();
        }

        private NaiveSolver solver() {
            Set<Fact> current = facts.stream()
                    .map(fact -> new Fact(fact.relation(), universe.find(fact.things())))
                    .collect(Collectors.toSet());
            return new NaiveSolver(universe, current, Set.of());
        }
    }
}
