package org.rifjena.explain;

import java.util.List;
import java.util.Map;
import org.rifjena.engine.Budget;
import org.rifjena.model.Term;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.query.Basis;

/** The search for one explanation in one model, under one budget. */
final class Examination {
    final Definers definers;
    private final Solver solver;
    private final Wording wording;
    private final Prover prover;
    private final Proof proof;

    Examination(Basis basis, Term condition, Map<String, String> prefixes, Budget budget) {
        this.solver = new Solver(basis.model(), budget, new Origin(Origin.Kind.USER, "", condition.span()));
        this.definers = new Definers(basis.translation().program(), basis.model());
        this.wording = new Wording(basis.rules(), basis.translation(), basis.model(), condition, prefixes);
        this.prover = new Prover(solver, definers);
        this.proof = new Proof(prover.replay(), definers, wording, solver);
    }

    Wording wording() {
        return wording;
    }

    /** The claims that prove the head of one of these clauses, root first; none if no body holds. */
    List<Proof.Unfolded> prove(List<Clause> clauses, Atom answer) {
        return prover.prove(clauses, answer).map(proof::claims).orElse(List.of());
    }

    Report why(String condition, List<Proof.Unfolded> claims) {
        return new Report(condition, proof.steps(claims, condition), null, List.of());
    }

    Report whyNot(String condition, List<Clause> clauses, Atom answer) {
        return new WhyNot(solver, definers, wording, prover, proof).report(condition, clauses, answer);
    }

    Report explain(String condition, List<Clause> clauses, Atom answer) {
        List<Proof.Unfolded> claims = prove(clauses, answer);
        return claims.isEmpty() ? whyNot(condition, clauses, answer) : why(condition, claims);
    }
}
