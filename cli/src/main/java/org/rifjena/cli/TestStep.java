package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Namespaces;

/** One command of a case, and what must come of it. */
final class TestStep {
    private static final String COMMAND = "$ rif ";
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\S+");
    private static final Pattern TOKEN =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|<[^<>\\s]*>|[\\w-]*:[\\w-]*|\\s+|\\w+|.");
    private static final Pattern IRI = Pattern.compile("<([^<>\\s]*[/#:])([\\w-]+)>");
    private static final Map<String, String> USUAL_PREFIXES =
            Map.of("ex", "http://example.org/", "xs", Namespaces.XS, "rdf", Namespaces.RDF, "rdfs", Namespaces.RDFS);

    /** Each explanation reasons again. */
    private static final int MOST_EXPLAINED = 3;

    private static final int MOST_SHOWN = 50;

    private final Path file;
    private final int line;
    private final String command;
    private final List<String> whole = new ArrayList<>();
    private final List<String> required = new ArrayList<>();
    private final List<String> forbidden = new ArrayList<>();
    private final List<String> messages = new ArrayList<>();
    private int status;

    /** @param faults what was not as expected, for a person; empty if the step passed */
    record Verdict(TestStep step, String faults, Duration time, List<String> rules, List<String> firedRules) {}

    private TestStep(Path file, int line, String command) {
        this.file = file;
        this.line = line;
        this.command = command;
    }

