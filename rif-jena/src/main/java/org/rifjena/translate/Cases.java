package org.rifjena.translate;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.model.And;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Term;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/**
 * An {@code Or} in a conclusion. The rule concludes one row, from which a row for each case follows, and from that the
 * case's facts. A case also holds whenever its facts do, so that the least choice of cases is the least choice of facts.
 */
final class Cases {
    private static final int MAX_CASES = 10_000;

    private Cases() {}

    /**
     * The facts of each case of a conclusion, multiplied out.
     *
     * @param skolemised takes the quantifier off an {@code Exists}
     */
    static List<List<Term>> of(Term formula, Function<Exists, Term> skolemised) {
        Optional<Term> pushed = formula instanceof Neg neg ? Connectives.pushed(neg) : Optional.empty();
        if (pushed.isPresent()) {
            return of(pushed.get(), skolemised);
        }
        if (formula instanceof Exists exists) {
            return of(skolemised.apply(exists), skolemised);
        }
        if (formula instanceof Or or) {
            return or.formulas().stream()
                    .flatMap(part -> of(part, skolemised).stream())
                    .toList();
        }
        if (formula instanceof Forall || formula instanceof Implies || formula instanceof Equal) {
            throw Refusal.CASE.of(formula);
        }
        if (!(formula instanceof And) && !Connectives.isCompoundFrame(formula)) {
            return List.of(List.of(formula));
        }
        List<List<Term>> cases = List.of(List.of());
        for (Term part : formula instanceof Frame frame ? Connectives.parts(frame) : formula.children()) {
            List<List<Term>> more = of(part, skolemised);
            if ((long) cases.size() * more.size() > MAX_CASES) {
                throw Refusal.TOO_MANY_CASES.of(formula);
            }
            cases = cases.stream()
                    .flatMap(first -> more.stream()
                            .map(second -> Stream.concat(first.stream(), second.stream())
                                    .toList()))
                    .toList();
        }
        return cases;
    }

    /** The row that says that one of these cases holds. The drafts that lead from it to their facts are passed on. */
    static Atom disjunction(
            List<List<Atom>> cases, Origin origin, AuxiliaryRelations auxiliaries, Consumer<Draft> drafts) {
        List<Node> variables = cases.stream()
                .flatMap(List::stream)
                .flatMap(fact -> fact.variables().stream())
                .distinct()
                .toList();
        Atom either = auxiliaries.row(Relation.Role.DISJUNCTION, "either", variables);
        if (cases.stream().anyMatch(List::isEmpty)) {
            return either;
        }
        for (List<Atom> facts : cases) {
            Atom taken = auxiliaries.row(Relation.Role.CASE, "case", variables);
            Body holds = new Body();
            holds.goals().add(either);
            holds.goals().addAll(facts);
            drafts.accept(new Draft(taken, Body.of(either), origin));
            drafts.accept(new Draft(taken, holds, origin));
            facts.forEach(fact -> drafts.accept(new Draft(fact, Body.of(taken), origin)));
        }
        return either;
    }
}
