package org.rifjena.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.jena.Jena;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.riot.out.NodeFmtLib;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.ImageReader;
import org.rifjena.imports.Combination;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.view.GraphChoice;

/** Digests of all that conclusions depend on. Where one cannot tell, it differs. */
final class Fingerprints {
    /** A larger file would take longer to read than a checkpoint saves, and is known by its time. */
    private static final long MOST_READ = 1L << 30;

    /** The terms, the primary indexes, and the roots of all indexes, which each commit moves. */
    private static final String TELLING_FILES = "{nodes-data.*,SPO.*,GSPO.*,*.bpt}";

    private static @Nullable String code;

    private Fingerprints() {}

    /** Of Java, our classes and the jars on the class path, as they were at the first call. */
    static synchronized String ofCode() {
        if (code == null) {
            try {
                code = digest(Stream.of(Runtime.version(), Jena.VERSION, ofFiles(codeFiles())));
            } catch (IOException | URISyntaxException | RuntimeException cannotTell) {
                code = UUID.randomUUID().toString();
            }
        }
        return code;
    }

    private static List<Path> codeFiles() throws IOException, URISyntaxException {
        URL ours = Fingerprints.class.getProtectionDomain().getCodeSource().getLocation();
        // Any other protocol is that of a jar inside one on the class path.
        try (Stream<Path> own =
                ours.getProtocol().equals("file") ? Files.walk(Path.of(ours.toURI())) : Stream.empty()) {
            Stream<Path> others = Stream.of(
                            System.getProperty("java.class.path").split(File.pathSeparator))
                    .map(Path::of);
            return Stream.concat(own.sorted(), others)
                    .filter(Files::isRegularFile)
                    .map(Path::toAbsolutePath)
                    .distinct()
                    .toList();
        }
    }

    /** Of the files of a TDB2 store, which no writer may be changing. */
    static String ofData(Path storage) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(storage, TELLING_FILES)) {
            return ofFiles(Iter.toList(files.iterator()).stream().sorted().toList());
        }
    }

    private static String ofFiles(List<Path> files) throws IOException {
        List<Object> marks = new ArrayList<>();
        for (Path path : files) {
            try (FileChannel file = FileChannel.open(path)) {
                marks.add(file.size());
                marks.add(
                        file.size() > MOST_READ
                                ? Files.getLastModifiedTime(path)
                                : ImageReader.checksum(file, file.size()));
            }
        }
        return digest(marks.stream());
    }

    /** Of the texts, the settings that say what they mean, and the clauses that they came to. */
    static String ofRules(Rulebase rules) {
        Combination all = rules.combination();
        GraphChoice graphs = rules.settings().graphs();
        return digest(Stream.of(
                        Stream.of(all.profile(), new TreeSet<>(all.datatypes().iris()), graphs.mode(), graphs.graphs()),
                        all.documents().stream()
                                .map(document -> document.span().source().text()),
                        rules.translation().program().clauses().stream()
                                .flatMap(clause -> Stream.concat(
                                        Stream.of(clause.head()),
                                        clause.body().stream().map(Fingerprints::text))))
                .flatMap(parts -> parts));
    }

    private static String text(Goal goal) {
        return goal instanceof Call call ? call.procedure().name() + call.arguments() : goal.toString();
    }

    /** Of the imported triples, in whatever order. */
    static String ofImports(Rulebase rules) {
        return Long.toHexString(rules.imported().stream()
                .mapToLong(triple ->
                        MurmurHash3.hash128x64(NodeFmtLib.strNT(triple).getBytes(UTF_8))[0])
                .sum());
    }

    private static String digest(Stream<?> parts) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        parts.map(String::valueOf).forEach(part -> digest.update((part.length() + ":" + part).getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }
}
