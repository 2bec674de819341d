package org.rifjena.data;

import java.text.MessageFormat;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * JSON-LD leaves out a triple with a malformed part, and its parser says so only to its log. While this is open, what
 * the parser logs on this thread becomes a problem of the file instead.
 */
final class JsonLdOmissions implements AutoCloseable {
    private static final ThreadLocal<DataProblems> READING = new ThreadLocal<>();

    /** Held, since a logger that nothing refers to is collected together with its filter. */
    private static final List<Logger> LOGGERS = Stream.of(
                    "deseralization.JsonLdToRdf",
                    "context.ActiveContextBuilder",
                    "context.TermDefinitionBuilder",
                    "expansion.ObjectExpansion1314",
                    "expansion.UriExpansion")
            .map(name -> Logger.getLogger("com.apicatalog.jsonld." + name))
            .toList();

    JsonLdOmissions(DataProblems problems) {
        LOGGERS.stream().filter(log -> log.getFilter() == null).forEach(log -> log.setFilter(JsonLdOmissions::passes));
        READING.set(problems);
    }

    private static boolean passes(LogRecord entry) {
        DataProblems problems = READING.get();
        Object[] values = entry.getParameters();
        if (problems == null || !entry.getLevel().equals(Level.WARNING) || values == null || values.length == 0) {
            return true;
        }
        problems.omitted(String.valueOf(values[0]), MessageFormat.format(entry.getMessage(), values));
        return false;
    }

    @Override
    public void close() {
        READING.remove();
    }
}
