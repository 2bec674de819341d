package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.function.Predicate.not;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.ExitStatus;

/** One command of a case, and what must come of it. */
final class TestStep {
    private static final String COMMAND = "$ rif ";
    private static final String MISSING = "missing:    ";
    private static final String UNEXPECTED = "unexpected: ";
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\S+");

    /** The options whose words name no file, whatever lies beside the case. */
    private static final Pattern CHOICE =
            Pattern.compile("--(conclusions|dialect|engine|format|graphs|on-inconsistency|profile|semantics|to)(=.*)?");

    /** The forms of a fact in the output, which has {@code #} for {@code rdf:type}. */
    private static final Pattern RIF_FACT = Pattern.compile(".+\\[(?!rdf:type ).+ -> .+]|.+\\)|.+ (#|##|=) .*[^.]");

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
            } else if (line.startsWith(COMMAND)
                    && WORD.matcher(line)
                            .results()
                            .anyMatch(word -> word.group().matches("-o.*|--output(=.*)?"))) {
                throw new RifException(CommandCode.BAD_CASE.at(
                        place, "what a command writes to a file is not compared; leave out -o"));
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
        List<String> words = new ArrayList<>();
        boolean isChoice = true;
        for (MatchResult match : WORD.matcher(command).results().toList()) {
            String word = match.group(match.group(1) != null ? 1 : match.group(2) != null ? 2 : 0);
            boolean startsChoice = CHOICE.matcher(word).matches();
            words.add(isChoice || startsChoice ? word : inFolder(word));
            isChoice = startsChoice && !word.contains("=");
        }
        boolean reasons = command.matches("\\s*(run|query|entails|explain)\\b.*")
                && words.stream().noneMatch(word -> word.matches("--engine(=.*)?"));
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
        // A case must not pass by a file that only the working directory has.
        return Files.exists(beside) || Files.isRegularFile(Path.of(name))
                ? word.substring(0, start) + beside.normalize()
                : word;
    }

    private void compare(String output, Observation observed, List<String> faults) {
        CaseNotation notation = new CaseNotation(observed.prefixes());
        List<String> differences = differences(output, notation, faults);
        for (int i = 0; i < Math.min(differences.size(), MOST_SHOWN); i++) {
            faults.add(differences.get(i));
            if (i < MOST_EXPLAINED) {
                String text = differences.get(i).substring(UNEXPECTED.length());
                condition(text, notation)
                        .flatMap(observed::explain)
                        .ifPresent(why -> faults.add(why.indent(4).stripTrailing()));
            }
        }
        if (differences.size() > MOST_SHOWN) {
            faults.add("and " + (differences.size() - MOST_SHOWN) + " more differences");
        }
    }

    /** Where the output is RDF, lines that are triples are compared as triples, however either side writes them. */
    private List<String> differences(String output, CaseNotation notation, List<String> faults) {
        boolean writesRdf = command.matches("\\s*run\\b.*") && !writesRif();
        List<String> lines = output.lines()
                .filter(text -> !text.isBlank())
                .map(notation::plain)
                .toList();
        List<String> triples = notation.ofOutput(output).orElse(List.of()).stream()
                .map(notation::plain)
                .toList();
        Function<String, List<String>> triplesOf = text -> writesRdf || !triples.isEmpty()
                ? notation.ofLine(text).stream().map(notation::plain).toList()
                : List.of();
        Function<String, Stream<String>> meaning = text -> {
            List<String> stated = triplesOf.apply(text);
            return stated.isEmpty() ? Stream.of(notation.plain(text)) : stated.stream();
        };

        Set<String> present = new HashSet<>(lines);
        present.addAll(triples);
        List<String> differences = new ArrayList<>();
        required.stream()
                .flatMap(meaning)
                .filter(not(present::contains))
                .forEach(text -> differences.add(MISSING + text));
        forbidden.stream()
                .flatMap(meaning)
                .filter(present::contains)
                .forEach(text -> differences.add(UNEXPECTED + text));
        forbidden.stream()
                .filter(text -> writesRdf && triplesOf.apply(text).isEmpty())
                .forEach(text -> faults.add("not a triple with known prefixes, so it could never follow: " + text));

        forbidden.stream()
                .filter(text ->
                        writesRif() && !RIF_FACT.matcher(notation.plain(text)).matches())
                .forEach(text -> faults.add("not a fact as rif writes it, so it could never follow: " + text));
        boolean areTriples = (writesRdf || !triples.isEmpty())
                && whole.stream().map(triplesOf).noneMatch(List::isEmpty);
        Map<String, Integer> unmatched = new LinkedHashMap<>();
        (areTriples ? triples : lines).forEach(text -> unmatched.merge(text, 1, Integer::sum));
        for (String text :
                (areTriples ? whole.stream().flatMap(meaning) : whole.stream().map(notation::plain)).toList()) {
            if (unmatched.merge(text, -1, Integer::sum) < 0) {
                differences.add(MISSING + text);
            }
        }
        if (required.isEmpty() && forbidden.isEmpty()) {
            unmatched.forEach(
                    (text, count) -> differences.addAll(Collections.nCopies(Math.max(count, 0), UNEXPECTED + text)));
        }
        return differences;
    }

    private boolean writesRif() {
        return command.matches("(?i).*--format[ =]+['\"]?rif\\b.*");
    }

    /** The condition that a line of output stands for, if it is a fact, or the verdict on one. */
    private Optional<String> condition(String text, CaseNotation notation) {
        if (text.equals("yes") || text.equals("no")) {
            return WORD.matcher(command)
                    .results()
                    .map(word -> word.group(1))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .filter(unused -> whole.contains(text));
        }
        return text.endsWith(" .")
                ? notation.condition(text)
                : Optional.of(text).filter(fact -> writesRif());
    }
}
