package org.rifjena.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints Markdown tables. */
final class MarkdownTables {
    private MarkdownTables() {}

    static void table(String title, String... columns) {
        System.out.println("\n## " + title + "\n");
        row((Object[]) columns);
        System.out.println("|---" + "|--:".repeat(columns.length - 1) + "|");
    }

    static void row(Object... cells) {
        System.out.println(
                Arrays.stream(cells).map(MarkdownTables::cell).collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** A row that ends in our time, a peer's and their ratio. A peer that was stopped has the cap as a lower bound. */
    static void rowAgainst(List<Object> labels, double ours, Optional<Double> peer) {
        double seconds = peer.orElse((double) Processes.CAP.toSeconds());
        String bound = peer.isPresent() ? "" : "> ";
        row(Stream.concat(labels.stream(), Stream.of(time(ours), bound + time(seconds), bound + cell(seconds / ours)))
                .toArray());
    }

    static String cell(Object value) {
        if (value instanceof Double number) {
            return String.format(Locale.ROOT, number < 10 ? "%.2f" : number < 100 ? "%.1f" : "%,.0f", number);
        }
        return value instanceof Number whole ? String.format(Locale.ROOT, "%,d", whole.longValue()) : value.toString();
    }

    static String time(double seconds) {
        if (seconds < 1e-3) {
            return cell(seconds * 1e6) + " µs";
        }
        return seconds < 1 ? cell(seconds * 1e3) + " ms" : cell(seconds) + " s";
    }
}
