package org.rifjena.testing;

import java.util.List;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.spi.Internals;

/** Runs exported rules on Jena's own reasoner, as a user would who never touches our engines. */
public final class StockJena {
    private StockJena() {}

    /** What {@code rif convert --to jena} prints, if Jena can run the rules. */
    public static String text(RuleSet rules) {
        return Internals.jenaRules(rules, warning -> {
            throw new RifException(warning);
        });
    }

    public static InfModel fromText(RuleSet rules, Model data) {
        return model(Rule.parseRules(text(rules)), data);
    }

    public static InfModel model(List<Rule> rules, Model data) {
        return ModelFactory.createInfModel(new GenericRuleReasoner(rules), data);
    }
}
