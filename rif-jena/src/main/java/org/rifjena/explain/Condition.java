package org.rifjena.explain;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rifjena.model.Document;
import org.rifjena.model.Exists;
import org.rifjena.model.Meta;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.query.Query;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.translate.Atoms;
import org.rifjena.translate.Translation;
import org.rifjena.translate.Translator;

/**
 * What is to be explained.
 *
 * @param closed the condition with an {@code Exists} for its free variables, since one answer is enough
 * @param direct the clause that answers it from stored facts alone, if it is a conjunction of plain goals
 */
record Condition(Query written, Query closed, Optional<Clause> direct) {
    static Condition of(Query query, Rulebase rules) {
        // Without its rules, the first document still gives the condition its local names.
        List<Document> scope = rules.combination().documents().stream()
                .limit(1)
                .map(first -> new Document(first.dialect(), first.prologue(), List.of(), null, first.meta()))
                .toList();
        Translation alone =
                new Translator(scope, List.of(), rules.builtins(), Set.of()).translateQuery(query.goal(), null);
        Meta meta = Meta.at(query.goal().span());
        List<Var> free =
                alone.answer().names().stream().map(name -> new Var(name, meta)).toList();
        Term goal = free.isEmpty() ? query.goal() : new Exists(free, query.goal(), meta);
        List<Clause> clauses = alone.program().clauses();
        boolean isPlain = clauses.size() == 1
                && clauses.get(0).isMonotone()
                && clauses.get(0).head().predicate().equals(alone.answer());
        return new Condition(
                query,
                new Query(goal, false, query.warnings(), true),
                isPlain ? Optional.of(clauses.get(0)) : Optional.empty());
    }

    /** Whether the program without a goal derives every fact of the kinds that the condition asks for. */
    boolean isListedBy(Rulebase rules) {
        return direct.filter(clause -> rules.translation().onDemand().isEmpty()
                        || clause.atoms().stream().allMatch(Atom::isTriple))
                .filter(clause -> !clause.body().contains(Atoms.ERROR))
                .isPresent();
    }
}
