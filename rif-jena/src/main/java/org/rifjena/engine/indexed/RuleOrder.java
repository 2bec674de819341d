package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Components;
import org.rifjena.program.Goal;

/**
 * Groups rules into the strongly connected components of their dependencies, each after those that it reads. The order
 * only saves work: any order gives the same facts.
 */
final class RuleOrder {
    // A variable predicate reads, or writes, every predicate of triples.
    private static final String READ_BY_VARIABLE = "read";
    private static final String WRITTEN_BY_VARIABLE = "written";

    private final List<Clause> rules;
    /** The vertices are the rules, then the predicates. An edge leads to what a vertex depends on. */
    private final List<List<Integer>> edges = new ArrayList<>();

    private final Map<Object, Integer> vertices = new HashMap<>();

    private RuleOrder(List<Clause> rules) {
        this.rules = rules;
        rules.forEach(rule -> edges.add(new ArrayList<>()));
        for (int rule = 0; rule < rules.size(); rule++) {
            edges.get(vertex(rules.get(rule).head(), WRITTEN_BY_VARIABLE)).add(rule);
            for (Goal goal : rules.get(rule).body()) {
                if (goal instanceof Atom atom) {
                    edges.get(rule).add(vertex(atom, READ_BY_VARIABLE));
                }
            }
        }
        edges.get(vertex(READ_BY_VARIABLE)).add(vertex(WRITTEN_BY_VARIABLE));
    }

    static List<List<Clause>> components(List<Clause> rules) {
        return new RuleOrder(rules).components();
    }

    private int vertex(Atom atom, String ifVariable) {
        if (atom.predicate().isVariable()) {
            return vertex(ifVariable);
        }
        boolean isNew = !vertices.containsKey(atom.predicate());
        int vertex = vertex(atom.predicate());
        if (isNew && atom.isTriple()) {
            edges.get(vertex(READ_BY_VARIABLE)).add(vertex);
            edges.get(vertex).add(vertex(WRITTEN_BY_VARIABLE));
        }
        return vertex;
    }

    private int vertex(Object key) {
        return vertices.computeIfAbsent(key, absent -> {
            edges.add(new ArrayList<>());
            return edges.size() - 1;
        });
    }

    private List<List<Clause>> components() {
        Components<Integer> components = new Components<>(edges::get);
        Map<Integer, List<Clause>> members = new TreeMap<>();
        for (int rule = 0; rule < rules.size(); rule++) {
            members.computeIfAbsent(components.of(rule), component -> new ArrayList<>())
                    .add(rules.get(rule));
        }
        return List.copyOf(members.values());
    }
}
