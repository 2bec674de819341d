package org.rifjena.explain;

import java.util.Objects;
import org.rifjena.explain.WhyNot.Miss;

/** An explanation as a Graphviz graph, with an arrow from each premise up to what follows from it. */
final class DotForm {
    private static final String GIVEN = ", style=filled, fillcolor=lightgrey";
    private static final String FAILED = ", style=dashed, color=red";

    private final StringBuilder out = new StringBuilder("digraph explanation {\n  rankdir=BT;\n  node [shape=box];\n");
    private int nodes;

    private DotForm() {}

    static String write(Report report) {
        DotForm form = new DotForm();
        for (Step step : report.steps()) {
            form.node(step.premises().isEmpty() ? GIVEN : "", step.fact(), step.note());
            step.premises().forEach(premise -> form.arrow(premise, step.id()));
        }
        Miss own = report.failure();
        if (own != null) {
            int failed = form.node(FAILED, report.condition(), "not derived");
            if (!own.failed().equals(report.condition())) {
                failed = form.conditions(own, failed);
            }
            for (Miss miss : report.closest()) {
                int rule = form.node(
                        ", shape=ellipse", Objects.requireNonNull(miss.rule()).title(), "");
                form.arrow(rule, failed);
                form.conditions(miss, rule);
            }
        }
        return form.out.append("}\n").toString();
    }

    /** Draws what was met and what failed, and gives the node of the latter. */
    private int conditions(Miss miss, int parent) {
        miss.met().forEach(fact -> arrow(node(GIVEN, fact, "holds"), parent));
        int failed = node(FAILED, miss.failed(), miss.note().isEmpty() ? "fails" : "fails; " + miss.note());
        arrow(failed, parent);
        return failed;
    }

    private int node(String style, String title, String note) {
        String label = escape(title) + (note.isEmpty() ? "" : "\\n" + escape(note));
        out.append("  n")
                .append(++nodes)
                .append(" [label=\"")
                .append(label)
                .append('"')
                .append(style)
                .append("];\n");
        return nodes;
    }

    private void arrow(int from, int to) {
        out.append("  n").append(from).append(" -> n").append(to).append(";\n");
    }

    /** Graphviz reads escapes and character entities in a label. */
    private static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replaceAll("\\p{Cc}", "\uFFFD");
    }
}
