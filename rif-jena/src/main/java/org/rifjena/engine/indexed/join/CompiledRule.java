package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Procedure;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;

/**
 * A clause over registers, one for each distinct variable or constant. An atom is the registers of its predicate and
 * its arguments; a call is those of its arguments. Goals are numbered with the atoms first, then the
 * patterns that are negated or aggregated, then the calls.
 */
public final class CompiledRule {
    /** The number of no goal. */
    public static final int NO_GOAL = -1;

    final int[] head;
    final int[][] goals;
    final int atomCount;
    /** The representative in each register, or {@link TermArrays#NONE} for a variable. */
    final int[] constants;
    /** See {@link Shortcuts#link}. */
    final int link;
    /** See {@link Shortcuts#twinsLast}. */
    final boolean hasTwins;
    /** The variables and constants that are in no atom of the body. */
    final BitSet unmatched = new BitSet();

    /** The variables that only calls use, whose values need no number. */
    final BitSet unstored = new BitSet();

    /** The registers of a negated pattern that match any term. */
    final BitSet wildcards = new BitSet();

    boolean ignoresNegations;

    final Distinctions distinctions;
    private final int firstCall;

    private final Origin origin;
    private final List<Procedure> procedures = new ArrayList<>();
    private final boolean createsTerms;
    private volatile boolean seesEquality;

    public CompiledRule(Clause clause, ToIntFunction<Node> numbers, Distinctions distinctions) {
        this.distinctions = distinctions;
        origin = clause.origin();
        List<Goal> ordered = new ArrayList<>();
        clause.body().stream().filter(Atom.class::isInstance).forEach(ordered::add);
        atomCount = ordered.size();
        hasTwins = clause.isMonotone() && Shortcuts.twinsLast(clause, ordered);
        ordered.addAll(clause.negated());
        firstCall = ordered.size();
        for (Goal goal : clause.body()) {
            if (goal instanceof Call call) {
                ordered.add(call);
                procedures.add(call.procedure());
            }
        }
        createsTerms = procedures.stream().anyMatch(Procedure::createsTerms);
        seesEquality = procedures.stream().anyMatch(Procedure::seesEquality);
        link = clause.isMonotone() ? Shortcuts.link(clause.head(), ordered) : NO_GOAL;

        Map<Node, Integer> registers = new HashMap<>();
        head = registersOf(clause.head(), registers);
        goals = new int[ordered.size()][];
        int stored = registers.size();
        for (int i = 0; i < goals.length; i++) {
            goals[i] = registersOf(ordered.get(i), registers);
            stored = i < firstCall ? registers.size() : stored;
        }
        unstored.set(stored, registers.size());
        unmatched.set(0, registers.size());
        for (int atom = 0; atom < firstCall; atom++) {
            Arrays.stream(goals[atom]).forEach(unmatched::clear);
        }
        constants = new int[registers.size()];
        registers.forEach((term, register) ->
                constants[register] = term.isVariable() ? TermArrays.NONE : numbers.applyAsInt(term));
    }

    private int[] registersOf(Goal goal, Map<Node, Integer> registers) {
        List<Node> terms = new ArrayList<>(goal.arguments());
        if (goal instanceof Atom atom) {
            terms.add(0, atom.predicate());
        }
        int[] result = new int[terms.size()];
        for (int i = 0; i < result.length; i++) {
            boolean isWild = terms.get(i).equals(Node.ANY);
            Node term = isWild ? NodeFactory.createVariable("any " + registers.size()) : terms.get(i);
            result[i] = registers.computeIfAbsent(term, absent -> registers.size());
            wildcards.set(result[i], isWild);
        }
        return result;
    }

    Origin origin() {
        return origin;
    }

    public int atomCount() {
        return atomCount;
    }

    /** The number of atoms and of negated patterns. */
    public int patternCount() {
        return firstCall;
    }

    public boolean isNegated(int goal) {
        return goal >= atomCount && goal < firstCall;
    }

    /** Lets every negation hold. */
    public void ignoreNegations() {
        ignoresNegations = true;
    }

    /** The facts that the atoms have matched. */
    public List<int[]> premises(int[] registers) {
        return IntStream.range(0, atomCount)
                .mapToObj(atom -> pattern(goals[atom], registers))
                .toList();
    }

    public boolean isMonotone() {
        return firstCall == atomCount;
    }

    /** Whether this is the atom of a transitive rule that matches only links. */
    public boolean isLink(int atom) {
        return atom == link;
    }

    /** Whether each match of the atoms concludes another fact, as the head has all their variables, and one predicate. */
    boolean concludesOnce() {
        for (int atom = 0; atom < atomCount; atom++) {
            for (int place = 0; place < goals[atom].length; place++) {
                int register = goals[atom][place];
                if (!isConstant(register) && (place == 0 || Join.indexOf(head, register) < 0)) {
                    return false;
                }
            }
        }
        return isConstant(head[0]) && !hasCalls();
    }

    public boolean isTransitive() {
        return link != NO_GOAL;
    }

    /** The head as a fact over representatives, with {@link TermArrays#NONE} for each variable. */
    public int[] headPattern() {
        return pattern(head, constants);
    }

    /** The first term of {@link #headPattern}. */
    public int headPredicate() {
        return constants[head[0]];
    }

    /** The first term of a {@link #pattern(int)}. */
    public int predicate(int atom) {
        return constants[goals[atom][0]];
    }

    /** An atom of the body, in the form of {@link #headPattern}. */
    public int[] pattern(int atom) {
        return pattern(goals[atom], constants);
    }

    /** The pattern of an atom once another has matched a fact; null if that does not match. */
    int @Nullable [] pattern(int atom, int other, int[] fact) {
        int[] values = constants.clone();
        for (int i = 0; i < fact.length; i++) {
            int register = goals[other][i];
            if (values[register] != TermArrays.NONE && values[register] != fact[i]) {
                return null;
            }
            values[register] = fact[i];
        }
        return pattern(goals[atom], values);
    }

    private static int[] pattern(int[] registers, int[] values) {
        int[] pattern = new int[registers.length];
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = values[registers[i]];
        }
        return pattern;
    }

    /** Replaces each constant by its representative, and says whether any has changed. */
    public boolean rewrite(Partition partition) {
        boolean stale = !partition.areRoots(constants);
        if (stale) {
            Arrays.setAll(constants, register -> partition.root(constants[register]));
        }
        return stale;
    }

    public boolean mentionsMerged(Partition partition) {
        return partition.mentionsMerged(constants);
    }

    public boolean hasCalls() {
        return !procedures.isEmpty();
    }

    public boolean createsTerms() {
        return createsTerms;
    }

    /** Whether a new equality can give the rule's calls new answers, though none of the facts that it reads change. */
    public boolean seesEquality() {
        return seesEquality;
    }

    /** Notes that a call gave a term that may come to have another representative. */
    void noteComputedName() {
        if (!seesEquality) {
            seesEquality = true;
        }
    }

    Procedure procedure(int goal) {
        return procedures.get(goal - firstCall);
    }

    boolean isConstant(int register) {
        return constants[register] != TermArrays.NONE;
    }

    /** Those of some registers that are neither constants nor wildcards. */
    BitSet variables(int[] registers) {
        BitSet variables = new BitSet();
        for (int register : registers) {
            variables.set(register, !isConstant(register) && !wildcards.get(register));
        }
        return variables;
    }

    BitSet constantRegisters() {
        BitSet registers = new BitSet();
        for (int register = 0; register < constants.length; register++) {
            registers.set(register, isConstant(register));
        }
        return registers;
    }
}
