package org.rifjena.reasoning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.rifjena.engine.RuleCost;
import org.rifjena.program.Origin;

/** The work of each rule as a table for people. */
public final class Statistics {
    private static final double NANOS_IN_A_MILLISECOND = 1e6;

    private Statistics() {}

    /** The rules that fired, costliest first; where the rest of the time went; and the users' rules that never fired. */
    public static String table(List<RuleCost> costs) {
        Map<Boolean, List<RuleCost>> byFiring = costs.stream()
                .filter(cost -> !cost.origin().equals(RuleCost.REST))
                .collect(Collectors.partitioningBy(cost -> cost.firings() > 0));
        List<RuleCost> idle = byFiring.getOrDefault(false, List.of());
        List<String> lines = new ArrayList<>();
        lines.add(String.format(Locale.ROOT, "%10s %14s %14s  %s", "time (ms)", "firings", "new facts", "rule"));
        byFiring.getOrDefault(true, List.of()).forEach(cost -> lines.add(line(List.of(cost), name(cost.origin()))));
        lines.add(line(idle, "(rules that never fired)"));
        lines.add(line(
                costs.stream()
                        .filter(cost -> cost.origin().equals(RuleCost.REST))
                        .toList(),
                "(" + RuleCost.REST.id() + ")"));
        lines.add(line(costs, "(all reasoning)"));
        idle.stream()
                .filter(cost -> cost.origin().kind() == Origin.Kind.USER)
                .forEach(cost -> lines.add("never fired: " + name(cost.origin())));
        return String.join("\n", lines);
    }

    private static String line(List<RuleCost> costs, String name) {
        return String.format(
                Locale.ROOT,
                "%10.1f %14d %14d  %s",
                costs.stream().mapToLong(RuleCost::nanos).sum() / NANOS_IN_A_MILLISECOND,
                costs.stream().mapToLong(RuleCost::firings).sum(),
                costs.stream().mapToLong(RuleCost::newFacts).sum(),
                name);
    }

    private static String name(Origin rule) {
        String place = rule.span().toString();
        String name = rule.id().isEmpty() || place.isEmpty() ? rule.id() + place : rule.id() + " (" + place + ")";
        return name.replaceAll("\\p{Cc}", "\uFFFD");
    }
}
