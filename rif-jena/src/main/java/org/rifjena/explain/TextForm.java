package org.rifjena.explain;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.rifjena.explain.WhyNot.Miss;
import org.rifjena.view.RifText;

/** An explanation for a person: a proof as a numbered tree and then its rules, or the rules that came closest. */
final class TextForm {
    /** Deeper steps are indented no further. Their numbers still link them. */
    private static final int MAX_INDENT = 12;

    private static final String INDENT = "    ";

    private final StringBuilder out = new StringBuilder();

    private TextForm() {}

    static String write(Report report) {
        TextForm form = new TextForm();
        if (report.failure() == null) {
            form.proof(report);
        } else {
            form.failure(report, report.failure());
        }
        return form.out.toString();
    }

    private void proof(Report report) {
        line(0, report.condition() + " holds.");
        line(0, "");
        Set<CitedRule> rules = new LinkedHashSet<>();
        int[] depths = new int[report.steps().size() + 1];
        for (Step step : report.steps()) {
            int depth = Math.min(depths[step.id()], MAX_INDENT);
            step.premises().forEach(premise -> depths[premise] = depth + 1);
            String head = "[" + step.id() + "] " + step.fact();
            String from = step.premises().stream().map(id -> "[" + id + "]").collect(Collectors.joining(" "));
            if (from.isEmpty() && step.bindings().isEmpty()) {
                line(depth, head + "  (" + step.note() + ")");
            } else {
                line(depth, head);
                line(depth + 1, step.note() + (from.isEmpty() ? "" : " from " + from) + with(step.bindings()));
            }
            if (step.rule() != null
                    && step.note().startsWith("by ")
                    && !step.rule().text().isEmpty()) {
                rules.add(step.rule());
            }
        }
        for (CitedRule rule : rules) {
            line(0, "");
            cite(rule);
        }
    }

    private void failure(Report report, Miss own) {
        line(0, report.condition() + " is not derived.");
        if (!own.failed().equals(report.condition()) || !own.met().isEmpty()) {
            miss(own);
        } else if (!own.note().isEmpty()) {
            line(1, own.note());
        }
        line(0, "");
        line(0, report.closest().isEmpty() ? "No rule came close to concluding it." : "The rules that came closest:");
        for (Miss miss : report.closest()) {
            line(0, "");
            cite(Objects.requireNonNull(miss.rule()));
            miss(miss);
        }
    }

    private void cite(CitedRule rule) {
        line(0, StringUtils.capitalize(rule.title()) + ":");
        rule.text().lines().forEach(text -> line(1, text.replace('\t', ' ')));
    }

    private void miss(Miss miss) {
        if (!miss.bindings().isEmpty()) {
            line(1, with(miss.bindings()).strip());
        }
        miss.met().forEach(fact -> line(1, "holds: " + fact));
        line(1, "fails: " + miss.failed() + (miss.note().isEmpty() ? "" : "  (" + miss.note() + ")"));
    }

    private static String with(Map<String, String> bindings) {
        return bindings.isEmpty()
                ? ""
                : bindings.entrySet().stream()
                        .map(binding -> RifText.variable(binding.getKey()) + " = " + binding.getValue())
                        .collect(Collectors.joining(", ", " with ", ""));
    }

    private void line(int depth, String text) {
        out.append(INDENT.repeat(depth));
        // Users' text must not steer the terminal that shows it.
        text.chars().forEach(c -> out.append(Character.isISOControl(c) ? '\uFFFD' : (char) c));
        out.append('\n');
    }
}
