package org.rifjena.fuseki;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.system.Txn;
import org.apache.jena.web.HttpSC;
import org.rifjena.Rif;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.model.Document;
import org.rifjena.spi.Texts;

/** {@code rj:rulesRead}, and {@code rj:rulesWrite}, which also replaces the rules or returns to the configured ones. */
final class RulesOperation extends RifOperation {
    private static final String XML = "application/rif+xml";
    private static final List<String> SYNTAXES =
            Stream.concat(Stream.of(Reply.TEXT, XML), Reply.RDF.stream()).toList();

    RulesOperation(boolean writes) {
        super(writes ? List.of("GET", "HEAD", "PUT", "POST", "DELETE") : List.of("GET", "HEAD"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        RuleStore store = dataset.rules();
        switch (action.getRequestMethod()) {
            case "PUT", "POST" -> {
                byte[] text = body(action);
                replace(action, dataset, store.sent(text).build(), () -> store.save(text));
            }
            case "DELETE" -> replace(action, dataset, store.configured(), store::forget);
            default -> Txn.executeRead(dataset, () -> show(action, dataset.inferred(), store));
        }
    }

    private static void replace(HttpAction action, ServedDataset dataset, RuleSet rules, Runnable record) {
        long start = System.nanoTime();
        dataset.inferred().replaceRules(rules, record);
        String which = dataset.rules().isReplacement(rules) ? "a replacement" : "the configured file(s)";
        String summary = ServiceSetup.summary(dataset.inferred(), start);
        dataset.log().info().accept("Rules in force: " + which + "; " + summary);
        Reply.diagnostics(action, HttpSC.OK_200, rules.warnings());
    }

    private static void show(HttpAction action, RifDataset dataset, RuleStore store) {
        List<Document> all = dataset.rulesInForce().documents();
        String number = action.getRequestParameter("document");
        if (number != null && !(number.matches("[1-9]\\d{0,8}") && Integer.parseInt(number) <= all.size())) {
            ServletOps.errorNotFound("The documents in force are numbered from 1 to " + all.size());
        }
        Document document = number == null ? store.document(dataset.rules()) : all.get(Integer.parseInt(number) - 1);
        String type = Reply.negotiate(action, SYNTAXES);
        action.setResponseHeader("RIF-Rules", store.isReplacement(dataset.rules()) ? "replacement" : "configured");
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
