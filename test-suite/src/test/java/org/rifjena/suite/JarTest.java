package org.rifjena.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Shared;

/** The packaged command runs alone, with the libraries that find their parts through service files. */
class JarTest {
    private static final String RULES = """
            Document(Prefix(func <http://www.w3.org/2007/rif-builtin-function#>) Group(
              Forall ?x ?name (?x[<urn:ex:short> -> External(func:replace(?name "[aeiou]" ""))] :-
                ?x[<urn:ex:name> -> ?name])))
            """;

    @Test
    void readsRifXmlAndJsonLdAndCallsXPath(@TempDir Path folder) throws IOException, InterruptedException {
        Path jar = Shared.project("cli/target/rif.jar");
        Shared.require(Files.exists(jar), "the packaged command, which mvn verify builds");
        Files.writeString(folder.resolve("rules.rifps"), RULES);
        Files.writeString(folder.resolve("data.jsonld"), "{\"@id\": \"urn:ex:a\", \"urn:ex:name\": \"Marie\"}");

        assertThat(run(jar, folder, "convert rules.rifps --to xml -o rules.rif"))
                .isEmpty();
        assertThat(run(jar, folder, "run rules.rif --data data.jsonld --format nt"))
                .isEqualTo("<urn:ex:a> <urn:ex:short> \"Mr\" .\n");
    }

    /** Gives all that the command prints, on either stream. */
    private static String run(Path jar, Path folder, String arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(java, "-jar", jar.toString());
        builder.command().addAll(List.of(arguments.split(" ")));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        Process process =
                builder.directory(folder.toFile()).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }
}
