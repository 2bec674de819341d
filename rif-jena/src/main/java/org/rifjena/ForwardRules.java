package org.rifjena;

import java.util.List;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.language.jena.JenaRuleSet;
import org.rifjena.model.Dialect;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;

/** Runs forward rules in Jena's own syntax on the indexed engine. */
public final class ForwardRules {
    private ForwardRules() {}

    /**
     * A replacement for {@code new GenericRuleReasoner(rules)}, for forward rules that call only Jena's pure built-ins.
     * {@link Rif#load(String)} runs a file of any Jena rules.
     *
     * @throws org.rifjena.diagnostic.RifException naming each rule that is not of that kind, and why
     */
    public static Reasoner reasoner(List<Rule> rules) {
        Settings settings = Rif.builder().settings(Dialect.LP);
        return new RifReasoner(Rulebase.of(settings.importer().alone(JenaRuleSet.ofForwardRules(rules)), settings));
    }
}
