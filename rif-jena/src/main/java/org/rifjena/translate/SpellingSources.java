package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.builtin.ResultType;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.translate.SpellingCalls.Check;
import org.rifjena.translate.SpellingFlow.Step;
import org.rifjena.value.Datatype;

/**
 * Where the terms of one clause get their spellings. A variable has those of the atoms that hold it; failing that, what
 * the call that binds it makes of its arguments; failing that, those that the clause's caller gives it.
 */
final class SpellingSources {
    /** What is known of the rest of the program. */
    interface Surroundings {
        /** Whether some clause, or the data, may give a row that matches. */
        boolean mayHold(Atom row);

        /** The spellings with which a constant, or the constants inside it, were written. */
        List<Node> written(Node constant);

        /** A row that holds once an atom has a decimal that is not whole in the place of a variable, if one is kept. */
        Optional<Atom> fractions(Atom atom, Node variable);
    }

    /** A call, and the arguments that it needs. */
    private record Binder(Call call, BitSet inputs) {}

    /** A term, and the atoms on demand through which the search has come to it. */
    private record Visit(Node term, Set<Atom> passed) {}

    private final List<Goal> body;
    private final Surroundings program;
    private final Map<Node, List<Atom>> holders = new HashMap<>();
    private final Map<Node, Binder> binders = new HashMap<>();
    private final Map<Visit, List<SpellingFlow>> known = new HashMap<>();

    /** For a goal of a flow, the goal of the body that it makes needless. */
    private final Map<Goal, Goal> implied = new HashMap<>();

    private Set<Atom> passed = Set.of();
    private int variables;

    SpellingSources(List<Goal> body, Surroundings program) {
        this.body = body;
        this.program = program;
        List<Call> calls = new ArrayList<>();
        List<Atom> guards = new ArrayList<>();
        for (Goal goal : body) {
            if (goal instanceof Call call) {
                calls.add(call);
            } else if (goal instanceof Atom atom && atom.is(Relation.Role.DEMAND)) {
                guards.add(atom);
            } else if (goal instanceof Atom atom) {
                atom.variables().stream()
                        .distinct()
                        .forEach(variable -> holders.computeIfAbsent(variable, key -> new ArrayList<>())
                                .add(atom));
            }
        }
        bind(calls);
        for (Atom guard : guards) {
            guard.variables().stream()
                    .filter(variable -> !isBound(variable))
                    .forEach(variable -> holders.put(variable, List.of(guard)));
        }
        bind(calls);
    }

    private boolean isBound(Node variable) {
        return holders.containsKey(variable) || binders.containsKey(variable);
    }

    private void bind(List<Call> calls) {
        for (boolean more = true; more; ) {
            more = calls.removeIf(call -> {
                if (!call.canRun(this::isBound)) {
                    return false;
                }
                Binder binder = new Binder(call, call.bound(this::isBound));
                call.variables().stream()
                        .filter(variable -> !isBound(variable))
                        .forEach(variable -> binders.put(variable, binder));
                return true;
            });
        }
    }

    /** The exact term whose value a term is, if {@link ExactTerms#VALUE} gives it. */
    Optional<Node> exactTerm(Node term) {
        return Optional.ofNullable(binders.get(term))
                .map(Binder::call)
                .filter(call -> call.procedure().resultType() == ResultType.Plain.EXACT)
                .map(call -> call.arguments().get(0));
    }

    List<SpellingFlow> of(Node term) {
        if (!term.isVariable()) {
            return program.written(term).stream().map(SpellingFlow::of).toList();
        }
        Visit visit = new Visit(term, passed);
        List<SpellingFlow> flows = known.get(visit);
        if (flows == null) {
            Binder binder = binders.get(term);
            flows = binder == null ? fromAtoms(term) : fromCall(term, binder);
            known.put(visit, flows);
        }
        return flows;
    }

    /** The body under which a finished flow gives its spelling. */
    List<Goal> body(SpellingFlow flow) {
        List<Goal> goals = new ArrayList<>(body);
        flow.goals().forEach(goal -> goals.remove(implied.get(goal)));
        goals.addAll(flow.goals());
        return goals;
    }

