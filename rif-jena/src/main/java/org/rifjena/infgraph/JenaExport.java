package org.rifjena.infgraph;

import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.backend.jena.JenaRules;
import org.rifjena.backend.jena.StockRules;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.imports.Combination;
import org.rifjena.program.Program;
import org.rifjena.reasoning.Rulebase;

/** A rulebase as rules for Jena's own engine. */
public final class JenaExport {
    /** Jena's parser takes the first word for the name of a rule, and fails at the next two. */
    private static final String NOT_RUNNABLE =
            "REFUSED: Jena cannot run these rules with the same meaning. They are listed for reading only.\n";

    private JenaExport() {}

    /** The rules, or a {@link RifException} with each one that Jena cannot run with the same meaning. */
    public static List<Rule> rules(Rulebase rulebase) {
        return lowered(rulebase).rules();
    }

    /** The rules as text. If Jena cannot run them, it is a listing that Jena cannot read, and the reasons are warnings. */
    public static String text(Rulebase rulebase, Consumer<Diagnostic> warnings) {
        try {
            return lowered(rulebase).text(rulebase.prefixes());
        } catch (RifException refusal) {
            if (refusal.kind() != RifException.Kind.INPUT) {
                throw refusal;
            }
            refusal.diagnostics().forEach(reason -> warnings.accept(reason.withSeverity(Severity.WARNING)));
            return NOT_RUNNABLE + JenaRules.print(rulebase.translator(null).translateForExport(), rulebase.prefixes());
        }
    }

    private static StockRules lowered(Rulebase rulebase) {
        rulebase.requireWellFounded("Jena's rule engine");
        rulebase.requireListable();
        Program program = rulebase.translator(null).translateForExport();
        Combination combination = rulebase.combination();
        StockRules rules = new StockRules(
                program,
                rulebase.imported(),
                combination::sees,
                combination.profile().isOwl(),
                procedure -> ExternalIris.definitionOf(procedure, rulebase));
        EndlessRules.refuse(program);
        return rules;
    }
}
