package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.assembler.JA;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.ReasonerFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Hints;
import org.rifjena.spi.Internals;

/** Makes the reasoner of a {@code ja:InfModel} whose {@code ja:reasonerURL} is {@code rj:reasoner}. */
final class RifReasonerFactory implements ReasonerFactory {
    static final String IRI = Description.NAMESPACE + "reasoner";

    /** @param root the {@code ja:InfModel}, although users will put the settings on its {@code ja:reasoner} */
    @Override
    public Reasoner create(@Nullable Resource root) {
        if (root == null) {
            throw new RifException(ServerCode.MISSING_SETTING.at(Span.NONE, "rj:reasoner", "rj:rules", "<a.rifps>"));
        }
        try {
            Resource reasoner = root.getPropertyResourceValue(JA.reasoner);
            Description description = new Description(reasoner == null ? List.of(root) : List.of(root, reasoner));
            RuleSettings settings = RuleSettings.read(description, List.of());
            description.refuseTheRest();
            ServiceChecks checks = new ServiceChecks(root.getModel());
            checks.checkVocabulary();
            new WrapperChecks(checks.services(), root).checkGeoSparql();
            Rif.Builder builder = settings.builder();
            settings.inputs().forEach(builder::rules);
            RuleSet rules = builder.build();
            Internals.requireWellFounded(rules, "Fuseki");
            rules.warnings()
                    .forEach(warning -> RifDatasetAssembler.LOG.warn(
                            Hints.SETTINGS.reword(warning).render()));
            return rules.reasoner();
        } catch (RifException e) {
            throw new StartFailure(root, e);
        }
    }

    @Override
    public Model getCapabilities() {
        return ModelFactory.createDefaultModel();
    }

    @Override
    public String getURI() {
        return IRI;
    }
}
