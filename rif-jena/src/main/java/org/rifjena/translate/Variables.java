package org.rifjena.translate;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Quantified;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.program.Atom;
import org.rifjena.value.Reserved;

/** The variables of clauses. One that a pass makes has a mark and a number after the name that its author gave it. */
public final class Variables {
    /** No name that XML can hold has it. */
    private static final char MARK = '\0';

    private int count;

    static Node named(String name) {
        return NodeFactory.createVariable(name);
    }

    /** A variable that a late pass adds to a clause. Its stem keeps it apart from those of other passes. */
    static Node internal(String stem, int number) {
        return named(MARK + stem + number);
    }

    /** An atom with one variable renamed and the others numbered, so that like patterns are equal. */
    static Atom pattern(Atom atom, Node variable, Node renamed) {
        List<Node> all = atom.variables();
        return atom.map(term ->
                term.equals(variable) ? renamed : term.isVariable() ? internal("other", all.indexOf(term)) : term);
    }

    /** A name like this one that no other variable of the rule has. */
    String apart(String name) {
        return name + MARK + ++count;
    }

    /** A variable that stands for no variable of the source. */
    Node fresh() {
        return named(apart(""));
    }

    /** The name in the source, or an empty one. */
    public static String written(Node variable) {
        String name = variable.getName();
        int mark = name.indexOf(MARK);
        return name.startsWith(Reserved.HIDDEN) ? "" : mark < 0 ? name : name.substring(0, mark);
    }

    public static boolean isWritten(Node variable) {
        return !written(variable).isEmpty();
    }

    /** The variables that a formula uses and does not declare, in the order of their first use. */
    public static Set<String> free(Term formula) {
        Set<String> free = new LinkedHashSet<>();
        collect(formula, free);
        return free;
    }

    private static void collect(Term term, Set<String> free) {
        if (term instanceof Var variable) {
            free.add(variable.name());
        } else if (term instanceof Quantified quantified) {
            Set<String> inner = free(quantified.formula());
            quantified.variables().forEach(variable -> inner.remove(variable.name()));
            free.addAll(inner);
        } else if (term instanceof Aggregate aggregate) {
            aggregate.groups().forEach(variable -> free.add(variable.name()));
        } else {
            term.children().forEach(child -> collect(child, free));
        }
    }

    static List<Node> nodes(Collection<String> names) {
        return names.stream().map(Variables::named).toList();
    }
}
