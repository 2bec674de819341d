package org.rifjena.data;

import static org.rifjena.value.TermBatch.NONE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;
import org.apache.jena.riot.lang.LangRIOT;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.StatementBatch;

/**
 * Reads N-Triples, N-Quads and Turtle in UTF-8 from their bytes, straight into batches. It takes
 * only the plain statements that large files consist of: terms with {@code ;} and {@code ,} between them, and a full stop
 * that ends a line. Any other statement, and any that RIOT might have something to say about, goes to RIOT whole. So
 * RIOT still decides what is valid, and words every message.
 */
final class PlainStatements {
    private static final int FIRST_BUFFER = 1 << 18;

    /** After a statement that is longer than this, RIOT reads the rest of the file. */
    private static final int LARGEST_BUFFER = 1 << 22;

    /** Where lines may be skipped, each must fit the buffer. */
    private static final int LONGEST_LINE = 1 << 28;

    /** Where fewer plain statements than this lie between the others, RIOT gets ever longer stretches at once. */
    private static final int WORTH_TRYING = 4;

    private static final int LONGEST_STRETCH = 256;

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final Lang lang;
    private final boolean turtle;
    private final boolean skipInvalid;
    private final DataTerms profile;
    private final DataProblems problems;
    private final DataStatements sink;
    private final ByteCursor text = new ByteCursor();
    private final PlainTerms terms;

    private long plainInARow = WORTH_TRYING;
    private int stretch;

    /** @param skipInvalid whether to pass over invalid lines, in a syntax that has a statement a line */
    PlainStatements(Lang lang, boolean skipInvalid, DataTerms profile, DataProblems problems, DataStatements sink) {
        this.skipInvalid = skipInvalid;
        this.lang = lang;
        this.turtle = lang.equals(Lang.TURTLE);
        this.profile = profile;
        this.problems = problems;
        this.sink = sink;
        this.terms = new PlainTerms(text, turtle, profile, problems);
    }

    static boolean reads(DataSyntax syntax) {
        return syntax.charset().equals(StandardCharsets.UTF_8)
                && List.of(Lang.NTRIPLES, Lang.NQUADS, Lang.TURTLE).contains(syntax.lang());
    }

    /** Gives what is left for RIOT to read, which is nearly always nothing. The problems know its first line. */
    @Nullable
    InputStream read(InputStream in) throws IOException {
        int largest = skipInvalid ? LONGEST_LINE : LARGEST_BUFFER;
        byte[] buffer = new byte[FIRST_BUFFER];
        int limit = in.readNBytes(buffer, 0, buffer.length - 1);
        int start = Arrays.equals(buffer, 0, 3, BYTE_ORDER_MARK, 0, 3) ? 3 : 0;
        while (true) {
            boolean isLast = limit < buffer.length - 1;
            start = readStatements(buffer, start, limit);
            if (isLast) {
                leaveToRiot(buffer, start, limit);
                return null;
            }
            if (start == 0 && buffer.length == largest) {
                if (skipInvalid) {
                    throw new IOException("it has a line that is longer than the limit of " + (largest >> 20) + " MB");
                }

                return new SequenceInputStream(new ByteArrayInputStream(buffer, 0, limit), in);
            }
            byte[] next = start < buffer.length / 2 && buffer.length < largest ? new byte[2 * buffer.length] : buffer;
            System.arraycopy(buffer, start, next, 0, limit - start);
            buffer = next;
            limit -= start;
            start = 0;
            limit += in.readNBytes(buffer, limit, buffer.length - 1 - limit);
        }
    }

    /** Reads the statements that end within the buffer, and gives the place after them, which starts a line. */
    private int readStatements(byte[] buffer, int from, int limit) throws CharacterCodingException {
        buffer[limit] = 0;
        terms.forgetLatest();
        int start = from;
        while (true) {
            text.moveTo(buffer, start);
            StatementBatch batch = sink.batch();
            int before = batch.size();
            if (readPlain(batch) && (!skipInvalid || text.linesPassed() == 1)) {
                plainInARow++;
                problems.skipLines(text.linesPassed());
                start = text.position();
            } else {
                batch.truncate(before);
                int end = skipInvalid ? endOfLine(buffer, start, limit) : endOfStretch(buffer, start, limit);
                if (end == start) {
                    return start;
                }
                leaveToRiot(buffer, start, end);
                plainInARow = 0;
                start = end;
            }
        }
    }

