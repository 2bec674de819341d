package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/**
 * Runs the commands of the pages, and compares what they print. A block that follows {@code `name`:} is a file, and a
 * last line {@code ...} stands for the rest of the output.
 */
class PagesTest extends Folder {
    private static final Pattern FILE = Pattern.compile("(?s)`([\\w.]+)`:\\n\\n```\\w*\\n(.*?)```");
    private static final Pattern COMMAND =
            Pattern.compile("(?ms)^\\$ rif ([^\\n]*)\\n(.*?)(?:^\\$ echo \\$\\?\\n(\\d)\\n)?(?=^\\$ rif |^```)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @ParameterizedTest
    @ValueSource(strings = {"data.md", "profiles.md", "cli.md", "queries.md", "tutorial.md", "stable-models.md"})
    void commandsPrintWhatThePageShows(String name) throws IOException {
        for (String example : List.of("family.rifps", "family.ttl")) {
            Files.copy(Shared.project("examples/family/" + example), folder.resolve(example));
        }
        String page = Manual.page(name).text();
        if (page.contains("$ rif models")) {
            Shared.requireProgram("clingo");
        }
        FILE.matcher(page).results().forEach(block -> file(block.group(1), block.group(2)));
        assertThat(COMMAND.matcher(page).results()).isNotEmpty().allSatisfy(this::printsWhatIsShown);
    }

    private void printsWhatIsShown(MatchResult command) {
        Object[] words = WORD.matcher(command.group(1))
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(this::inFolder)
                .toArray();
        Run run = Run.rif(words).exits(command.group(3) == null ? 0 : Integer.parseInt(command.group(3)));
        String printed = (run.err() + run.out()).replace(folder + File.separator, "");
        String shown = command.group(2);
        if (shown.endsWith("...\n")) {
            assertThat(printed).startsWith(shown.substring(0, shown.length() - "...\n".length()));
        } else {
            assertThat(printed).isEqualTo(shown);
        }
    }

    /** A word that is a file's name, or ends in = and one, gets the file's path. */
    private String inFolder(String word) {
        int start = word.lastIndexOf('=') + 1;
        String name = word.substring(start);
        return List.of(folder.toFile().list()).contains(name) ? word.substring(0, start) + folder.resolve(name) : word;
    }
}
