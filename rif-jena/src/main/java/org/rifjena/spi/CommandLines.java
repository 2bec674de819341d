package org.rifjena.spi;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.reasoning.Settings;

/** How {@code rif} and {@code rif-spark} read their options and word their failures. */
public final class CommandLines {
    private CommandLines() {}

    public static Duration seconds(double seconds) {
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }

    /** Takes apart the value of an option such as {@code --map}, at the equals sign that has this position. */
    public static void split(String pair, int at, String option, String form, BiConsumer<String, String> receiver) {
        if (at < 0 || at == pair.length() - 1) {
            throw Settings.bad(option, pair, form);
        }
        receiver.accept(pair.substring(0, at), pair.substring(at + 1));
    }

    /** What to tell of whatever ended a command. */
    public static RifException explain(Throwable failure) {
        if (failure instanceof RifException refusal) {
            return refusal;
        } else if (failure instanceof OutOfMemoryError) {
            return limit(
                    CommandCode.OUT_OF_MEMORY.at(Span.NONE, Runtime.getRuntime().maxMemory() >> 20));
        }
        return failure instanceof StackOverflowError
                ? limit(CommandCode.OUT_OF_STACK.at(Span.NONE))
                : new RifException(CommandCode.INTERNAL_ERROR.at(Span.NONE, failure));
    }

    private static RifException limit(Diagnostic message) {
        return new RifException(RifException.Kind.LIMIT, List.of(message));
    }
}
