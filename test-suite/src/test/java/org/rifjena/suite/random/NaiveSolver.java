package org.rifjena.suite.random;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Or;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;

/**
 * Finds the bindings under which a condition holds, straight from its syntax tree, by trying every fact. {@code Naf}
 * and aggregates look at a second set of facts, the assumed ones.
 */
final class NaiveSolver {
    static final String FRAME = "frame";
    static final String SUBCLASS = "##";

    /** A fact over things. */
    record Fact(String relation, List<Integer> things) {}

    /** What an atomic formula states. */
    record Statement(String relation, List<Term> terms) {}

    private final Universe universe;
    private final Set<Fact> facts;
    private final Set<Fact> assumed;
    private int fresh;

    NaiveSolver(Universe universe, Set<Fact> facts, Set<Fact> assumed) {
        this.universe = universe;
        this.facts = facts;
        this.assumed = assumed;
    }

    static Set<String> freeVariables(Term term) {
        Set<String> free = new TreeSet<>();
        if (term instanceof Var variable) {
            free.add(variable.name());
        } else if (term instanceof Aggregate aggregate) {
            aggregate.groups().forEach(group -> free.add(group.name()));
        } else {
            term.children().forEach(child -> free.addAll(freeVariables(child)));
        }
        if (term instanceof Exists exists) {
            exists.variables().forEach(variable -> free.remove(variable.name()));
        }
        return free;
    }

    static List<Statement> statements(Term atomic) {
        if (atomic instanceof Frame frame) {
            return frame.slots().stream()
                    .map(slot -> new Statement(FRAME, List.of(frame.object(), slot.key(), slot.value())))
                    .toList();
        }
        if (atomic instanceof Member member) {
            return List.of(
                    new Statement(FRAME, List.of(member.instance(), Const.iri(RDF.type.getURI()), member.type())));
        }
        if (atomic instanceof Subclass subclass) {
            return List.of(new Statement(SUBCLASS, List.of(subclass.sub(), subclass.sup())));
        }
        Uniterm atom = (Uniterm) atomic;
        List<Term> parts = parts(atom);
        String relation = ((Const) atom.op()).lexical() + names(atom) + parts.size();
        return List.of(new Statement(relation, parts.subList(1, parts.size())));
    }

    private static List<String> names(Uniterm term) {
        return term.namedArgs().stream().map(NamedArg::name).sorted().toList();
    }

    private static List<Term> parts(Uniterm term) {
        List<Term> parts = new ArrayList<>(List.of(term.op()));
        parts.addAll(term.args());
        term.namedArgs().stream().sorted(Comparator.comparing(NamedArg::name)).forEach(arg -> parts.add(arg.value()));
        return parts;
    }

    /** The distinct values of some variables. One that the condition leaves open takes every known thing. */
    Set<Map<String, Integer>> solve(Term condition, Map<String, Integer> given, Set<String> wanted) {
        List<Object> goals = new ArrayList<>(List.of(condition));
        wanted.forEach(name -> goals.add(new Equal(new Var(name, Meta.NONE), new Var(name, Meta.NONE), Meta.NONE)));
        Set<Map<String, Integer>> solutions = new HashSet<>();
        solve(goals, given).limit(wanted.isEmpty() ? 1 : Long.MAX_VALUE).forEach(bindings -> {
            Map<String, Integer> kept = new HashMap<>(bindings);
            kept.keySet().retainAll(wanted);
            solutions.add(kept);
        });
        return solutions;
    }

    /** The goal that a term is a given thing. */
    private record Denotes(Term term, int thing) {}

    private Stream<Map<String, Integer>> solve(List<Object> goals, Map<String, Integer> bindings) {
        if (goals.isEmpty()) {
            return Stream.of(bindings);
        }
        universe.step();
        for (int i = 0; i < goals.size(); i++) {
            List<Object> others = new ArrayList<>(goals);
            Object goal = others.remove(i);
            if (goal instanceof Denotes denotes && denotes.term() instanceof Var variable) {
                Map<String, Integer> more = new HashMap<>(bindings);
                Integer before = more.put(variable.name(), denotes.thing());
                return before == null || before == denotes.thing() ? solve(others, more) : Stream.empty();
            }
            Optional<List<List<Object>>> ways = reduce(goal, bindings);
            if (ways.isPresent()) {
                return ways.get().stream()
                        .flatMap(way -> solve(
                                Stream.concat(way.stream(), others.stream()).toList(), bindings));
            }
        }
        Term stuck = goals.get(0) instanceof Denotes denotes ? denotes.term() : (Term) goals.get(0);
        Var open = new Var(unbound(stuck, bindings).iterator().next(), Meta.NONE);
        return universe.things().stream()
                .flatMap(thing -> solve(
                        Stream.concat(Stream.of(new Denotes(open, thing)), goals.stream())
                                .toList(),
                        bindings));
    }

