package org.rifjena.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An external schema of FLD, {@code (?x ?y; pattern)}: the terms that may stand inside {@code External(...)}. */
public record ExternalSchema(List<Var> variables, Term pattern) {
    /** Sets the variables that unification may bind apart from those of any document, which has no such character. */
    private static final String OPEN = "\uFFFF";

    public ExternalSchema {
        variables = List.copyOf(variables);
        Set<String> used = new HashSet<>();
        pattern.walk(part -> {
            if (part instanceof Var variable) {
                used.add(variable.name());
            }
        });
        if (pattern instanceof Var
                || used.size() != variables.size()
                || !used.equals(variables.stream().map(Var::name).collect(Collectors.toSet()))) {
            throw new IllegalArgumentException(
                    "a schema lists each variable of its pattern once, and is not a variable");
        }
    }

    /** Whether a term is the pattern with terms in place of its variables. */
    public boolean hasInstance(Term term) {
        return unify(normal(pattern, OPEN), normal(term, ""), new HashMap<>());
    }

    /** Whether some term is an instance of both schemas. */
    boolean overlaps(ExternalSchema other) {
        return unify(normal(pattern, OPEN + 1), normal(other.pattern, OPEN + 2), new HashMap<>());
    }

    /** The term without annotations, with its variables renamed, and with named arguments and slots in one order. */
    private static Term normal(Term term, String prefix) {
        Term plain = term instanceof Var variable
                ? new Var(prefix + variable.name(), Meta.NONE)
                : term.map(part -> normal(part, prefix)).withMeta(Meta.NONE);
        if (plain instanceof Uniterm uniterm) {
            return new Uniterm(
                    uniterm.op(),
                    uniterm.args(),
                    uniterm.namedArgs().stream()
                            .sorted(Comparator.comparing(NamedArg::name))
                            .toList(),
                    Meta.NONE);
        }
        if (plain instanceof Frame frame) {
            Comparator<Slot> byKey = Comparator.comparing(slot -> slot.key() instanceof Const key ? key.lexical() : "");
            return new Frame(
                    frame.object(), frame.slots().stream().sorted(byKey).toList(), Meta.NONE);
        }
        return plain;
    }

    private static boolean unify(Term left, Term right, Map<String, Term> bindings) {
        Term a = substitute(left, bindings);
        Term b = substitute(right, bindings);
        if (a.equals(b)) {
            return true;
        }
        if (a instanceof Var variable && variable.name().startsWith(OPEN)) {
            return bind(variable, b, bindings);
        }
        if (b instanceof Var variable && variable.name().startsWith(OPEN)) {
            return bind(variable, a, bindings);
        }
        Term hole = new Var("", Meta.NONE);
        return a.map(part -> hole).equals(b.map(part -> hole))
                && IntStream.range(0, a.children().size())
                        .allMatch(i -> unify(a.children().get(i), b.children().get(i), bindings));
    }

    private static boolean bind(Var variable, Term value, Map<String, Term> bindings) {
        Set<Element> parts = new HashSet<>();
        value.walk(parts::add);
        return !parts.contains(variable) && bindings.put(variable.name(), value) == null;
    }

    private static Term substitute(Term term, Map<String, Term> bindings) {
        Term value = term instanceof Var variable ? bindings.get(variable.name()) : null;
        return value != null ? substitute(value, bindings) : term.map(part -> substitute(part, bindings));
    }
}
