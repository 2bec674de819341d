package org.rifjena.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.translate.SpellingCalls.Check;

/**
 * Finds the facts that have the canonical spelling of a value beside another one, for rules that match by term. A fact
 * with no {@link SpellingRows row} is canonical, but a row does not say that it is not. So a row gets a mark if its fact
 * is canonical too. Data with one spelling for each value has no marks.
 */
final class CanonicalSpellings {
    /** The spelling in the row that is to be marked. */
    static final Node OTHER = Variables.internal("marked", 0);

    private static final Node VALUE = Variables.internal("marked", 1);

    private final AuxiliaryRelations auxiliaries;
    private final SpellingSources.Surroundings program;
    private final Map<Node, Relation> marks = new HashMap<>();

    CanonicalSpellings(AuxiliaryRelations auxiliaries, SpellingSources.Surroundings program) {
        this.auxiliaries = auxiliaries;
        this.program = program;
    }

    /** What marks the rows about the head of a clause, which is no triple. */
    List<Clause> of(Clause clause, List<Clause> twins) {
        List<Clause> clauses = new ArrayList<>();
        for (int position = 0; position < clause.head().terms().size(); position++) {
            Atom row = SpellingRows.of(clause.head(), position, OTHER);
            if (program.mayHold(row)) {
                clauses.addAll(of(clause, position, twins, mark(row), List.of(row)));
            }
        }
        return clauses;
    }

    /**
     * What draws a conclusion where a clause gives the canonical spelling to a term of its head.
     *
     * @param spelled the goals that find {@link #OTHER}, without which there is nothing to do
     */
    List<Clause> of(Clause clause, int position, List<Clause> allTwins, Atom conclusion, List<Goal> spelled) {
        Node term = clause.head().terms().get(position);
        if (term.isURI() || (term.isLiteral() && !program.written(term).isEmpty())) {
            return List.of();
        }
        List<Clause> twins = allTwins.stream()
                .filter(twin ->
                        twin.head().is(Relation.Role.SPELLING) && SpellingRows.position(twin.head()) == position)
                .toList();
        List<Clause> clauses = new ArrayList<>();
        for (Clause twin : twins) {
            Node spelling = SpellingRows.spelling(twin.head());
            copiedRow(twin)
                    .map(source -> clause(conclusion, twin.body(), spelled, isMarked(source, spelling)))
                    .ifPresent(copy -> clauses.add(copy.map(it -> it.equals(OTHER) ? spelling : it)));
        }
        List<Goal> body = derivation(clause, term);
        List<Optional<List<Goal>>> places = clause.atoms().stream()
                .filter(atom -> term.isVariable() && !twins.isEmpty() && !atom.is(Relation.Role.DEMAND))
                .flatMap(atom -> IntStream.range(
                                atom.isTriple() ? SpellingRows.OBJECT : 0,
                                atom.terms().size())
                        .filter(i -> atom.terms().get(i).equals(term))
                        .mapToObj(i -> isCanonical(atom, i)))
                .toList();
        places.forEach(place -> place.ifPresent(goals -> clauses.add(clause(conclusion, body, spelled, goals))));
        if (places.isEmpty() || places.contains(Optional.empty())) {
            clauses.add(
                    clause(conclusion, body, spelled, isNotSpelledBy(twins, clause.head(), body, List.of(), clauses)));
        } else if (!clause.head().isTriple()) {
            // The rows of a compound may be about other values in it.
            List<Goal> isCompound = List.of(Check.NOT_LITERAL.of(term));
            clauses.add(
                    clause(conclusion, body, spelled, isNotSpelledBy(twins, clause.head(), body, isCompound, clauses)));
        }
        return clauses;
    }

    /** The row whose spelling a twin hands on as it is, whoever its caller may be. */
    private static Optional<Atom> copiedRow(Clause twin) {
        List<Atom> rows = twin.atoms().stream()
                .filter(atom ->
                        atom.is(Relation.Role.SPELLING) && !atom.predicate().equals(SpellingRows.TERMS))
                .toList();
        Node spelling = SpellingRows.spelling(twin.head());
        return rows.stream().map(SpellingRows::spelling).anyMatch(spelling::equals)
                        && !SpellingRows.isPassed(twin.head())
                        && !SpellingRows.isPassed(rows.get(0))
                ? Optional.of(rows.get(0))
                : Optional.empty();
    }

