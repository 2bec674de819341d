package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.store.Index;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;

/** Guesses how many rows a look-up will find. The guesses depend on the rows and their order alone. */
public final class Estimates {
    private static final int SAMPLE = 512;
    private static final int COUNTED = 256;

    /** A smaller table is in the cache, and may be read in any order. */
    private static final int LARGE = 4096;

    private static final int TRIED = 64;

    /** A table's new rows repay an index of all if one in so many is new. */
    private static final int ROWS_A_NEW_ROW = 16;

    private record Key(int predicate, List<Integer> columns) {}

    private record Sampled(int size, double fanOut) {}

    private final Store store;
    private final Map<Key, Sampled> samples = new HashMap<>();

    public Estimates(Store store) {
        this.store = store;
    }

    /** Whether a pattern's table is empty, or no row, live or removed, has its constants. */
    boolean isHopeless(int[] pattern) {
        if (pattern[0] == TermArrays.NONE) {
            return false;
        }
        Table table = store.find(pattern[0]);
        return table == null || table.liveCount() == 0 || matches(table, pattern, 1) == 0;
    }

    /** The number of rows with the constants of a pattern: counted if they are few, else projected. */
    double matches(Table table, int[] pattern) {
        return matches(table, pattern, COUNTED);
    }

    private static double matches(Table table, int[] pattern, int counted) {
        List<Integer> columns = new ArrayList<>(table.arity());
        int[] values = new int[table.arity()];
        for (int column = 0; column < table.arity(); column++) {
            if (pattern[column + 1] != TermArrays.NONE) {
                values[columns.size()] = pattern[column + 1];
                columns.add(column);
            }
        }
        if (columns.isEmpty() || table.rows().mostlyMatch(pattern)) {
            return table.liveCount();
        }
        if (columns.size() == table.arity()) {
            return table.rows().find(values, 0) == Rows.NONE ? 0 : 1;
        }
        Index index = table.index(new Index.Key(columns, false));
        int newest = index.newest(values, table.size());
        int row = newest;
        int count = 0;
        for (; row != Rows.NONE && count < counted; row = index.older(row)) {
            count++;
        }
        return row == Rows.NONE ? count : count + 1 + (double) count * row / (newest - row);
    }

    /** Whether an atom's table is large, at least twice another's, and a quarter of a sample of it joins with that. */
    boolean meetsMuchOf(CompiledRule rule, int smallAtom, int largeAtom) {
        Table small = store.find(rule.predicate(smallAtom));
        Table large = store.find(rule.predicate(largeAtom));
        if (small == null || large == null || large.size() < Math.max(LARGE, 2L * small.size())) {
            return false;
        }
        return count(large, fact -> meets(rule, small, smallAtom, largeAtom, fact)) * 4 >= TRIED;
    }

    /** Whether a table's new rows are many, and join with a far smaller table seldom, and hardly ever more than once. */
    boolean picksFewOf(CompiledRule rule, int smallAtom, int largeAtom, long fresh) {
        Table small = store.find(rule.predicate(smallAtom));
        Table large = store.find(rule.predicate(largeAtom));
        if (small == null
                || large == null
                || fresh < Math.max(LARGE, 4L * small.size())
                || fresh * ROWS_A_NEW_ROW < large.size()) {
            return false;
        }
        List<Integer> shared = Match.keyColumns(rule.goals[smallAtom], rule.variables(rule.goals[largeAtom]));
        return !shared.isEmpty() && fanOut(small, shared) < 2 && !meetsMuchOf(rule, smallAtom, largeAtom);
    }

