package org.rifjena.spi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rifjena.diagnostic.Diagnostic;

/** The library's hints name the builder's methods. These put in their place what a reader elsewhere can use. */
public enum Hints {
    /** The command's flags. */
    FLAGS,
    /** Fuseki's {@code rj:} settings. */
    SETTINGS;

    private static final Pattern METHOD =
            Pattern.compile("Rif\\.Builder\\.(\\w+)\\((?:(\"[\\w-]+\")|(true)|\\.\\.\\.)\\)");
    private static final Map<String, String> OPERANDS =
            Map.of("map", " URL=FILE", "prefix", " NAME=IRI", "table", " NAMESPACE=FILE");

    public Diagnostic reword(Diagnostic message) {
        // Further lines quote the user's own facts and files.
        String[] lines = message.hint().split("\n", 2);
        lines[0] = METHOD.matcher(lines[0]).replaceAll(method -> Matcher.quoteReplacement(option(method)));
        return message.withHint(String.join("\n", lines));
    }

    public List<Diagnostic> reword(List<Diagnostic> messages) {
        return messages.stream().map(this::reword).toList();
    }

    public String render(List<Diagnostic> messages) {
        return messages.stream().map(message -> reword(message).render()).collect(Collectors.joining("\n"));
    }

    private String option(MatchResult method) {
        String name = method.group(1);
        String value = method.group(2);
        if (this == SETTINGS && name.equals("semantics")) {
            return "(outside Fuseki) the stable semantics";
        }
        if (this == SETTINGS) {
            return "rj:" + name + (value != null ? " " + value : method.group(3) != null ? " true" : "");
        }
        return "--" + name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT)
                + (value != null ? " " + value.replace("\"", "") : OPERANDS.getOrDefault(name, ""));
    }
}
