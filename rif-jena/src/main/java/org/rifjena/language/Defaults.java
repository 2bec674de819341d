package org.rifjena.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.language.RuleDraft.Implication;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Or;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.value.Reserved;

/**
 * Gives "conclude X unless X is there already" its meaning. A <em>guard</em> is a negation of triples that the clause's
 * own conclusion would make true, so that as it stands nothing could follow from it.
 *
 * <ul>
 *   <li>A guard that repeats the whole conclusion only avoids duplicates, and is dropped.
 *   <li>Any other makes the clause a default. The clause <em>proposes</em> what it would conclude without its guards.
 *       A guard then sees the data, and each conclusion that no default of this or a higher order proposes. So a
 *       default is overridden by other values, but neither by itself nor by rules that hand its value back.
 * </ul>
 */
final class Defaults {
    /** Of the relations of subject, predicate, object and order. Defaults for a property share one across files. */
    private static final String PROPOSED = Reserved.AUXILIARY + "proposed";

    /** A negation with more triples is not searched for a match, which may take exponential time. */
    private static final int MAX_PATTERNS = 8;

    private final RuleDraft rule;
    private final Implication clause;
    private final List<Frame> concluded;
    private final List<Frame> matched;
    private final List<Implication> added = new ArrayList<>();

    Defaults(RuleDraft rule, Implication clause) {
        this.rule = rule;
        this.clause = clause;
        this.concluded = Formulas.triples(clause.conclusion());
        this.matched = Formulas.triples(clause.condition());
    }

    /** The clause as it is meant, and those that say what it proposes and where it is overridden. */
    List<Implication> clauses() {
        List<Implication> clauses = new ArrayList<>();
        clauses.add(new Implication(clause.conclusion(), withGuards(clause.condition(), this::meaning)));
        clauses.addAll(added);
        return clauses;
    }

    /** The condition without its guards. */
    Term unguarded() {
        return withGuards(clause.condition(), (guard, images) -> Formulas.TRUE);
    }

    private Term withGuards(Term formula, BiFunction<Naf, Map<Frame, Frame>, Term> change) {
        if (formula instanceof Naf negation) {
            Map<Frame, Frame> images = images(negation);
            return images.isEmpty() ? negation : change.apply(negation, images);
        }
        if (formula instanceof And) {
            return Formulas.and(formula.children().stream()
                    .map(part -> withGuards(part, change))
                    .toList());
        }
        return formula instanceof Or ? formula.map(part -> withGuards(part, change)) : formula;
    }

    private static List<Var> ownVariables(Naf negation) {
        return negation.formula() instanceof Exists exists ? exists.variables() : List.of();
    }

    private static List<Term> patterns(Naf negation) {
        return Formulas.conjuncts(negation.formula() instanceof Exists exists ? exists.formula() : negation.formula());
    }

    /** For a guard, the concluded triple that each of its patterns matches, but for those that the condition does. */
    private Map<Frame, Frame> images(Naf negation) {
        List<Term> patterns = patterns(negation).stream()
                .sorted(Comparator.comparing(pattern -> !(pattern instanceof Frame)))
                .toList();
        Map<Frame, Frame> images = new LinkedHashMap<>();
        if (!concluded.isEmpty() && patterns.size() <= MAX_PATTERNS) {
            match(patterns, ownVariables(negation), Map.of(), images);
        }
        return images;
    }

    /** @param patterns the triples first */
    private boolean match(List<Term> patterns, List<Var> own, Map<Term, Term> values, Map<Frame, Frame> images) {
        if (patterns.isEmpty() || !(patterns.get(0) instanceof Frame pattern)) {
            return patterns.stream().allMatch(test -> isSure(replaced(test, values)));
        }
        for (List<Frame> triples : List.of(concluded, matched)) {
            for (Frame triple : triples) {
                Map<Term, Term> more = new HashMap<>(values);
                boolean fits = IntStream.range(0, 3).allMatch(i -> {
                    Term term = pattern.children().get(i);
                    Term image = triple.children().get(i);
                    return image.equals(
                            term instanceof Var variable && own.contains(variable)
                                    ? more.computeIfAbsent(term, key -> image)
                                    : term);
                });
                if (fits && match(patterns.subList(1, patterns.size()), own, more, images)) {
                    if (concluded.contains(triple)) {
                        images.put(pattern, triple);
                    }
                    return true;
                }
            }
        }
        return false;
    }

