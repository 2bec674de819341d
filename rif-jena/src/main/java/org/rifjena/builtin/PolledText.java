package org.rifjena.builtin;

import java.util.function.IntPredicate;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.z.IntIterator;

/** The text that a {@link Regex} searches. Every step of a search reads it, so this is where the engine is polled. */
final class PolledText extends UnicodeString {
    private static final int READS_A_POLL = 4_096;

    private final UnicodeString text;
    private final CallContext context;
    private int reads;

    PolledText(UnicodeString text, CallContext context) {
        this.text = text;
        this.context = context;
    }

    private UnicodeString read() {
        if (++reads % READS_A_POLL == 0) {
            context.poll();
        }
        return text;
    }

    @Override
    public long length() {
        return read().length();
    }

    @Override
    public int codePointAt(long index) {
        return read().codePointAt(index);
    }

    @Override
    public int getWidth() {
        return text.getWidth();
    }

    @Override
    public long indexOf(int codePoint, long from) {
        return read().indexOf(codePoint, from);
    }

    @Override
    public long indexWhere(IntPredicate predicate, long from) {
        return read().indexWhere(predicate, from);
    }

    @Override
    public IntIterator codePoints() {
        return text.codePoints();
    }

    @Override
    public UnicodeString substring(long start, long end) {
        return text.substring(start, end);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
