package org.rifjena.fuseki;

import org.apache.jena.assembler.exceptions.AssemblerException;
import org.apache.jena.rdf.model.Resource;
import org.rifjena.diagnostic.RifException;
import org.rifjena.spi.Hints;

/**
 * Stops Fuseki with one plain message. Some launchers let the exception end the process, so it has no stack trace to
 * show; and it is no {@code FusekiException}, after which Fuseki would start without the service.
 */
final class StartFailure extends AssemblerException {
    StartFailure(Resource root, RifException failure) {
        super(root, Hints.SETTINGS.render(failure.diagnostics()));
        setStackTrace(new StackTraceElement[0]);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The superclass appends its own kind of stack trace here.
    public String toString() {
        return "rif-jena cannot start:\n" + getMessage();
    }
}
