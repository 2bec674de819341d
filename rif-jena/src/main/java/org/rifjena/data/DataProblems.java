package org.rifjena.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.shared.JenaException;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Content;
import org.rifjena.io.Location;
import org.rifjena.syntax.rdf.OpenToken;

/** Turns what a parser has to say about one data file into located messages. The first error ends the parse. */
final class DataProblems implements ErrorHandler {
    /** A message shows its line if that is no further into the file than this. */
    private static final int LAST_SHOWN_LINE = 1_000_000;

    private static final char UNDECODABLE = '\uFFFD';

    private static final int SHOWN_INVALID_LINES = 5;

    private record Line(int number, String text) {}

    private final Location location;
    private final Charset charset;
    private @Nullable RiotParseException firstWarning;
    private long warnings;
    private final List<Diagnostic> invalidLines = new ArrayList<>();
    private long skipped;
    private final Map<String, String> omissions = new LinkedHashMap<>();
    private @Nullable RuntimeException passing;

    /** The lines of the file before the text that the parser has been given. */
    private long linesBefore;

    private boolean onTrial;
    private boolean remarked;

    DataProblems(Location location, Charset charset) {
        this.location = location;
        this.charset = charset;
    }

    @Override
    public void warning(String message, long line, long column) {
        if (onTrial) {
            remarked = true;
        } else if (warnings++ == 0) {
            firstWarning = new RiotParseException(message, inFile(line), column);
        }
    }

    @Override
    public void error(String message, long line, long column) {
        throw new RiotParseException(String.valueOf(message), line, column);
    }

    @Override
    public void fatal(String message, long line, long column) {
        error(message, line, column);
    }

    private long inFile(long line) {
        return line < 1 ? line : linesBefore + line;
    }

    /** Notes that the parser's next text starts so many lines further on. */
    void skipLines(long count) {
        linesBefore += count;
    }

    /** What some parsing makes, or null if that gives a warning or an error. Neither is recorded. */
    <T> @Nullable T unlessRemarkable(Supplier<@Nullable T> parsing) {
        boolean outermost = !onTrial;
        onTrial = true;
        try {
            T made = parsing.get();
            return remarked ? null : made;
        } catch (JenaException | AtlasException | IllegalArgumentException refused) {
            return null;
        } finally {
            onTrial = !outermost;
            remarked &= !outermost;
        }
    }

    /** Notes a failure that is no fault of the data's syntax, since some parsers would pass it off as one. */
    <T extends RuntimeException> T passThrough(T failure) {
        passing = failure;
        return failure;
    }

    /** What really ended the parse. */
    Exception causeOf(Exception thrown) {
        return passing == null ? thrown : passing;
    }

    /** Notes a malformed value, for which the parser leaves something out. */
    void omitted(String value, String reason) {
        omissions.putIfAbsent(value, reason);
    }

    /** Notes that the parser's text, which is one line, is not valid and is passed over. */
    void invalidLine(String text, String reason, long column) {
        if (skipped++ < SHOWN_INVALID_LINES) {
            Line line = new Line((int) Math.min(inFile(1), Integer.MAX_VALUE), text);
            invalidLines.add(DataCode.INVALID_LINE.at(span(line, (int) column), reason));
        }
    }

    List<Diagnostic> warnings() {
        List<Diagnostic> all = new ArrayList<>(invalidLines);
        if (skipped > 0) {
            long unshown = skipped - invalidLines.size();
            all.add(DataCode.LINES_SKIPPED.at(
                    whole(), skipped, unshown == 0 ? "" : ", of which " + unshown + " are not shown"));
        }
        if (firstWarning != null) {
            all.add(ImportCode.DATA_SUSPECT.at(
                    place(firstWarning.getLine(), firstWarning.getCol()),
                    firstWarning.getOriginalMessage(),
                    more(warnings)));
        }
        omissions.entrySet().stream()
                .findFirst()
                .ifPresent(omission -> all.add(ImportCode.DATA_OMITTED.at(
                        first('"' + omission.getKey() + '"'), omission.getValue(), more(omissions.size()))));
        return all;
    }

    private static String more(long count) {
        return count == 1 ? "" : " (and " + (count - 1) + " more warning(s) about this file)";
    }

    Span whole() {
        return Span.whole(Source.named(location.name()));
    }

    /** The place of the error that ended the parse. */
    Span place(RiotParseException error) {
        long line = inFile(error.getLine());
        OpenToken token = OpenToken.of(error.getOriginalMessage()).orElse(null);
        return token == null
                ? place(line, error.getCol())
                : reread(lines -> token.find(lines, line))
                        .map(start -> place(start.line(), start.column()))
                        .orElseGet(() -> place(token.line(line), 1));
    }

    Span place(long lineNumber, long column) {
        if (lineNumber < 1 || lineNumber > Integer.MAX_VALUE) {
            return whole();
        }
        int number = (int) lineNumber;
        Optional<Line> line = number > LAST_SHOWN_LINE ? Optional.empty() : find((at, text) -> at == number);
        return span(line.orElse(new Line(number, "")), (int) column);
    }

    Span firstUndecodable() {
        return first(String.valueOf(UNDECODABLE));
    }

    private Span first(String fragment) {
        return find((at, text) -> text.contains(fragment))
                .map(line -> span(line, line.text().indexOf(fragment) + 1))
                .orElseGet(this::whole);
    }

    private Span span(Line line, int column) {
        Source source = line.text().isEmpty() || line.number() > LAST_SHOWN_LINE
                ? Source.named(location.name())
                : Source.of(location.name(), "\n".repeat(line.number() - 1) + line.text());
        return Span.at(source, line.number(), Math.max(1, column));
    }

    private Optional<Line> find(BiPredicate<Integer, String> wanted) {
        return reread(lines -> {
            for (int number = 1; lines.hasNext(); number++) {
                String text = lines.next();
                if (wanted.test(number, text)) {
                    return Optional.of(new Line(number, text));
                }
            }
            return Optional.empty();
        });
    }

    /** The text is not kept while it is parsed, so it is read again. That is not worth a second download. */
    private <T> Optional<T> reread(Function<Iterator<String>, Optional<T>> search) {
        if (location.isRemote()) {
            return Optional.empty();
        }
        try (Content content = location.open(DataSyntax.ACCEPT)) {
            BufferedReader text = new BufferedReader(new InputStreamReader(content.bytes(), charset));
            return search.apply(
                    text.lines().map(line -> line.replace("\uFEFF", "")).iterator());
        } catch (IOException | UncheckedIOException gone) {
            return Optional.empty();
        }
    }
}
