package org.rifjena.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.rifjena.diagnostic.RifException;

/** Seeded damage to the bytes of a valid input, and what a reader must make of it. */
public final class Mutations {
    private static final Duration CAP = Duration.ofSeconds(120);
    private static final String MARKS = "\"'<>()[]{}@#:;,.&\\/|= \t\r\n\0";

    private Mutations() {}

    /** Reads so many mutations of a sample. Each must end in a result, or in a message that names the file. */
    public static void endWell(byte[] sample, int count, String file, ThrowingConsumer<byte[]> reader) {
        int[] refused = {0};
        assertTimeoutPreemptively(CAP, () -> {
            for (int seed = 0; seed < count; seed++) {
                try {
                    reader.accept(mutate(sample, new Random(new SplittableRandom(seed).nextLong())));
                } catch (RifException refusal) {
                    refused[0]++;
                    assertThat(refusal.getMessage())
                            .as("seed %d", seed)
                            .contains(file)
                            .doesNotContain("Exception", "java.lang", "]: null");
                } catch (RuntimeException | Error crash) {
                    throw new AssertionError("seed " + seed, crash);
                }
            }
        });
        assertThat(refused[0]).as("mutations that were refused").isPositive();
    }

    private static byte[] mutate(byte[] sample, Random random) {
        StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(24));
            switch (random.nextInt(7)) {
                case 0 -> text.setCharAt(from, (char) random.nextInt(256));
                case 1 -> text.setCharAt(from, MARKS.charAt(random.nextInt(MARKS.length())));
                case 2 -> text.insert(from, MARKS.charAt(random.nextInt(MARKS.length())));
                case 3 -> text.delete(from, to);
                case 4 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 5 -> text.insert(from, text.substring(from, to).repeat(random.nextInt(2000)));
                default -> text.setLength(from);
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
