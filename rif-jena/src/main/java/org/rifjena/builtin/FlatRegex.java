package org.rifjena.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression with no group, as most in rules are: a row of atoms with quantifiers. It searches ASCII text in
 * one pass by the shift-and method, where bit {@code i} of the state says that the first {@code i} atoms have matched.
 * Which characters an atom takes is for a full engine to say. Thread-safe.
 */
final class FlatRegex {
    private static final int ASCII = 128;
    private static final int MOST_ATOMS = Long.SIZE - 2;

    /** Marks the atoms of a character as known. */
    private static final long KNOWN = Long.MIN_VALUE;

    private static final Pattern PIECE = Pattern.compile("""
            (?<atom> \\[ (?: [^\\[\\]\\\\] | \\\\. )++ ] | \\\\[pP]\\{[^}]*+} | \\\\[^0-9] | [^()\\[\\]{}|*+?^$\\\\] )
            (?: (?<mark> [*+?] ) \\?? | \\{ (?<least> [0-9]{1,2} ) (?<comma> , (?<most> [0-9]{1,2} )? )? } \\?? )?
            """, Pattern.COMMENTS);

    private final List<IntPredicate> atoms = new ArrayList<>();

    /** For each character that has been met, {@link #KNOWN} and the atoms that take it. */
    private final AtomicLongArray takers = new AtomicLongArray(ASCII);

    private long optional;
    private long repeatable;
    private boolean fromStart;
    private boolean toEnd;

    private FlatRegex() {}

    /**
     * Null if the pattern is of another shape, or too long.
     *
     * @param pattern well-formed, under flags that change only what an atom takes
     * @param engine gives the test of a character for the text of an atom
     */
    static @Nullable FlatRegex of(String pattern, Function<String, IntPredicate> engine) {
        FlatRegex regex = new FlatRegex();
        regex.fromStart = pattern.startsWith("^");
        int at = regex.fromStart ? 1 : 0;
        Matcher piece = PIECE.matcher(pattern);
        while (regex.atoms.size() <= MOST_ATOMS
                && piece.region(at, pattern.length()).lookingAt()) {
            regex.add(piece, engine.apply(piece.group("atom")));
            at = piece.end();
        }
        regex.toEnd = pattern.startsWith("$", at);
        return regex.atoms.size() <= MOST_ATOMS && at + (regex.toEnd ? 1 : 0) == pattern.length() ? regex : null;
    }

    private void add(Matcher piece, IntPredicate atom) {
        String mark = piece.group("mark");
        int least = piece.group("least") != null
                ? Integer.parseInt(piece.group("least"))
                : mark == null || mark.equals("+") ? 1 : 0;
        boolean isEndless =
                mark == null ? piece.group("comma") != null && piece.group("most") == null : !mark.equals("?");
        int copies = piece.group("most") != null
                ? Integer.parseInt(piece.group("most"))
                : mark != null || isEndless ? Math.max(least, 1) : least;
        for (int copy = 0; copy < copies; copy++) {
            optional |= copy < least ? 0 : 1L << atoms.size();
            repeatable |= isEndless && copy == copies - 1 ? 1L << atoms.size() : 0;
            atoms.add(atom);
        }
    }

    static boolean canSearch(String text) {
        int allBits = 0;
        for (int i = 0; i < text.length(); i++) {
            allBits |= text.charAt(i);
        }
        return allBits < ASCII;
    }

    boolean occursIn(String text) {
        long whole = 1L << atoms.size();
        long state = skipOptional(1);
        for (int i = 0; i < text.length() && state != 0 && (toEnd || (state & whole) == 0); i++) {
            long taking = takers(text.charAt(i));
            state = skipOptional((state & taking) << 1 | (state & (taking & repeatable) << 1) | (fromStart ? 0 : 1));
        }
        return (state & whole) != 0;
    }

    /** The carry of the addition runs through a row of optional atoms. */
    private long skipOptional(long state) {
        return state | (((state & optional) + optional) ^ optional);
    }

    private long takers(char c) {
        long known = takers.get(c);
        if (known == 0) {
            known = KNOWN;
            for (int atom = 0; atom < atoms.size(); atom++) {
                known |= atoms.get(atom).test(c) ? 1L << atom : 0;
            }
            takers.set(c, known);
        }
        return known;
    }
}
