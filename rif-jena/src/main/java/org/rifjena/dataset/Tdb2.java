package org.rifjena.dataset;

import static org.apache.commons.lang3.reflect.MethodUtils.invokeMethod;

import java.nio.file.Path;
import java.util.Optional;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;

/** A TDB2 store that holds all of a base. It is known by name, since the library does not depend on TDB2. */
record Tdb2(DatasetGraphWrapper store) {
    private static final String SWITCH = "org.apache.jena.tdb2.store.DatasetGraphSwitchable";
    private static final String TEXT = "org.apache.jena.query.text.DatasetGraphText";

    /** The store that a base is, or that it adds a text index to. */
    static Optional<Tdb2> of(DatasetGraph base) {
        return switch (base.getClass().getName()) {
            case SWITCH -> Optional.of(new Tdb2((DatasetGraphWrapper) base));
            case TEXT -> of(((DatasetGraphWrapper) base).getWrapped());
            default -> Optional.empty();
        };
    }

    /** The folder of the files in use, which a compaction changes. A store in memory has none. */
    Optional<Path> storage() {
        try {
            Object location = invokeMethod(store.getWrapped(), "getLocation");
            return Boolean.TRUE.equals(invokeMethod(location, "isMem"))
                    ? Optional.empty()
                    : Optional.of(Path.of((String) invokeMethod(location, "getDirectoryPath")));
        } catch (ReflectiveOperationException otherInternals) {
            return Optional.empty();
        }
    }
}
