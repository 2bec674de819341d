package org.rifjena.fuseki;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.fuseki.servlets.ActionLib;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.system.Txn;
import org.apache.jena.web.HttpSC;
import org.rifjena.CheckReport;
import org.rifjena.DatasetWork;
import org.rifjena.Rif;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.StableCode;
import org.rifjena.model.Document;
import org.rifjena.spi.Internals;
import org.rifjena.spi.Texts;

/** {@code rj:rulesRead}, and {@code rj:rulesWrite}, which also replaces the rules or returns to the configured ones. */
final class RulesOperation {
    private static final String ETAG = "ETag";
    private static final String XML = "application/rif+xml";
    private static final List<String> SYNTAXES =
            Stream.concat(Stream.of(Reply.TEXT, XML), Reply.RDF.stream()).toList();

    private RulesOperation() {}

    /** {@code rj:check}: what is wrong with some rules, were they to replace those in force. It does not reason. */
    static void check(HttpAction action, ServedDataset dataset) {
        Rif.Builder sent = dataset.rules().sent(RifOperation.body(action));
        CheckReport report = sent.check();
        List<Diagnostic> found = new ArrayList<>(report.diagnostics());
        if (report.isStable()) {
            found.add(StableCode.NOT_UNDER_STABLE.at(Span.NONE, "Fuseki"));
        }
        if (report.ok()) {
            Internals.protectedRead(dataset.inferred(), sent).ifPresent(found::add);
        }
        Reply.diagnostics(action, HttpSC.OK_200, found);
    }

    static void serve(HttpAction action, ServedDataset dataset) {
        RuleStore store = dataset.rules();
        switch (action.getRequestMethod()) {
            case "PUT", "POST" -> {
                byte[] text = RifOperation.body(action);
                replace(action, dataset, () -> store.sent(text).build(), rules -> store.save(text));
            }
            case "DELETE" -> {
                ActionLib.consumeBody(action);
                replace(action, dataset, store::readConfigured, store::restore);
            }
            default -> Txn.executeRead(dataset, () -> show(action, dataset.inferred(), store));
        }
    }

    private static void replace(
            HttpAction action, ServedDataset dataset, Supplier<RuleSet> source, Consumer<RuleSet> record) {
        RifOperation.expect(action, List.of());
        dataset.writes().perform(action, "rules", work -> {
            try {
                RuleSet rules = install(action, dataset, work, source, record);
                action.setResponseHeader(ETAG, dataset.rules().tag(rules));
                Reply.diagnostics(action, HttpSC.OK_200, rules.warnings());
            } catch (RifException e) {
                Reply.failure(action, e);
            } catch (OutOfMemoryError e) {
                Reply.failure(action, StockFailures.ofDataset(e));
            }
        });
    }

    @SuppressWarnings("try") // The watch only has to be open.
    private static RuleSet install(
            HttpAction action,
            ServedDataset dataset,
            DatasetWork work,
            Supplier<RuleSet> source,
            Consumer<RuleSet> record) {
        RuleStore store = dataset.rules();
        try (ClientWatch client = new ClientWatch(action, work::cancel)) {
            RuleSet rules = source.get();
            synchronized (store) {
                requireMatch(action, store.tag(dataset.inferred().rules()));
                long start = System.nanoTime();
                dataset.inferred().replaceRules(rules, () -> record.accept(rules));
                dataset.feed().noteNewRules();
                String which = store.isReplacement(rules) ? "a replacement" : "the configured file(s)";
                String summary = ServiceSetup.summary(dataset.inferred(), start);
                dataset.log().info().accept("Rules in force: " + which + "; " + summary);
            }
            return rules;
        }
    }

    private static void requireMatch(HttpAction action, String tag) {
        String expected = action.getRequestHeader("If-Match");
        if (expected != null
                && Stream.of(expected.split(",")).map(String::strip).noneMatch(Set.of("*", tag)::contains)) {
            action.setResponseHeader(ETAG, tag);
            throw new RifException(ServerCode.RULES_CHANGED.at(Span.NONE));
        }
    }

    private static void show(HttpAction action, RifDataset dataset, RuleStore store) {
        RifOperation.expect(action, List.of("document"));
        List<Document> all = dataset.rulesInForce().documents();
        String number = action.getRequestParameter("document");
        if (number != null && !(number.matches("[1-9]\\d{0,8}") && Integer.parseInt(number) <= all.size())) {
            ServletOps.errorNotFound("The documents in force are numbered from 1 to " + all.size());
        }
        Document document = number == null ? store.document(dataset.rules()) : all.get(Integer.parseInt(number) - 1);
        String type = Reply.negotiate(action, SYNTAXES);
        action.setResponseHeader("RIF-Rules", store.isReplacement(dataset.rules()) ? "replacement" : "configured");
        action.setResponseHeader(ETAG, store.tag(dataset.rules()));
        action.setResponseHeader("RIF-Documents", Integer.toString(all.size()));
        Reply.ok(action, type, write(document, type));
    }

    private static String write(Document document, String type) {
        if (type.equals(Reply.TEXT)) {
            return Texts.plain(document);
        }
        return type.equals(XML) ? Rif.writeXml(document) : Rif.writeRdf(document, RDFLanguages.contentTypeToLang(type));
    }
}
