package org.rifjena.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Frame;
import org.rifjena.model.Member;
import org.rifjena.model.Quantified;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/** Matches each use of a variable in a statement with its declaration. */
final class ScopeCheck {
    /** A declaration and how often it is used. */
    static final class Binding {
        private final Var declaration;
        private Var lastUse;
        private int uses;

        private Binding(Var declaration) {
            this.declaration = declaration;
            this.lastUse = declaration;
        }

        Var declaration() {
            return declaration;
        }

        /** The last use, or the declaration if there is none. */
        Var lastUse() {
            return lastUse;
        }

        int uses() {
            return uses;
        }
    }

    private final Map<String, Binding> visible = new HashMap<>();
    private final List<Binding> bindings = new ArrayList<>();
    private final Map<String, Var> free = new LinkedHashMap<>();

    ScopeCheck(Term formula) {
        visit(formula);
    }

    List<Binding> bindings() {
        return bindings;
    }

    /** The first use of each variable that is not declared. */
    Collection<Var> free() {
        return free.values();
    }

    private void visit(Term term) {
        if (term instanceof Var variable) {
            Binding binding = visible.get(variable.name());
            if (binding == null) {
                free.putIfAbsent(variable.name(), variable);
            } else {
                binding.uses++;
                binding.lastUse = variable;
            }
        } else if (term instanceof Quantified quantified) {
            within(quantified.variables(), List.of(quantified.formula()));
        } else if (term instanceof Aggregate aggregate
                && !visible.containsKey(aggregate.variable().name())) {
            within(List.of(aggregate.variable()), aggregate.children());
        } else {
            for (Term part : term.children()) {
                visit(part);
            }
            // The object of a frame joins its slots to each other, and to its class.
            if (term instanceof Frame frame) {
                Term object = frame.object() instanceof Member member ? member.instance() : frame.object();
                if (object instanceof Var && (frame.slots().size() > 1 || frame.object() instanceof Member)) {
                    visit(object);
                }
            }
        }
    }

    private void within(List<Var> variables, List<Term> parts) {
        Map<String, @Nullable Binding> shadowed = new HashMap<>();
        for (Var variable : variables) {
            if (!shadowed.containsKey(variable.name())) {
                Binding binding = new Binding(variable);
                bindings.add(binding);
                shadowed.put(variable.name(), visible.put(variable.name(), binding));
            }
        }
        parts.forEach(this::visit);
        shadowed.forEach((name, outer) -> {
            if (outer == null) {
                visible.remove(name);
            } else {
                visible.put(name, outer);
            }
        });
    }
}
