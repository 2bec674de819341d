package org.rifjena.dataset;

import static org.apache.commons.lang3.reflect.MethodUtils.invokeMethod;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.thrift.ThriftConvert;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Numbers;

/** A TDB2 store that holds all of a base. It is known by name, since the library does not depend on TDB2. */
record Tdb2(DatasetGraphWrapper store) {
    private static final String SWITCH = "org.apache.jena.tdb2.store.DatasetGraphSwitchable";
    private static final String TEXT = "org.apache.jena.query.text.DatasetGraphText";
    private static final String INLINING = "org.apache.jena.tdb2.store.NodeIdInline";

    private static volatile @Nullable Method inlining;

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

    /**
     * Whether a stored term would read as another once the store's cache has let go of it. TDB2 writes the numbers that
     * do not fit in an identifier by value, which loses their spelling, their datatype, and bits beyond the 64th.
     */
    boolean rewritesLater(Node term) {
        boolean mayHoldNumber = term.isTripleTerm()
                || (term.isLiteral() && XSDFuncOp.isNumeric(term) && Numbers.small(term) == Numbers.NOT_SMALL);
        return mayHoldNumber
                && !isInlined(term)
                && !ThriftConvert.convert(ThriftConvert.convert(term, true)).equals(term);
    }

    private boolean isInlined(Node term) {
        try {
            if (inlining == null) {
                inlining = Class.forName(INLINING, true, store.getClass().getClassLoader())
                        .getMethod("inline", Node.class);
            }
            return inlining.invoke(null, term) != null;
        } catch (ReflectiveOperationException otherInternals) {
            return false;
        }
    }
}
