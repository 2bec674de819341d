package org.rifjena.spark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SparkCode;
import org.rifjena.engine.Budget;
import org.rifjena.imports.Directives;
import org.rifjena.io.Locator;
import org.rifjena.program.Atom;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.view.Inconsistencies;

/** One run, from the statements of the data to its conclusions. */
final class SparkRun {
    private static final int MOST_VIOLATIONS_OF_A_RULE = 100;
    private static final long CANCEL_EVERY_MILLIS = 200;

    private final SparkSession session;
    private final JavaRDD<Quad> data;
    private final int partitions;
    private final Thresholds thresholds;
    private final RifSpark.Listener listener;

    /** @param partitions the least number of partitions of the facts */
    SparkRun(
            SparkSession session,
            JavaRDD<Quad> data,
            int partitions,
            Thresholds thresholds,
            RifSpark.Listener listener) {
        this.session = session;
        this.data = data;
        this.partitions = Math.max(partitions, session.sparkContext().defaultParallelism());
        this.thresholds = thresholds;
        this.listener = listener;
    }

    /** Makes something of the conclusions. */
    interface Use<T> {
        /** The rules have what the data brought in. The conclusions can be read only until this returns. */
        T apply(Rulebase rules, JavaRDD<Triple> conclusions);
    }

    /** @param catalogs further catalogs, for what the data imports */
    <T> T run(Rulebase given, List<String> catalogs, Use<T> use) {
        Numbering numbering = new Numbering(thresholds.hashBits());
        Rulebase rules = given;
        boolean isSteered = false;
        while (true) {
            Unsupported.check(rules);
            try (Cluster cluster = new Cluster(session, partitions, thresholds)) {
                Rounds rounds = load(cluster, numbering, rules);
                if (!isSteered) {
                    rules = steer(given, catalogs, rounds.evaluator());
                    isSteered = true;
                    if (!rules.equals(given)) {
                        continue;
                    }
                }
                rules.warnings().stream()
                        .filter(warning -> !given.warnings().contains(warning))
                        .forEach(listener::message);
                infer(rounds, rules.settings());
                rounds.evaluator().warnings().forEach(listener::message);
                judge(rules, rounds);
                try (ShownTriples shown = new ShownTriples(rules, rounds.evaluator(), rounds.equations())) {
                    return use.apply(rules, shown.triples());
                }
            } catch (Numbering.Collision collision) {
                numbering = numbering.moving(collision.entries());
            } catch (Exception failure) {
                throw explain(failure);
            }
        }
    }

    private Rounds load(Cluster cluster, Numbering numbering, Rulebase rules) {
        List<Atom> read = new ArrayList<>(ShownTriples.PATTERNS);
        read.add(Atom.all(RowFeed.DIRECTIVE));
        rules.translation().violations().keySet().forEach(relation -> read.add(Atom.all(relation)));
        Rounds rounds = new Rounds(cluster, numbering, rules, read);
        Broadcast<PortableProgram> program = rounds.evaluator().surroundings().program();
        rounds.evaluator()
                .add(data.mapPartitions(quads ->
                                RowFeed.ofData(quads, program.value().get().feeding(), numbering))
                        .union(cluster.distribute(RowFeed.ofImports(rules, numbering))));
        return rounds;
    }

    /** The rules, with what the data brings in. */
    private static Rulebase steer(Rulebase rules, List<String> catalogs, Evaluator loaded) {
        Directives directives = new Directives();

        loaded.collect(Atom.all(RowFeed.DIRECTIVE), "ontology headers, imports and annotation properties").stream()
                .map(Atom::arguments)
                .sorted(Comparator.comparing(List::toString))
                .forEachOrdered(terms -> directives.accept(Triple.create(terms.get(0), terms.get(1), terms.get(2))));
        Locator locator = rules.combination().locator();
        for (String catalog : catalogs) {
            locator = locator.catalog(catalog);
        }
        return rules.with(directives, locator);
    }

    private void infer(Rounds rounds, Settings settings) {
        SparkContext context = session.sparkContext();
        String tag = "rif-" + UUID.randomUUID();
        Budget budget = settings.newBudget();
        Timer alarm = new Timer("rif-timeout", true);
        Duration timeout = settings.timeout();
        if (timeout != null) {
            TimerTask cancel = new TimerTask() {
                @Override
                public void run() {
                    context.cancelJobsWithTag(tag);
                }
            };
            alarm.schedule(cancel, timeout.toMillis() + CANCEL_EVERY_MILLIS, CANCEL_EVERY_MILLIS);
        }
        context.addJobTag(tag);
        try {
            rounds.run(budget, listener);
        } catch (Exception failure) {
            if (failure instanceof SparkException) {
                budget.check(
                        ExceptionUtils.indexOfType(failure, FactGuard.Passed.class) >= 0 ? Long.MAX_VALUE : 0,
                        rounds.running());
            }
            throw failure;
        } finally {
            alarm.cancel();
            context.removeJobTag(tag);
        }
    }

    private void judge(Rulebase rules, Rounds rounds) {
        FactStore store = rounds.evaluator().store();
        List<long[]> broken = rules.translation().violations().keySet().stream()
                .flatMap(relation -> store.take(Atom.all(relation), MOST_VIOLATIONS_OF_A_RULE).stream())
                .toList();
        List<Atom> rows = new ArrayList<>(rounds.evaluator().terms().decode(broken, store));
        rows.addAll(rounds.equations().clashes());
        List<Diagnostic> errors = Inconsistencies.of(rules.translation(), rows, rules.prefixes());
        rules.settings().requireTolerable(errors);
        errors.forEach(
                error -> listener.message(error.withSeverity(Severity.WARNING).withHint("")));
    }

    /** Spark throws checked exceptions without declaring them. */
    static RuntimeException explain(Exception failure) {
        TaskFailure ofTask = ExceptionUtils.throwableOfType(failure, TaskFailure.class);
        if (ofTask != null) {
            return ofTask.original();
        } else if (failure instanceof RuntimeException unchecked) {
            return unchecked;
        }
        String reason =
                ExceptionUtils.getRootCauseMessage(failure).lines().findFirst().orElse("");
        return new RifException(
                RifException.Kind.LIMIT, List.of(SparkCode.SPARK_FAILED.at(Span.NONE, reason)), failure);
    }
}
