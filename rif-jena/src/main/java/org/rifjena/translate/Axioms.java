package org.rifjena.translate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Vocabulary;

/** The clauses that are part of the meaning of RIF. Each is added only to a program that can use it. */
final class Axioms {
    private static final Node A = Variables.named("a");
    private static final Node B = Variables.named("b");
    private static final Node C = Variables.named("c");

    private Axioms() {}

    static Clause axiom(String id, Atom head, Goal... body) {
        return new Clause(head, List.of(body), new Origin(Origin.Kind.AXIOM, id, Span.NONE));
    }

    /** What {@code ##} implies. */
    static List<Clause> ofSubclass(List<Clause> clauses) {
        if (clauses.stream().noneMatch(clause -> clause.head().predicate().equals(Relation.SUBCLASS))) {
            return List.of();
        }
        Atom below = Atom.row(Relation.SUBCLASS, A, B);
        return List.of(
                axiom(
                        "subclass-transitivity",
                        Atom.row(Relation.SUBCLASS, A, C),
                        below,
                        Atom.row(Relation.SUBCLASS, B, C)),
                axiom(
                        "subclass-membership",
                        Atom.triple(C, Vocabulary.TYPE, B),
                        Atom.triple(C, Vocabulary.TYPE, A),
                        below),
                axiom("subclass-in-rdf", Atom.triple(A, Vocabulary.SUBCLASS_OF, B), below));
    }

    /** A fact together with its {@code Neg} is an inconsistency, which is laid to the rule that concluded the latter. */
    static List<Clause> ofDenials(List<Clause> clauses, AuxiliaryRelations auxiliaries) {
        List<Clause> axioms = new ArrayList<>();
        boolean deniesEquality = false;
        for (Clause clause : clauses) {
            Atom denial = clause.head();
            if (denial.is(Relation.Role.DENIAL)) {
                Atom fact = Atoms.denied(denial);
                boolean isEquality = fact.predicate().equals(Relation.EQUALITY);
                deniesEquality |= isEquality;
                Atom violation = auxiliaries.violation(
                        denial.variables().stream().distinct().toList(), clause.origin());
                Goal holds = isEquality ? new Call(Identity.SAME, fact.arguments()) : fact;
                axioms.add(Unification.apply(new Clause(violation, List.of(denial, holds), clause.origin())));
            }
        }
        if (deniesEquality) {
            axioms.add(axiom(
                    "difference-symmetry",
                    Atoms.denial(Atom.row(Relation.EQUALITY, A, B)),
                    Atoms.denial(Atom.row(Relation.EQUALITY, B, A))));
        }
        return axioms;
    }

    /** A condition may ask whether any constraint is broken. */
    static List<Clause> ofError(List<Clause> clauses) {
        if (clauses.stream().noneMatch(clause -> clause.body().contains(Atoms.ERROR))) {
            return List.of();
        }
        return clauses.stream()
                .map(Clause::head)
                .filter(head -> head.is(Relation.Role.VIOLATION))
                .map(violation -> axiom("error", Atoms.ERROR, violation))
                .toList();
    }

    /** The atoms of a constant predicate are also those of a variable that has it as its value. */
    static List<Clause> ofApplications(List<Clause> clauses) {
        Set<Node> read = new LinkedHashSet<>();
        Set<Node> written = new LinkedHashSet<>();
        for (Clause clause : clauses) {
            written.add(clause.head().predicate());
            clause.atoms().forEach(atom -> read.add(atom.predicate()));
        }
        Set<Node> all = new LinkedHashSet<>(written);
        all.addAll(read);
        List<Clause> axioms = new ArrayList<>();
        if (all.stream().noneMatch(Axioms::isApplication)) {
            return axioms;
        }
        for (Node predicate : all) {
            if (predicate instanceof Relation relation) {
                Atom atom = new Atom(
                        relation,
                        IntStream.range(0, relation.arity())
                                .mapToObj(i -> Variables.named("a" + i))
                                .toList());
                applied(atom).filter(twin -> all.contains(twin.predicate())).ifPresent(twin -> {
                    axioms.add(axiom("application", twin, atom));
                    if (written.contains(twin.predicate()) || written.contains(Relation.EQUALITY)) {
                        axioms.add(axiom("application", atom, twin));
                    }
                });
            }
        }
        return axioms;
    }

    private static boolean isApplication(Node predicate) {
        return predicate instanceof Relation relation
                && (relation.role() == Relation.Role.APPLICATION || isApplication(relation.symbol()));
    }

    private static Optional<Atom> applied(Atom atom) {
        if (atom.is(Relation.Role.DENIAL)) {
            return applied(Atoms.denied(atom)).map(Atoms::denial);
        }
        return atom.predicate() instanceof Relation relation && relation.role() == Relation.Role.ATOM
                ? Optional.of(Atoms.application(relation.symbol(), atom.arguments(), relation.names()))
                : Optional.empty();
    }

    /** A twin of each of the user's clauses that concludes a triple, which notes that it did. */
    static List<Clause> ofTracing(List<Clause> clauses) {
        List<Clause> twins = new ArrayList<>();
        for (Clause clause : clauses) {
            Atom head = clause.head();
            if (head.isTriple() && clause.origin().kind() != Origin.Kind.PROFILE) {
                List<Node> ends = head.arguments();
                Atom row = Atom.row(Relation.CONCLUDED, ends.get(0), head.predicate(), ends.get(1));
                twins.add(axiom("tracing", row, clause.body().toArray(Goal[]::new)));
            }
        }
        return twins;
    }
}