    /** Whether a flow that has reached a term gives a spelling only where that is a whole number. */
    boolean isOnlyForIntegers(SpellingFlow flow, Node term) {
        Binder binder = binders.get(term);
        return flow.step() == Step.DECIMAL || (binder != null && resultType(binder.call()) instanceof ResultType.Given);
    }

    /** The flow with its last step taken, for the term that it has reached. */
    SpellingFlow finished(SpellingFlow flow, Node term) {
        return switch (flow.step()) {
            case NONE -> flow;
            case WITHIN -> flow.then(flow.spelling(), Step.NONE, Check.WITHIN.of(flow.spelling(), term));
            case DECIMAL -> {
                Node decimal = fresh();
                yield flow.then(decimal, Step.NONE, SpellingCalls.retyped(Datatype.DECIMAL, term, decimal));
            }
        };
    }

    private Node fresh() {
        return Variables.internal("spelling", ++variables);
    }

    private List<SpellingFlow> fromAtoms(Node variable) {
        List<SpellingFlow> flows = new ArrayList<>();
        List<Atom> atoms = holders.getOrDefault(variable, List.of());
        for (Atom atom : atoms) {
            List<Node> terms = atom.terms();
            for (int i = atom.isTriple() ? SpellingRows.OBJECT : 0; i < terms.size(); i++) {
                if (terms.get(i).equals(variable) && !passed.contains(atom)) {
                    addFromPlace(atom, i, flows);
                }
                if (terms.get(i).equals(variable)
                        && !atom.isTriple()
                        && passed.containsAll(atoms.stream()
                                .filter(other -> !other.equals(atom))
                                .toList())) {
                    addFromCaller(atom, i, flows);
                }
            }
        }
        return flows;
    }

    private void addFromPlace(Atom atom, int position, List<SpellingFlow> flows) {
        Node spelling = fresh();
        Atom row = SpellingRows.of(atom, position, spelling);
        if (program.mayHold(row)) {
            implied.put(row, atom);
            flows.add(
                    atom.is(Relation.Role.DEMAND)
                            ? new SpellingFlow(
                                    List.of(row),
                                    spelling,
                                    Step.NONE,
                                    atom.terms().get(position),
                                    spelling)
                            : SpellingFlow.of(spelling, row));
        }
        for (int from = 0; !atom.isTriple() && from < atom.terms().size(); from++) {
            if (from != position && program.mayHold(SpellingRows.passed(atom, from, spelling, position, spelling))) {
                Node argument = atom.terms().get(from);
                for (SpellingFlow flow : ofArgument(atom, argument)) {
                    SpellingFlow given = finished(flow, argument);
                    flows.add(given.then(
                            spelling,
                            Step.NONE,
                            SpellingRows.passed(atom, from, given.spelling(), position, spelling)));
                }
            }
        }
    }

    private List<SpellingFlow> ofArgument(Atom callee, Node argument) {
        Set<Atom> before = passed;
        passed = new HashSet<>(before);
        passed.add(callee);
        List<SpellingFlow> flows = of(argument);
        passed = before;
        return flows;
    }

    /** A helper relation may only hand on what the caller gave. */
    private void addFromCaller(Atom atom, int position, List<SpellingFlow> flows) {
        Node spelling = fresh();
        Atom row = SpellingRows.passed(atom, position, spelling, position, spelling);
        if (program.mayHold(row)) {
            flows.add(new SpellingFlow(
                    List.of(row), spelling, Step.NONE, atom.terms().get(position), spelling));
        }
    }

