package org.rifjena.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Atom;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.spi.CommandLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif-spark run}. */
@Command(
        name = "run",
        description = "Write what follows from rules and data, with Apache Spark.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example:", "  rif-spark run family.rifps --data people.nt -o ancestors"})
final class SparkCommand {

    @Parameters(
            arity = "0..*",
            paramLabel = "RULES",
            description = "Rule files: RIF in any syntax, or another rule language.")
    List<String> rules = new ArrayList<>();

    @Option(
            names = "--data",
            arity = "1..*",
            paramLabel = "PATH",
            description = "Files, folders or patterns, on any of Hadoop's file systems.")
    List<String> data = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to make.")
    String output = "";

    @Option(names = "--format", paramLabel = "nt|parquet", description = "Default: nt.")
    ResultFolder.Format format = ResultFolder.Format.NT;

    @Option(names = "--all", description = "Write the data and the imported graphs too.")
    boolean all;

    @Option(
            names = "--conclusions",
            paramLabel = "useful|all",
            description = "Default: useful, without a profile's trivial ones.")
    String conclusions = "useful";

    @Option(names = "--master", paramLabel = "URL", description = "Default: that of spark-submit, else local[*].")
    @Nullable
    String master;

    @Option(names = "--profile", paramLabel = "NAME", description = "The entailment profile of the data.")
    @Nullable
    String profile;

    @Option(names = "--max-facts", paramLabel = "N", description = "Stop beyond this many derived facts.")
    long maxFacts = Long.MAX_VALUE;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop reasoning after this long.")
    @Nullable
    Double timeout;

    @Option(names = "--on-inconsistency", paramLabel = "fail|warn", description = "Default: fail.")
    String onInconsistency = "fail";

    @Option(names = "--map", paramLabel = "URL=FILE", description = "Read an import from a file. Repeatable.")
    List<String> maps = new ArrayList<>();

    @Option(names = "--catalog", paramLabel = "FILE", description = "An XML catalog of imports. Repeatable.")
    List<String> catalogs = new ArrayList<>();

    @Option(names = "--allow-remote", description = "Allow fetching imports over HTTP.")
    boolean allowRemote;

    @Option(names = "--skip-missing-imports", description = "Go on without an import that cannot be had.")
    boolean skipMissingImports;

    @Option(names = "--skip-invalid", description = "Pass over the invalid lines of N-Triples and N-Quads.")
    boolean skipInvalid;

    @Option(names = "--skip-unsupported", description = "Leave out the rules in other languages that cannot run.")
    boolean skipUnsupported;

    @Option(names = "--debug", description = "Show Spark's log, and the stack trace of a failure.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    void run(RifSpark.Listener listener, Consumer<String> notes, Thresholds thresholds) {
        RuleSet loaded = load();
        loaded.warnings().forEach(listener::message);
        Rulebase rulebase = RifSpark.rulebase(loaded);
        Unsupported.check(rulebase);
        SparkSession session = SparkSession.builder().config(configuration()).getOrCreate();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
        AtomicLong shuffled = new AtomicLong();
        session.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                shuffled.addAndGet(
                        task.taskMetrics() == null
                                ? 0
                                : task.taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
        });
        InputFiles files = new InputFiles(context, data, thresholds.splitBytes());
        files.warnings().forEach(listener::message);
        try (ResultFolder folder = new ResultFolder(output, context.hadoopConfiguration())) {
            context.setCheckpointDir(context.getConf().get("spark.checkpoint.dir", folder.checkpoints()));
            JavaRDD<Quad> quads = files.quads(skipInvalid);
            new SparkRun(session, quads, files.partitions(), thresholds, listener)
                    .run(rulebase, files.catalogs(), (steered, conclusions) -> {
                        files.warnings().forEach(listener::message);
                        Dataset<Row> triples = TripleRows.of(conclusions, session);
                        folder.write(
                                all
                                        ? asserted(quads, steered, session)
                                                .union(triples)
                                                .distinct()
                                        : triples,
                                format);
                        return folder;
                    });
        }
        notes.accept(String.format(Locale.ROOT, "wrote %s; shuffled %,d bytes", output, shuffled.get()));
    }

    private static Dataset<Row> asserted(JavaRDD<Quad> data, Rulebase rules, SparkSession session) {
        List<byte[]> imported = List.of(
                Shipping.pack(rules.imported().find().mapWith(Atom::of).toList().toArray(Atom[]::new)));
        JavaRDD<Triple> ofImports = JavaSparkContext.fromSparkContext(session.sparkContext())
                .parallelize(imported, 1)
                .flatMap(packed -> Stream.of(Shipping.unpack(packed, Atom[].class))
                        .map(Atom::asTriple)
                        .iterator());
        return TripleRows.of(data.map(Quad::asTriple).union(ofImports), session);
    }

    private RuleSet load() {
        if (rules.isEmpty() && data.isEmpty()) {
            throw new RifException(CommandCode.NO_RULES.at(Span.NONE));
        }
        Rif.Builder builder = Rif.builder()
                .graphs("union")
                .conclusions(conclusions)
                .maxFacts(maxFacts)
                .onInconsistency(onInconsistency)
                .allowRemote(allowRemote)
                .skipMissingImports(skipMissingImports)
                .skipInvalid(skipInvalid)
                .skipUnsupported(skipUnsupported);
        if (profile != null) {
            builder.profile(profile);
        }
        if (timeout != null) {
            builder.timeout(CommandLines.seconds(timeout));
        }
        maps.forEach(map -> CommandLines.split(map, map.lastIndexOf('='), "--map", "URL=FILE", builder::map));
        catalogs.forEach(builder::catalog);
        rules.forEach(builder::rules);
        return builder.build();
    }

    private SparkConf configuration() {
        SparkConf conf = new SparkConf();
        conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
        conf.setIfMissing("spark.app.name", "rif-spark");
        // The files of a shuffle are deleted only once the driver has collected its garbage.
        conf.setIfMissing("spark.cleaner.periodicGC.interval", "1min");
        if (conf.get("spark.master").matches("local(\\[.*)?")) {
            conf.setIfMissing("spark.ui.enabled", "false");
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        } else {
            Stream.of(JavaSparkContext.jarOfClass(SparkCommand.class))
                    .forEach(jar -> conf.setIfMissing("spark.jars", jar));
        }
        return conf;
    }
}
