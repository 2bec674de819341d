package org.rifjena.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.language.RuleDraft.Implication;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.program.Components;
import org.rifjena.value.Reserved;

/**
 * Finds the rules whose result would depend on the order of firing in their own engines. A clause depends on another if
 * one of its patterns unifies with a conclusion of the other.
 */
public final class FiringOrder {
    private static final Const TYPE = Const.iri(Namespaces.RDF + "type");

    /** A triple, predicate first, or an atom. Its variables are numbered, so that like patterns are one vertex. */
    private record Match(List<Term> terms) {
        static Match of(Term formula, RuleDraft rule) {
            List<Term> terms = new ArrayList<>(formula.children());
            terms.replaceAll(rule::outline);
            if (formula instanceof Frame) {
                Collections.swap(terms, 0, 1);
            } else if (terms.get(0) instanceof Const name) {
                // No variable matches the predicate of an atom.
                terms.set(0, new Const(name.lexical(), Const.LOCAL, Meta.NONE));
            }
            return new Match(terms.stream()
                    .map(term -> term instanceof Var ? new Var(Integer.toString(terms.indexOf(term)), Meta.NONE) : term)
                    .toList());
        }

        Term predicate() {
            return terms.get(0);
        }

        Term last() {
            return terms.get(terms.size() - 1);
        }

        /** Whether only the schema says which property or class it is about. */
        boolean isOpen() {
            return predicate() instanceof Var || (predicate().equals(TYPE) && last() instanceof Var);
        }
    }

    /** A clause, with what it reads. */
    private static final class Dependent {
        final RuleDraft rule;
        final Set<Match> reads = new LinkedHashSet<>();
        final Set<Match> negates = new LinkedHashSet<>();
        boolean concludesTriples;

        Dependent(RuleDraft rule) {
            this.rule = rule;
        }
    }

    private record Head(Match match, Dependent clause) {}

    private final boolean strict;
    private final List<Dependent> clauses = new ArrayList<>();
    private final List<Head> heads = new ArrayList<>();

    /** By predicate, and by predicate and last term. An empty key stands for a variable. */
    private final Map<List<Optional<Term>>, List<Head>> index = new HashMap<>();

    private final Map<Object, List<Object>> edges = new LinkedHashMap<>();
    private final Components<Object> components = new Components<>(this::successors);

    /** @param strict whether to take the stratified rules; else the others, with only what they name themselves */
    private FiringOrder(List<DocumentDraft> documents, boolean strict) {
        this.strict = strict;
        documents.stream()
                .flatMap(document -> document.rules().stream())
                .filter(rule -> rule.isStratified() == strict)
                .forEach(rule -> rule.clauses().forEach(clause -> add(rule, clause)));
    }

    /** The errors and warnings about the rules of some files, taken together. */
    public static List<Diagnostic> check(List<DocumentDraft> documents) {
        Set<Diagnostic> found = new LinkedHashSet<>();
        new FiringOrder(documents, true).report(found::add);
        new FiringOrder(documents, false).report(found::add);
        return List.copyOf(found);
    }

    private void add(RuleDraft rule, Implication implication) {
        Dependent clause = new Dependent(rule);
        clauses.add(clause);
        read(strict ? implication.condition() : new Defaults(rule, implication).unguarded(), false, clause);
        write(implication.conclusion(), clause);
    }

    private void read(Term formula, boolean negated, Dependent clause) {
        if (formula instanceof Frame || formula instanceof Uniterm) {
            Match match = Match.of(formula, clause.rule);
            if (strict || !match.isOpen()) {
                clause.reads.add(match);
                if (negated) {
                    clause.negates.add(match);
                }
            }
        } else if (formula instanceof Equal || formula instanceof External) {
            formula.walk(part -> {
                if (part instanceof Aggregate aggregate) {
                    read(aggregate.condition(), true, clause);
                }
            });
        } else {
            formula.children().forEach(part -> read(part, negated || formula instanceof Naf, clause));
        }
    }

    private void write(Term formula, Dependent clause) {
        if (formula instanceof And) {
            formula.children().forEach(part -> write(part, clause));
        } else if (formula instanceof Implies guarded) {
            write(guarded.conclusion(), clause);
        } else if (formula instanceof Frame || formula instanceof Uniterm) {
            Head head = new Head(Match.of(formula, clause.rule), clause);
            clause.concludesTriples |= formula instanceof Frame;
            boolean isData = formula instanceof Uniterm atom && atom.op().equals(Const.iri(Reserved.ASSERTED));
            if (!isData && (strict || !head.match().isOpen())) {
                heads.add(head);
                Optional<Term> predicate = key(head.match().predicate());
                for (List<Optional<Term>> key : List.of(
                        List.of(predicate), List.of(predicate, key(head.match().last())))) {
                    index.computeIfAbsent(key, unused -> new ArrayList<>()).add(head);
                }
            }
        }
    }

