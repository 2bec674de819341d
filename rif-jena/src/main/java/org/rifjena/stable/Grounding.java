package org.rifjena.stable;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.rifjena.backend.clingo.GroundProgram;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Relation;

/** The ground rules among the facts that a well-founded model leaves open. Facts that are true or false are taken out. */
final class Grounding {
    private final Snapshot model;
    private final Budget budget;
    private final Map<Atom, Integer> numbers = new HashMap<>();
    private final GroundProgram program;
    private final Consumer<Clause> firings;

    /** @param firings is told of the clause of each instance */
    Grounding(Snapshot model, List<Atom> open, Budget budget, Consumer<Clause> firings) {
        this.firings = firings;
        this.model = model;
        this.budget = budget;
        this.program = new GroundProgram(open.size());
        for (Atom fact : open) {
            numbers.put(fact, numbers.size() + 1);
            if (fact.is(Relation.Role.VIOLATION)) {
                program.add(new int[0], numbers.size());
            }
        }
    }

    /** Adds the instances of a clause, which a later snapshot of the same model holds. */
    void add(Relaxation.Instances instances, Snapshot found) {
        Clause clause = instances.clause();
        Iter.concat(found.find(instances.rows()), found.undefined(instances.rows()))
                .forEachRemaining(row -> {
                    budget.poll(clause.origin());
                    Clause instance = clause.map(instances.rows().matching(row));
                    if (instance.negated().stream()
                            .noneMatch(atom -> model.find(atom).hasNext())) {
                        IntStream.Builder body = IntStream.builder();
                        instance.atoms().stream()
                                .mapToInt(this::number)
                                .filter(atom -> atom > 0)
                                .forEach(body);
                        instance.negated()
                                .forEach(atom ->
                                        model.undefined(atom).forEachRemaining(fact -> body.add(-number(fact))));
                        program.add(number(instance.head()), body.build().toArray());
                        firings.accept(clause);
                    }
                });
    }

    /** Adds the instances of a disjunction, given the clauses that lead to its cases. */
    void add(List<Clause> cases) {
        Atom pattern = cases.get(0).atoms().get(0);
        Iter.concat(model.find(pattern), model.undefined(pattern)).forEachRemaining(row -> {
            budget.poll(cases.get(0).origin());
            int[] head = cases.stream()
                    .mapToInt(each -> number(new Atom(each.head().predicate(), row.arguments())))
                    .toArray();
            program.add(head, IntStream.of(number(row)).filter(atom -> atom > 0).toArray());
        });
    }

    void add(OpenGroup group) {
        group.ground(program, this::number, model, budget, fault -> {})
                .forEach((result, atoms) -> atoms.forEach(atom -> program.add(number(result), atom)));
    }

    /** The number of an open fact, and 0 for any other. */
    int number(Atom fact) {
        return numbers.getOrDefault(fact.map(model::representative), 0);
    }

    GroundProgram program() {
        return program;
    }
}