    static List<TestStep> of(Path file, Source text) {
        List<TestStep> steps = new ArrayList<>();
        List<String> lines = text.text().lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Span place = Span.at(text, i + 1, 1);
            if (line.matches("\\$ rif +(serve|test)\\b.*")) {
                throw new RifException(
                        CommandCode.BAD_CASE.at(place, "a case cannot start a server, or run other cases"));
            } else if (line.startsWith(COMMAND)) {
                steps.add(new TestStep(file, i + 1, line.substring(COMMAND.length())));
            } else if (!line.isEmpty() && !line.equals("#") && !line.startsWith("# ")) {
                if (steps.isEmpty()) {
                    throw new RifException(
                            CommandCode.BAD_CASE.at(place, "this comes before the first line that starts with $ rif"));
                }
                steps.get(steps.size() - 1).expect(line);
            }
        }
        if (steps.isEmpty()) {
            throw new RifException(CommandCode.BAD_CASE.at(Span.at(text, 1, 1), "no line starts with $ rif"));
        }
        return steps;
    }

    private void expect(String text) {
        List<String> marked = Map.of("! ", messages, "+ ", required, "- ", forbidden)
                .get(text.substring(0, Math.min(2, text.length())));
        if (marked != null) {
            marked.add(text.substring(2));
        } else if (text.matches("exit \\d{1,3}")) {
            status = Integer.parseInt(text.substring("exit ".length()));
        } else {
            whole.add(text);
        }
    }

    String folder() {
        return Objects.toString(file.getParent(), ".");
    }

    String name() {
        return "rif " + command;
    }

    String place() {
        return file + ":" + line;
    }

    /** @param rif runs a command line, and gives its status */
    Verdict run(List<String> options, ToIntBiFunction<String[], Console> rif) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), out, err, false);
        Observation observed = console.observe();
        long start = System.nanoTime();
        int actual = rif.applyAsInt(arguments(options), console);
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        List<String> fired = observed.firedRules();
        String said = err.toString(UTF_8);
        List<String> faults = new ArrayList<>();
        messages.stream()
                .filter(message -> !said.contains(message))
                .forEach(message -> faults.add("no message says: " + message));
        if (actual != status) {
            faults.add("the exit status is " + actual + ", not " + status);
        }
        if (actual == status || actual <= ExitStatus.NO) {
            compare(out.toString(UTF_8), observed, faults);
        }
        if (!faults.isEmpty() && !said.isEmpty()) {
            faults.add(said.stripTrailing());
        }
        return new Verdict(this, String.join("\n", faults), time, observed.rules(), fired);
    }

    private String[] arguments(List<String> options) {
        List<String> words = WORD.matcher(command)
                .results()
                .map(word -> inFolder(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 0)))
                .toList();
        boolean reasons =
                !command.matches("\\s*(check|convert)\\b.*") && options.stream().noneMatch(words::contains);
        return Stream.concat(words.stream(), reasons ? options.stream() : Stream.empty())
                .toArray(String[]::new);
    }

    /** A word that is the name of a file beside the case, or ends in = and one, gets that file's path. */
    private String inFolder(String word) {
        int start = word.lastIndexOf('=') + 1;
        String name = word.substring(start);
        if (!name.matches("[^\\x00<>\"|?*:]+")) {
            return word;
        }
        Path beside = file.resolveSibling(name);
        return Files.exists(beside) ? word.substring(0, start) + beside.normalize() : word;
    }

    private void compare(String output, Observation observed, List<String> faults) {
        Map<String, String> prefixes = new HashMap<>(USUAL_PREFIXES);
        prefixes.putAll(observed.prefixes());
        Map<String, String> names = new HashMap<>();
        new TreeMap<>(prefixes).forEach((name, iri) -> names.putIfAbsent(iri, name));
        UnaryOperator<String> plain = text -> plain(text, prefixes, names);
        Map<String, Integer> unmatched = new LinkedHashMap<>();
        output.lines()
                .filter(text -> !text.isBlank())
                .map(plain)
                .forEach(text -> unmatched.merge(text, 1, Integer::sum));
        List<String> differences = new ArrayList<>();
        required.stream()
                .map(plain)
                .filter(text -> !unmatched.containsKey(text))
                .forEach(text -> differences.add("missing:    " + text));
        forbidden.stream()
                .map(plain)
                .filter(unmatched::containsKey)
                .forEach(text -> differences.add("unexpected: " + text));
        for (String text : whole.stream().map(plain).toList()) {
            if (unmatched.merge(text, -1, Integer::sum) < 0) {
                differences.add("missing:    " + text);
            }
        }
        if (required.isEmpty() && forbidden.isEmpty()) {
            unmatched.forEach((text, count) ->
                    differences.addAll(Collections.nCopies(Math.max(count, 0), "unexpected: " + text)));
        }
        for (int i = 0; i < Math.min(differences.size(), MOST_SHOWN); i++) {
            faults.add(differences.get(i));
            if (i < MOST_EXPLAINED) {
                String text = differences.get(i).substring("unexpected: ".length());
                condition(text, prefixes)
                        .flatMap(observed::explain)
                        .ifPresent(why -> faults.add(why.indent(4).stripTrailing()));
            }
        }
        if (differences.size() > MOST_SHOWN) {
            faults.add("and " + (differences.size() - MOST_SHOWN) + " more differences");
        }
    }

    /** One spelling for a line: each IRI under one prefix, no labels on blank nodes, and spaces for tabs. */
    private static String plain(String text, Map<String, String> prefixes, Map<String, String> names) {
        StringBuilder plain = new StringBuilder();
        TOKEN.matcher(text.strip()).results().map(token -> token.group()).forEach(token -> {
            Matcher iri = IRI.matcher(token);
            int colon = token.indexOf(':');
            String namespace = iri.matches()
                    ? iri.group(1)
                    : colon < 0 || token.startsWith("\"") ? null : prefixes.get(token.substring(0, colon));
            if (namespace != null && names.containsKey(namespace)) {
                plain.append(names.get(namespace))
                        .append(':')
                        .append(token.startsWith("<") ? iri.group(2) : token.substring(colon + 1));
            } else {
                plain.append(token.startsWith("_:") ? "_:" : token.isBlank() ? " " : token);
            }
        });
        return plain.toString();
    }

    /** The condition that a line of output stands for, if it is a fact, or the verdict on one. */
    private Optional<String> condition(String text, Map<String, String> prefixes) {
        if (text.equals("yes") || text.equals("no")) {
            return WORD.matcher(command)
                    .results()
                    .map(word -> word.group(1))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .filter(unused -> whole.contains(text));
        }
        if (!text.endsWith(" .")) {
            return Optional.of(text).filter(fact -> command.matches(".*--format[ =]rif\\b.*"));
        }
        try {
            Graph graph = RDFParser.fromString(text.replaceAll("_:(?=\\s)", "[]"), Lang.TURTLE)
                    .prefixes(PrefixMapFactory.create(prefixes))
                    .errorHandler(ErrorHandlerFactory.errorHandlerStrictNoLogging)
                    .toGraph();
            return graph.stream()
                    .findFirst()
                    .map(triple -> "%s[%s -> %s]"
                            .formatted(
                                    term(triple.getSubject(), "?s"),
                                    term(triple.getPredicate(), "?p"),
                                    term(triple.getObject(), "?o")));
        } catch (RiotException notATriple) {
            return Optional.empty();
        }
    }

    private static String term(Node node, String ifBlank) {
        return node.isBlank() ? ifBlank : NodeFmtLib.strNT(node);
    }
}
