package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;

/** Counts how much of a run of random samples was really judged, so that a test cannot pass by looking away. */
final class Tally {
    private static final String INCONSISTENT = "inconsistent";

    /** In samples: a sample of which one comparison in ten was left out adds a tenth. */
    private final Map<String, Double> shares = new TreeMap<>();

    private final Map<String, Integer> ofThisSample = new TreeMap<>();
    private int comparisons;
    private int samples;

    /** An answer was compared with the expected one. */
    void judged() {
        comparisons++;
    }

    /** An inconsistency was expected and found, which leaves no answers to compare. */
    void inconsistent() {
        leftOut(INCONSISTENT);
    }

    /** The library declined to answer, or the expected answer is not known. */
    void leftOut(String reason) {
        comparisons++;
        ofThisSample.merge(reason, 1, Integer::sum);
    }

    /** The library refused to list answers, which is the right answer where they have no end. */
    void refused(boolean rightly, String reason) {
        if (rightly) {
            judged();
        } else {
            leftOut(reason);
        }
    }

    /** The rest of a sample cannot be tried. All of it then counts as left out. */
    void skipped(String reason) {
        ofThisSample.clear();
        comparisons = 0;
        leftOut(reason);
    }

    void endSample() {
        if (comparisons == 0) {
            leftOut("nothing was compared");
        }
        ofThisSample.forEach((reason, count) -> shares.merge(reason, (double) count / comparisons, Double::sum));
        ofThisSample.clear();
        comparisons = 0;
        samples++;
    }

    void assertMostWasJudged() {
        double inconsistent = shares.getOrDefault(INCONSISTENT, 0.0);
        double all = shares.values().stream().mapToDouble(Double::doubleValue).sum();
        assertThat(all - inconsistent).as("skipped or declined, in %s", this).isLessThan(samples / 10.0);
        assertThat(inconsistent).as("inconsistent, in %s", this).isLessThan(samples / 2.0);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(samples + " samples");
        shares.forEach((reason, share) -> text.append(", %s %.1f%%".formatted(reason, 100 * share / samples)));
        return text.toString();
    }
}
