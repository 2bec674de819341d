package org.rifjena.reasoning;

import java.util.Objects;
import java.util.function.Function;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Engine;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Program;
import org.rifjena.stable.StableEngine;
import org.rifjena.survey.Survey;
import org.rifjena.translate.Translation;
import org.rifjena.value.StatementBatch;
import org.rifjena.view.Feed;
import org.rifjena.view.GraphReads;
import org.rifjena.view.RdfView;

/** A new engine in its first transaction, which has the imported graphs and takes the data. */
public final class Loading implements StatementBatch.Receiver, AutoCloseable {
    private final Rulebase rules;
    private final Translation translation;
    private final Engine engine;
    private final Transaction transaction;
    private final Feed feed;
    private final GraphReads graphReads;
    private @Nullable Survey survey;

    /** For all conclusions. It throws if they cannot be listed. */
    public static Loading of(Rulebase rules) {
        rules.requireListable();
        return new Loading(rules, rules.translation(), rules.view());
    }

    /** For a translation that has a goal. */
    public static Loading of(Rulebase rules, Translation translation) {
        return new Loading(rules, translation, new RdfView(translation.program(), false, rules.combination()::sees));
    }

    private Loading(Rulebase rules, Translation translation, RdfView view) {
        this.rules = rules;
        this.translation = translation;
        this.engine = newEngine(rules, translation.program());
        this.transaction = engine.begin();
        this.feed = view.feed(transaction);
        this.graphReads = view.graphReads();
        try {
            feed.addAll(rules.imported());
            rules.combination().namedData().forEach(feed::addNamed);
        } catch (RuntimeException | Error e) {
            transaction.close();
            throw e;
        }
    }

    /** Takes what remote formulas read of the named graphs of data that has been sent. */
    public void addNamed(TripleSource data) {
        if (!graphReads.isEmpty()) {
            data.sendNamed(graphReads, feed::addNamed);
        }
    }

    private static Engine newEngine(Rulebase rules, Program program) {
        Settings settings = rules.settings();
        Function<Program, Engine> engines = part -> settings.newEngine(part, settings.threads());
        if (!rules.isStable()) {
            return program.equals(rules.translation().program()) ? rules.newEngine() : engines.apply(program);
        }
        // Whatever is asked, an instance that is missed could have removed a model.
        rules.requireListable();
        return new StableEngine(program, engines, settings.clingo());
    }

    /** From now on, the triples also go to the {@link #survey}. */
    public Loading surveying() {
        survey = new Survey(rules.combination());
        return this;
    }

    @Override
    public void accept(Triple triple) {
        feed.add(triple);
        if (survey != null) {
            survey.accept(triple);
        }
    }

    @Override
    public void acceptAll(StatementBatch batch) {
        if (survey != null) {
            survey.acceptAll(batch);
        }
        feed.addAll(batch);
    }

    public Rulebase rules() {
        return rules;
    }

    public Translation translation() {
        return translation;
    }

    public Engine engine() {
        return engine;
    }

    public Transaction transaction() {
        return transaction;
    }

    public Feed feed() {
        return feed;
    }

    public Survey survey() {
        return Objects.requireNonNull(survey);
    }

    @Override
    public void close() {
        transaction.close();
    }
}
