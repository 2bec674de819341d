package org.rifjena.fuseki;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.web.HttpSC;
import org.rifjena.check.Checker;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.reasoning.Rulebase;

/** {@code rj:check}: what is wrong with some rules, were they to replace those in force. It does not reason. */
final class CheckOperation extends RifOperation {
    CheckOperation() {
        super(List.of("POST"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        List<Diagnostic> found;
        try {
            Rulebase rules = dataset.rules().load(body(action));
            rules.requireListable();
            found = Stream.concat(
                            rules.warnings().stream(),
                            new Checker(rules.builtins())
                                    .lint(rules.combination().documents()).stream())
                    .toList();
        } catch (RifException e) {
            found = e.diagnostics();
        }
        Reply.diagnostics(action, HttpSC.OK_200, found);
    }
}
