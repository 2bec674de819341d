package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.web.HttpSC;
import org.rifjena.check.Checker;
import org.rifjena.dataset.DatasetState;
import org.rifjena.model.Document;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.syntax.RifReader;
import org.rifjena.syntax.RifWriter;
import org.rifjena.syntax.Syntax;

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
                replace(action, dataset, store.load(text), () -> store.save(text));
            }
            case "DELETE" -> replace(action, dataset, store.configured(), store::forget);
            default -> show(action, dataset.inferred().state(), store);
        }
    }

    private static void replace(HttpAction action, ServedDataset dataset, Rulebase rules, Runnable record) {
        long start = System.nanoTime();
        dataset.inferred().replaceRules(rules, record);
        String which = dataset.rules().isReplacement(rules) ? "a replacement" : "the configured file(s)";
        String summary = ServiceSetup.summary(dataset.inferred().state(), start);
        dataset.log().info().accept("Rules in force: " + which + "; " + summary);
        Reply.diagnostics(action, HttpSC.OK_200, rules.warnings());
    }

    private static void show(HttpAction action, DatasetState state, RuleStore store) {
        List<Document> all = state.rulebase().combination().documents();
        String number = action.getRequestParameter("document");
        if (number != null && !(number.matches("[1-9]\\d{0,8}") && Integer.parseInt(number) <= all.size())) {
            ServletOps.errorNotFound("The documents in force are numbered from 1 to " + all.size());
        }
        Document document = number == null ? store.document(state.givenRules()) : all.get(Integer.parseInt(number) - 1);
        String type = Reply.negotiate(action, SYNTAXES);
        action.setResponseHeader("RIF-Rules", store.isReplacement(state.givenRules()) ? "replacement" : "configured");
        action.setResponseHeader("RIF-Documents", Integer.toString(all.size()));
        Reply.ok(action, type, write(Checker.modernised(document), type));
    }

    /** What was written in the presentation syntax is given as it was, with its comments and its line numbers. */
    private static String write(Document document, String type) {
        if (type.equals(Reply.TEXT)) {
            String text = document.span().source().text();
            boolean asWritten = !text.isEmpty() && RifReader.syntaxOf(text.getBytes(UTF_8)) == Syntax.PS;
            return asWritten ? text : RifWriter.ps(document);
        }
        return type.equals(XML)
                ? RifWriter.xml(document)
                : RifWriter.rdf(document, RDFLanguages.contentTypeToLang(type));
    }
}
