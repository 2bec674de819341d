package org.rifjena.spelling;

import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    private static final int MAX_EDITS = 3;

    private Spelling() {}

    /** The first of the candidates that are fewest edits away, ignoring case, if it is near enough to be a slip. */
    public static Optional<String> nearest(String word, Iterable<String> candidates) {
        String typed = word.toLowerCase(Locale.ROOT);
        int allowed = Math.min(MAX_EDITS, Math.max(1, word.length() / 3));
        String best = null;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - word.length()) <= allowed && !candidate.equals(word)) {
                int edits = edits(typed, candidate.toLowerCase(Locale.ROOT));
                if (edits <= allowed) {
                    best = candidate;
                    allowed = edits - 1;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The clause of a message that suggests a name. */
    public static String didYouMean(Optional<String> name) {
        return name.map(meant -> "; did you mean " + meant + "?").orElse("");
    }

    /** Insertions, deletions, changes and swaps of neighbours; exact up to the most that are ever allowed. */
    private static int edits(String a, String b) {
        return edits(a, 0, b, 0, MAX_EDITS);
    }

    private static int edits(String a, int fromA, String b, int fromB, int budget) {
        int i = fromA;
        int j = fromB;
        while (i < a.length() && j < b.length() && a.charAt(i) == b.charAt(j)) {
            i++;
            j++;
        }
        if (i == a.length() || j == b.length()) {
            return a.length() - i + b.length() - j;
        }
        if (budget == 0) {
            return 1;
        }
        int rest = edits(a, i + 1, b, j + 1, budget - 1);
        rest = Math.min(rest, Math.min(edits(a, i + 1, b, j, budget - 1), edits(a, i, b, j + 1, budget - 1)));
        if (i + 1 < a.length()
                && j + 1 < b.length()
                && a.charAt(i) == b.charAt(j + 1)
                && a.charAt(i + 1) == b.charAt(j)) {
            rest = Math.min(rest, edits(a, i + 2, b, j + 2, budget - 1));
        }
        return rest + 1;
    }
}
