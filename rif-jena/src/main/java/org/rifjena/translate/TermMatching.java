package org.rifjena.translate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.builtin.SparqlExternals;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.translate.SpellingCalls.Check;
import org.rifjena.value.Reserved;

/**
 * The clauses for rules that match and conclude RDF terms, by {@link ExactTerms}. They fill {@link SpellingRows#TERMS},
 * in which such a rule finds the terms of the data, those that rules like it conclude, and each spelling in which a rule
 * that matches by value reaches a triple.
 */
final class TermMatching {
    private static final Node TERM = Variables.internal("term", 0);

    /** The predicates whose triples are matched by term. */
    private final Set<Node> read = new LinkedHashSet<>();

    private final Map<Node, List<Clause>> helpers = new HashMap<>();
    private final Map<Atom, Clause> guards = new LinkedHashMap<>();
    private final AuxiliaryRelations auxiliaries;
    private final CanonicalSpellings canonical;

    /** @param clauses clauses that have been through {@link #lookingUp} */
    TermMatching(List<Clause> clauses, AuxiliaryRelations auxiliaries, SpellingSources.Surroundings program) {
        this.auxiliaries = auxiliaries;
        this.canonical = new CanonicalSpellings(auxiliaries, program);
        for (Clause clause : clauses) {
            if (clause.head().is(Relation.Role.AUXILIARY)) {
                helpers.computeIfAbsent(clause.head().predicate(), key -> new ArrayList<>())
                        .add(clause);
            }
            clause.atoms().stream()
                    .filter(atom -> atom.predicate().equals(SpellingRows.TERMS))
                    .map(row -> SpellingRows.fact(row).predicate())
                    .forEach(read::add);
        }
    }

    private static boolean isLookUp(Goal goal) {
        return goal instanceof Call call && call.procedure().equals(ExactTerms.LOOK_UP);
    }

    private static Atom triple(Goal lookUp) {
        return Atom.triple(
                lookUp.arguments().get(0),
                lookUp.arguments().get(1),
                lookUp.arguments().get(2));
    }

    /**
     * Makes each {@link ExactTerms#SPELLING} wait for an atom of its triple, through a variable that nothing else binds.
     * A triple that is derived on demand has no terms until it has been asked for.
     */
    static Clause afterTriples(Clause clause) {
        if (clause.body().stream().noneMatch(TermMatching::isLookUp)) {
            return clause;
        }
        List<Node> uses = clause.goals().flatMap(goal -> goal.terms().stream()).toList();
        List<Goal> body = new ArrayList<>();
        for (Goal goal : clause.body()) {
            List<Node> terms = goal.arguments();
            if (!isLookUp(goal)
                    || (terms.get(2).isVariable()
                            && Collections.frequency(uses, terms.get(2)) == 2
                            && clause.body().contains(triple(goal)))) {
                body.add(goal);
            } else {
                Node own = Variables.internal("object", body.size());
                Call lookUp = new Call(ExactTerms.LOOK_UP, List.of(terms.get(0), terms.get(1), own, terms.get(3)));
                body.addAll(List.of(
                        triple(lookUp), lookUp, new Call(ExactTerms.VALUE_OF, List.of(terms.get(3), terms.get(2)))));
            }
        }
        return new Clause(clause.head(), body, clause.origin());
    }

    /**
     * The clause with a row in the place of each {@link ExactTerms#SPELLING}. Where the predicate is a variable, objects
     * that are no literals get a clause of their own, since rows for them would repeat the whole graph.
     */
    static Stream<Clause> lookingUp(Clause clause) {
        if (clause.body().stream().noneMatch(TermMatching::isLookUp)) {
            return Stream.of(clause);
        }
        List<List<Goal>> bodies = List.of(List.of());
        for (Goal goal : clause.body()) {
            List<List<Goal>> ways =
                    isLookUp(goal) ? ways(triple(goal), goal.arguments().get(3)) : List.of(List.of(goal));
            bodies = bodies.stream()
                    .flatMap(body -> ways.stream()
                            .map(way ->
                                    Stream.concat(body.stream(), way.stream()).toList()))
                    .toList();
            if (bodies.size() > Disjunctions.MAX_CASES) {
                Origin rule = clause.origin();
                throw new RifException(rule.about(TranslationCode.TOO_MANY_CASES, Disjunctions.MAX_CASES));
            }
        }
        return bodies.stream().map(body -> new Clause(clause.head(), body, clause.origin()));
    }

    private static List<List<Goal>> ways(Atom triple, Node term) {
        Node value = triple.arguments().get(1);
        return triple.predicate().isVariable()
                ? List.of(
                        List.of(terms(triple, term)),
                        List.of(Check.NOT_LITERAL.of(value), new Call(Identity.SAME, List.of(term, value))))
                : List.of(List.of(terms(triple, term)));
    }

    private static Atom terms(Atom triple, Node term) {
        return SpellingRows.row(SpellingRows.TERMS, triple, term);
    }

    /** An object that is no literal is its own only term. */
    List<Clause> ofResources() {
        Node object = Variables.named("o");
        return read.stream()
                .filter(Node::isConcrete)
                .map(predicate -> Atom.triple(Variables.named("s"), predicate, object))
                .map(triple -> clause(terms(triple, object), List.of(triple), Check.NOT_LITERAL.of(object)))
                .toList();
    }

