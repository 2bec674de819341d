package org.rifjena.engine.jena;

import org.apache.jena.graph.Node_Ext;
import org.apache.jena.shared.PrefixMapping;
import org.jspecify.annotations.Nullable;

/**
 * What stands in the RETE network for a term, a row or an argument position. Jena would compare literals by its own
 * idea of value, so it is shown none: a token equals only itself.
 */
final class ReteToken extends Node_Ext<Object> {
    private final int hash;

    ReteToken(Object meaning, int serial) {
        super(meaning);
        // RETE combines hashes by shift and exclusive or, under which small numbers would collide.
        int mixed = serial * 0x9E3779B9;
        this.hash = (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
    }

    @Override
    public boolean isConcrete() {
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public String toString() {
        return get().toString();
    }

    @Override
    public String toString(@Nullable PrefixMapping prefixes) {
        return toString();
    }
}
