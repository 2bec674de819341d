package org.rifjena.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Scenario;

/** A test that writes the files of its commands, in which the prefix {@code ex} is declared. */
abstract class Folder {
    static final String COPY = "Forall ?x ?y (?x[ex:q -> ?y] :- ?x[ex:p -> ?y])";
    static final String RUNAWAY = "ex:n(0)\nForall ?n (ex:n(External(func:numeric-add(?n 1))) :- ex:n(?n))";

    @TempDir
    Path folder;

    /** The sentences start on line 2. */
    Path rules(String sentences) {
        return file("rules.rifps", """
                Document(Prefix(ex <%s>) Prefix(func <http://www.w3.org/2007/rif-builtin-function#>) \
                Prefix(rif <http://www.w3.org/2007/rif#>) Group(
                %s
                ))""".formatted(Scenario.EX, sentences));
    }

    /** The statements, in TriG, start on line 2. */
    Path data(String statements) {
        return file("data.trig", "PREFIX ex: <" + Scenario.EX + ">\n" + statements);
    }

    Path file(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
