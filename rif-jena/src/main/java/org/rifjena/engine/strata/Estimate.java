package org.rifjena.engine.strata;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;

/** One positive model under some answers, and the groups whose answers have to be looked at again. */
final class Estimate {
    private final Transaction transaction;
    private final List<Question> questions;
    private final Map<Question, Set<List<Node>>> doubtful = new HashMap<>();
    private Snapshot view;
    private boolean isStale = true;

    /** @param seen a state of the same engine in which every answer was right */
    Estimate(Transaction transaction, Snapshot seen, List<Question> questions) {
        this.transaction = transaction;
        this.view = seen;
        this.questions = questions;
    }

    /** The facts as of the last inference. */
    Snapshot view() {
        return view;
    }

    boolean isStale() {
        return isStale;
    }

    void add(Atom fact) {
        transaction.add(fact);
        isStale = true;
    }

    void remove(Atom fact) {
        transaction.remove(fact);
        isStale = true;
    }

    /**
     * Catches up with the changes, and tells whether it came to an end.
     *
     * @param touched is told of each group that was or is now asked about, or whose members have changed
     */
    boolean infer(Budget budget, Set<Relation> stopAt, BiConsumer<Question, List<Node>> touched) {
        Snapshot before = view;
        boolean isComplete = transaction.infer(budget, stopAt);
        view = transaction.view();
        isStale = false;
        for (Question question : questions) {
            Consumer<Atom> touch = row -> touched.accept(
                    question, row.arguments().subList(0, question.asked().arity()));
            view.changesSince(before, question.asked()).forEachRemaining(touch);
            view.changesSince(before, question.members()).forEachRemaining(touch);
        }
        return isComplete;
    }

    void doubt(Question question, List<Node> group) {
        doubtful.computeIfAbsent(question, key -> new LinkedHashSet<>()).add(group);
    }

    /** The groups in doubt, each under one name. They are then no longer so. */
    Set<List<Node>> takeDoubts(Question question) {
        Set<List<Node>> groups = new LinkedHashSet<>();
        for (List<Node> group : Objects.requireNonNullElse(doubtful.remove(question), groups)) {
            groups.add(group.stream().map(view::representative).toList());
        }
        return groups;
    }

    /** Takes back every answer, and every question that was put from outside. */
    void forgetAnswers() {
        for (Question question : questions) {
            Lookups.asserted(view, Atom.all(question.result()), this::remove);
            Lookups.asserted(view, Atom.all(question.asked()), this::remove);
            view.find(Atom.all(question.asked())).forEachRemaining(row -> doubt(question, row.arguments()));
        }
    }

    /** Makes this the only result of a group, or leaves it none. Tells whether another had to go. */
    boolean answer(Question question, List<Node> group, @Nullable Atom result) {
        Atom wanted = result == null ? null : result.map(view::representative);
        boolean isThere = false;
        boolean isRevised = false;
        for (Atom present : Iter.toList(view.find(Lookups.starting(question.result(), group)))) {
            if (present.equals(wanted)) {
                isThere = true;
            } else {
                Lookups.asserted(view, present, this::remove);
                isRevised = true;
            }
        }
        if (wanted != null && !isThere) {
            add(wanted);
        }
        return isRevised;
    }
}