    /** The place after the line, or its start if the buffer does not hold all of it. */
    private static int endOfLine(byte[] buffer, int start, int limit) {
        for (int at = start; at < limit; at++) {
            if (buffer[at] == '\n' || (buffer[at] == '\r' && at + 1 < limit && buffer[at + 1] != '\n')) {
                return at + 1;
            }
        }
        return start;
    }

    private int endOfStretch(byte[] buffer, int start, int limit) {
        stretch = plainInARow < WORTH_TRYING ? Math.min(2 * stretch, LONGEST_STRETCH) : 1;
        text.moveTo(buffer, start);
        int end = start;
        for (int count = 0; count < stretch && text.skipStatement(limit); count++) {
            end = text.position();
        }
        return end;
    }

    /** If it says false, it may have added some of the statement's triples. */
    private boolean readPlain(StatementBatch batch) {
        terms.fill(batch.terms());
        text.skipSpace();
        int subject = nextResource(batch);
        if (subject == NONE || !readPredicate(subject, batch)) {
            return false;
        }
        while (turtle && text.take(';') && !text.isAt('.')) {
            if (!readPredicate(subject, batch)) {
                return false;
            }
        }
        if (!text.isAt('.') && lang.equals(Lang.NQUADS)) {
            int graph = nextResource(batch);
            if (graph == NONE) {
                return false;
            }
            batch.putInGraph(graph);
        }
        return text.takeFullStop();
    }

    private int nextResource(StatementBatch batch) {
        int place = terms.next();
        return place == NONE || batch.terms().isLiteral(place) ? NONE : place;
    }

    private boolean readPredicate(int subject, StatementBatch batch) {
        int predicate = terms.nextPredicate();
        if (predicate == NONE || !batch.terms().isIri(predicate)) {
            return false;
        }
        do {
            int object = terms.next();
            if (object == NONE) {
                return false;
            }
            batch.add(subject, predicate, object);
        } while (turtle && text.take(','));
        return true;
    }

    private void leaveToRiot(byte[] buffer, int from, int to) throws CharacterCodingException {
        if (skipInvalid) {
            readOrSkip(buffer, from, to);
        } else {
            problems.skipLines(parse(ByteCursor.decode(buffer, from, to), sink));
        }
    }

    /** Sends nothing of a line unless all of it is valid. */
    private void readOrSkip(byte[] buffer, int from, int to) {
        List<Quad> statements = new ArrayList<>();
        String line = new String(buffer, from, to - from, StandardCharsets.UTF_8).stripTrailing();
        try {
            parse(ByteCursor.decode(buffer, from, to).stripTrailing(), new StreamRDFBase() {
                @Override
                public void triple(Triple triple) {
                    statements.add(Quad.create(Quad.defaultGraphIRI, triple));
                }

                @Override
                public void quad(Quad quad) {
                    statements.add(quad);
                }
            });
        } catch (CharacterCodingException e) {
            problems.invalidLine(line, "it is not UTF-8 text", line.indexOf('\uFFFD') + 1);
        } catch (RiotParseException e) {
            statements.clear();
            problems.invalidLine(line, e.getOriginalMessage(), e.getCol());
        } catch (JenaException | AtlasException | IllegalArgumentException e) {
            statements.clear();
            problems.invalidLine(line, String.valueOf(e.getMessage()), 1);
        }
        statements.forEach(sink::quad);
        problems.skipLines(1);
    }

    /** Gives the number of line breaks. */
    private long parse(String statements, StreamRDF receiver) {
        Tokenizer tokens = TokenizerText.create()
                .fromString(statements)
                .errorHandler(problems)
                .build();
        StreamRDF watched = new StreamRDFWrapper(receiver) {
            @Override
            public void prefix(String prefix, String iri) {
                terms.forget();
                super.prefix(prefix, iri);
            }

            @Override
            public void base(String base) {
                terms.forget();
            }
        };
        LangRIOT parser = turtle
                ? new LangTurtle(tokens, profile, watched)
                : lang.equals(Lang.NQUADS)
                        ? new LangNQuads(tokens, profile, watched)
                        : new LangNTriples(tokens, profile, watched);
        parser.parse();
        return tokens.getLine() - 1;
    }
}
