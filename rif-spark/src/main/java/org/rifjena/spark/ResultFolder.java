package org.rifjena.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SparkCode;

/** The output of the command. It is written in a folder beside its place, and gets its name only when it is complete. */
final class ResultFolder implements AutoCloseable {
    /** How triples are written. */
    enum Format {
        NT,
        PARQUET
    }

    private final String name;
    private final FileSystem system;
    private final Path target;
    private final Path work;

    ResultFolder(String name, Configuration hadoop) {
        this.name = name;
        try {
            this.system = new Path(name).getFileSystem(hadoop);
            this.target = system.makeQualified(new Path(name));
            this.work = target.suffix(".unfinished-" + UUID.randomUUID());
            requireFree();
            if (!system.mkdirs(work)) {
                throw new IOException("no folder can be made beside it");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw failure(e);
        }
    }

    String checkpoints() {
        return new Path(work, "checkpoints").toString();
    }

    void write(Dataset<Row> triples, Format format) {
        Path result = new Path(work, "result");
        if (format == Format.PARQUET) {
            triples.write().parquet(result.toString());
        } else {
            triples.select(concat_ws(" ", col("subject"), col("predicate"), col("object"), lit(".")))
                    .as(Encoders.STRING())
                    .javaRDD()
                    .saveAsTextFile(result.toString());
        }
        try {
            requireFree();
            if (!system.rename(result, target)) {
                throw new IOException("the result cannot be moved there");
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void requireFree() throws IOException {
        if (system.exists(target)) {
            throw new IOException("it exists already");
        }
    }

    private RifException failure(Exception cause) {
        return new RifException(SparkCode.NO_OUTPUT.at(Span.NONE, name, String.valueOf(cause.getMessage())));
    }

    @Override
    public void close() {
        try {
            system.delete(work, true);
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
