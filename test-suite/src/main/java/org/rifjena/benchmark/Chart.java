package org.rifjena.benchmark;

import java.util.List;
import java.util.Locale;
import org.rifjena.benchmark.PeerComparison.WithClingo;

/** Draws the times of whole processes as bars, in SVG. */
final class Chart {
    private static final int LEFT = 130;
    private static final int BARS = 480;
    private static final int ROW = 52;
    private static final int TOP = 40;

    private Chart() {}

    static String of(List<WithClingo> results) {
        double longest = results.stream()
                .mapToDouble(result -> Math.max(result.ours(), result.clingo()))
                .max()
                .orElse(1);
        StringBuilder svg =
                new StringBuilder(String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">
                <rect width="100%%" height="100%%" fill="white"/>
                <text x="%d" y="22" font-weight="bold">Time of the whole process (shorter is better)</text>
                """, LEFT + BARS + 130, TOP + ROW * results.size(), LEFT));
        int y = TOP;
        for (WithClingo result : results) {
            svg.append("<text x=\"" + (LEFT - 10) + "\" y=\"" + (y + 24) + "\" text-anchor=\"end\">")
                    .append(result.workload().label())
                    .append("</text>\n")
                    .append(bar(y, "#1f6feb", "rif run", result.ours(), longest))
                    .append(bar(y + 20, "#afb8c1", "clingo", result.clingo(), longest));
            y += ROW;
        }
        return svg.append("</svg>\n").toString();
    }

    private static String bar(int y, String colour, String name, double seconds, double longest) {
        long width = Math.round(BARS * seconds / longest);
        return String.format(
                Locale.ROOT, """
                <rect x="%d" y="%d" width="%d" height="18" fill="%s"/><text x="%d" y="%d">%s %s</text>
                """, LEFT, y, width, colour, LEFT + width + 6, y + 14, name, MarkdownTables.time(seconds));
    }
}
