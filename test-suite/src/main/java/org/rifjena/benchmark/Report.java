package org.rifjena.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints Markdown tables. */
final class Report {
    private Report() {}

    static void table(String title, String... columns) {
        System.out.println("\n## " + title + "\n");
        row((Object[]) columns);
        System.out.println("|---" + "|--:".repeat(columns.length - 1) + "|");
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Report::cell).collect(Collectors.joining(" | ", "| ", " |")));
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
