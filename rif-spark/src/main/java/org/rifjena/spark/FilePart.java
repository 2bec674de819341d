package org.rifjena.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.rifjena.data.DataReader;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;

/**
 * What one task reads: a whole file, or the lines that start in a range of its bytes.
 *
 * @param name what messages call the file
 * @param scope starts the labels of the file's blank nodes, in each of its parts alike
 */
record FilePart(String uri, String name, String scope, long start, long end) implements Serializable {
    /** The end of a part that goes to the end of its file. */
    static final long ALL = Long.MAX_VALUE;

    private static final int BATCH = 1 << 10;
    private static final int BATCHES_AHEAD = 8;

    /** The parser pushes and Spark pulls, so the parser has a thread, which ends with the task. */
    Iterator<Quad> quads(Configuration hadoop, boolean skipsInvalid, Consumer<Diagnostic> warnings) {
        BlockingQueue<List<Quad>> queue = new ArrayBlockingQueue<>(BATCHES_AHEAD);
        FutureTask<List<Diagnostic>> parsing = new FutureTask<>(() -> parse(hadoop, skipsInvalid, queue));
        Thread thread = new Thread(null, parsing, "rif-parser", 16 << 20);
        thread.setDaemon(true);
        thread.start();
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> parsing.cancel(true));
        Iterator<List<Quad>> batches = Stream.generate(() -> take(queue, parsing, warnings))
                .takeWhile(batch -> !batch.isEmpty())
                .iterator();
        return Iter.flatMap(batches, List::iterator);
    }

    /** The next batch, which is empty at the end. */
    private List<Quad> take(
            BlockingQueue<List<Quad>> queue, FutureTask<List<Diagnostic>> parsing, Consumer<Diagnostic> warnings) {
        try {
            while (!parsing.isDone() || !queue.isEmpty()) {
                TaskContext.get().killTaskIfInterrupted();
                List<Quad> batch = queue.poll(5, TimeUnit.MILLISECONDS);
                if (batch != null) {
                    return batch;
                }
            }
            parsing.get().stream().map(this::place).forEach(warnings);
            return List.of();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RifException refusal) {
                throw new TaskFailure(new RifException(
                        refusal.kind(),
                        refusal.diagnostics().stream().map(this::place).toList()));
            }
            throw new IllegalStateException("cannot read " + name, e);
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private List<Diagnostic> parse(Configuration hadoop, boolean skipsInvalid, BlockingQueue<List<Quad>> queue) {
        List<Quad> batch = new ArrayList<>();
        Runnable flush = () -> {
            try {
                queue.put(List.copyOf(batch));
                batch.clear();
            } catch (InterruptedException e) {
                throw interrupted();
            }
        };
        StreamRDF sink = new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                quad(Quad.create(Quad.defaultGraphIRI, triple));
            }

            @Override
            public void quad(Quad quad) {
                batch.add(quad);
                if (batch.size() == BATCH) {
                    flush.run();
                }
            }
        };
        Location location = Location.of(InputFiles.isPart(name) ? name + ".nq" : name, uri, () -> open(hadoop));
        List<Diagnostic> warnings = new DataReader(Locator.local().skipping(Locator.Skip.INVALID_LINES, skipsInvalid))
                .read(location, scope, sink);
        if (!batch.isEmpty()) {
            flush.run();
        }
        return warnings;
    }

    private static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }

    private InputStream open(Configuration hadoop) throws IOException {
        Path path = new Path(URI.create(uri));
        FSDataInputStream in = InputFiles.fileSystem(path, hadoop).open(path);
        long last = end == ALL ? ALL : lineStart(in, end);
        long first = lineStart(in, start);
        in.seek(first);
        return BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(last - first)
                .get();
    }

    /** Where the first line starts that does not start before a position. */
    private static long lineStart(FSDataInputStream in, long position) throws IOException {
        if (position == 0) {
            return 0;
        }
        in.seek(position - 1);
        for (int next = in.read(); next >= 0 && next != '\n'; ) {
            next = in.read();
        }
        return in.getPos();
    }

    /** Lines are counted from the start of the part, so a message about a later one says where that is. */
    private Diagnostic place(Diagnostic message) {
        Span at = message.span();
        Source source = Source.of(
                start == 0 ? name : name + " (from byte " + start + ")",
                at.source().text());
        return new Diagnostic(
                message.code(),
                message.severity(),
                new Span(source, at.line(), at.column(), at.endLine(), at.endColumn()),
                message.message(),
                message.hint());
    }
}
