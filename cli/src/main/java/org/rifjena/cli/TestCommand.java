package org.rifjena.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.Input;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif test}. */
@Command(
        description = "Run the cases in some folders: rules and data, beside an expected.txt.",
        footer = {
            "",
            "An expected.txt:",
            "  $ rif run rules.rifps --data data.ttl --format nt",
            "  + ex:ann rdf:type ex:Adult .",
            "  - ex:bob rdf:type ex:Adult .",
            "",
            "Exit status: 0 all passed; 1 a case failed; 2 bad input."
        })
final class TestCommand extends RifCommand {
    private static final String CASE = "expected.txt";

    @Parameters(paramLabel = "FOLDER", arity = "1..*", description = "Is searched for cases, at any depth.")
    List<Path> folders = new ArrayList<>();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    @Nullable
    Path junit;

    @Option(
            names = "--engine",
            paramLabel = "indexed|jena",
            description = "The engine of each command that names none.")
    @Nullable
    String engine;

    @Override
    int run(Console console) {
        Output report = new Output();
        report.file = junit;
        report.check(List.of());
        List<TestStep> steps = folders.stream()
                .flatMap(TestCommand::cases)
                .distinct()
                .flatMap(file -> TestStep.of(file, Input.of(file).text()).stream())
                .toList();
        List<TestStep.Verdict> verdicts = new ArrayList<>();
        Set<String> neverFired = new LinkedHashSet<>();
        int failed = 0;
        for (TestStep step : steps) {
            TestStep.Verdict verdict = step.run(engine == null ? List.of() : List.of("--engine", engine), Main::run);
            verdicts.add(verdict);
            neverFired.addAll(verdict.rules());
            if (!verdict.faults().isEmpty()) {
                failed++;
                console.print(JUnitReport.legal(step.place() + ": FAILED: " + step.name() + "\n"
                        + verdict.faults().indent(2) + "\n"));
            }
        }
        verdicts.forEach(verdict -> verdict.firedRules().forEach(neverFired::remove));
        if (!neverFired.isEmpty()) {
            console.print("Rules that never fired in any case:\n"
                    + JUnitReport.legal(String.join("\n", neverFired).indent(2)) + "\n");
        }
        if (junit != null) {
            report.write(console, out -> JUnitReport.write(verdicts, out));
        }
        console.print((steps.size() - failed) + " passed, " + failed + " failed\n");
        return failed == 0 ? ExitStatus.DONE : ExitStatus.NO;
    }

    private static Stream<Path> cases(Path folder) {
        // The folder itself may be a link.
        try (Stream<Path> files = Files.walk(Files.isDirectory(folder) ? folder.resolve(".") : folder)) {
            List<Path> found = files.filter(file -> file.endsWith(CASE))
                    .map(Path::normalize)
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new RifException(CommandCode.NO_CASES.at(Span.NONE, folder));
            }
            return found.stream();
        } catch (IOException | UncheckedIOException e) {
            throw new RifException(CommandCode.NO_CASES.at(Span.NONE, folder + ", which cannot be read"));
        }
    }
}
