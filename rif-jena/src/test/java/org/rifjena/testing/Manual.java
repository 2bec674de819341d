package org.rifjena.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** A page of {@code docs/}, for tests that run its examples. */
public record Manual(String text) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

    public static Manual page(String name) {
        return new Manual(read("docs/" + name));
    }

    /** The one code block that holds this text. */
    public String block(String fragment) {
        List<String> blocks = BLOCK.matcher(text)
                .results()
                .map(block -> block.group(2))
                .filter(block -> block.contains(fragment))
                .toList();
        assertThat(blocks).as("code blocks with %s", fragment).hasSize(1);
        return blocks.get(0);
    }

    /** Checks that the page has Java, and that a test of the library holds all of it, white space aside. */
    public void assertJavaIsIn(Class<?> test) {
        String source = read("rif-jena/src/test/java/" + test.getName().replace('.', '/') + ".java");
        assertThat(BLOCK.matcher(text).results().filter(block -> block.group(1).equals("java")))
                .isNotEmpty()
                .allSatisfy(block -> assertThat(source).containsIgnoringWhitespaces(block.group(2)));
    }

    /** Checks what follows the comment in a page. With {@code -Drif.docs=write}, it first writes that part. */
    public static void assertGenerated(String name, String generated) throws IOException {
        String page = page(name).text();
        String expected = page.substring(0, page.indexOf("-->\n") + "-->\n".length()) + generated;
        if ("write".equals(System.getProperty("rif.docs"))) {
            Files.writeString(Shared.project("docs/" + name), expected);
        }
        assertThat(page(name).text())
                .as("run with -Drif.docs=write to generate it")
                .isEqualTo(expected);
    }

    private static String read(String file) {
        try {
            return Files.readString(Shared.project(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
