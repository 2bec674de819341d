package org.rifjena.infgraph;

import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.compose.Union;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.reasoner.IllegalParameterException;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.rulesys.BasicForwardRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.vocabulary.ReasonerVocabulary;
import org.jspecify.annotations.Nullable;
import org.rifjena.backend.jena.JenaRules;
import org.rifjena.reasoning.Rulebase;

/**
 * A rulebase as a Jena reasoner. Immutable. It extends one of Jena's because the methods of {@link Reasoner} differ
 * between Jena 5 and 6.
 */
public final class RifReasoner extends BasicForwardRuleReasoner {
    private final Rulebase rulebase;
    private final @Nullable Graph schema;

    public RifReasoner(Rulebase rulebase) {
        this(rulebase, null);
    }

    private RifReasoner(Rulebase rulebase, @Nullable Graph schema) {
        super(List.of());
        this.rulebase = rulebase;
        this.schema = schema;
    }

    public Rulebase rulebase() {
        return rulebase;
    }

    @Override
    public InfGraph bind(Graph data) {
        return new RifInfGraph(this, rulebase, schema, data);
    }

    @Override
    public Reasoner bindSchema(Graph more) {
        return new RifReasoner(rulebase, schema == null ? more : new Union(schema, more));
    }

    @Override
    public Reasoner bindSchema(Model more) {
        return bindSchema(more.getGraph());
    }

    @Override
    public List<Rule> getRules() {
        return rulebase.translation().program().clauses().stream()
                .map(JenaRules::rule)
                .toList();
    }

    @Override
    public Model getReasonerCapabilities() {
        return ModelFactory.createDefaultModel();
    }

    /** Derivations are searched for on request, so there is nothing to switch on. */
    @Override
    public void setParameter(Property parameter, Object value) {
        if (!parameter.equals(ReasonerVocabulary.PROPderivationLogging)) {
            throw new IllegalParameterException(
                    "A RIF reasoner has no parameter " + parameter + "; set its options on Rif.builder()");
        }
    }
}
