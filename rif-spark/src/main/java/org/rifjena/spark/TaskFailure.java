package org.rifjena.spark;

import java.util.List;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;

/** Carries a {@link RifException} from a task to the driver. */
final class TaskFailure extends RuntimeException {
    private final RifException.Kind kind;
    private final byte[] diagnostics;

    TaskFailure(RifException failure) {
        super(failure.getMessage());
        this.kind = failure.kind();
        this.diagnostics = Shipping.pack(failure.diagnostics().toArray(Diagnostic[]::new));
    }

    RifException original() {
        return new RifException(kind, List.of(Shipping.unpack(diagnostics, Diagnostic[].class)));
    }
}
