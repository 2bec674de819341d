package org.rifjena.dataset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.Severity;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.view.Inconsistencies;

/** Tells the violations that a change adds from those that the data had, which must not stand in the way of a repair. */
final class NewViolations {
    private static final int MOST_SHOWN = 100;

    /** A violation in a form that outlasts a change of rules: the constraint as written, and its bindings. */
    private record Key(String constraint, List<Node> terms) {}

    private NewViolations() {}

    static List<Diagnostic> between(DatasetState before, DatasetState after, Node partition) {
        Rulebase rules = after.rulebase();
        Snapshot now = after.conclusions(partition).snapshot();
        List<Atom> rows = new ArrayList<>(Inconsistencies.rows(rules.translation(), now));
        // A new graph starts with the violations of the graphs that it shares.
        Optional<Node> former = Stream.concat(Stream.of(partition), before.stored().choice().graphs().stream())
                .filter(before.partitions()::containsKey)
                .findFirst();
        if (!rows.isEmpty() && former.isPresent()) {
            Snapshot then = before.conclusions(former.get()).snapshot();
            List<Atom> old = Inconsistencies.rows(before.rulebase().translation(), then);
            Map<Origin, String> texts = new HashMap<>();
            // Names may have been merged or split since, so rows are compared under the equality of each moment.
            for (Snapshot names : List.of(now, then)) {
                Set<Key> known = new HashSet<>();
                Map<Node, Node> clashing = new HashMap<>();
                for (Atom row : old) {
                    List<Node> terms = terms(row, names);
                    if (Inconsistencies.isClash(row)) {
                        clashing.put(root(clashing, terms.get(0)), root(clashing, terms.get(1)));
                    } else {
                        known.add(new Key(constraint(row, before.rulebase(), texts), terms));
                    }
                }
                rows.removeIf(row -> {
                    List<Node> terms = terms(row, names);
                    return Inconsistencies.isClash(row)
                            ? root(clashing, terms.get(0)).equals(root(clashing, terms.get(1)))
                            : known.contains(new Key(constraint(row, rules, texts), terms));
                });
            }
        }
        return Inconsistencies.of(rules.translation(), rows, rules.prefixes());
    }

    /** Values that clash form groups, here as a union-find: which pairs of a group an engine reports is its own affair. */
    private static Node root(Map<Node, Node> parents, Node value) {
        Node node = value;
        for (Node parent = parents.getOrDefault(node, node);
                !parent.equals(node);
                parent = parents.getOrDefault(node, node)) {
            Node above = parents.getOrDefault(parent, parent);
            parents.put(node, above);
            node = above;
        }
        return node;
    }

    private static List<Node> terms(Atom row, Snapshot names) {
        return row.arguments().stream().map(names::representative).toList();
    }

    private static String constraint(Atom row, Rulebase rules, Map<Origin, String> texts) {
        Origin rule = Objects.requireNonNull(rules.translation().violations().get(row.predicate()));
        return texts.computeIfAbsent(rule, it -> text(it.span()));
    }

    private static String text(Span rule) {
        return IntStream.rangeClosed(rule.line(), rule.endLine())
                .mapToObj(number -> {
                    String line = rule.source().line(number).orElse(rule.toString());
                    int end = number == rule.endLine() ? Math.min(rule.endColumn() - 1, line.length()) : line.length();
                    int start = number == rule.line() ? rule.column() - 1 : 0;
                    return start >= 0 && start < end
                            ? line.substring(start, end).strip()
                            : line;
                })
                .collect(Collectors.joining(" "));
    }

    /** All as warnings; or throws, if there are violations and they are to be refused. */
    static List<Diagnostic> judge(
            List<Diagnostic> violations, Collection<Diagnostic> warnings, boolean mayRefuse, Settings settings) {
        List<Diagnostic> shown = new ArrayList<>(violations.subList(0, Math.min(violations.size(), MOST_SHOWN)));
        if (violations.size() > MOST_SHOWN) {
            // Past the limit for one rule, one diagnostic counts the rest of its violations.
            List<Diagnostic> counts = violations.stream()
                    .filter(it -> it.code() == ReasonerCode.VIOLATIONS_NOT_LISTED)
                    .toList();
            counts.stream().filter(count -> !shown.contains(count)).forEach(shown::add);
            String total = (counts.isEmpty() ? "" : "more than ") + (violations.size() - counts.size());
            shown.add(DatasetCode.MORE_VIOLATIONS.at(Span.NONE, total));
        }
        if (mayRefuse) {
            settings.requireTolerable(shown);
        }
        shown.replaceAll(violation -> violation.withSeverity(Severity.WARNING));
        shown.addAll(warnings);
        return shown;
    }
}
