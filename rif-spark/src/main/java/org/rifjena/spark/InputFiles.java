package org.rifjena.spark;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.jena.sparql.core.Quad;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.rifjena.data.DataReader;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SparkCode;
import org.rifjena.io.Location;

/** Files of RDF on any of Hadoop's file systems, cut into parts that are parsed in parallel. */
final class InputFiles {
    /** Facts get a partition for so many bytes of input. */
    private static final long BYTES_OF_A_PARTITION = 256 << 20;

    private static final String PART = "(?s)(.*/)?part-([mr]-)?\\d[\\w-]*(\\.(nt|nq|txt))?";

    private final JavaSparkContext context;
    private final int splitBytes;
    private final List<FilePart> parts = new ArrayList<>();
    private final List<String> passedOver = new ArrayList<>();
    private final Map<Path, Integer> folders = new HashMap<>();
    private final CollectionAccumulator<byte[]> remarks;
    private long bytes;
    private int files;

    /** @param paths files, folders or patterns */
    InputFiles(JavaSparkContext context, List<String> paths, int splitBytes) {
        this.context = context;
        this.splitBytes = splitBytes;
        this.remarks = context.sc().collectionAccumulator();
        for (int i = 0; i < paths.size(); i++) {
            try {
                add(paths.get(i), "d" + i);
            } catch (IOException | IllegalArgumentException e) {
                throw new RifException(SparkCode.NO_INPUT.at(Span.NONE, paths.get(i), String.valueOf(e.getMessage())));
            }
        }
    }

    /** Whether a file is named as Spark and Hadoop name those of their output. It is read as N-Quads. */
    static boolean isPart(String name) {
        return name.matches(PART + "(\\.(gz|bz2|xz))?");
    }

    /** Local files have no checksums, and Hadoop cannot look for those of a name with a colon. */
    static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem system = path.getFileSystem(hadoop);
        return system instanceof LocalFileSystem local ? local.getRaw() : system;
    }

    private void add(String given, String scope) throws IOException {
        Path path = new Path(given);
        FileSystem system = fileSystem(path, context.hadoopConfiguration());
        FileStatus[] matches =
                system.exists(path) ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
        if (matches == null || matches.length == 0) {
            throw new FileNotFoundException("there is no such file");
        }
        if (matches.length == 1 && matches[0].isFile()) {
            cut(matches[0], system.exists(path) ? given : matches[0].getPath().toString(), scope);
            return;
        }
        int before = files;
        for (FileStatus match : matches) {
            visit(system, match, true, scope);
        }
        if (files == before) {
            throw new FileNotFoundException("it has no file of RDF");
        }
    }

    private void visit(FileSystem system, FileStatus file, boolean isNamed, String scope) throws IOException {
        String name = file.getPath().getName();
        if (name.startsWith(".") || name.equals("_SUCCESS")) {
            return;
        } else if (name.equals("_temporary")) {
            throw new IOException("it has a folder _temporary, so the job that writes it has not finished");
        }
        if (file.isDirectory()) {
            for (FileStatus member :
                    Stream.of(system.listStatus(file.getPath())).sorted().toList()) {
                visit(system, member, false, scope);
            }
        } else if (isNamed
                || isPart(name)
                || DataReader.isReadInAFolder(
                        Location.of(name, file.getPath().toUri().toString(), () -> system.open(file.getPath())))) {
            cut(file, file.getPath().toString(), scope + "f" + files);
        } else {
            passedOver.add(name);
        }
    }

    private void cut(FileStatus file, String name, String ownScope) {
        // The parts of one output are one graph, and share their blank nodes however they were named.
        String scope = isPart(name)
                ? "p" + folders.computeIfAbsent(file.getPath().getParent(), key -> folders.size())
                : ownScope;
        files++;
        bytes += file.getLen();
        boolean hasLines = name.matches(PART) || name.toLowerCase(Locale.ROOT).matches("(?s).*\\.n[tq]");
        String uri = file.getPath().toUri().toString();
        long start = 0;
        for (; hasLines && file.getLen() - start > splitBytes; start += splitBytes) {
            parts.add(new FilePart(uri, name, scope, start, start + splitBytes));
        }
        parts.add(new FilePart(uri, name, scope, start, FilePart.ALL));
    }

    /** The catalogs of imports that lie beside local files. */
    List<String> catalogs() {
        return parts.stream()
                .map(part -> URI.create(part.uri()))
                .filter(uri -> uri.getScheme().equals("file"))
                .map(uri -> new File(new File(uri.getPath()).getParent(), "catalog-v001.xml"))
                .distinct()
                .filter(File::isFile)
                .map(File::toString)
                .toList();
    }

    /** How many partitions facts of this size should have at least. */
    int partitions() {
        return (int) (bytes / BYTES_OF_A_PARTITION);
    }

    JavaRDD<Quad> quads(boolean skipsInvalid) {
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        CollectionAccumulator<byte[]> warnings = remarks;
        return context.parallelize(parts, Math.max(1, parts.size()))
                .flatMap(part -> part.quads(
                        hadoop.value().value(), skipsInvalid, warning -> warnings.add(Shipping.pack(warning))));
    }

    /** What there is to say of the files, as far as they have been read. */
    List<Diagnostic> warnings() {
        Stream<Diagnostic> ofFolders =
                passedOver.stream().limit(1).map(first -> SparkCode.NOT_READ.at(Span.NONE, passedOver.size(), first));
        return Stream.concat(
                        ofFolders, remarks.value().stream().map(packed -> Shipping.unpack(packed, Diagnostic.class)))
                .toList();
    }
}
