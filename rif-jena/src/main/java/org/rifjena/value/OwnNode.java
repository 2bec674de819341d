package org.rifjena.value;

import org.apache.jena.graph.Node_Ext;
import org.apache.jena.shared.PrefixMapping;
import org.jspecify.annotations.Nullable;

/** A ground term of a kind that RDF lacks. Prefixes play no part in its text. */
public abstract class OwnNode<T> extends Node_Ext<T> {
    protected OwnNode(T identity) {
        super(identity);
    }

    @Override
    public final boolean isConcrete() {
        return true;
    }

    @Override
    public final String toString(@Nullable PrefixMapping prefixes) {
        return toString();
    }
}
