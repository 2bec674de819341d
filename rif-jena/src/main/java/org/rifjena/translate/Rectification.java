package org.rifjena.translate;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Quantified;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/**
 * Gives each variable of a rule a name of its own, so that later passes need not know of scopes. An aggregate comes out
 * with all the variables that it shares with its rule among its groups.
 */
final class Rectification {
    private final Variables variables;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> names = new HashMap<>();

    /** The new names of the variables in scope that are used there outside every aggregate. */
    private final Set<String> shared = new HashSet<>();

    private Rectification(Variables variables) {
        this.variables = variables;
    }

    static Term renameApart(Term rule, Variables variables) {
        Rectification scopes = new Rectification(variables);
        scopes.taken.addAll(Variables.free(rule));
        scopes.shared.addAll(Variables.free(rule));
        return scopes.rename(rule);
    }

    private Term rename(Term term) {
        if (term instanceof Var variable) {
            return new Var(names.getOrDefault(variable.name(), variable.name()), variable.meta());
        }
        if (term instanceof Quantified quantified) {
            List<String> declared =
                    quantified.variables().stream().map(Var::name).toList();
            return within(declared, quantified.formula(), () -> term.map(this::rename));
        }
        return term instanceof Aggregate aggregate ? rename(aggregate) : term.map(this::rename);
    }

    private Term rename(Aggregate aggregate) {
        Set<String> groups = Variables.free(aggregate);
        Set<String> local = new LinkedHashSet<>(List.of(aggregate.variable().name()));
        for (String name : mentioned(aggregate.condition())) {
            boolean isShared = !local.contains(name) && shared.contains(names.getOrDefault(name, name));
            (isShared ? groups : local).add(name);
        }
        local.removeAll(groups);
        List<Var> all =
                groups.stream().map(name -> new Var(name, aggregate.meta())).toList();
        Aggregate whole =
                new Aggregate(aggregate.operator(), aggregate.variable(), all, aggregate.condition(), aggregate.meta());
        return within(local, aggregate.condition(), () -> whole.map(this::rename));
    }

    /** The free variables of a formula, with those inside its aggregates. */
    private static Set<String> mentioned(Term term) {
        Set<String> found = new LinkedHashSet<>();
        if (term instanceof Var variable) {
            found.add(variable.name());
        }
        term.children().forEach(child -> found.addAll(mentioned(child)));
        if (term instanceof Quantified quantified) {
            quantified.variables().forEach(variable -> found.remove(variable.name()));
        } else if (term instanceof Aggregate aggregate) {
            found.remove(aggregate.variable().name());
            found.addAll(Variables.free(aggregate));
        }
        return found;
    }

    private Term within(Collection<String> declared, Term scope, Supplier<Term> renaming) {
        Map<String, String> outer = new HashMap<>();
        Set<String> used = Variables.free(scope);
        for (String name : new LinkedHashSet<>(declared)) {
            String unique = taken.add(name) ? name : variables.apart(name);
            outer.put(name, names.getOrDefault(name, name));
            names.put(name, unique);
            if (used.contains(name)) {
                shared.add(unique);
            }
        }
        Term renamed = renaming.get();
        outer.keySet().forEach(name -> shared.remove(names.get(name)));
        names.putAll(outer);
        return renamed;
    }
}
