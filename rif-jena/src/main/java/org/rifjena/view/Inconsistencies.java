package org.rifjena.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.StableCode;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.translate.Translation;

/** Tells how facts contradict each other: the constraints that they break, and the values that they make equal. */
public final class Inconsistencies {
    private static final Comparator<Diagnostic> BY_PLACE = Comparator.<Diagnostic, String>comparing(
                    error -> error.span().source().name())
            .thenComparingInt(error -> error.span().line())
            .thenComparing(Diagnostic::message);

    /** The pairs among a few thousand values make millions, which nobody reads and which take minutes to word. */
    private static final int MOST_OF_A_RULE = 10_000;

    private Inconsistencies() {}

    /** An error for every violation and clash, with its rule and bindings. */
    public static List<Diagnostic> of(Translation translation, Snapshot snapshot, Map<String, String> prefixes) {
        return of(translation, rows(translation, snapshot), prefixes);
    }

    /** The facts that stand for violations and clashes. */
    public static List<Atom> rows(Translation translation, Snapshot snapshot) {
        List<Relation> relations = new ArrayList<>(translation.violations().keySet());
        relations.add(Relation.CLASH);
        relations.add(Relation.NO_MODEL);
        List<Atom> rows = new ArrayList<>();
        for (Relation relation : relations) {
            snapshot.find(Atom.all(relation)).forEachRemaining(rows::add);
        }
        return rows;
    }

    /** An error for each of some of those facts. Beyond a limit for each rule, one error counts the rest. */
    public static List<Diagnostic> of(Translation translation, List<Atom> rows, Map<String, String> prefixes) {
        if (rows.isEmpty()) {
            return List.of();
        }
        if (rows.get(0).predicate().equals(Relation.NO_MODEL)) {
            return List.of(StableCode.NO_STABLE_MODEL.at(Span.NONE));
        }
        RifText text = new RifText(prefixes);
        List<Diagnostic> errors = new ArrayList<>();
        Map<Node, Clause> profileConstraints =
                constraints(translation, clause -> clause.origin().kind() == Origin.Kind.PROFILE);
        Map<Node, Clause> denials = constraints(
                translation, clause -> clause.atoms().stream().anyMatch(atom -> atom.is(Relation.Role.DENIAL)));
        Map<Origin, Integer> counts = new HashMap<>();
        for (Atom row : withoutRepeats(rows, translation, profileConstraints.keySet())) {
            Origin rule = isClash(row)
                    ? equator(translation, row.arguments())
                    : Objects.requireNonNull(translation.violations().get(row.predicate()));
            if (counts.merge(rule, 1, Integer::sum) > MOST_OF_A_RULE) {
                continue;
            }
            if (isClash(row)) {
                errors.add(clash(rule, row.arguments(), text));
            } else {
                Diagnostic error = violation(rule, ((Relation) row.predicate()).names(), row.arguments(), text);
                Clause unseen = denials.getOrDefault(row.predicate(), profileConstraints.get(row.predicate()));
                errors.add(unseen == null ? error : withFacts(error, unseen, row, text));
            }
        }
        counts.forEach((rule, count) -> {
            if (count > MOST_OF_A_RULE) {
                errors.add(rule.about(ReasonerCode.VIOLATIONS_NOT_LISTED, count - MOST_OF_A_RULE, MOST_OF_A_RULE));
            }
        });
        return errors.stream().distinct().sorted(BY_PLACE).toList();
    }

    /** A profile's constraint that says whose values clash says more than one on the two terms alone. */
    private static List<Atom> withoutRepeats(List<Atom> rows, Translation translation, Set<Node> ofProfile) {
        Function<Atom, List<Node>> pair = row -> {
            boolean isBare = isClash(row)
                    ? equator(translation, row.arguments()).kind() == Origin.Kind.PROFILE
                    : ofProfile.contains(row.predicate()) && row.arguments().size() == 2;
            return isBare ? row.arguments().subList(0, 2) : List.of();
        };
        Map<Node, Set<Node>> untold = new HashMap<>();
        rows.stream()
                .map(pair)
                .filter(terms -> !terms.isEmpty())
                .forEach(terms -> untold.computeIfAbsent(terms.get(1), value -> new HashSet<>())
                        .add(terms.get(0)));
        for (Atom row : rows) {
            if (ofProfile.contains(row.predicate()) && row.arguments().size() > 2) {
                for (Node value : row.arguments()) {
                    Set<Node> others = value.isLiteral() ? untold.get(value) : null;
                    if (others != null) {
                        row.arguments().forEach(others::remove);
                    }
                }
            }
        }
        return rows.stream()
                .filter(row -> {
                    List<Node> terms = pair.apply(row);
                    return terms.isEmpty()
                            || untold.getOrDefault(terms.get(1), Set.of()).contains(terms.get(0));
                })
                .toList();
    }

    /** Whether a row stands for two values that were made equal, and not for a broken constraint. */
    public static boolean isClash(Atom row) {
        return row.predicate().equals(Relation.CLASH);
    }

    /** A clause that passes the test, for each relation of violations that has one. */
    private static Map<Node, Clause> constraints(Translation translation, Predicate<Clause> test) {
        Map<Node, Clause> constraints = new HashMap<>();
        translation.program().clauses().stream()
                .filter(clause -> clause.head().is(Relation.Role.VIOLATION) && test.test(clause))
                .forEach(clause -> constraints.putIfAbsent(clause.head().predicate(), clause));
        return constraints;
    }

    private static Diagnostic violation(Origin rule, List<String> variables, List<Node> values, RifText text) {
        StringJoiner bindings = new StringJoiner(", ", " by ", "").setEmptyValue("");
        for (int i = 0; i < variables.size(); i++) {
            bindings.add("?" + variables.get(i) + " = " + text.brief(values.get(i)));
        }
        return rule.about(ReasonerCode.CONSTRAINT_VIOLATED, bindings);
    }

    /** Users do not have a profile's rule before them, or the one that a {@code Neg} implies, so its conditions are spelt out. */
    private static Diagnostic withFacts(Diagnostic error, Clause constraint, Atom row, RifText text) {
        List<Node> variables = constraint.head().arguments();
        UnaryOperator<Node> value =
                term -> variables.contains(term) ? row.arguments().get(variables.indexOf(term)) : term;
        String facts = constraint.atoms().stream()
                .filter(atom -> (atom.isTriple() || isUsers(atom)) && variables.containsAll(atom.variables()))
                .map(atom -> atom.map(value))
                .map(fact -> "\n  fact: " + text.briefFact(fact))
                .collect(Collectors.joining());
        return error.withHint(error.hint() + facts);
    }

    private static boolean isUsers(Atom row) {
        return row.is(Relation.Role.ATOM) || row.is(Relation.Role.APPLICATION) || row.is(Relation.Role.DENIAL);
    }

    private static Origin equator(Translation translation, List<Node> clash) {
        int clause = Integer.parseInt(clash.get(2).getLiteralLexicalForm());
        return translation.program().clauses().get(clause).origin();
    }

    private static Diagnostic clash(Origin rule, List<Node> row, RifText text) {
        List<String> terms =
                row.subList(0, 2).stream().map(text::brief).sorted().toList();
        return rule.about(ReasonerCode.VALUES_CLASH, terms.get(0), terms.get(1));
    }
}
