package org.rifjena.query;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;

/**
 * A goal's program laid over a materialised model: each atom that reads the model becomes a call that looks it up. Only
 * the facts of a predicate that the program also writes, as a rule on demand does, are copied.
 */
final class Overlay {
    private final Program program;
    private final StoredFacts stored;
    private final Set<Node> written = new LinkedHashSet<>();

    Overlay(Program program, StoredFacts stored) {
        this.program = program;
        this.stored = stored;
        for (Clause clause : program.clauses()) {
            written.add(renamed(clause.head().predicate()));
        }
    }

    private Node renamed(Node term) {
        return term.isVariable() || term instanceof Relation
                ? term
                : stored.snapshot().representative(term);
    }

    private static boolean isStored(Atom atom) {
        return atom.isTriple()
                || (atom.is(Relation.Role.SPELLING) && isStored(SpellingRows.fact(atom)))
                || atom.is(Relation.Role.STORED)
                || atom.is(Relation.Role.ATOM)
                || atom.is(Relation.Role.APPLICATION)
                || atom.is(Relation.Role.DENIAL)
                || atom.predicate().equals(Relation.SUBCLASS);
    }

    /** Whether the model, which this other program made, holds all that the goal's program takes for granted. */
    boolean fits(Program maker) {
        Set<Node> made = maker.clauses().stream()
                .map(clause -> clause.head().predicate())
                .collect(Collectors.toSet());
        boolean writesTriples = written.stream().anyMatch(predicate -> !(predicate instanceof Relation));
        return stored.snapshot().warnings().stream().noneMatch(it -> it.code() == NegationCode.UNDEFINED_FACTS)
                && !written.contains(Relation.EQUALITY)
                && !SpellingRows.areByTerm(program)
                && written.stream().noneMatch(Node::isVariable)
                && program.clauses().stream().noneMatch(this::extendsTheProfile)
                && program.clauses().stream()
                        .flatMap(clause -> clause.atoms().stream())
                        .noneMatch(atom -> (writesTriples && atom.predicate().isVariable())
                                || (atom.is(Relation.Role.APPLICATION) && !made.contains(atom.predicate())));
    }

    /** A profile lists some facts only for the terms that the rules or the goal name. */
    private boolean extendsTheProfile(Clause clause) {
        return clause.origin().kind() == Origin.Kind.PROFILE
                && clause.body().isEmpty()
                && !stored.snapshot().find(clause.head()).hasNext();
    }

    Program program() {
        return new Program(
                program.clauses().stream().filter(this::mayFire).map(this::lay).toList());
    }

    /** An engine cannot tell that a look-up finds nothing, and would make each join again to find no spelling. */
    private boolean mayFire(Clause clause) {
        return clause.atoms().stream()
                .noneMatch(atom -> atom.is(Relation.Role.SPELLING) && isLookedUp(atom) && stored.lacks(atom));
    }

    /** Asserts the stored facts that the program adds to. */
    void copyInto(Transaction transaction) {
        for (Node predicate : written) {
            int arity = predicate instanceof Relation relation ? relation.arity() : 2;
            Atom all = new Atom(predicate, Collections.nCopies(arity, Node.ANY));
            if (isStored(all)) {
                stored.find(all).forEachRemaining(transaction::add);
            }
        }
    }

    /** An engine knows nothing of what a call costs, so each look-up is made to wait for the goals before it. */
    private Clause lay(Clause clause) {
        Clause renamed = clause.map(this::renamed);
        Set<Node> bound = new HashSet<>();
        List<Goal> ordered = GoalOrder.of(renamed.body(), bound, goal -> -promise(goal, bound));
        bound.clear();
        List<Goal> body = new ArrayList<>();
        for (Goal next : ordered) {
            if (next instanceof Call call) {
                body.add(new Call(new UnderEquality(call.procedure(), stored.snapshot()), call.arguments()));
            } else {
                body.add(isLookedUp(next) ? LookUp.of((Atom) next, next.bound(bound::contains), stored) : next);
            }
            bound.addAll(next.variables());
        }
        return new Clause(renamed.head(), body, clause.origin());
    }

    private boolean isLookedUp(Goal goal) {
        return goal instanceof Atom atom && isStored(atom) && !written.contains(atom.predicate());
    }

    /** How good it is to run a goal next. A known predicate or class narrows a search less than any other term. */
    private int promise(Goal goal, Set<Node> bound) {
        BitSet given = goal.bound(bound::contains);
        if (!(goal instanceof Atom atom)) {
            return Integer.MAX_VALUE;
        }
        if (given.cardinality() == atom.terms().size() || (!isLookedUp(atom) && bound.isEmpty())) {
            return Integer.MAX_VALUE - 1;
        }
        boolean joins = atom.variables().stream().anyMatch(bound::contains);
        int weak = (atom.isTriple() || SpellingRows.isOfTriple(atom)) && given.get(0)
                ? (atom.predicate().equals(RDF.Nodes.type) && given.get(2) ? 2 : 1)
                : 0;
        return (joins ? Short.MAX_VALUE : 0) + 3 * given.cardinality() - 2 * weak;
    }
}