    /** Whether to join a large table from another atom would read far fewer rows than from some links, all of which it has. */
    static boolean isNarrowerFrom(
            int smallAtom, int largeAtom, CompiledRule rule, Store store, int[] link, Vertices links) {
        Table small = store.find(rule.predicate(smallAtom));
        Table large = store.find(rule.predicate(largeAtom));
        int[] places = IntStream.of(link)
                .map(it -> Join.indexOf(rule.goals[largeAtom], it))
                .toArray();
        if (small == null || large == null || links.count() < LARGE || Join.indexOf(places, -1) >= 0) {
            return false;
        }
        int reached = count(
                large,
                fact -> links.find(IntStream.of(places).map(it -> fact[it]).toArray(), 0) != Vertices.NONE);
        int met = count(large, fact -> meets(rule, small, smallAtom, largeAtom, fact));
        return (long) small.size() * TRIED < (reached - 2L * met) * large.size();
    }

    private static boolean meets(CompiledRule rule, Table table, int atom, int other, int[] fact) {
        int[] pattern = rule.pattern(atom, other, fact);
        return pattern != null && matches(table, pattern, 1) > 0;
    }

    /** How many in an even sample of a table's facts pass a test. */
    private static int count(Table table, Predicate<int[]> test) {
        int count = 0;
        for (int i = 0; i < TRIED && table.size() > 0; i++) {
            count += test.test(table.rows().fact((int) ((2L * i + 1) * table.size() / (2 * TRIED)))) ? 1 : 0;
        }
        return count;
    }

    /**
     * The number of rows that share these columns with a row taken at random. Unlike an average over keys, it gives
     * heavy keys the weight that they have in a join. It is found from the collisions in a sample.
     */
    double fanOut(Table table, List<Integer> columns) {
        Key key = new Key(table.predicate(), columns);
        Sampled known = samples.get(key);
        if (known == null || known.size() * 2L < table.size()) {
            known = new Sampled(table.size(), sample(table.rows(), columns));
            samples.put(key, known);
        }
        return known.fanOut();
    }

    /** Whether a prefix mostly gives each link several times. If no atom has the whole link, that is taken for granted. */
    boolean repeatsLinks(CompiledRule rule, Factors factors) {
        BitSet link = rule.variables(factors.link());
        List<Integer> atoms = factors.prefix().stream()
                .map(Stage::goal)
                .filter(goal -> goal < rule.atomCount && store.find(rule.predicate(goal)) != null)
                .dropWhile(atom -> Match.keyColumns(rule.goals[atom], link).size() < link.cardinality())
                .toList();
        BitSet bound = (BitSet) link.clone();
        for (int atom : atoms) {
            List<Integer> columns = Match.keyColumns(rule.goals[atom], bound);
            if (!columns.isEmpty() && fanOut(store.table(rule.predicate(atom)), columns) >= 2) {
                return true;
            }
            bound.or(rule.variables(rule.goals[atom]));
        }
        return atoms.isEmpty();
    }

    /**
     * Some rows, each at a random distance from the one before, so that neighbours, which often share a key, can both be
     * among them. There are enough for a few collisions where each key has two rows.
     */
    private static int[] pick(int size) {
        double share = Math.max(SAMPLE, 4 * Math.sqrt(size)) / size;
        SplittableRandom random = new SplittableRandom(size);
        IntList picked = new IntList();
        for (long row = 0; row < size; ) {
            picked.add((int) row);
            row += share >= 1 ? 1 : 1 + (long) (Math.log1p(-random.nextDouble()) / Math.log1p(-share));
        }
        return picked.toArray();
    }

    private static double sample(Rows rows, List<Integer> columns) {
        if (rows.size() < 2) {
            return 1;
        }
        int[] picked = pick(rows.size());
        int count = picked.length;
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            for (int column : columns) {
                keys[i] = Long.rotateLeft(keys[i], 31) * 31 + rows.cell(picked[i], column);
            }
        }
        Arrays.sort(keys);
        long pairs = 0;
        for (int i = 1, run = 0; i < count; i++) {
            run = keys[i] == keys[i - 1] ? run + 1 : 0;
            pairs += run;
        }
        return 1 + 2.0 * pairs * (rows.size() - 1) / ((double) count * (count - 1));
    }
}