    private static Term replaced(Term term, Map<Term, Term> values) {
        return term instanceof Var ? values.getOrDefault(term, term) : term.map(part -> replaced(part, values));
    }

    /** Whether a filter or a path holds whatever the data, as {@code lang("a"@en) = "en"} and {@code :C :p* :C} do. */
    private boolean isSure(Term test) {
        if (test instanceof Equal equal) {
            return equal.left().equals(equal.right());
        }
        if (!(test instanceof External && test.children().get(0) instanceof Uniterm call)) {
            return rule.clauses().contains(new Implication(test, Formulas.TRUE));
        }
        List<Node> terms = call.args().stream()
                .map(term -> term instanceof Const constant ? Formulas.node(constant) : null)
                .filter(Objects::nonNull)
                .toList();
        return call.op().equals(Const.iri(SparqlExternals.FILTER))
                && terms.size() == call.args().size()
                && SparqlExternals.passes(terms.get(0).getLiteralLexicalForm(), terms.subList(1, terms.size()));
    }

    private Term meaning(Naf guard, Map<Frame, Frame> images) {
        List<Var> own = ownVariables(guard);
        boolean onlyTriples =
                concluded.size() >= Formulas.conjuncts(clause.conclusion()).size();
        if (own.isEmpty() && onlyTriples && images.keySet().containsAll(concluded)) {
            return Formulas.TRUE;
        }
        Term seen = Formulas.and(patterns(guard).stream()
                .map(pattern -> pattern instanceof Frame triple && images.containsKey(triple)
                        ? overriding(triple, images.get(triple), guard)
                        : pattern)
                .toList());
        if (own.isEmpty()) {
            return new Naf(seen, Meta.NONE);
        }
        Term overridden = Formulas.atom(rule.predicate("overridden"), List.copyOf(Formulas.variables(guard)));
        added.add(new Implication(overridden, seen));
        return new Naf(overridden, Meta.NONE);
    }

    /** The condition that a triple matches a pattern of a guard, and overrides the default. */
    private Term overriding(Frame pattern, Frame image, Naf guard) {
        List<Term> terms = pattern.children();
        Term asserted = Formulas.asserted(terms.get(0), terms.get(1), terms.get(2));
        if (Collections.disjoint(terms, ownVariables(guard))) {
            // Its one match is proposed.
            return asserted;
        }
        Const order = Formulas.integer(rule.order());
        Term taken = withGuards(branchOf(guard, clause.condition()), (other, images) -> Formulas.TRUE);
        added.add(new Implication(proposed(pattern, image, order), taken));
        Var other = rule.variable("_order");
        Term isProposed = Formulas.and(
                proposed(pattern, pattern, other),
                Formulas.call(Namespaces.PRED + "numeric-greater-than-or-equal", List.of(other, order)));
        return Formulas.or(asserted, Formulas.and(pattern, Formulas.not(isProposed, terms)));
    }

    private static Term proposed(Frame pattern, Frame triple, Term order) {
        String property = pattern.children().get(1) instanceof Const name && name.isIri() ? ":" + name.lexical() : "";
        return Formulas.atom(
                Const.iri(PROPOSED + property),
                Stream.concat(triple.children().stream(), Stream.of(order)).toList());
    }

    /** A condition in which each {@code Or} around a guard has only the branch with that guard. */
    private static Term branchOf(Naf guard, Term formula) {
        if (formula instanceof Or) {
            return formula.children().stream()
                    .filter(branch -> holds(branch, guard))
                    .findFirst()
                    .map(branch -> branchOf(guard, branch))
                    .orElse(formula);
        }
        return formula instanceof And
                ? Formulas.and(formula.children().stream()
                        .map(part -> branchOf(guard, part))
                        .toList())
                : formula;
    }

    private static boolean holds(Term formula, Naf guard) {
        return (formula instanceof And || formula instanceof Or)
                ? formula.children().stream().anyMatch(part -> holds(part, guard))
                : formula.equals(guard);
    }
}