    private List<SpellingFlow> fromCall(Node variable, Binder binder) {
        Call call = binder.call();
        ResultType type = resultType(call);
        Node spelling = fresh();
        if (type instanceof ResultType.Fixed fixed) {
            return List.of(
                    fixed.type() == Datatype.DECIMAL
                            ? SpellingFlow.ALWAYS_DECIMAL
                            : SpellingFlow.of(spelling, SpellingCalls.retyped(fixed.type(), variable, spelling)));
        } else if (type instanceof ResultType.Copied copied) {
            return copied(inputs(binder, copied.from()));
        } else if (type instanceof ResultType.Given given) {
            int position = call.arguments().indexOf(variable);
            List<Node> arguments = new ArrayList<>(call.arguments());
            arguments.set(position, spelling);
            Call exact = new Call(given.exactAt().apply(position), arguments);
            implied.put(exact, call);
            return List.of(SpellingFlow.of(
                    spelling,
                    exact,
                    Check.NOT_CANONICAL.of(spelling),
                    new Call(ExactTerms.VALUE_OF, List.of(spelling, variable))));
        } else if (type == ResultType.Plain.EXACT) {
            Node exact = call.arguments().get(0);
            return List.of(SpellingFlow.of(exact, Check.NOT_CANONICAL.of(exact)));
        }
        return type == ResultType.Plain.PROMOTED ? promoted(inputs(binder, position -> true)) : List.of();
    }

    private static ResultType resultType(Call call) {
        return call.procedure() instanceof Construct || call.procedure() instanceof Identity
                ? new ResultType.Copied(position -> true)
                : call.procedure().resultType();
    }

    private static List<Node> inputs(Binder binder, IntPredicate wanted) {
        return binder.inputs().stream()
                .filter(wanted)
                .mapToObj(binder.call().arguments()::get)
                .toList();
    }

    /** The flows into a term that is made of these, or is a part of one. */
    List<SpellingFlow> copied(List<Node> terms) {
        Set<SpellingFlow> flows = new LinkedHashSet<>();
        for (Node term : terms) {
            for (SpellingFlow flow : of(term)) {
                SpellingFlow before = flow.step() == Step.WITHIN ? flow : finished(flow, term);
                flows.add(before.then(before.spelling(), Step.WITHIN));
            }
        }
        return List.copyOf(flows);
    }

    /** The flows into the result of arithmetic on these operands. */
    List<SpellingFlow> promoted(List<Node> operands) {
        Set<SpellingFlow> flows = new LinkedHashSet<>();
        for (Node operand : operands) {
            for (SpellingFlow flow : of(operand)) {
                if (flow.step() == Step.DECIMAL) {
                    flows.add(flow);
                } else if (operand.isVariable()) {
                    SpellingFlow before = finished(flow, operand);
                    flows.add(before.then(Node.ANY, Step.DECIMAL, Check.WHOLE_DECIMAL.of(before.spelling())));
                } else if (Check.WHOLE_DECIMAL.holds(flow.spelling(), operand)) {
                    flows.add(SpellingFlow.ALWAYS_DECIMAL);
                }
            }
            addFraction(operand, flows);
        }
        return flows.contains(SpellingFlow.ALWAYS_DECIMAL) ? List.of(SpellingFlow.ALWAYS_DECIMAL) : List.copyOf(flows);
    }

    /** A decimal that is not whole is canonical, so no row tells of it. */
    private void addFraction(Node operand, Set<SpellingFlow> flows) {
        Binder binder = binders.get(operand);
        if (!operand.isVariable()) {
            if (Check.FRACTION.holds(operand, operand)) {
                flows.add(SpellingFlow.ALWAYS_DECIMAL);
            }
        } else if (binder == null) {
            Atom holder = requireNonNull(holders.get(operand)).get(0);
            Goal test = Check.FRACTION.of(operand);
            flows.add(program.fractions(holder, operand)
                    .map(gate -> SpellingFlow.decimalIf(gate, test))
                    .orElseGet(() -> SpellingFlow.decimalIf(test)));
        } else if (!(resultType(binder.call()) instanceof ResultType.Fixed)
                && resultType(binder.call()) != ResultType.Plain.CANONICAL
                && resultType(binder.call()) != ResultType.Plain.PROMOTED) {
            flows.add(SpellingFlow.decimalIf(Check.FRACTION.of(operand)));
        }
    }
}
