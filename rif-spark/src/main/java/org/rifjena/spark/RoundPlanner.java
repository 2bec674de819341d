package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;
import org.rifjena.program.Relation;

/** Compiles clauses to one {@link RoundPlan}, for the sizes that the tables have now. */
final class RoundPlanner {
    /** Holds from the start, for the clauses that have no atom. */
    static final Atom UNIT = Atom.row(Relation.auxiliary("spark unit", 0));

    /**
     * What is made of the matches of a body: some facts, or else a {@link Delivery}.
     *
     * @param clause the position of the clause that they are for
     */
    record Outcome(int clause, List<Atom> facts, List<Node> key, List<Node> terms) {
        static Outcome concluding(int clause, List<Atom> facts) {
            return new Outcome(clause, facts, List.of(), List.of());
        }

        static Outcome delivering(int clause, List<Node> key, List<Node> terms) {
            return new Outcome(clause, List.of(), key, terms);
        }
    }

    private final FactStore store;
    private final Map<Procedure, Integer> procedures;
    private final JoinOrder order;
    private final List<Instruction> instructions = new ArrayList<>();
    private final Map<Integer, List<Integer>> starts = new HashMap<>();
    private final Map<RoundPlan.Access, Integer> accesses = new LinkedHashMap<>(Map.of(RoundPlan.Access.DICTIONARY, 0));
    private final Map<Node, Integer> constants = new LinkedHashMap<>();

    /** For each small table, the columns whose terms are wanted. */
    private final Map<SmallTable, BitSet> decoded = new LinkedHashMap<>();

    private int registers;

    RoundPlanner(FactStore store, Map<Procedure, Integer> procedures) {
        this.store = store;
        this.procedures = procedures;
        this.order = new JoinOrder(store);
    }

    /** Finds the matches that use a fact from after a round. After round 0 it finds each match once. */
    void add(List<Goal> body, int since, Outcome outcome) {
        List<Atom> atoms = body.stream()
                .filter(Atom.class::isInstance)
                .map(Atom.class::cast)
                .distinct()
                .toList();
        if (atoms.stream().anyMatch(atom -> store.count(atom) == 0)) {
            return;
        }
        if (atoms.isEmpty() || atoms.stream().anyMatch(atom -> store.countSince(atom, since) == store.count(atom))) {
            new Sequence(body, null, 0, outcome).compile(atoms.isEmpty() ? UNIT : order.start(atoms, null));
            return;
        }
        for (Atom fresh : atoms) {
            if (store.countSince(fresh, since) > 0) {
                new Sequence(body, fresh, since, outcome).compile(order.start(atoms, fresh));
            }
        }
    }

    /** Starts from each row of a pattern, whether or not the store has any. */
    void addEach(Atom atom, Outcome outcome) {
        new Sequence(List.of(atom), null, 0, outcome).compile(atom);
    }

    /** The numbers in the small tables whose terms will be wanted. */
    LongStream schemaTerms() {
        return decoded.entrySet().stream()
                .flatMapToLong(table -> table.getKey().rows().stream()
                        .flatMapToLong(row -> table.getValue().stream().mapToLong(column -> row[column])));
    }

    /** Whether a segment has rows to start from. */
    boolean startsFrom(FactStore.Segment segment) {
        return starts.entrySet().stream()
                .filter(pattern -> segment.inventory().count(pattern.getKey()) > 0)
                .flatMap(pattern -> pattern.getValue().stream())
                .anyMatch(start -> ((Instruction.Start) instructions.get(start)).since() < segment.round());
    }

    RoundPlan plan(ToLongFunction<Node> numbers, long mostFacts) {
        int[][] byPattern = new int[store.patterns().value().size()][];
        Arrays.setAll(
                byPattern,
                pattern -> starts.getOrDefault(pattern, List.of()).stream()
                        .mapToInt(it -> it)
                        .toArray());
        return new RoundPlan(
                store.patterns(),
                instructions,
                byPattern,
                List.copyOf(accesses.keySet()),
                constants.keySet().stream().mapToLong(numbers).toArray(),
                registers,
                mostFacts);
    }

    /** The instructions of one body from one atom. */
    private final class Sequence {
        private final List<Goal> body;
        private final @Nullable Atom fresh;
        private final int since;
        private final Outcome outcome;
        private final Map<Node, Integer> bound = new HashMap<>();
        private final Deque<Goal> ahead = new ArrayDeque<>();

        /** The registers that are sure to have their terms. */
        private final BitSet withTerm = new BitSet();

        Sequence(List<Goal> body, @Nullable Atom fresh, int since, Outcome outcome) {
            this.body = body;
            this.fresh = fresh;
            this.since = since;
            this.outcome = outcome;
        }

        void compile(Atom start) {
            starts.computeIfAbsent(store.pattern(start), key -> new ArrayList<>())
                    .add(instructions.size());
            instructions.add(new Instruction.Start(columns(start), start.equals(fresh) ? since : 0));
            ahead.addAll(order.after(
                    start,
                    body.stream().distinct().filter(goal -> !goal.equals(start)).toList()));
            for (; !ahead.isEmpty(); ahead.remove()) {
                if (ahead.element() instanceof Call call) {
                    call(call);
                } else {
                    match(ahead.element().pattern().orElseThrow(), ahead.element() instanceof Not);
                }
            }
            finish();
            registers = Math.max(registers, bound.size());
        }

