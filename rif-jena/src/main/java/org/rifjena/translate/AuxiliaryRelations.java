package org.rifjena.translate;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Definition;
import org.rifjena.builtin.Procedure;
import org.rifjena.model.Namespaces;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;
import org.rifjena.value.Shape;

/** The relations that the passes of one translation have made up, and what each is for. */
final class AuxiliaryRelations {
    private final Map<Node, Question> questions = new LinkedHashMap<>();
    private final Map<Relation, Origin> violations = new LinkedHashMap<>();
    private final Set<Node> lazy = new HashSet<>();
    private final Set<Procedure> listMakers = new HashSet<>(Set.of(new Construct(Shape.CELL)));
    private final Map<Relation, SourceQuestion> sources = new HashMap<>();
    private int count;

    /** A row of a new relation. */
    Atom row(Relation.Role role, String stem, List<Node> arguments) {
        return new Atom(relation(role, stem, arguments.size()), arguments);
    }

    Relation relation(Relation.Role role, String stem, int arity) {
        return Relation.labelled(role, label(stem), arity);
    }

    /** A label that has not been used. */
    String label(String stem) {
        return stem + ++count;
    }

    /** Notes a function, unless it is known to give no list. */
    void noteFunction(Definition function) {
        String iri = function.iri();
        boolean isStandard =
                Stream.of(Namespaces.FUNC, Namespaces.XS, Namespaces.RDF).anyMatch(iri::startsWith);
        if (!isStandard || function.takesListAt().test(0) || iri.equals(Namespaces.FUNC + "make-list")) {
            listMakers.add(function.procedure());
        }
    }

    /** Whether the last argument of a goal may be a list that was nowhere before. */
    boolean mayMakeList(Goal goal) {
        Question question = questionOf(goal);
        return question == null
                ? goal instanceof Call call && listMakers.contains(call.procedure())
                : question.kind() == Question.Kind.SET || question.kind() == Question.Kind.BAG;
    }

    /** A row of a new relation that holds these bindings of a broken constraint. */
    Atom violation(List<Node> variables, Origin origin) {
        List<String> names = variables.stream()
                .map(variable -> Variables.isWritten(variable) ? Variables.written(variable) : "value")
                .toList();
        Node symbol = NodeFactory.createLiteralString(label("violation"));
        Relation relation = new Relation(Relation.Role.VIOLATION, symbol, names.size(), names);
        violations.put(relation, origin);
        return new Atom(relation, variables);
    }

    Map<Relation, Origin> violations() {
        return violations;
    }

    Map<Relation, SourceQuestion> sources() {
        return sources;
    }

    Question question(Question.Kind kind, SourceQuestion source, int others, Origin origin) {
        int groups = source.group().size();
        String label = label(kind.name().toLowerCase(Locale.ROOT));
        Question question = new Question(
                kind,
                Relation.labelled(Relation.Role.DEMAND, label + "_asked", groups),
                Relation.auxiliary(label + "_members", groups + others),
                Relation.auxiliary(label, kind == Question.Kind.NAF ? groups : groups + 1),
                origin);
        questions.put(question.result(), question);
        sources.put(question.result(), source);
        onlyOnDemand(question.members());
        return question;
    }

    /** The question whose result a goal reads, if it reads one. */
    @Nullable
    Question questionOf(Goal goal) {
        return !questions.isEmpty() && goal instanceof Atom atom ? questions.get(atom.predicate()) : null;
    }

    Collection<Question> questions() {
        return questions.values();
    }

    /** Notes a relation of which only the rows that are asked for are worth deriving. */
    void onlyOnDemand(Node relation) {
        lazy.add(relation);
    }

    boolean isOnlyOnDemand(Atom atom) {
        return lazy.contains(atom.predicate());
    }

    /** Whether a goal can run with these of its terms bound, if every atom of the rules can be looked up. */
    boolean canRun(Goal goal, BitSet bound) {
        if (goal instanceof Call call) {
            return call.procedure().canRun(bound, call.arguments().size());
        }
        Question question = questionOf(goal);
        return question == null || bound.nextClearBit(0) >= question.asked().arity();
    }
}