    private static Optional<Term> key(Term term) {
        return term instanceof Const ? Optional.of(term) : Optional.empty();
    }

    private List<Object> successors(Object vertex) {
        return edges.computeIfAbsent(
                vertex,
                key -> key instanceof Match read
                        ? candidates(read)
                                .filter(head -> unify(read, head.match()))
                                .<Object>map(Head::clause)
                                .toList()
                        : List.copyOf(((Dependent) key).reads));
    }

    private Stream<Head> candidates(Match read) {
        Optional<Term> predicate = key(read.predicate());
        Optional<Term> last = key(read.last());
        Optional<Term> any = Optional.empty();
        Stream<List<Optional<Term>>> keys = last.isEmpty()
                ? Stream.of(List.of(any), List.of(predicate))
                : Stream.of(List.of(any), List.of(predicate, any), List.of(predicate, last));
        return predicate.isEmpty() ? heads.stream() : keys.flatMap(key -> index.getOrDefault(key, List.of()).stream());
    }

    private static boolean unify(Match read, Match written) {
        if (read.terms().size() != written.terms().size() || isAtom(read) != isAtom(written)) {
            return false;
        }
        Map<Term, Term> values = new HashMap<>();
        for (int i = 0; i < read.terms().size(); i++) {
            Term other = written.terms().get(i);
            Term left = valueOf(read.terms().get(i), values);
            Term right = valueOf(other instanceof Var own ? new Var("'" + own.name(), Meta.NONE) : other, values);
            if (left.equals(right)) {
                continue;
            }
            if (left instanceof Var) {
                values.put(left, right);
            } else if (right instanceof Var) {
                values.put(right, left);
            } else if (!(left instanceof Uniterm a && right instanceof Uniterm b && a.op().equals(b.op()))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAtom(Match match) {
        return match.predicate() instanceof Const name && name.isLocal();
    }

    private static Term valueOf(Term term, Map<Term, Term> values) {
        Term value = values.get(term);
        return value == null ? term : valueOf(value, values);
    }

    private void report(Consumer<Diagnostic> found) {
        for (Dependent clause : clauses) {
            RuleDraft rule = clause.rule;
            if (isRecursive(clause, clause.negates)) {
                found.accept(
                        strict
                                ? rule.about(LanguageCode.NOT_STRATIFIABLE, "a NOT or a GROUP", rule.language())
                                : rule.about(LanguageCode.NEGATION_IN_CYCLE));
            } else if (rule.isMakingTerms() && isRecursive(clause, clause.reads) && clause.concludesTriples) {
                found.accept(
                        strict
                                ? rule.about(
                                        LanguageCode.NOT_STRATIFIABLE, "a SET or a new blank node", rule.language())
                                : rule.about(LanguageCode.NEW_NODES_IN_CYCLE));
            }
        }
        Map<Integer, Integer> latest = latestOrders();
        for (Dependent clause : clauses) {
            if (clause.rule.isOrdered()
                    && clause.negates.stream()
                            .anyMatch(read -> latest.getOrDefault(components.of(read), 0) > clause.rule.order())) {
                found.accept(clause.rule.about(LanguageCode.ORDER_IGNORED));
            }
        }
    }

    private boolean isRecursive(Dependent clause, Set<Match> through) {
        return through.stream().anyMatch(read -> components.of(read) == components.of(clause));
    }

    /** For each component that has been reached, the highest order of a rule whose triples it depends on. */
    private Map<Integer, Integer> latestOrders() {
        Map<Integer, Integer> latest = new HashMap<>();
        for (Object vertex : components.inOrder()) {
            int own = vertex instanceof Dependent clause && clause.rule.isOrdered() && clause.concludesTriples
                    ? clause.rule.order()
                    : 0;
            latest.merge(components.of(vertex), own, Math::max);
            for (Object next : successors(vertex)) {
                latest.merge(components.of(vertex), latest.getOrDefault(components.of(next), 0), Math::max);
            }
        }
        return latest;
    }
}
