package org.rifjena.translate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Remote;
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Construct;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Shape;
import org.rifjena.value.Vocabulary;

/** Flattens the terms of one rule: what is nested in an atom becomes a variable, and a goal that gives its value. */
final class Lifting {
    private final Constants constants;
    private final Builtins builtins;
    private final Variables variables;
    private final AuxiliaryRelations auxiliaries;
    private final BiFunction<Aggregate, Body, Node> aggregates;

    /** @param aggregates adds the goal of an aggregate to a body, and gives the variable of its result */
    Lifting(
            Constants constants,
            Builtins builtins,
            Variables variables,
            AuxiliaryRelations auxiliaries,
            BiFunction<Aggregate, Body, Node> aggregates) {
        this.constants = constants;
        this.builtins = builtins;
        this.variables = variables;
        this.auxiliaries = auxiliaries;
        this.aggregates = aggregates;
    }

    /** The stored form of a single fact. The goals that its terms need are added to the body. */
    Atom atom(Term formula, Body body) {
        if (formula instanceof Frame frame) {
            Slot slot = frame.slots().get(0);
            return Atom.triple(node(frame.object(), body), node(slot.key(), body), node(slot.value(), body));
        }
        if (formula instanceof Remote remote) {
            return atom(remote.formula(), body).inGraph(node(remote.module(), body));
        }
        if (formula instanceof Member member) {
            return Atom.triple(node(member.instance(), body), Vocabulary.TYPE, node(member.type(), body));
        }
        if (formula instanceof Subclass || formula instanceof Equal) {
            Relation relation = formula instanceof Equal ? Relation.EQUALITY : Relation.SUBCLASS;
            return new Atom(relation, nodes(formula.children(), body));
        }
        if (formula instanceof Const constant && !constant.isLiteral()) {
            return Atom.row(constants.relation(constants.node(constant), 0, List.of()));
        }
        if (!(formula instanceof Uniterm uniterm)) {
            throw Refusal.TERM_AS_FORMULA.of(formula);
        }
        Node predicate = node(uniterm.op(), body);
        List<String> names = names(uniterm);
        List<Node> arguments = arguments(uniterm, body);
        return uniterm.op() instanceof Const
                ? new Atom(constants.relation(predicate, arguments.size(), names), arguments)
                : Atoms.application(predicate, arguments, names);
    }

    private Node node(Term term, Body body) {
        if (term instanceof Const constant) {
            return auxiliaries.spellings().note(constant, constants.node(constant));
        }
        if (term instanceof Var variable) {
            return Variables.named(variable.name());
        }
        if (term instanceof Uniterm uniterm) {
            List<Node> parts = new ArrayList<>(List.of(node(uniterm.op(), body)));
            parts.addAll(arguments(uniterm, body));
            List<String> names = names(uniterm);
            return compound(names.isEmpty() ? Shape.function(parts.size() - 1) : Shape.function(names), parts, body);
        }
        if (term instanceof ListTerm list) {
            List<Node> items = nodes(list.items(), body);
            Term rest = list.rest();
            Node tail = rest == null ? Lists.NIL : node(rest, body);
            for (int i = items.size() - 1; i >= 0; i--) {
                tail = compound(Shape.CELL, List.of(items.get(i), tail), body);
            }
            return tail;
        }
        if (term instanceof External external && external.content() instanceof Uniterm function) {
            Node result = variables.fresh();
            call(Definition.Kind.FUNCTION, function, function.args(), List.of(result), body);
            return result;
        }
        if (term instanceof Aggregate aggregate) {
            return aggregates.apply(aggregate, body);
        }
        throw Refusal.FORMULA_AS_TERM.of(term);
    }

    private List<Node> nodes(List<Term> terms, Body body) {
        List<Node> nodes = new ArrayList<>(terms.size());
        for (Term term : terms) {
            nodes.add(node(term, body));
        }
        return nodes;
    }

    private Node compound(Shape shape, List<Node> parts, Body body) {
        if (parts.stream().noneMatch(Node::isVariable)) {
            return new Compound(shape, parts);
        }
        Node whole = variables.fresh();
        body.goals().add(Construct.of(shape, parts, whole));
        return whole;
    }

    private static List<String> names(Uniterm uniterm) {
        if (uniterm.namedArgs().isEmpty()) {
            return List.of();
        }
        List<String> names = uniterm.namedArgs().stream()
                .map(NamedArg::name)
                .sorted()
                .distinct()
                .toList();
        if (names.size() < uniterm.namedArgs().size()) {
            throw Refusal.REPEATED_NAME.of(uniterm);
        }
        return names;
    }

    private List<Node> arguments(Uniterm uniterm, Body body) {
        if (uniterm.namedArgs().isEmpty()) {
            return nodes(uniterm.args(), body);
        }
        Stream<NamedArg> sorted = uniterm.namedArgs().stream().sorted(Comparator.comparing(NamedArg::name));
        return nodes(sorted.map(NamedArg::value).toList(), body);
    }

    /** Adds the calls of an external that stands as a formula. */
    void test(External external, Body body) {
        if (external.content() instanceof Uniterm predicate) {
            call(Definition.Kind.PREDICATE, predicate, predicate.args(), List.of(), body);
        } else if (external.content() instanceof Frame frame) {
            for (Slot slot : frame.slots()) {
                Uniterm method =
                        slot.key() instanceof Uniterm key ? key : new Uniterm(slot.key(), List.of(), frame.meta());
                List<Term> arguments = new ArrayList<>(List.of(frame.object()));
                arguments.addAll(method.args());
                arguments.add(slot.value());
                call(Definition.Kind.FRAME, method, arguments, List.of(), body);
            }
        } else {
            throw Refusal.UNDEFINED_EXTERNAL.of(external);
        }
    }

    private void call(Definition.Kind kind, Uniterm named, List<Term> terms, List<Node> results, Body body) {
        Definition definition = Optional.of(named.op())
                .flatMap(op ->
                        op instanceof Const iri && iri.isIri() ? builtins.find(kind, iri.lexical()) : Optional.empty())
                .filter(found ->
                        found.accepts(terms.size()) && named.namedArgs().isEmpty())
                .orElseThrow(() -> Refusal.UNDEFINED_EXTERNAL.of(named));
        List<Node> arguments = nodes(terms, body);
        for (int i = 0; i < terms.size(); i++) {
            if (definition.takesListAt().test(i) && mayBeCollection(terms.get(i))) {
                Node list = variables.fresh();
                body.goals().add(Atom.row(ListAxioms.AS_LIST, arguments.get(i), list));
                arguments.set(i, list);
            }
        }

        arguments.addAll(results);
        body.goals().add(new Call(definition.procedure(), arguments));
    }

    private static boolean mayBeCollection(Term term) {
        return !(term instanceof ListTerm || (term instanceof Const constant && constant.isLiteral()));
    }
}
