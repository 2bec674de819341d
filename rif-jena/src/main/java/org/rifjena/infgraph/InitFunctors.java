package org.rifjena.infgraph;

import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.sys.JenaSubsystemLifecycle;
import org.rifjena.backend.jena.Functors;

/** Registers RIF's built-ins with Jena's rule engine as Jena starts. */
public final class InitFunctors implements JenaSubsystemLifecycle {
    private static final int AFTER_ARQ = 100;

    @Override
    public void start() {
        // A method reference would load the class, and with it the table of built-ins, before any rule needs them.
        Functors.register(BuiltinRegistry.theRegistry, (kind, iri) -> ExternalIris.find(kind, iri));
    }

    @Override
    public void stop() {}

    @Override
    public int level() {
        return AFTER_ARQ;
    }
}
