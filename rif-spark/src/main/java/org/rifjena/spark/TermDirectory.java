package org.rifjena.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.jena.graph.Node;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;

/** The driver's access to the dictionary. It makes the {@link Lexicon}. */
final class TermDirectory {
    /** The lexicon has no room for longer terms, unless they are constants. */
    private static final int MOST_WORDS = 64;

    private final Cluster cluster;
    private final Numbering numbering;
    private final Map<Node, Long> constants = new HashMap<>();
    private final List<long[]> unstored = new ArrayList<>();
    private final Map<Long, long[]> atHand = new HashMap<>();
    private final Set<Long> asked = new HashSet<>();
    private @Nullable Broadcast<Lexicon> lexicon;

    TermDirectory(Cluster cluster, Numbering numbering) {
        this.cluster = cluster;
        this.numbering = numbering;
    }

    Numbering numbering() {
        return numbering;
    }

    /** The number of a constant. It is known to be the constant's own once {@link #newEntries} have been stored. */
    long number(Node constant) {
        return constants.computeIfAbsent(constant, term -> {
            long[] entry = numbering.entry(term);
            if (!Numbering.isInline(entry[1])) {
                unstored.add(entry);
                long[] other = atHand.put(entry[1], entry);
                if (other != null && !Arrays.equals(other, entry)) {
                    throw new Numbering.Collision(List.of(entry));
                }
                lexicon = null;
            }
            return entry[1];
        });
    }

    long[] row(Atom fact) {
        return Patterns.terms(fact).stream().mapToLong(this::number).toArray();
    }

    /** The entries of the constants that were numbered since the last call. */
    JavaRDD<RowBlock> newEntries() {
        JavaRDD<RowBlock> entries = cluster.distribute(RowBlock.of(0, unstored.iterator()));
        unstored.clear();
        return entries;
    }

    Broadcast<Lexicon> lexicon() {
        if (lexicon == null) {
            lexicon = cluster.context().broadcast(new Lexicon(atHand.values()));
        }
        return lexicon;
    }

    /** Puts some terms in the lexicon, as far as it has room. */
    void learn(LongStream numbers, FactStore store) {
        long[] wanted = unknown(numbers.filter(number -> !asked.contains(number)))
                .limit(Math.max(0, 2L * cluster.thresholds().smallTable() - asked.size()))
                .toArray();
        LongStream.of(wanted).forEach(asked::add);
        for (long[] entry : fetch(wanted, MOST_WORDS, store)) {
            atHand.put(entry[1], entry);
            lexicon = null;
        }
    }

    /** The facts that some rows stand for. */
    List<Atom> decode(List<long[]> rows, FactStore store) {
        Map<Long, Node> terms = new HashMap<>();
        fetch(unknown(rows.stream().flatMapToLong(LongStream::of)).toArray(), Integer.MAX_VALUE, store)
                .forEach(entry -> terms.put(entry[1], Numbering.term(entry)));
        Function<Long, Node> known = number -> Numbering.isInline(number)
                ? Numbering.integer(number)
                : Numbering.term(requireNonNull(atHand.get(number)));
        return rows.stream()
                .map(row -> Patterns.atom(LongStream.of(row)
                        .mapToObj(number -> terms.computeIfAbsent(number, known))
                        .toList()))
                .toList();
    }

    private LongStream unknown(LongStream numbers) {
        return numbers.filter(number -> !Numbering.isInline(number) && !atHand.containsKey(number))
                .sorted()
                .distinct();
    }

    private List<long[]> fetch(long[] sorted, int mostWords, FactStore store) {
        if (sorted.length == 0) {
            return List.of();
        }
        return store.around(Patterns.ENTRIES)
                .filter(row -> row[0] == Numbering.ENTRY
                        && row.length <= mostWords
                        && Arrays.binarySearch(sorted, row[1]) >= 0)
                .collect();
    }
}
