package org.rifjena.suite.w3c;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rifjena.suite.CommandRun;

/**
 * The Core and BLD tests of the W3C RIF suite.
 *
 * @param folder holds {@code rif}, and {@code rif-corrected} with replacements for its defective files
 * @param corrected whether to use those replacements
 */
public record RifSuite(Path folder, boolean corrected) {
    /** The suite's presentation syntax uses this prefix without declaring it. The well-known ones need no help. */
    private static final String UNDECLARED_PREFIX = "ex=http://example.org/example#";

    /** What a test asks, and the exit status that passes it. */
    public enum Kind {
        POSITIVE_ENTAILMENT(0),
        NEGATIVE_ENTAILMENT(1),
        POSITIVE_SYNTAX(0),
        NEGATIVE_SYNTAX(2),
        IMPORT_REJECTION(2);

        private final int status;

        Kind(int status) {
            this.status = status;
        }

        public int status() {
            return status;
        }

        private static Kind of(String name) {
            return valueOf(name.replaceFirst("Test$", "")
                    .replaceAll("(?<=.)(?=[A-Z])", "_")
                    .toUpperCase(Locale.ROOT));
        }
    }

    /** The two forms of each test. */
    public enum Syntax {
        XML(".rif"),
        PS(".rifps");

        private final String extension;

        Syntax(String extension) {
            this.extension = extension;
        }
    }

    /** A test, which lies in {@code dialect/kind/name}. */
    public record Case(Path directory, Kind kind) {
        public String name() {
            return directory.getFileName().toString();
        }

        public String iri() {
            return "http://www.w3.org/2005/rules/test/repository/tc/" + name();
        }

        private String dialect() {
            return directory.getName(0).toString().toLowerCase(Locale.ROOT);
        }
    }

    /** Each distinct test once. */
    public List<Case> cases() {
        Map<String, Case> byName = new LinkedHashMap<>();
        for (String[] row : table("index.tsv")) {
            if (!row[0].startsWith("PRD/")) {
                Case test = new Case(Path.of(row[0]), Kind.of(row[1]));
                byName.putIfAbsent(test.name(), test);
            }
        }
        return List.copyOf(byName.values());
    }

    public CommandRun run(Case test, Syntax syntax, String engine) {
        List<String> command = new ArrayList<>(
                switch (test.kind()) {
                    case POSITIVE_ENTAILMENT -> entails(test, "conclusion", syntax, engine);
                    case NEGATIVE_ENTAILMENT -> entails(test, "nonconclusion", syntax, engine);
                    case POSITIVE_SYNTAX, NEGATIVE_SYNTAX ->
                        List.of("check", file(test, "input", syntax), "--dialect", test.dialect());
                    case IMPORT_REJECTION -> List.of("run", file(test, "input", syntax), "--engine", engine);
                });
        command.addAll(List.of("--prefix", UNDECLARED_PREFIX));
        for (String[] row : table("imports.tsv")) {
            command.addAll(List.of("--map", row[0] + "=" + find(Path.of(row[1]))));
        }
        return CommandRun.of(command);
    }

    private List<String> entails(Case test, String role, Syntax syntax, String engine) {
        return List.of(
                "entails", file(test, "premise", syntax), file(test, role, syntax), "--engine", engine, "--timeout=60");
    }

    private String file(Case test, String role, Syntax syntax) {
        return find(test.directory().resolve(test.name() + "-" + role + syntax.extension))
                .toString();
    }

    private Path find(Path relative) {
        Path replacement = folder.resolve("rif-corrected").resolve(relative);
        return corrected && Files.exists(replacement)
                ? replacement
                : folder.resolve("rif").resolve(relative);
    }

    private List<String[]> table(String name) {
        try {
            return Files.readAllLines(folder.resolve("rif").resolve(name)).stream()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
