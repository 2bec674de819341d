package org.rifjena.reasoning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rifjena.engine.RuleCost;
import org.rifjena.program.Origin;

/** The work of each rule as a table for people. */
public final class Statistics {
    private static final double NANOS_IN_A_MILLISECOND = 1e6;

    private Statistics() {}

    /** The rules that did work, costliest first, and then the users' rules that never fired. */
    public static String table(List<RuleCost> costs) {
        List<String> lines = new ArrayList<>();
        List<String> idle = new ArrayList<>();
        lines.add(String.format(Locale.ROOT, "%10s %14s %14s  %s", "time (ms)", "firings", "new facts", "rule"));
        for (RuleCost cost : costs) {
            if (cost.firings() > 0) {
                double time = cost.nanos() / NANOS_IN_A_MILLISECOND;
                String rule = name(cost.origin());
                lines.add(String.format(
                        Locale.ROOT, "%10.1f %14d %14d  %s", time, cost.firings(), cost.newFacts(), rule));
            } else if (cost.origin().kind() == Origin.Kind.USER) {
                idle.add("never fired: " + name(cost.origin()));
            }
        }
        lines.addAll(idle);
        return String.join("\n", lines);
    }

    private static String name(Origin rule) {
        String place = rule.span().toString();
        String name = rule.id().isEmpty() || place.isEmpty() ? rule.id() + place : rule.id() + " (" + place + ")";
        return name.replaceAll("\\p{Cc}", "\uFFFD");
    }
}
