package org.rifjena.fuseki;

import org.apache.jena.fuseki.server.OperationRegistry;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.reasoner.ReasonerRegistry;
import org.apache.jena.sparql.core.assembler.AssemblerUtils;
import org.apache.jena.sys.JenaSubsystemLifecycle;

/** Registers the assemblers and operations as Jena starts. A Fuseki module would be too late, or not loaded at all. */
public final class InitRif implements JenaSubsystemLifecycle {
    private static final int AFTER_FUSEKI = 600;

    @Override
    public void start() {
        AssemblerUtils.registerDataset(ResourceFactory.createResource(Description.DATASET), new RifDatasetAssembler());
        ReasonerRegistry.theRegistry().register(RifReasonerFactory.IRI, new RifReasonerFactory());
        Operations.register(OperationRegistry.get());
    }

    @Override
    public void stop() {}

    @Override
    public int level() {
        return AFTER_FUSEKI;
    }
}
