package org.rifjena.backend.clingo;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * A disjunctive program over numbered atoms. A literal is an atom's number, negative under default negation. It reaches
 * clingo in the aspif format, as numbers alone, so nothing that a user wrote can be taken for code.
 */
public final class GroundProgram {
    /** Each rule is a head, and then its body. */
    private final List<int[]> rules = new ArrayList<>();

    private final int shown;
    private int atoms;

    /** A program whose models are told by the atoms from 1 to {@code shown}. */
    public GroundProgram(int shown) {
        this.shown = shown;
        this.atoms = shown;
    }

    /** An atom that models do not show. Its truth must follow from those that they do. */
    public int newAtom() {
        return ++atoms;
    }

    /** Adds the rule that one of the head's atoms holds if the body does. With no head it is a constraint. */
    public void add(int[] head, int... body) {
        rules.add(head);
        rules.add(body);
    }

    public void add(int head, int... body) {
        add(new int[] {head}, body);
    }

    public int size() {
        return rules.size() / 2;
    }

    void write(Writer out) throws IOException {
        out.write("asp 1 0 0\n");
        for (int i = 0; i < rules.size(); i += 2) {
            write("1 0 ", rules.get(i), out);
            write(" 0 ", rules.get(i + 1), out);
            out.write('\n');
        }
        for (int atom = 1; atom <= shown; atom++) {
            String name = Integer.toString(atom);
            out.write("4 " + name.length() + " " + name + " 1 " + name + "\n");
        }
        out.write("0\n");
    }

    private static void write(String kind, int[] literals, Writer out) throws IOException {
        out.write(kind + literals.length);
        for (int literal : literals) {
            out.write(" " + literal);
        }
    }
}