    private List<Goal> isMarked(Atom source, Node spelling) {
        Atom fact = SpellingRows.fact(source);
        if (fact.isTriple()) {
            return hasCanonicalTerm(fact);
        }
        return List.of(
                source.predicate().equals(SpellingRows.IN_GRAPHS)
                        ? SpellingRows.row(SpellingRows.CANONICAL_IN_GRAPHS, fact)
                        : mark(SpellingRows.row((Relation) source.predicate(), fact, spelling)));
    }

    private Atom mark(Atom row) {
        int arity = row.arguments().size();
        return new Atom(
                marks.computeIfAbsent(
                        row.predicate(), key -> auxiliaries.relation(Relation.Role.AUXILIARY, "canonical", arity)),
                row.arguments());
    }

    private static List<Goal> hasCanonicalTerm(Atom triple) {
        Node object = triple.arguments().get(1);
        return List.of(SpellingRows.row(SpellingRows.TERMS, triple, object), Check.LITERAL.of(object));
    }

    /** A test that an atom gives the canonical spelling, unless it may only repeat what its caller knows. */
    private Optional<List<Goal>> isCanonical(Atom atom, int position) {
        if (atom.isTriple()) {
            return Optional.of(hasCanonicalTerm(atom));
        }
        Atom row = SpellingRows.of(atom, position, Node.ANY);
        boolean isOwn = !((Relation) atom.predicate()).isHelper()
                && IntStream.range(0, atom.terms().size())
                        .noneMatch(from -> program.mayHold(SpellingRows.passed(atom, from, OTHER, position, OTHER)));
        return isOwn ? Optional.of(program.mayHold(row) ? List.of(new Not(row)) : List.of()) : Optional.empty();
    }

    /**
     * A test that no twin spells the value of {@link #OTHER} for a match of the body.
     *
     * @param clauses gets the clauses that the test needs
     */
    private List<Goal> isNotSpelledBy(
            List<Clause> twins, Atom head, List<Goal> body, List<Goal> guard, List<Clause> clauses) {
        if (twins.isEmpty()) {
            return guard;
        }
        Stream<Node> variables = Stream.concat(Stream.of(head), body.stream().filter(Atom.class::isInstance))
                .flatMap(atom -> atom.variables().stream());
        Atom match = auxiliaries.row(
                Relation.Role.AUXILIARY,
                "spelled_match",
                Stream.concat(variables.distinct(), Stream.of(VALUE)).toList());
        twins.forEach(twin ->
                clauses.add(clause(match, twin.body(), guard, List.of(valueOf(SpellingRows.spelling(twin.head()))))));
        return Stream.concat(guard.stream(), Stream.of(valueOf(OTHER), new Not(match)))
                .toList();
    }

    private static Goal valueOf(Node spelling) {
        return new Call(ExactTerms.VALUE_OF, List.of(spelling, VALUE));
    }

    /** An aggregate is not computed again. Each member that is the least or the greatest gives it a spelling. */
    private static List<Goal> derivation(Clause clause, Node term) {
        Aggregation aggregation = clause.aggregation().orElse(null);
        if (aggregation == null) {
            return clause.body();
        }
        Atom members = SpellingPass.members(aggregation);
        Goal isResult =
                new Call(Identity.SAME, List.of(term, members.arguments().get(aggregation.value())));
        return switch (aggregation.operator()) {
            case MIN, MAX ->
                aggregation.result().equals(term) ? List.of(clause.head(), members, isResult) : List.of(clause.head());
            default -> List.of(clause.head());
        };
    }

    private static Clause clause(Atom head, List<Goal> body, List<Goal> spelled, List<Goal> test) {
        return new Clause(
                head, Stream.of(body, spelled, test).flatMap(List::stream).toList(), SpellingRows.ORIGIN);
    }
}