    /** The ways in which a goal can hold, each a list of simpler goals; nothing if it must wait for more bindings. */
    private Optional<List<List<Object>>> reduce(Object goal, Map<String, Integer> bindings) {
        if (goal instanceof Denotes denotes) {
            return takeApart(denotes.term(), denotes.thing(), bindings);
        }
        if (goal instanceof Statement statement) {
            int[] known = known(statement.terms(), bindings);
            return Optional.of(facts.stream()
                    .filter(fact -> fact.relation().equals(statement.relation()))
                    .filter(fact -> mayMatch(known, fact.things()))
                    .map(fact -> pairs(statement.terms(), fact.things()))
                    .toList());
        }
        Term formula = (Term) goal;
        if (formula instanceof And and) {
            return Optional.of(List.of(List.copyOf(and.formulas())));
        }
        if (formula instanceof Or or) {
            return Optional.of(or.formulas().stream().map(List::<Object>of).toList());
        }
        if (formula instanceof Exists exists) {
            return Optional.of(List.of(List.of(rename(exists.formula(), exists.variables(), "#" + fresh++))));
        }
        if (formula instanceof Equal equal) {
            boolean leftKnown = unbound(equal.left(), bindings).isEmpty();
            Term known = leftKnown ? equal.left() : equal.right();
            Term other = leftKnown ? equal.right() : equal.left();
            return unbound(known, bindings).isEmpty()
                    ? Optional.of(value(known, bindings).stream()
                            .map(thing -> List.<Object>of(new Denotes(other, thing)))
                            .toList())
                    : Optional.empty();
        }
        if (formula instanceof Naf || formula instanceof External) {
            return unbound(formula, bindings).isEmpty() ? verdict(holds(formula, bindings)) : Optional.empty();
        }
        return Optional.of(List.of(List.copyOf(statements(formula))));
    }

    /** The thing of each constant and bound variable, and -1 for other terms. */
    private int[] known(List<Term> terms, Map<String, Integer> bindings) {
        return terms.stream()
                .mapToInt(term -> term instanceof Const || (term instanceof Var it && bindings.containsKey(it.name()))
                        ? value(term, bindings).orElseThrow()
                        : -1)
                .toArray();
    }

    /** A quick test, which only saves time. */
    private static boolean mayMatch(int[] known, List<Integer> things) {
        for (int i = 0; i < known.length; i++) {
            if (known[i] >= 0 && known[i] != things.get(i)) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(Term closed, Map<String, Integer> bindings) {
        if (closed instanceof Naf naf) {
            return underAssumption().solve(naf.formula(), bindings, Set.of()).isEmpty();
        }
        Uniterm call = (Uniterm) ((External) closed).content();
        return values(call.args(), bindings)
                .filter(arguments -> NaiveBuiltins.holds(universe, call, arguments))
                .isPresent();
    }

    /** Shares this solver's supply of fresh names, so that an inner variable is never taken for an outer one. */
    private NaiveSolver underAssumption() {
        NaiveSolver inner = new NaiveSolver(universe, assumed, assumed);
        inner.fresh = fresh;
        return inner;
    }

    private Optional<List<List<Object>>> takeApart(Term term, int thing, Map<String, Integer> bindings) {
        if (unbound(term, bindings).isEmpty()) {
            return verdict(value(term, bindings).equals(Optional.of(thing)));
        }
        if (term instanceof Uniterm function) {
            return Optional.of(matches(names(function), parts(function), thing));
        }
        if (term instanceof ListTerm list) {
            List<Term> items = list.items();
            Term rest = items.size() == 1 && list.rest() != null
                    ? list.rest()
                    : new ListTerm(items.subList(1, items.size()), list.rest(), Meta.NONE);
            return Optional.of(matches(Universe.CELL, List.of(items.get(0), rest), thing));
        }
        return Optional.empty();
    }

    private List<List<Object>> matches(Object symbol, List<Term> parts, int thing) {
        return universe.terms(thing).stream()
                .filter(term -> term.symbol().equals(symbol) && term.parts().size() == parts.size())
                .map(term -> pairs(parts, term.parts()))
                .toList();
    }

    private static List<Object> pairs(List<Term> terms, List<Integer> things) {
        List<Object> goals = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            goals.add(new Denotes(terms.get(i), things.get(i)));
        }
        return goals;
    }

    private static Optional<List<List<Object>>> verdict(boolean holds) {
        return Optional.of(holds ? List.of(List.of()) : List.of());
    }

    private static Set<String> unbound(Term term, Map<String, Integer> bindings) {
        Set<String> free = freeVariables(term);
        free.removeAll(bindings.keySet());
        return free;
    }

    private static Term rename(Term term, List<Var> variables, String suffix) {
        return term instanceof Var variable && variables.contains(variable)
                ? new Var(variable.name() + suffix, Meta.NONE)
                : term.map(child -> rename(child, variables, suffix));
    }

    /** What the terms stand for, unless a built-in among them has no value. */
    Optional<List<Integer>> values(List<Term> terms, Map<String, Integer> bindings) {
        List<Integer> things =
                terms.stream().flatMap(term -> value(term, bindings).stream()).toList();
        return things.size() == terms.size() ? Optional.of(things) : Optional.empty();
    }

    private Optional<Integer> value(Term term, Map<String, Integer> bindings) {
        if (term instanceof Var variable) {
            return Optional.of(universe.find(requireNonNull(bindings.get(variable.name()))));
        }
        if (term instanceof Const constant) {
            return Optional.of(universe.constant(constant.lexical(), constant.type()));
        }
        if (term instanceof Uniterm function) {
            return values(parts(function), bindings).map(parts -> universe.thing(names(function), parts));
        }
        if (term instanceof ListTerm list) {
            Optional<Integer> end = list.rest() == null ? Optional.of(universe.nil()) : value(list.rest(), bindings);
            return end.flatMap(rest -> values(list.items(), bindings).map(items -> universe.list(items, rest)));
        }
        if (term instanceof Aggregate aggregate) {
            List<Integer> bag =
                    underAssumption()
                            .solve(aggregate.condition(), bindings, freeVariables(aggregate.condition()))
                            .stream()
                            .map(member -> requireNonNull(
                                    member.get(aggregate.variable().name())))
                            .toList();
            return NaiveBuiltins.aggregate(universe, aggregate.operator(), bag);
        }
        Uniterm call = (Uniterm) ((External) term).content();
        return values(call.args(), bindings).flatMap(arguments -> NaiveBuiltins.apply(universe, call, arguments));
    }
}
