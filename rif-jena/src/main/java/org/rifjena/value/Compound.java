package org.rifjena.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.binary.StringUtils;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A ground function term or list cell. Rules can nest terms to any depth, so nothing here recurses without a bound.
 */
public final class Compound extends OwnNode<Shape> {
    private static final int SHOWN_DEPTH = 8;
    private static final int SHOWN_COMPOUNDS = 256;
    private static final int UNSHARED_VISITS = 64;
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final List<Node> parts;
    private final long high;
    private final long low;

    public Compound(Shape shape, List<Node> parts) {
        super(shape);
        if (parts.size() != shape.size()) {
            throw new IllegalArgumentException(parts.size() + " parts for " + shape);
        }
        this.parts = List.copyOf(parts);
        long h = shape.kind().name().hashCode();
        long l = shape.names().hashCode();
        for (Node part : parts) {
            long[] digest = part instanceof Compound inner
                    ? new long[] {inner.high, inner.low}
                    : MurmurHash3.hash128x64(StringUtils.getBytesUtf8(part.toString()));
            h = mix(mix(h) + digest[0]) + l;
            l = mix(mix(l) + digest[1]) ^ h;
        }
        this.high = h;
        this.low = l;
    }

    private static long mix(long bits) {
        long x = (bits ^ (bits >>> 32)) * MIX;
        x = (x ^ (x >>> 29)) * MIX;
        return x ^ (x >>> 32);
    }

    public static Compound cell(Node first, Node rest) {
        return new Compound(Shape.CELL, List.of(first, rest));
    }

    /** A term with each part that is no compound changed, at any depth. Parts that are shared are visited once. */
    public static Node map(Node term, UnaryOperator<Node> change) {
        if (!(term instanceof Compound root)) {
            return change.apply(term);
        }
        Map<Node, Node> done = new HashMap<>();
        Deque<Compound> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Compound next = pending.element();
            int waiting = pending.size();
            next.parts.stream()
                    .filter(part -> part instanceof Compound && !done.containsKey(part))
                    .forEach(part -> pending.push((Compound) part));
            if (pending.size() == waiting) {
                done.put(
                        pending.pop(),
                        new Compound(
                                next.shape(),
                                next.parts.stream()
                                        .map(part -> done.computeIfAbsent(part, change))
                                        .toList()));
            }
        }
        return done.getOrDefault(root, root);
    }

    public Shape shape() {
        return get();
    }

    public List<Node> parts() {
        return parts;
    }

    public boolean isList() {
        return shape().kind() == Shape.Kind.LIST;
    }

    /** A digest of the whole term that is the same on every run. */
    public String label() {
        return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(high);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Compound that && high == that.high && sameParts(that));
    }

    @SuppressWarnings({"ReferenceEquality", "IdentityHashMapUsage"}) // Shared parts need no visit.
    private boolean sameParts(Compound that) {
        Deque<Compound> pairs = new ArrayDeque<>(List.of(this, that));
        Map<Compound, Compound> met = null;
        int visits = 0;
        while (!pairs.isEmpty()) {
            Compound left = pairs.pop();
            Compound right = pairs.pop();
            if (++visits > UNSHARED_VISITS) {
                // A term that shares its parts has exponentially many paths.
                met = met == null ? new IdentityHashMap<>() : met;
                if (met.put(left, right) == right) {
                    continue;
                }
            }
            if (left.high != right.high
                    || left.low != right.low
                    || !left.shape().equals(right.shape())) {
                return false;
            }
            for (int i = 0; i < left.parts.size(); i++) {
                Node a = left.parts.get(i);
                Node b = right.parts.get(i);
                if (a != b && a instanceof Compound x && b instanceof Compound y) {
                    pairs.push(x);
                    pairs.push(y);
                } else if (!a.equals(b)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return show(SHOWN_DEPTH, new int[] {SHOWN_COMPOUNDS});
    }

    private String show(int depth, int[] left) {
        if (depth == 0 || left[0]-- <= 0) {
            return "...";
        }
        List<String> shown = parts.stream()
                .map(part -> part instanceof Compound inner ? inner.show(depth - 1, left) : part.toString())
                .toList();
        return isList()
                ? "List(" + String.join(" | ", shown) + ")"
                : shown.get(0) + "(" + String.join(" ", shown.subList(1, shown.size())) + ")";
    }
}