    /**
     * What gives the terms of the literals that a clause concludes as objects.
     *
     * @param twins the clauses that give their spellings other than the canonical ones
     */
    List<Clause> of(Clause clause, List<Clause> twins, SpellingSources sources) {
        Atom head = clause.head();
        Node object = head.arguments().get(1);
        Node exact = sources.exactTerm(object).orElse(null);
        Goal isLiteral = Check.LITERAL.of(object);
        if (exact != null) {
            Atom concluded = SpellingRows.row(SpellingRows.CONCLUDED_TERMS, head, exact);
            return List.of(clause(concluded, clause.body(), isLiteral), clause(terms(head, exact), List.of(concluded)));
        } else if (read.isEmpty() || !(object.isVariable() || Check.LITERAL.holds(object, object))) {
            return List.of();
        }
        List<Atom> holders = clause.atoms().stream()
                .filter(atom -> object.isVariable()
                        && !atom.is(Relation.Role.DEMAND)
                        && atom.terms().contains(object))
                .sorted(Comparator.comparing(atom -> hasAsObject(atom, object)))
                .toList();
        boolean isResource = !holders.isEmpty() && isResource(object, clause, new HashSet<>());
        List<Goal> body = new ArrayList<>(clause.body());
        body.add(isResource ? literalIn(holders.get(0), object) : isLiteral);
        List<Clause> spelled = twins.stream()
                .filter(twin -> twin.head().predicate().equals(SpellingRows.OF_OBJECTS))
                .toList();
        if (spelled.isEmpty()) {
            return List.of(clause(terms(head, object), body));
        }
        if (!holders.isEmpty() && holders.stream().allMatch(Atom::isTriple)) {
            return holders.stream()
                    .filter(holder -> hasAsObject(holder, object))
                    .map(holder -> clause(terms(head, TERM), body, terms(holder, TERM)))
                    .toList();
        }
        // How other clauses spell the triple is no matter, and may follow from this term.
        Relation own = auxiliaries.relation(
                Relation.Role.AUXILIARY, "respelled", head.terms().size() + 1);
        List<Clause> clauses =
                new ArrayList<>(List.of(clause(terms(head, TERM), List.of(SpellingRows.row(own, head, TERM)))));
        spelled.forEach(twin ->
                clauses.add(clause(SpellingRows.row(own, head, SpellingRows.spelling(twin.head())), twin.body())));
        if (isResource) {
            // Should it be a literal after all, it is canonical as a subject.
            clauses.add(clause(terms(head, object), body));
        } else if (object.isVariable()) {
            clauses.add(clause(terms(head, object), body, new Not(SpellingRows.row(own, head, Node.ANY))));
            List<Goal> respelled = List.of(SpellingRows.row(own, head, CanonicalSpellings.OTHER), isLiteral);
            clauses.addAll(canonical.of(clause, SpellingRows.OBJECT, spelled, terms(head, object), respelled));
        }
        return clauses;
    }

    /** What keeps track of the canonical spellings in the head of a clause that concludes no triple. */
    List<Clause> ofRow(Clause clause, List<Clause> twins) {
        return read.isEmpty() ? List.of() : canonical.of(clause, twins);
    }

    private static boolean hasAsObject(Atom atom, Node term) {
        return atom.isTriple() && atom.arguments().get(1).equals(term);
    }

    /** A guard that the variable of an atom is a literal. Where that is rare, it spares making a join over again. */
    private Atom literalIn(Atom atom, Node variable) {
        return guards.computeIfAbsent(
                        Variables.pattern(atom, variable, TERM),
                        pattern -> clause(
                                auxiliaries.row(Relation.Role.DEMAND, "literal", List.of(TERM)),
                                List.of(pattern, Check.LITERAL.of(TERM))))
                .head()
                .map(term -> variable);
    }

    /** The clauses of the guards that others have been given. */
    Collection<Clause> guards() {
        return guards.values();
    }

    /** Whether the clause, or a helper of it, has a term where RDF allows no literal. A frame may still have one there. */
    private boolean isResource(Node term, Clause clause, Set<Node> passed) {
        if (!term.isVariable()) {
            return !Check.LITERAL.holds(term, term);
        }
        return clause.body().stream().anyMatch(goal -> {
            int place = goal.terms().indexOf(term);
            if (place < 0 || !(goal instanceof Atom atom)) {
                return place == 0 && isSubjectTest(goal);
            }
            List<Clause> ways = helpers.get(atom.predicate());
            return ways == null
                    ? atom.isTriple() && place < SpellingRows.OBJECT
                    : passed.add(atom.predicate())
                            && ways.stream()
                                    .allMatch(way ->
                                            isResource(way.head().arguments().get(place), way, passed));
        });
    }

    private static boolean isSubjectTest(Goal goal) {
        return goal instanceof Call call
                && SparqlExternals.IS_SUBJECT.equals(
                        Reserved.NAMESPACE + call.procedure().name());
    }

    private static Clause clause(Atom head, List<Goal> body, Goal... more) {
        return new Clause(head, Stream.concat(body.stream(), Stream.of(more)).toList(), SpellingRows.ORIGIN);
    }
}