        private void finish() {
            if (outcome.facts().isEmpty()) {
                decode(outcome.terms());
                instructions.add(new Instruction.Deliver(operands(outcome.key()), operands(outcome.terms())));
                return;
            }
            int[][] rows = outcome.facts().stream()
                    .map(fact -> operands(Patterns.terms(fact)))
                    .toArray(int[][]::new);
            boolean isEquation = outcome.facts().get(0).predicate().equals(Equations.EQUATED);
            if (isEquation && rows.length == 1) {
                instructions.add(new Instruction.Compare(rows[0][1], rows[0][2], false));
            }
            instructions.add(new Instruction.Conclude(rows, !isEquation));
        }

        private void match(Atom atom, boolean isNegated) {
            if (isNegated && store.count(atom) == 0) {
                return;
            }
            Instruction.Live live = live();
            Instruction.Columns columns = columns(atom);
            if (store.isSmall(atom)) {
                long from = atom.equals(fresh) && !isNegated ? store.count(atom) - store.countSince(atom, since) : 0;
                instructions.add(new Instruction.LookUp(store.table(atom), (int) from, columns, isNegated));
            } else {
                RoundPlan.Access access = new RoundPlan.Access(
                        store.pattern(atom), IntStream.of(columns.key()).boxed().toList(), isNegated);
                instructions.add(new Instruction.Meet(
                        accesses.computeIfAbsent(access, key -> accesses.size()), columns, isNegated, live));
            }
        }

        private Instruction.Columns columns(Atom atom) {
            List<Node> terms = Patterns.terms(atom);
            int[] key = IntStream.range(0, terms.size())
                    .filter(i -> bound.containsKey(terms.get(i)))
                    .toArray();
            BitSet binds = bind(terms);
            int[] compared = IntStream.range(0, terms.size())
                    .filter(i -> terms.get(i).isVariable() && !binds.get(i))
                    .toArray();
            int[] operands =
                    terms.stream().mapToInt(term -> bound.getOrDefault(term, 0)).toArray();
            return new Instruction.Columns(operands, key, binds.stream().toArray(), compared);
        }

        private void call(Call call) {
            List<Node> arguments = call.arguments();
            if (!(call.procedure() instanceof Identity)) {
                decode(arguments);
                BitSet binds = bind(arguments);
                int[] operands = operands(arguments);
                binds.stream().forEach(i -> withTerm.set(operands[i]));
                instructions.add(new Instruction.Invoke(
                        requireNonNull(procedures.get(call.procedure())), outcome.clause(), operands, binds));
                return;
            }
            BitSet known = call.bound(bound::containsKey);
            int first = known.nextSetBit(0);
            if (known.cardinality() == 1) {
                bound.put(arguments.get(1 - first), operand(arguments.get(first)));
            } else {
                instructions.add(new Instruction.Compare(operand(arguments.get(0)), operand(arguments.get(1)), true));
            }
        }

        private void decode(List<Node> terms) {
            for (Node term : terms) {
                int register = bound.getOrDefault(term, -1);
                if (register >= 0 && !withTerm.get(register)) {
                    instructions.add(new Instruction.Decode(register, live()));
                    withTerm.set(register);
                    noteSchemaTerms(register);
                }
            }
        }

        private void noteSchemaTerms(int register) {
            for (Goal goal : body) {
                if (goal instanceof Atom atom && store.isSmall(atom) && store.count(atom) > 0) {
                    List<Node> terms = Patterns.terms(atom);
                    IntStream.range(0, terms.size())
                            .filter(i -> bound.getOrDefault(terms.get(i), -1) == register)
                            .forEach(i -> decoded.computeIfAbsent(
                                            store.table(atom).value(), key -> new BitSet())
                                    .set(i));
                }
            }
        }

        /** Gives each free variable a register, and says where each first occurs. */
        private BitSet bind(List<Node> terms) {
            BitSet binds = new BitSet();
            for (int i = 0; i < terms.size(); i++) {
                binds.set(i, terms.get(i).isVariable() && bound.putIfAbsent(terms.get(i), bound.size()) == null);
            }
            return binds;
        }

        /** What the present goal, those after it and the outcome need of what is bound. */
        private Instruction.Live live() {
            Stream<Node> ofOutcome = Stream.concat(
                    outcome.facts().stream().flatMap(fact -> fact.variables().stream()), outcome.key().stream());
            int[] terms = registers(
                    Stream.concat(variables(ahead.stream().filter(Call.class::isInstance)), outcome.terms().stream()));
            int[] numbers = registers(Stream.of(variables(ahead.stream()), ofOutcome, outcome.terms().stream())
                    .flatMap(it -> it));
            return new Instruction.Live(
                    numbers, IntStream.of(terms).filter(withTerm::get).toArray());
        }

        private static Stream<Node> variables(Stream<Goal> goals) {
            return goals.flatMap(goal -> goal.variables().stream());
        }

        private int[] registers(Stream<Node> terms) {
            return terms.mapToInt(term -> bound.getOrDefault(term, -1))
                    .filter(register -> register >= 0)
                    .distinct()
                    .toArray();
        }

        private int[] operands(List<Node> terms) {
            return terms.stream().mapToInt(this::operand).toArray();
        }

        private int operand(Node term) {
            return term.isVariable()
                    ? requireNonNull(bound.get(term))
                    : ~constants.computeIfAbsent(term, key -> constants.size());
        }
    }
}
